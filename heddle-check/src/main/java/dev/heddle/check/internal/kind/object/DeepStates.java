package dev.heddle.check.internal.kind.object;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.kernel.Calls;
import dev.heddle.check.internal.kind.Invoker;
import dev.heddle.check.internal.model.Action;
import dev.heddle.check.internal.model.Cancelled;
import dev.heddle.check.internal.model.Cell;
import dev.heddle.check.internal.model.Conditions;
import dev.heddle.check.internal.model.Ending;
import dev.heddle.check.internal.model.Observer;
import dev.heddle.check.internal.model.Step;
import dev.heddle.check.internal.model.Width;
import dev.heddle.check.internal.model.Workload;
import dev.heddle.check.internal.scenario.Alphabet;
import dev.heddle.check.internal.scenario.Call;
import dev.heddle.check.internal.scenario.Operation;
import dev.heddle.check.internal.scenario.Role;
import dev.heddle.check.internal.scenario.Scenario;
import dev.heddle.check.internal.strategy.Dpor;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds long sequences of calls that reach new code, and makes scenarios that race just there. */
final class DeepStates {
  // A table that resizes at its thirteenth entry never does so in a scenario of six calls. So one
  // thread repeats each operation, with a new key each time, and then fills and drains the object
  // by turns, while an observer notes which instructions access shared memory, and whether a number
  // goes up or down there. A call that does something which no earlier call did has crossed a
  // threshold: a resize, a split, an eviction, or an index that wraps. This is the feedback of a
  // coverage-guided fuzzer.
  //
  // If the 13th put is such a call, the scenarios are "12 * put(#, #); put(13, 13) || get(1)" and
  // likewise for each other operation and a few keys, followed by calls that read the state.

  /** Just beyond a common capacity. */
  private static final int MOST_ROUNDS = 1_030;

  private static final int MOST_STEPS_OF_A_WALK = 40_000;

  /** The scenarios within the bounds already reach what so many calls do. */
  private static final int SHALLOW = 3;

  private static final int ROUNDS_BEFORE_DRAINING = 20;
  private static final int MOST_OPERATIONS = 12;
  private static final int MOST_THRESHOLDS = 12;
  private static final int LAST_TAKES = 5;
  private static final int MOST_FINAL_CALLS = 24;

  private final Invoker invoker;
  private final List<Role> threads;
  private final Conditions conditions;
  private final boolean hasOtherSpecification;
  private final List<Call> calls;
  private final List<Call> changers;
  private final Set<Long> seen = new HashSet<>();
  private final List<Threshold> thresholds = new ArrayList<>();

  /** Repeated calls, the last round of which is the first to reach some code. */
  private record Threshold(List<Call> path) {
    Call last() {
      return path.get(path.size() - 1);
    }

    int length() {
      return path.stream().mapToInt(Call::times).sum();
    }
  }

  DeepStates(
      Invoker invoker,
      SubjectSetup setup,
      Set<Operation> observers,
      Conditions conditions,
      boolean hasOtherSpecification) {
    this.invoker = invoker;
    this.threads = setup.threads;
    this.conditions = conditions.forStudy();
    this.hasOtherSpecification = hasOtherSpecification;
    calls =
        Alphabet.counting(
            setup.operations.stream()
                .sorted(Comparator.comparing(observers::contains))
                .limit(MOST_OPERATIONS)
                .toList());
    changers = calls.stream().filter(call -> !observers.contains(call.operation())).toList();
  }

  /** Returns the scenarios, those with the shortest prefixes first. */
  List<Scenario> scenarios() {
    for (Call first : changers) {
      calls.forEach(second -> walk(List.of(first.repeated(SHALLOW), second.repeated(SHALLOW))));
    }
    thresholds.clear();
    for (Call filler : changers) {
      Walk growth = walk(List.of(filler.repeated(MOST_ROUNDS)));
      if (hasOtherSpecification && growth.accepted < growth.made) {
        // The subject has a capacity, which its specification need not share.
        thresholds.removeIf(
            each ->
                each.last().operation().equals(filler.operation())
                    && each.length() >= growth.accepted);
      }
      int size =
          Math.min(growth.accepted - (hasOtherSpecification ? 2 : 0), ROUNDS_BEFORE_DRAINING);
      for (Call drainer : changers) {
        if (!drainer.equals(filler) && size > SHALLOW) {
          walk(
              Stream.of(filler, drainer, filler, drainer)
                  .map(call -> call.repeated(size))
                  .toList());
        }
      }
    }
    return thresholds.stream()
        .sorted(Comparator.comparingInt(Threshold::length))
        .limit(MOST_THRESHOLDS)
        .flatMap(this::scenariosAt)
        .distinct()
        .toList();
  }

  private Walk walk(List<Call> path) {
    Walk walk = new Walk(path);
    if (invoker.machine().run(walk, new Dpor(), conditions, List.of(walk)).ending()
        == Ending.CANCELLED) {
      throw new Cancelled();
    }
    return walk;
  }

  private Stream<Scenario> scenariosAt(Threshold threshold) {
    Call last = threshold.last();
    int round = last.times();
    List<Call> rivals = calls.stream().flatMap(call -> around(call, round)).distinct().toList();
    Stream<Scenario> racing =
        rivals.stream().flatMap(rival -> scenario(threshold, round - 1, last.round(round), rival));
    // Two calls may each find that the other is to cross the threshold.
    return round == 1
        ? racing
        : Stream.concat(
            scenario(threshold, round - 2, last.round(round - 1), last.round(round)), racing);
  }

  /** Returns a call with the oldest key, the newest, the one being added, and a new one. */
  private static Stream<Call> around(Call call, int round) {
    return IntStream.of(1, Math.max(1, round - 1), round, round + 1)
        .mapToObj(call::round)
        .distinct();
  }

  private Stream<Scenario> scenario(Threshold threshold, int rounds, Call one, Call other) {
    List<List<Call>> concurrent = assign(one, other);
    if (concurrent.isEmpty()) {
      return Stream.of();
    }
    List<Call> prefix = new ArrayList<>(threshold.path.subList(0, threshold.path.size() - 1));
    if (rounds > 0) {
      prefix.add(threshold.last().repeated(rounds));
    }
    Scenario.Builder scenario = new Scenario.Builder();
    prefix.forEach(call -> scenario.then(Scenario.threadFor(call, threads), call));
    scenario.together(concurrent);
    finalCalls(threshold).forEach(call -> scenario.then(Scenario.threadFor(call, threads), call));
    return Stream.of(scenario.build());
  }

  /** Gives two calls to two threads whose roles have them, if there are such. */
  private List<List<Call>> assign(Call one, Call other) {
    for (int first = 0; first < threads.size(); first++) {
      for (int second = 0; second < threads.size(); second++) {
        if (first != second
            && threads.get(first).operations().contains(one.operation())
            && threads.get(second).operations().contains(other.operation())) {
          List<List<Call>> concurrent =
              new ArrayList<>(Collections.nCopies(Math.max(first, second) + 1, List.of()));
          concurrent.set(first, List.of(one));
          concurrent.set(second, List.of(other));
          return concurrent;
        }
      }
    }
    return List.of();
  }

  /** Looks at the keys around the threshold, and then takes out all, the last few one by one. */
  private List<Call> finalCalls(Threshold threshold) {
    int round = threshold.last().times();
    List<Call> readers = calls.stream().filter(call -> !call.operation().returnsVoid()).toList();
    List<Call> finals = new ArrayList<>();
    readers.stream()
        .filter(call -> !changers.contains(call))
        .flatMap(call -> around(call, round))
        .forEach(finals::add);
    if (finals.stream().allMatch(call -> call.arguments().isEmpty())) {
      readers.stream()
          .filter(call -> changers.contains(call) && call.arguments().isEmpty())
          .limit(1)
          .forEach(
              take -> {
                finals.addAll(List.of(take, take));
                if (round > LAST_TAKES) {
                  finals.add(take.repeated(round - LAST_TAKES));
                }
                finals.addAll(Collections.nCopies(LAST_TAKES, take));
              });
    }
    if (finals.isEmpty()) {
      readers.stream().flatMap(call -> around(call, round)).forEach(finals::add);
    }
    return finals.subList(0, Math.min(finals.size(), MOST_FINAL_CALLS));
  }

  /** One thread at a time makes repeated calls, until one throws or blocks. */
  private final class Walk implements Workload, Observer {
    private final List<Call> path;
    private @Nullable Object subject;
    private int steps;
    private boolean isNew;

    /** How many rounds of the first call began, and how many returned before one was refused. */
    int made;

    int accepted;

    Walk(List<Call> path) {
      this.path = path;
    }

    @Override
    public void step(Step step) {
      steps++;
      if (!(step.base instanceof Cell) && step.action != Action.ORDER) {
        boolean falls =
            step.changes
                && step.width != Width.REFERENCE
                && !step.base.getClass().isArray()
                && step.after < step.before;
        isNew |= seen.add(step.site * 2L + (falls ? 1 : 0));
      }
    }

    @Override
    public int threads() {
      return threads.size();
    }

    @Override
    public int stages() {
      return path.size() + 1;
    }

    @Override
    public long threadsOf(int stage) {
      return stage == 0 ? 1 : 1L << Scenario.threadFor(path.get(stage - 1), threads);
    }

    @Override
    public boolean stopsOnException() {
      return false;
    }

    @Override
    public void run(int stage, int thread) throws ReflectiveOperationException {
      if (stage == 0) {
        steps = 0;
        made = 0;
        accepted = 0;
        subject = invoker.construct();
        return;
      }
      Call call = path.get(stage - 1);
      for (int round = 1; round <= call.times() && steps < MOST_STEPS_OF_A_WALK; round++) {
        isNew = false;
        made += stage == 1 ? 1 : 0;
        boolean isAccepted = attempt(invoker.bind(call.round(round)));
        accepted += stage == 1 && isAccepted && accepted == round - 1 ? 1 : 0;
        if (isNew && (stage > 1 || round > SHALLOW)) {
          thresholds.add(
              new Threshold(
                  Stream.concat(path.stream().limit(stage - 1L), Stream.of(call.repeated(round)))
                      .toList()));
        }
      }
    }

    private boolean attempt(Invoker.Bound call) throws ReflectiveOperationException {
      Calls markers = invoker.machine().kernel.calls;
      markers.begin(0);
      try {
        return !Boolean.FALSE.equals(call.on(subject));
      } catch (InvocationTargetException e) {
        invoker.machine().screen(requireNonNull(e.getCause()));
        steps = MOST_STEPS_OF_A_WALK; // A repeated call ends at its first exception.
        return false;
      } finally {
        markers.end();
      }
    }
  }
}
