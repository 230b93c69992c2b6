package dev.heddle.stm;

import static dev.heddle.Property.LOCK_FREE;
import static dev.heddle.Property.NO_EXCEPTION;
import static dev.heddle.Property.OBSTRUCTION_FREE;
import static dev.heddle.Property.OPACITY;

import dev.heddle.Guarantee;

/** What {@code heddle verify} checks of {@link KarmaManager}. */
@Guarantee(
    value = OBSTRUCTION_FREE,
    fails = LOCK_FREE,
    wrapper = StmPrograms.Rewriter.class,
    constructorArguments = "\"karma\", 1",
    scenarios = "rewrite() || rewrite()")
@Guarantee(
    value = OPACITY,
    wrapper = StmPrograms.Cells.class,
    constructorArguments = "\"karma\", 1",
    scenarios = "read(0), write(0) || write(0)")
@Guarantee(
    value = NO_EXCEPTION,
    program = ContentionPrograms.EarnsKarma.class,
    when = "when two race for a reference")
final class KarmaManagerClaims {
  private KarmaManagerClaims() {}
}
