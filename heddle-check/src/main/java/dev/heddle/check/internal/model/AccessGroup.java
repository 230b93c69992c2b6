package dev.heddle.check.internal.model;

/**
 * The accesses that one edit of the source would give another mode.
 *
 * @param variable a field as {@code Node.next}, or the elements of arrays as {@code int[]}
 * @param source a file and line, or empty for all of them
 */
public record AccessGroup(AccessKind kind, String variable, String source) {}
