package dev.heddle.check.internal.states;

/** A set of edges. */
@FunctionalInterface
interface Edges {
  boolean has(State source, int option);
}
