package dev.heddle.agent.internal.protocol;

import dev.heddle.agent.internal.rewrite.Trust;
import dev.heddle.agent.internal.state.Freshness;
import java.io.Serializable;

/**
 * What holds for all of a worker's jobs.
 *
 * @param anchor a class of the subject, near which the user's own code is, for {@link
 *     Freshness#OWN}
 * @param mayReachOutside whether the subject may use files, sockets and processes
 */
public record Setup(Trust trust, Freshness freshness, String anchor, boolean mayReachOutside)
    implements Serializable {}
