package dev.heddle.check.internal.kind.object;

import static java.util.Objects.requireNonNull;

import dev.heddle.Property;
import dev.heddle.check.internal.isolated.runtime.Machine;
import dev.heddle.check.internal.kernel.CallNumbers;
import dev.heddle.check.internal.kernel.Calls;
import dev.heddle.check.internal.kind.Experiment;
import dev.heddle.check.internal.kind.Invoker;
import dev.heddle.check.internal.kind.Results;
import dev.heddle.check.internal.model.Cause;
import dev.heddle.check.internal.model.Execution;
import dev.heddle.check.internal.model.Finding;
import dev.heddle.check.internal.model.Inconclusive;
import dev.heddle.check.internal.model.Remark;
import dev.heddle.check.internal.model.StateDescription;
import dev.heddle.check.internal.model.Workload;
import dev.heddle.check.internal.scenario.Call;
import dev.heddle.check.internal.scenario.Operation;
import dev.heddle.check.internal.scenario.Scenario;
import dev.heddle.check.internal.states.ProgressGoals;
import java.lang.reflect.InvocationTargetException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Threads that call a class's operations for ever. Only their progress is of interest. */
public final class EndlessRun implements Experiment, Workload, ProgressGoals {
  private final Invoker invoker;
  private final Machine machine;
  private final Rules rules;
  private final Scenario scenario;
  private final boolean inAnyOrder;
  private final List<Call> calls;
  private final Invoker.Bound[] bound;
  private final int prefix;

  /** For each thread, the numbers of its calls, and which of them is next if they go in turn. */
  private final int[][] repertoire;

  private final int[] turns;
  private @Nullable Object subject;

  /**
   * What is asked of a class, and how its calls behave alone.
   *
   * @param methods the operations whose progress is in question, or none for all
   * @param growing the calls that enlarge the subject each time
   * @param waiting the calls that can block when they run alone
   */
  public record Rules(
      Set<Property> properties, Set<Operation> methods, Set<Call> growing, Set<Call> waiting) {}

  /** Creates a run of a scenario whose last stage is repeated: in turn, or {@code inAnyOrder}. */
  public EndlessRun(Invoker invoker, Rules rules, Scenario scenario, boolean inAnyOrder) {
    this.invoker = invoker;
    this.rules = rules;
    this.scenario = scenario;
    this.inAnyOrder = inAnyOrder;
    machine = invoker.machine();
    int last = scenario.get(scenario.size() - 1).stage();
    List<Scenario.Entry> repeated =
        scenario.entries().stream().filter(entry -> entry.stage() == last).toList();
    prefix = scenario.size() - repeated.size();
    calls = repeated.stream().map(Scenario.Entry::call).distinct().toList();
    bound = calls.stream().map(invoker::bind).toArray(Invoker.Bound[]::new);
    turns = new int[scenario.threads()];
    repertoire = new int[turns.length][];
    Arrays.setAll(
        repertoire,
        thread ->
            repeated.stream()
                .filter(entry -> entry.thread() == thread)
                .mapToInt(entry -> calls.indexOf(entry.call()))
                .toArray());
  }

  @Override
  public Workload workload() {
    return this;
  }

  @Override
  public ProgressGoals goals() {
    return this;
  }

  @Override
  public @Nullable Object subject() {
    return subject;
  }

  @Override
  public String title() {
    return scenario
        + (inAnyOrder
            ? ", each thread's calls in any order and for ever"
            : ", the last stage for ever");
  }

  @Override
  public int threads() {
    return turns.length;
  }

  @Override
  public int stages() {
    return prefix + 2;
  }

  @Override
  public long threadsOf(int stage) {
    return stage == 0
        ? 1
        : stage <= prefix ? 1L << scenario.get(stage - 1).thread() : (1L << threads()) - 1;
  }

  @Override
  public boolean isEndless() {
    return true;
  }

  @Override
  public void run(int stage, int thread) throws ReflectiveOperationException {
    if (stage == 0) {
      Arrays.fill(turns, 0);
      subject = invoker.construct();
    } else if (stage <= prefix) {
      Call call = scenario.get(stage - 1).call();
      make(CallNumbers.UNNUMBERED, call, invoker.bind(call));
    }
    int[] own = repertoire[thread];
    while (stage > prefix && own.length > 0) {
      int picked = machine.kernel.calls.pick(inAnyOrder ? own.length : 1, turns[thread]);
      int call = own[picked + turns[thread]];
      turns[thread] = inAnyOrder ? 0 : (turns[thread] + 1) % own.length;
      make(call, calls.get(call), bound[call]);
    }
  }

  @Override
  public void describe(StateDescription state) {
    state.object(subject);
    for (int turn : turns) {
      state.word(turn);
    }
  }

  @Override
  public boolean stopsOnException() {
    return false;
  }

  @Override
  public @Nullable Finding judge(Execution execution) {
    // With every thread blocked in a call the run ends, and the state before that was judged.
    return machine.scheduler.stage() > prefix ? null : Inconclusive.of(Cause.BLOCKS_IN_PREFIX);
  }

  @Override
  public Set<Property> properties() {
    return rules.properties;
  }

  @Override
  public String nameOf(int thread, int call) {
    return calls.get(call).toString();
  }

  @Override
  public boolean concerns(int call) {
    return rules.methods.isEmpty() || rules.methods.contains(calls.get(call).operation());
  }

  @Override
  public boolean mayWait(int call) {
    return rules.waiting.contains(calls.get(call));
  }

  @Override
  public long growingOptions(int thread) {
    long options = 0;
    for (int option = 0;
        !rules.growing.isEmpty() && option < (inAnyOrder ? repertoire[thread].length : 1);
        option++) {
      options |=
          rules.growing.contains(calls.get(repertoire[thread][option + turns[thread]]))
              ? 1L << option
              : 0;
    }
    return options;
  }

  @Override
  public long recurringCalls() {
    return IntStream.range(0, calls.size())
        .filter(call -> rules.growing.contains(calls.get(call)))
        .mapToLong(call -> 1L << call)
        .sum();
  }

  private void make(int number, Call call, Invoker.Bound target)
      throws ReflectiveOperationException {
    Calls markers = machine.kernel.calls;
    markers.begin(number);
    markers.announce(Remark.Kind.CALL, call::toString);
    try {
      Object value = target.on(subject);
      boolean isShown =
          !call.operation().returnsVoid()
              && (value == null
                  || value instanceof Integer
                  || value instanceof Long
                  || value instanceof Boolean);
      markers.announce(Remark.Kind.RETURN, () -> call + " returns" + (isShown ? " " + value : ""));
    } catch (InvocationTargetException e) {
      Throwable thrown = requireNonNull(e.getCause());
      machine.screen(thrown);
      markers.announce(
          Remark.Kind.RETURN, () -> call + " " + Results.describe(Results.thrown(thrown), "s"));
    }
    markers.end();
  }
}
