package dev.heddle.simulate.internal.run;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.Result;
import dev.heddle.check.internal.engine.Usage;
import dev.heddle.check.internal.isolated.runtime.Machine;
import dev.heddle.check.internal.kind.Invoker;
import dev.heddle.check.internal.scenario.Alphabet;
import dev.heddle.check.internal.scenario.Call;
import dev.heddle.check.internal.scenario.Operation;
import dev.heddle.check.internal.scenario.Role;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * Calls a random operation of the thread's role. A collection gets random keys, and starts half
 * full.
 */
final class OperationCaller implements Caller {
  private final Usage usage;
  private final Load load;
  private final Invoker invoker;
  private final Machine machine;
  private final Mix mix;
  private final List<List<Operation>> operations = new ArrayList<>();
  private final Map<Operation, List<Call>> samples = new HashMap<>();

  OperationCaller(Usage usage, Load load, int threads, Invoker invoker, Machine machine) {
    this.usage = usage;
    this.load = load;
    this.invoker = invoker;
    this.machine = machine;
    mix = new Mix(load.mix(), namesIn(usage));
    List<Role> roles = usage.roles();
    List<Role> repeatable = roles.stream().filter(Role::several).toList();
    for (int thread = 0; thread < threads; thread++) {
      List<Operation> own = new ArrayList<>();
      // With fewer threads than roles, each takes several.
      for (int role = thread; role < roles.size(); role += threads) {
        own.addAll(roles.get(role).operations());
      }
      if (thread >= roles.size()) {
        own.addAll(repeatable.get((thread - roles.size()) % repeatable.size()).operations());
      }
      operations.add(mix.among(own, Operation::name));
    }
  }

  static List<String> namesIn(Usage usage) {
    return usage.roles().stream()
        .flatMap(role -> role.operations().stream())
        .map(Operation::name)
        .distinct()
        .toList();
  }

  /** Returns how many threads the roles allow on so many cores. */
  static int threadsOn(int cores, List<Role> roles) {
    return roles.stream().anyMatch(Role::several) ? cores : Math.min(cores, roles.size());
  }

  static boolean holdsElements(Class<?> type) {
    return Collection.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type);
  }

  @Override
  public void prepare(Object subject) throws ReflectiveOperationException {
    if (holdsElements(usage.subject().type())) {
      Operation insertion = usage.subject().defaultOperations().get(0);
      SplittableRandom random = new SplittableRandom(load.seed());
      Set<Integer> keys = new HashSet<>();
      while (keys.size() < load.keys() / 2) {
        int key = random.nextInt(load.keys());
        if (keys.add(key) && invoke(subject, insertion, key, random) != Result.DONE) {
          return;
        }
      }
    }
  }

  @Override
  public Result call(Object subject, int thread, SplittableRandom random)
      throws ReflectiveOperationException {
    return invoke(
        subject,
        mix.pick(operations.get(thread), Operation::name, random),
        random.nextInt(load.keys()),
        random);
  }

  private Result invoke(Object subject, Operation operation, int key, SplittableRandom random)
      throws ReflectiveOperationException {
    Class<?> type = usage.subject().type();
    List<Call> calls =
        samples.computeIfAbsent(
            operation, each -> Alphabet.of(type, List.of(each), false).get(0).calls());
    Call call = calls.get(random.nextInt(calls.size()));
    if (holdsElements(type)
        && !call.arguments().isEmpty()
        && isKey(operation.parameters().get(0).raw())) {
      List<String> arguments = new ArrayList<>(call.arguments());
      arguments.set(0, Integer.toString(key));
      call = new Call(operation, arguments);
    }
    try {
      Object result = invoker.bind(call).on(subject);
      boolean isRefusal =
          !operation.returnsVoid() && (result == null || Boolean.FALSE.equals(result));
      return isRefusal && subject instanceof Queue<?> ? Result.IN_VAIN : Result.DONE;
    } catch (InvocationTargetException e) {
      machine.screen(requireNonNull(e.getCause()));
      if (e.getCause() instanceof AssertionError) {
        throw e;
      }
      return Result.IN_VAIN;
    }
  }

  private static boolean isKey(Class<?> type) {
    return List.of(Object.class, Integer.class, Long.class, String.class).contains(type);
  }
}
