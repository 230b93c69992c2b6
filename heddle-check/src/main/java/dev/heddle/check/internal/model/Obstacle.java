package dev.heddle.check.internal.model;

/** Stops a search that has met something after which it can decide nothing. */
public class Obstacle extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Inconclusive finding;

  public Obstacle(Inconclusive finding) {
    super(finding.cause().name(), null, false, false);
    this.finding = finding;
  }

  public final Inconclusive finding() {
    return finding;
  }
}
