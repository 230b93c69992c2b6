package dev.heddle.check.internal.isolated.standin;

/** Stands in for the JDK's internal {@code ThreadContainer}, which only serves thread dumps. */
public abstract class StandInThreadContainer {
  protected StandInThreadContainer(boolean shared) {}
}
