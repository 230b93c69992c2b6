package dev.heddle.agent.internal.subject;

import static java.util.Objects.requireNonNull;

import dev.heddle.agent.internal.protocol.CallOptions;
import dev.heddle.agent.internal.protocol.SubjectId;
import dev.heddle.agent.internal.runtime.Subject;
import dev.heddle.check.internal.kind.object.RandomScenarios;
import dev.heddle.check.internal.scenario.Call;
import dev.heddle.check.internal.scenario.Scenario;
import dev.heddle.check.internal.spec.Setting;
import dev.heddle.history.BadInputException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One scenario of calls on a new object of a class. It fails unless some order of the same calls,
 * made one at a time by the same threads, keeps real time and gives the same results.
 */
public final class Calls implements Subject {
  private final Call constructor;
  private final Scenario scenario;

  /** The results of each order of the calls. */
  private final Map<List<Integer>, List<String>> sequential = new LinkedHashMap<>();

  /** The order to make the calls in, or null to let them overlap. */
  private @Nullable List<Integer> forcedOrder;

  private String[] results = {};
  private int[] starts = {};
  private int[] ends = {};
  private int events;

  /** No order explains the results. Its message gives them. */
  public static final class NotLinearizable extends Exception {
    private static final long serialVersionUID = 1;

    NotLinearizable(String message) {
      super(message, null, false, false);
    }
  }

  Calls(SubjectId id) {
    CallOptions options = CallOptions.parse(id.key());
    RandomScenarios scenarios = scenariosOf(id, 0);
    constructor = scenarios.constructor();
    scenario = scenarios.recall(options.scenario());
  }

  /** Returns the scenarios of a class. */
  public static RandomScenarios scenariosOf(SubjectId id, long seed) {
    return new RandomScenarios(
        CallOptions.parse(id.key()).specFor(Subjects.load(id.type())).with(Setting.SEED, seed));
  }

  /**
   * Learns the results of each order, by running each several times.
   *
   * @param runs runs this subject once, and tells whether that ended
   * @return false if an order blocks, or does not always give the same results
   */
  public boolean study(int times, BooleanSupplier runs) {
    try {
      for (List<Integer> order : ordersAfter(List.of(), 0)) {
        forcedOrder = order;
        for (int i = 0; i < times; i++) {
          if (!runs.getAsBoolean()
              || !sequential
                  .computeIfAbsent(order, key -> List.of(results))
                  .equals(List.of(results))) {
            return false;
          }
        }
      }
      return true;
    } finally {
      forcedOrder = null;
    }
  }

  private List<List<Integer>> ordersAfter(List<Integer> first, long done) {
    List<List<Integer>> orders = new ArrayList<>();
    for (int call = 0; call < scenario.size(); call++) {
      if ((done >>> call & 1) == 0 && (scenario.predecessors(call) & ~done) == 0) {
        orders.addAll(
            ordersAfter(
                Stream.concat(first.stream(), Stream.of(call)).toList(), done | 1L << call));
      }
    }
    return orders.isEmpty() ? List.of(first) : orders;
  }

  @Override
  public void run() throws Throwable {
    results = new String[scenario.size()];
    starts = new int[scenario.size()];
    ends = new int[scenario.size()];
    PlainWorkshop workshop = new PlainWorkshop();
    Object target = construct(workshop);
    CountDownLatch[] returned = new CountDownLatch[scenario.size()];
    List<List<Callable<@Nullable Object>>> rounds = new ArrayList<>();
    for (int index = 0; index < scenario.size(); index++) {
      returned[index] = new CountDownLatch(1);
      rounds.add(roundsOf(scenario.get(index).call(), target, workshop));
    }
    Thread[] threads = new Thread[scenario.threads()];
    for (int thread = 0; thread < threads.length; thread++) {
      int own = thread;
      threads[thread] = new Thread(() -> makeCallsOf(own, rounds, returned), "T" + (thread + 1));
      threads[thread].start();
    }
    for (Thread thread : threads) {
      thread.join();
    }
    if (forcedOrder == null && sequential.keySet().stream().noneMatch(this::explains)) {
      throw new NotLinearizable(describeResults());
    }
  }

  private Object construct(PlainWorkshop workshop) throws ReflectiveOperationException {
    try {
      return requireNonNull(invoke(constructor, null, workshop.argumentsOf(constructor)));
    } catch (InvocationTargetException e) {
      throw new BadInputException(
          "making it threw " + e.getCause() + "; give other arguments with --new", e);
    }
  }

  private static List<Callable<@Nullable Object>> roundsOf(
      Call call, Object target, PlainWorkshop workshop) throws ReflectiveOperationException {
    List<Callable<@Nullable Object>> rounds = new ArrayList<>();
    for (int round = 1; round <= Math.max(1, call.times()); round++) {
      Call single = call.isRepeated() ? call.round(round) : call;
      @Nullable Object[] arguments = workshop.argumentsOf(single);
      rounds.add(() -> invoke(single, target, arguments));
    }
    return rounds;
  }

  private static @Nullable Object invoke(
      Call call, @Nullable Object target, @Nullable Object[] arguments)
      throws ReflectiveOperationException {
    if (call.operation().isSuspending()) {
      throw new BadInputException(
          "the jvm host does not call suspend functions; name others with --ops");
    }
    Executable member = call.operation().member();
    member.trySetAccessible();
    return member instanceof Method method
        ? method.invoke(target, arguments)
        : ((Constructor<?>) member).newInstance(arguments);
  }

  private void makeCallsOf(
      int thread, List<List<Callable<@Nullable Object>>> rounds, CountDownLatch[] returned) {
    for (int index = 0; index < scenario.size(); index++) {
      if (scenario.get(index).thread() == thread) {
        try {
          for (long rest = predecessorsOf(index); rest != 0; rest &= rest - 1) {
            returned[Long.numberOfTrailingZeros(rest)].await();
          }
          starts[index] = events++;
          results[index] = resultOf(index, rounds.get(index));
          ends[index] = events++;
        } catch (Exception e) {
          throw new IllegalStateException(e);
        }
        returned[index].countDown();
      }
    }
  }

  private long predecessorsOf(int index) {
    List<Integer> order = forcedOrder;
    int place = order == null ? 0 : order.indexOf(index);
    return order == null || place == 0 ? scenario.predecessors(index) : 1L << order.get(place - 1);
  }

  private String resultOf(int index, List<Callable<@Nullable Object>> rounds) throws Exception {
    try {
      Object last = null;
      for (Callable<@Nullable Object> round : rounds) {
        last = round.call();
      }
      return scenario.get(index).call().operation().returnsVoid()
          ? "returns"
          : "returns " + PlainWorkshop.show(last);
    } catch (InvocationTargetException e) {
      return "throws " + requireNonNull(e.getCause()).getClass().getName();
    } finally {
      Thread.interrupted(); // The next call's wait must not see what this one has left.
    }
  }

  private boolean explains(List<Integer> order) {
    for (int i = 0; i < order.size(); i++) {
      for (int later : order.subList(i + 1, order.size())) {
        if (ends[later] < starts[order.get(i)]) {
          return false;
        }
      }
    }
    return Arrays.asList(results).equals(sequential.get(order));
  }

  private String describeResults() {
    StringJoiner lines =
        new StringJoiner("\n  - ")
            .add("No sequential order of these calls that keeps real time explains their results:");
    for (int index = 0; index < scenario.size(); index++) {
      int call = index;
      Set<String> alone =
          sequential.values().stream()
              .map(each -> each.get(call))
              .collect(Collectors.toCollection(TreeSet::new));
      lines.add(
          scenario.placeOf(index)
              + " "
              + results[index]
              + (alone.contains(results[index])
                  ? ""
                  : ", but in each order it " + String.join(" or ", alone)));
    }
    return lines.toString();
  }

  @Override
  public String scenario() {
    return scenario.toString();
  }

  @Override
  public boolean isTest() {
    return true;
  }

  @Override
  public boolean isTestClass(String name) {
    return false;
  }

  @Override
  public boolean failsBy(Throwable uncaught) {
    return false;
  }
}
