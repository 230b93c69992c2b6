package dev.heddle.check.internal.axioms;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** An immutable relation on at most 64 events. A set of events is a word with a bit for each. */
final class Relation {
  static final long ALL = -1;

  private final long[] successors;

  private Relation(long[] successors) {
    this.successors = successors;
  }

  interface Pairs {
    boolean has(int from, int to);
  }

  static Relation of(int size, Pairs pairs) {
    long[] successors = new long[size];
    for (int from = 0; from < size; from++) {
      for (int to = 0; to < size; to++) {
        successors[from] |= pairs.has(from, to) ? 1L << to : 0;
      }
    }
    return new Relation(successors);
  }

  int size() {
    return successors.length;
  }

  boolean has(int from, int to) {
    return (successors[from] >>> to & 1) != 0;
  }

  Relation or(Relation... others) {
    long[] union = successors.clone();
    for (Relation other : others) {
      Arrays.setAll(union, from -> union[from] | other.successors[from]);
    }
    return new Relation(union);
  }

  Relation and(Relation other) {
    return map(from -> successors[from] & other.successors[from]);
  }

  Relation minus(Relation other) {
    return map(from -> successors[from] & ~other.successors[from]);
  }

  /** Returns the pairs that lead from one set of events to another. */
  Relation between(long sources, long targets) {
    return map(from -> (sources >>> from & 1) != 0 ? successors[from] & targets : 0);
  }

  Relation from(long sources) {
    return between(sources, ALL);
  }

  Relation to(long targets) {
    return between(ALL, targets);
  }

  /** Returns the pairs that a step of this and then one of {@code next} join. */
  Relation then(Relation next) {
    return map(from -> next.image(successors[from]));
  }

  /** Returns the events that those of a set lead to. */
  long image(long sources) {
    long targets = 0;
    for (int from = 0; from < size(); from++) {
      targets |= (sources >>> from & 1) != 0 ? successors[from] : 0;
    }
    return targets;
  }

  /** Returns its reflexive closure. */
  Relation optional() {
    return map(from -> successors[from] | 1L << from);
  }

  /** Returns its transitive closure. */
  Relation plus() {
    long[] closed = successors.clone();
    for (int via = 0; via < size(); via++) {
      for (int from = 0; from < size(); from++) {
        closed[from] |= (closed[from] >>> via & 1) != 0 ? closed[via] : 0;
      }
    }
    return new Relation(closed);
  }

  /** Returns its reflexive and transitive closure. */
  Relation star() {
    return plus().optional();
  }

  boolean isIrreflexive() {
    return IntStream.range(0, size()).noneMatch(event -> has(event, event));
  }

  boolean isSameAs(Relation other) {
    return Arrays.equals(successors, other.successors);
  }

  private Relation map(IntToLongFunction row) {
    long[] rows = new long[size()];
    Arrays.setAll(rows, row);
    return new Relation(rows);
  }
}
