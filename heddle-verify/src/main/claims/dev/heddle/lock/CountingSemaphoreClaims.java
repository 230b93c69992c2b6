package dev.heddle.lock;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.MUTUAL_EXCLUSION;
import static dev.heddle.Property.STARVATION_FREE;

import dev.heddle.Guarantee;

/** What {@code heddle verify} checks of {@link CountingSemaphore}. */
@Guarantee(
    value = {MUTUAL_EXCLUSION, DEADLOCK_FREE},
    sections = "acquire/release",
    constructorArguments = "1, false, 0",
    threads = 2)
@Guarantee(
    value = {MUTUAL_EXCLUSION, DEADLOCK_FREE},
    when = "with two permits",
    sections = "acquire/release",
    permits = 2,
    constructorArguments = "2, false, 0",
    threads = 3,
    operationsPerThread = 1)
@Guarantee(
    value = {MUTUAL_EXCLUSION, STARVATION_FREE},
    when = "if fair",
    sections = "acquire/release",
    constructorArguments = "1, true, 0",
    threads = 2)
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    when = "with several permits at once, and timeouts",
    constructorArguments = "0, false, 0",
    scenarios = {
      "acquire() || acquire() || release(2); availablePermits()",
      "acquire(2) || release() || release(); availablePermits()",
      "tryAcquire(2, 1, SECONDS) || acquire() || release(); availablePermits()",
      "release(2); tryAcquire() || drainPermits() || release(); availablePermits()"
    })
final class CountingSemaphoreClaims {
  private CountingSemaphoreClaims() {}
}
