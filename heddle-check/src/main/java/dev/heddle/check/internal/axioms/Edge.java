package dev.heddle.check.internal.axioms;

/** Two events of a {@link Candidate}, by their places in it, and the relation that joins them. */
public record Edge(int from, int to, String relation) {}
