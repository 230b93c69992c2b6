package dev.heddle.stm;

import static dev.heddle.MemoryModel.SC;
import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.NO_EXCEPTION;
import static dev.heddle.Property.OBSTRUCTION_FREE;
import static dev.heddle.Property.OPACITY;
import static dev.heddle.Property.SERIALIZABLE;
import static dev.heddle.Property.STARVATION_FREE;

import dev.heddle.Guarantee;

/** What {@code heddle verify} checks of {@link Tl2}. */
@Guarantee(
    value = {OPACITY, SERIALIZABLE, DEADLOCK_FREE},
    wrapper = StmPrograms.Cells.class,
    constructorArguments = "\"tl2\", 2")
@Guarantee(
    value = {OPACITY, DEADLOCK_FREE},
    wrapper = StmPrograms.Cells.class,
    constructorArguments = "\"tl2\", 1",
    when = "when one runs alone",
    scenarios = {
      "read(0), write(1) || read(1), write(0)",
      "read(0), read(1) || write(0), write(1)",
      "read(0), write(0) || read(0), write(0)"
    })
@Guarantee(
    value = OPACITY,
    holdsUnder = SC,
    wrapper = StmPrograms.Cells.class,
    constructorArguments = "\"tl2\", 2",
    when = "for three threads",
    scenarios = "read(0), read(1) || write(0) || write(1)")
@Guarantee(
    value = STARVATION_FREE,
    holdsUnder = SC,
    fails = OBSTRUCTION_FREE,
    wrapper = StmPrograms.Rewriter.class,
    constructorArguments = "\"tl2\", 1",
    scenarios = "rewrite() || rewrite()")
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = ContentionPrograms.AbortsOnlyForAConflict.class,
    when = "when commits do not conflict")
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = ContentionPrograms.WaitsAtTheGate.class,
    when = "when a writer is kept out")
final class Tl2Claims {
  private Tl2Claims() {}
}
