package dev.heddle.stm;

import static dev.heddle.Property.LOCK_FREE;
import static dev.heddle.Property.OBSTRUCTION_FREE;
import static dev.heddle.Property.OPACITY;
import static dev.heddle.Property.SERIALIZABLE;

import dev.heddle.Guarantee;

/** What {@code heddle verify} checks of {@link Dstm}. */
@Guarantee(
    value = {OPACITY, SERIALIZABLE},
    wrapper = StmPrograms.Cells.class,
    constructorArguments = "\"backoff\", 0")
@Guarantee(
    value = OBSTRUCTION_FREE,
    fails = LOCK_FREE,
    wrapper = StmPrograms.Rewriter.class,
    constructorArguments = "\"backoff\", 0",
    scenarios = "rewrite() || rewrite()")
final class DstmClaims {
  private DstmClaims() {}
}
