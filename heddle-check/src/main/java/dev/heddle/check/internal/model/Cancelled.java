package dev.heddle.check.internal.model;

/** Says that the time ran out in the middle of some work. */
public final class Cancelled extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public Cancelled() {
    super(null, null, false, false);
  }
}
