package dev.heddle.check.internal.model;

/** Finds the classes that play the part of a subject's own, on the host that runs it. */
public interface Counterparts {
  Class<?> counterpart(Class<?> original);

  ClassLoader loader();

  /** Initialises one of those classes, if reflection on its fields would not. */
  default void initialise(Class<?> type) {}

  /** Hears of an array that was made for a call, by reflection. */
  default void adopt(Object array) {}
}
