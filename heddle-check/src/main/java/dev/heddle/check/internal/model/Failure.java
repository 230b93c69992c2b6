package dev.heddle.check.internal.model;

import org.jspecify.annotations.Nullable;

/**
 * An exception that ended a thread, an exit with a bad status, or a broken rule.
 *
 * @param brokeRule whether the workload itself saw something wrong, which it describes in full
 */
public record Failure(
    int thread, @Nullable Throwable thrown, String description, boolean brokeRule) {}
