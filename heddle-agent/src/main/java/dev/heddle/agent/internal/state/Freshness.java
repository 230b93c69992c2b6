package dev.heddle.agent.internal.state;

/** Which classes' statics start fresh in each schedule. A search takes the first that works. */
public enum Freshness {
  /** All but the JDK's and the trusted libraries'. */
  ALL,
  /** Those in folders, and those beside the subject. */
  OWN,
  NONE
}
