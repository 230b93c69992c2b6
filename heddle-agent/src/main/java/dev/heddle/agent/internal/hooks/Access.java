package dev.heddle.agent.internal.hooks;

/** The bits that describe an access to memory. Above them is the descriptor of its type. */
public final class Access {
  public static final int READS = 1;
  public static final int WRITES = 2;

  /** It is volatile or atomic, or has another mode above plain. */
  public static final int SYNCHRONISES = 4;

  public static final int TYPE_SHIFT = 3;

  private Access() {}
}
