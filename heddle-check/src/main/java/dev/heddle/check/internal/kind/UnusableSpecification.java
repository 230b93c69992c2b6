package dev.heddle.check.internal.kind;

import dev.heddle.check.internal.model.Inconclusive;
import dev.heddle.check.internal.model.Obstacle;

/** Says that a class gives no one answer even when its calls run one at a time. */
public final class UnusableSpecification extends Obstacle {
  private static final long serialVersionUID = 1L;

  public UnusableSpecification(Inconclusive finding) {
    super(finding);
  }
}
