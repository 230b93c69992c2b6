package dev.heddle.history;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The few calls that show a violation.
 *
 * @param calls the calls, in the order in which they began
 * @param culprit the one among them that cannot be placed
 * @param legalResults results that the culprit could have had instead, or for a compare-and-set or
 *     a lock the states that it could have found. There may be others.
 * @param explanation the same in sentences, with any likely cause
 */
public record Conflict(
    List<Call> calls, Call culprit, List<@Nullable Object> legalResults, String explanation) {}
