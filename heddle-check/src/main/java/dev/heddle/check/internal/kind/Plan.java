package dev.heddle.check.internal.kind;

import dev.heddle.check.internal.model.Conditions;
import dev.heddle.check.internal.model.Inconclusive;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The cases that a kind of target calls for. */
public interface Plan {
  /** Learns what it must from the subject, before the first case. */
  default void prepare(Worker worker) {}

  /** Returns the next case, or null after the last. Workers call it one at a time. */
  @Nullable Case next();

  /** Tells whether there is only one case, which the workers must then share. */
  boolean isSingle();

  /** Returns the case that {@link Case#words} describes. */
  Case recall(List<String> words, Conditions conditions);

  /** Returns {@code failing} less its part of this index, or null if that part must stay. */
  default @Nullable Case without(Case failing, int part) {
    return null;
  }

  /** Adds cases that those so far have shown to be needed, and tells whether there are any. */
  default boolean widen() {
    return false;
  }

  /** Returns cases beyond the bounds that reach new code, to try as far as a fixed effort goes. */
  default List<Case> deepen(Worker worker) {
    return List.of();
  }

  /** Returns why a search that found nothing still proves nothing, if so. */
  default @Nullable Inconclusive unexercised() {
    return null;
  }

  /** Says how far the cases handed out so far reach, for a search that was cut short. */
  default String reach() {
    return "";
  }

  Bounds bounds();
}
