package dev.heddle.agent.internal.hooks;

/** The bits that say what kind of code a thread is in. It takes steps only while none is set. */
public final class Region {
  /** In a call that counts as one step or none. A call back into the user's code leaves it. */
  public static final int ATOMIC = 1;

  /** In a static initialiser. The JVM would block any other thread that used the class. */
  public static final int INITIALISING = 2;

  /** In an initialiser of the JDK or of a trusted library, whose threads outlive the schedule. */
  public static final int LASTING = 4;

  /** In the scheduler itself, or in code that needs real time. Every hook does nothing. */
  public static final int UNCONTROLLED = 8;

  private Region() {}
}
