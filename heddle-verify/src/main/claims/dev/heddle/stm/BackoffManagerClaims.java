package dev.heddle.stm;

import static dev.heddle.Property.LOCK_FREE;
import static dev.heddle.Property.OBSTRUCTION_FREE;
import static dev.heddle.Property.OPACITY;

import dev.heddle.Guarantee;

/** What {@code heddle verify} checks of {@link BackoffManager}. */
@Guarantee(
    value = OBSTRUCTION_FREE,
    fails = LOCK_FREE,
    wrapper = StmPrograms.Rewriter.class,
    constructorArguments = "\"backoff\", 1",
    scenarios = "rewrite() || rewrite()")
@Guarantee(
    value = OPACITY,
    wrapper = StmPrograms.Cells.class,
    constructorArguments = "\"backoff\", 1",
    scenarios = "read(0), write(0) || write(0)")
final class BackoffManagerClaims {
  private BackoffManagerClaims() {}
}
