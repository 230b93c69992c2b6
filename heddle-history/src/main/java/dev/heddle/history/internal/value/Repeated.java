package dev.heddle.history.internal.value;

import org.jspecify.annotations.Nullable;

/** Stands for the second of two equal elements in the read of a set. No set ever holds it. */
public record Repeated(@Nullable Object element) {}
