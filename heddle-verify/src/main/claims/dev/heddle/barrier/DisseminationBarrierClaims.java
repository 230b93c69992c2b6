package dev.heddle.barrier;

import static dev.heddle.Property.BARRIER_SAFE;
import static dev.heddle.Property.DEADLOCK_FREE;

import dev.heddle.Guarantee;

/** What {@code heddle verify} checks of {@link DisseminationBarrier}. */
@Guarantee(
    value = {BARRIER_SAFE, DEADLOCK_FREE},
    constructorArguments = "n, 0")
final class DisseminationBarrierClaims {
  private DisseminationBarrierClaims() {}
}
