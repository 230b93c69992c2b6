package dev.heddle.check.internal.kind.stm;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.heddle.Property;
import dev.heddle.check.internal.isolated.runtime.Machine;
import dev.heddle.check.internal.isolated.runtime.Sync;
import dev.heddle.check.internal.kernel.Calls;
import dev.heddle.check.internal.kind.EndingOracle;
import dev.heddle.check.internal.kind.Experiment;
import dev.heddle.check.internal.kind.Invoker;
import dev.heddle.check.internal.kind.Results;
import dev.heddle.check.internal.model.Cause;
import dev.heddle.check.internal.model.Cell;
import dev.heddle.check.internal.model.Ending;
import dev.heddle.check.internal.model.Execution;
import dev.heddle.check.internal.model.Finding;
import dev.heddle.check.internal.model.Inconclusive;
import dev.heddle.check.internal.model.Origins;
import dev.heddle.check.internal.model.Remark;
import dev.heddle.check.internal.model.StateDescription;
import dev.heddle.check.internal.model.Transition;
import dev.heddle.check.internal.model.Workload;
import dev.heddle.check.internal.scenario.Operation;
import dev.heddle.history.internal.support.Text;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Threads that each run one transaction on a transactional memory, and then one that reads all. */
public final class TransactionRun implements Experiment, Workload {
  /** After so many attempts a body throws, since transactions may abort each other for ever. */
  public static final int MOST_ATTEMPTS = 2;

  private static final Transition COMMIT = Transition.of("");

  private final Invoker invoker;
  private final Machine machine;
  private final Set<Property> properties;
  private final Operations memory;
  private final List<List<Access>> programs = new ArrayList<>();
  private final List<Serialization.Run> runs = new ArrayList<>();
  private @Nullable Object subject;

  /** The set of runs that have returned. Reading and changing it puts starts and ends in order. */
  private @Nullable Cell returned;

  private @Nullable Inconclusive refusal;

  /** The methods through which a memory is used. */
  public record Operations(Operation atomically, Operation read, Operation write) {}

  /** What a transaction is to do to a cell. */
  public record Access(boolean writes, int cell) {
    @Override
    public String toString() {
      return (writes ? "write(" : "read(") + cell + ")";
    }
  }

  private static final class TooManyAttempts extends RuntimeException {
    private static final long serialVersionUID = 1L;

    TooManyAttempts() {
      super(null, null, false, false);
    }
  }

  public TransactionRun(
      Invoker invoker,
      Operations memory,
      Set<Property> properties,
      List<List<Access>> transactions) {
    this.invoker = invoker;
    this.memory = memory;
    this.properties = properties;
    machine = invoker.machine();
    programs.addAll(transactions);
    programs.add(
        transactions.stream()
            .flatMap(List::stream)
            .map(access -> new Access(false, access.cell))
            .distinct()
            .toList());
  }

  /** Returns transactions as {@code --scenario} takes them. */
  public static String describe(List<List<Access>> transactions) {
    return transactions.stream()
        .map(own -> own.stream().map(Access::toString).collect(joining(", ")))
        .collect(joining(" || "));
  }

  @Override
  public Workload workload() {
    return this;
  }

  @Override
  public @Nullable Object subject() {
    return subject;
  }

  @Override
  public String title() {
    return describe(programs.subList(0, threads())) + ", each a transaction";
  }

  @Override
  public int threads() {
    return programs.size() - 1;
  }

  @Override
  public int stages() {
    return 3;
  }

  @Override
  public long threadsOf(int stage) {
    return stage == 1 ? (1L << threads()) - 1 : 1;
  }

  @Override
  public boolean stopsOnException() {
    return true;
  }

  @Override
  public void run(int stage, int thread) throws Throwable {
    if (stage > 0) {
      transact(stage == 1 ? thread : threads());
      return;
    }
    runs.clear();
    programs.forEach(program -> runs.add(new Serialization.Run()));
    refusal = null;
    returned = machine.newCell(this);
    subject = invoker.construct();
  }

  @Override
  public void describe(StateDescription state) {
    state.object(subject);
    for (Serialization.Run run : runs) {
      state.word(Results.hashOf(run.attempts.toString()));
      state.word(run.earlier * 2 + (run.committed ? 1 : 0));
    }
  }

  @Override
  public @Nullable Finding judge(Execution execution) {
    Ending ending = execution.ending();
    if (refusal != null) {
      return refusal;
    }
    if (ending != Ending.COMPLETE) {
      Finding stuck = new EndingOracle(properties).judge(execution);
      return stuck != null ? stuck : Inconclusive.of(Cause.ENDLESS_TRANSACTION);
    }
    // As for any other calls, real time counts for nothing once a write has been missed.
    if (!machine.ordering.graph().stale().isEmpty()) {
      runs.subList(0, threads()).forEach(run -> run.earlier = 0);
    }
    return Stream.of(Property.SERIALIZABLE, Property.OPACITY)
        .filter(
            property ->
                properties.contains(property)
                    && !new Serialization(runs, property == Property.OPACITY).exists())
        .findFirst()
        .map(property -> Finding.Violation.of(property, execution))
        .orElse(null);
  }

  @Override
  public List<String> explain() {
    if (machine.execution().ending() != Ending.COMPLETE) {
      return List.of();
    }
    List<String> lines = new ArrayList<>();
    lines.add(
        new Serialization(runs, false).exists()
            ? "The commits have an order, but an aborted attempt saw no state of it:"
            : "No order of the commits that keeps real time explains what they read:");
    for (int index = 0; index < runs.size(); index++) {
      Serialization.Run run = runs.get(index);
      for (int attempt = 0; attempt < run.attempts.size(); attempt++) {
        lines.add(
            "  - %s %s %s"
                .formatted(
                    index < threads() ? "T" + (index + 1) : "the last",
                    run.committed && attempt == run.attempts.size() - 1
                        ? "commits"
                        : "is aborted after",
                    run.attempts.get(attempt)));
      }
    }
    return lines;
  }

  private void transact(int index) throws Throwable {
    Serialization.Run run = runs.get(index);
    Calls calls = machine.kernel.calls;
    calls.begin(0);
    calls.announce(Remark.Kind.CALL, () -> "atomically");
    run.earlier = Sync.attempt(requireNonNull(returned), Transition.INSPECT, 0);
    try {
      invoker.call(memory.atomically, subject, (Runnable) () -> attempt(index));
      run.committed = !run.attempts.isEmpty();
      refusal = run.committed ? refusal : Inconclusive.of(Cause.TRANSACTION_NOT_RUN);
      Sync.attempt(returned, COMMIT, run.committed ? 1L << index : 0);
    } catch (InvocationTargetException e) {
      Throwable thrown = requireNonNull(e.getCause());
      machine.screen(thrown);
      if (!(thrown instanceof TooManyAttempts)) {
        refusal =
            properties.contains(Property.NO_EXCEPTION)
                ? null
                : Inconclusive.of(
                    Cause.THREW,
                    Origins.originalNames(thrown.getClass().getName()),
                    "atomically",
                    Text.count(threads(), "thread"));
        throw thrown;
      }
    }
    calls.announce(Remark.Kind.RETURN, () -> run.committed ? "commits" : "gives up");
    calls.end();
  }

  private void attempt(int index) {
    List<List<Serialization.Effect>> attempts = runs.get(index).attempts;
    if (attempts.size() == MOST_ATTEMPTS) {
      throw new TooManyAttempts();
    }
    List<Serialization.Effect> steps = new ArrayList<>();
    attempts.add(steps);
    machine.kernel.calls.changeOwnState();
    machine.kernel.calls.announce(Remark.Kind.NOTE, () -> "begins attempt " + attempts.size());
    for (Access access : programs.get(index)) {
      int value = 10 * (index + 1) + steps.size();
      Object read =
          invoke(
              access.writes ? memory.write : memory.read,
              access.writes ? new Object[] {access.cell, value} : new Object[] {access.cell});
      Serialization.Effect step =
          new Serialization.Effect(
              access.writes,
              access.cell,
              access.writes ? value : ((Number) requireNonNull(read)).intValue());
      steps.add(step);
      machine.kernel.calls.announce(Remark.Kind.NOTE, () -> "has " + step);
    }
  }

  /**
   * Lets whatever the memory throws reach its own {@code atomically}, which may mean an abort by
   * it.
   */
  @SuppressWarnings("unchecked")
  private <T extends Throwable> @Nullable Object invoke(Operation operation, Object[] arguments)
      throws T {
    try {
      return invoker.call(operation, subject, arguments);
    } catch (ReflectiveOperationException e) {
      throw (T) Objects.requireNonNullElse(e.getCause(), e);
    }
  }
}
