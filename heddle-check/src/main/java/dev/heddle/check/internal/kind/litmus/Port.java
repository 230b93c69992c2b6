package dev.heddle.check.internal.kind.litmus;

import dev.heddle.check.internal.axioms.Barrier;
import dev.heddle.check.internal.axioms.Event;
import dev.heddle.check.internal.axioms.Sources;
import dev.heddle.check.internal.model.Mode;
import java.util.Set;
import java.util.function.UnaryOperator;

/** The memory that a thread runs on. Each value has zeros above its width. */
interface Port {
  /** Where and how an instruction accesses memory. */
  record Request(
      Line line, int cell, int bytes, Sources address, Mode mode, Set<Event.Trait> traits) {}

  Value load(Request request);

  void store(Request request, Value value);

  /** Replaces a value atomically, and returns the old one. */
  Value update(Request request, UnaryOperator<Value> function);

  /** As {@link #update}, but writes only if it finds {@code expected}. */
  Value compareAndExchange(Request request, Value expected, Value replacement);

  void fence(Line line, Barrier barrier, Mode mode);

  /** Hears that all later instructions depend on a branch. */
  void branch(Sources condition);

  /** Stores if the last exclusive load's reservation stands, and tells whether it did. */
  boolean storeExclusive(Request request, Value value);

  /** Returns each answer in some run. */
  boolean either();
}
