package dev.heddle.history.internal.model;

import dev.heddle.history.internal.core.Operation;
import org.jspecify.annotations.Nullable;

/**
 * How to read what Jepsen's histories leave open.
 *
 * @param nilReadIsUnknown whether a read of nil has no known result, as for Knossos
 * @param failedCasIsObserved whether a failed cas saw another value, as for Porcupine's etcd tests
 */
public record Readings(boolean nilReadIsUnknown, boolean failedCasIsObserved) {
  @Nullable Object resultOfRead(@Nullable Object result) {
    return result == null && nilReadIsUnknown ? Operation.ANY : result;
  }
}
