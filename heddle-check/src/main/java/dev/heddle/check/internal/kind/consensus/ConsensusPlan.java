package dev.heddle.check.internal.kind.consensus;

import dev.heddle.Property;
import dev.heddle.check.internal.kind.Bounds;
import dev.heddle.check.internal.kind.Case;
import dev.heddle.check.internal.kind.Construction;
import dev.heddle.check.internal.kind.Invoker;
import dev.heddle.check.internal.kind.Plan;
import dev.heddle.check.internal.kind.Worker;
import dev.heddle.check.internal.model.Conditions;
import dev.heddle.check.internal.scenario.Call;
import dev.heddle.check.internal.scenario.Operation;
import dev.heddle.check.internal.scenario.Subject;
import dev.heddle.check.internal.scenario.ValueType;
import dev.heddle.check.internal.spec.CheckSpec;
import dev.heddle.check.internal.spec.Setting;
import dev.heddle.history.BadInputException;
import dev.heddle.history.internal.support.Text;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Threads that each decide once, from every way to give them two inputs, or each its own. */
public final class ConsensusPlan implements Plan {
  private static final int MOST_THREADS = 6;

  private final Subject subject;
  private final Set<Property> properties;
  private final @Nullable String arguments;
  private final Conditions conditions;
  private final Deque<List<String>> cases = new ArrayDeque<>();
  private final String operation;
  private final int fewest;
  private final int most;
  private List<String> values = List.of();

  public ConsensusPlan(CheckSpec spec) {
    subject = spec.operatedClass();
    properties = spec.properties();
    conditions = spec.conditions().trackingStates();
    arguments = Construction.argumentsOrThreads(subject, spec);
    most = Objects.requireNonNullElse(spec.find(Setting.THREADS), 3);
    fewest = Math.min(2, most);
    if (most < 1 || most > MOST_THREADS) {
      throw new BadInputException(
          "a consensus protocol is checked with 1 to " + MOST_THREADS + " threads, not " + most);
    }
    operation =
        spec.isReplay()
            ? ""
            : subject.soleOperation(spec.find(Setting.OPERATIONS), "decide", "that decides");
    for (int threads = fewest; threads <= most && !spec.isReplay(); threads++) {
      plan(threads);
    }
  }

  /** Tells whether a class has a {@code decide} that takes an input and can return one. */
  public static boolean isProtocol(Subject subject) {
    return subject.named("decide").stream()
        .limit(1)
        .anyMatch(
            decide -> {
              Class<?>[] types = decide.member().getParameterTypes();
              Class<?> result = ((Method) decide.member()).getReturnType();
              return (types.length == 1 || (types.length == 2 && types[0] == int.class))
                  && MethodType.methodType(result)
                      .wrap()
                      .returnType()
                      .isAssignableFrom(
                          MethodType.methodType(types[types.length - 1]).wrap().returnType())
                  && (result.isPrimitive() || result.getPackageName().equals("java.lang"));
            });
  }

  @Override
  public @Nullable Case next() {
    return cases.isEmpty() ? null : recall(cases.remove(), conditions);
  }

  @Override
  public boolean isSingle() {
    return false;
  }

  @Override
  public Case recall(List<String> words, Conditions under) {
    return new Case(worker -> runOf(worker, words, properties), under, () -> words, null);
  }

  @Override
  public Bounds bounds() {
    return new Bounds()
        .fact("threads", most)
        .fact("inputs", values)
        .line("subject", Construction.describe(subject, arguments, most))
        .line(
            "bounds",
            (fewest < most ? fewest + " to " : "")
                + Text.count(most, "thread")
                + " that each call "
                + operation
                + " once, and may stop for good at any step")
        .line(
            "inputs",
            values.isEmpty()
                ? ""
                : "every mix of "
                    + values.get(0)
                    + " and "
                    + values.get(1)
                    + (values.size() > 2 && most > 2
                        ? ", and every order of " + String.join(", ", values)
                        : ""));
  }

  /** Returns the run of a case that failed, or else of the fewest threads with unequal inputs. */
  public ConsensusRun runForTree(Worker worker, @Nullable Case failed) {
    List<String> words =
        failed != null
            ? failed.words().get()
            : wordsOf(IntStream.range(0, fewest).boxed().toList());
    return runOf(worker, words, Set.of());
  }

  public Conditions conditions() {
    return conditions;
  }

  private void plan(int threads) {
    List<Class<?>> types =
        subject.operations(operation).get(0).parameters().stream()
            .<Class<?>>map(ValueType::raw)
            .toList();
    if (types.isEmpty()
        || types.size() > 2
        || (types.size() == 2 && types.get(0) != int.class)
        || subject.operations(operation).get(0).returnsVoid()) {
      throw new BadInputException(
          operation
              + " must return its decision, and take an input, or an int for the thread's number and then an input");
    }
    Class<?> input = types.get(types.size() - 1);
    values =
        input == boolean.class || input == Boolean.class
            ? List.of("false", "true")
            : input == String.class
                ? List.of("\"a\"", "\"b\"", "\"c\"")
                : input.isPrimitive() ? List.of("0", "1", "2") : List.of("1", "2", "3");
    List<List<Integer>> assignments = List.of(List.of());
    for (int thread = 0; thread < threads; thread++) {
      assignments =
          assignments.stream()
              .flatMap(
                  earlier ->
                      IntStream.range(0, values.size())
                          .mapToObj(
                              value -> Stream.concat(earlier.stream(), Stream.of(value)).toList()))
              .toList();
    }
    assignments.stream()
        .filter(
            inputs ->
                !inputs.contains(2)
                    || (Set.copyOf(inputs).size() == 3 && !inputs.subList(3, threads).contains(2)))
        .sorted(Comparator.comparingInt(inputs -> -Set.copyOf(inputs).size()))
        .forEach(inputs -> cases.add(wordsOf(inputs)));
  }

  private List<String> wordsOf(List<Integer> inputs) {
    return Stream.concat(Stream.of(operation), inputs.stream().map(values::get)).toList();
  }

  private ConsensusRun runOf(Worker worker, List<String> words, Set<Property> judged) {
    Operation decide = subject.operations(words.get(0)).get(0);
    List<Call> proposals =
        IntStream.range(0, words.size() - 1)
            .mapToObj(
                thread ->
                    subject.call(
                        decide.signature(),
                        decide.parameters().size() == 1
                            ? List.of(words.get(thread + 1))
                            : List.of("" + thread, words.get(thread + 1)),
                        List.of(decide)))
            .toList();
    return new ConsensusRun(
        new Invoker(
            worker.machine,
            worker.sandbox,
            subject,
            Construction.constructor(subject, arguments, proposals.size())),
        judged,
        proposals);
  }
}
