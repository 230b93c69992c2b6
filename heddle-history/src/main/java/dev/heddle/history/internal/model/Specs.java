package dev.heddle.history.internal.model;

import dev.heddle.history.BadInputException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The built-in models by name. */
public final class Specs {
  public static final List<String> NAMES =
      List.of(
          "register",
          "cas-register",
          "multi-register",
          "kv",
          "mutex",
          "counter",
          "set",
          "queue",
          "stack",
          "priority-queue");

  private Specs() {}

  /**
   * Returns a built-in model.
   *
   * @param initial its initial value, where null stands for its usual one
   * @throws BadInputException if there is no such model, or it cannot start so
   */
  public static Spec named(String name, @Nullable Object initial, Readings readings) {
    return switch (name) {
      case "register" -> new RegisterSpec(name, false, initial, readings);
      case "cas-register" -> new RegisterSpec(name, true, initial, readings);
      case "multi-register" -> new MultiRegisterSpec(initial, readings);
      case "kv" -> new KeyValueSpec(initial, readings);
      case "mutex" -> new MutexSpec(initial, readings);
      case "counter" -> new CounterSpec(initial, readings);
      case "set" -> new SetSpec(initial, readings);
      case "queue" -> new ContainerSpec(ContainerSpec.Kind.QUEUE, initial);
      case "stack" -> new ContainerSpec(ContainerSpec.Kind.STACK, initial);
      case "priority-queue" -> new ContainerSpec(ContainerSpec.Kind.PRIORITY_QUEUE, initial);
      default ->
          throw new BadInputException(
              "there is no model " + name + "; the built-in ones are " + String.join(", ", NAMES));
    };
  }
}
