package dev.heddle.check.internal.narration;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.isolated.runtime.Machine;
import dev.heddle.check.internal.kernel.ControlledThread;
import dev.heddle.check.internal.kernel.Locks;
import dev.heddle.check.internal.kernel.Scheduler;
import dev.heddle.check.internal.kind.Experiment;
import dev.heddle.check.internal.kind.Results;
import dev.heddle.check.internal.kind.object.ScenarioOracle;
import dev.heddle.check.internal.kind.object.ScenarioRun;
import dev.heddle.check.internal.model.Action;
import dev.heddle.check.internal.model.Cell;
import dev.heddle.check.internal.model.Ending;
import dev.heddle.check.internal.model.Failure;
import dev.heddle.check.internal.model.Origins;
import dev.heddle.check.internal.model.Remark;
import dev.heddle.check.internal.model.Step;
import dev.heddle.check.internal.model.Trace;
import dev.heddle.check.internal.scenario.Scenario;
import dev.heddle.history.internal.support.Text;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns the machine's last execution, run with call stacks, into a {@link Counterexample}. */
public final class Narrator {
  /** A longer run of one thread's steps shows only its two ends. */
  private static final int LONGEST_RUN = 24;

  /** A longer counterexample shows only its end, and names only so many threads that wait. */
  private static final int MOST_ROWS = 600;

  private static final int MOST_WAITS = 20;

  private final Machine machine;
  private final Experiment experiment;
  private final Trace trace;
  private final @Nullable ScenarioRun calls;
  private final Labels labels;
  private final Steps steps;
  private final WeakAccesses weakAccesses;
  private final boolean subjectIsJdk;
  private final List<Counterexample.Row> rows = new ArrayList<>();
  private final List<Step> run = new ArrayList<>();
  private final BitSet contended = new BitSet();

  /** A row that goes before the step at {@code position}. */
  private record Marker(int position, int order, Counterexample.Row row) {}

  public Narrator(Machine machine, Experiment experiment) {
    this.machine = machine;
    this.experiment = experiment;
    calls = experiment instanceof ScenarioOracle check ? check.calls() : null;
    trace = machine.recorder.trace();
    Object subject = experiment.subject();
    subjectIsJdk = subject != null && Origins.isCopy(subject.getClass().getName());
    labels = new Labels(machine.threads, subject);
    steps = new Steps(labels);
    weakAccesses = new WeakAccesses(machine, labels, steps, step -> siteOf(step).source());
  }

  /** Tells the execution, and concludes with what its ending shows and then {@code reasons}. */
  public Counterexample tell(Ending ending, List<String> reasons) {
    survey();
    Deque<Marker> markers = markers();
    for (int index = 0; index <= trace.size(); index++) {
      while (!markers.isEmpty() && (markers.element().position <= index || index == trace.size())) {
        flush();
        rows.add(markers.remove().row);
      }
      if (index < trace.size() && isShown(trace.get(index))) {
        if (!run.isEmpty() && run.get(0).thread != trace.get(index).thread) {
          flush();
        }
        run.add(trace.get(index));
      }
    }
    flush();
    List<String> conclusion = new ArrayList<>();
    if (ending == Ending.RACED) {
      conclusion.add(weakAccesses.race());
    } else if (ending == Ending.FAILED) {
      tellFailure(conclusion);
    } else if (ending == Ending.SPINNING && machine.status.tracksStates()) {
      tellWaits(new ArrayList<>());
    } else if (ending != Ending.COMPLETE) {
      tellWaits(conclusion);
    }
    conclusion.addAll(reasons);
    conclusion.addAll(weakAccesses.misses());
    shorten();
    Set<Remark.Kind> kinds = EnumSet.noneOf(Remark.Kind.class);
    machine.recorder.remarks().forEach(remark -> kinds.add(remark.kind()));
    return new Counterexample(
        experiment.title(),
        labels.threads(),
        rows,
        conclusion,
        kinds.contains(Remark.Kind.EARLY_TIMEOUT),
        kinds.contains(Remark.Kind.SPURIOUS_WAKE_UP)
            || kinds.contains(Remark.Kind.SPURIOUS_CAS_FAILURE),
        Duration.ofNanos(machine.kernel.clocks.stepped.longestStall()),
        Duration.ofNanos(machine.kernel.clocks.stepped.allStalls()));
  }

  /** Describes the race that ended the execution. */
  public String tellRace() {
    survey();
    return weakAccesses.race();
  }

  /** Describes the latest step that a thread took. */
  public String lastStepOf(int thread) {
    survey();
    int index = machine.scheduler.thread(thread).lastStep();
    return index == Step.NONE || Steps.isSilent(trace.get(index))
        ? "go on"
        : steps.describe(trace.get(index));
  }

  // A program reads much that never changes. Within a call, such reads help to follow the code.
  private boolean isShown(Step step) {
    return step.scheduled
        && (experiment.subject() != null || !isDull(step))
        && !Steps.isSilent(step)
        && !Site.isModelsOwn(step, framesOf(step));
  }

  /** Finds the locations that threads communicate through, and the classes worth naming from. */
  private void survey() {
    for (int index = 0; index < trace.size(); index++) {
      Step step = trace.get(index);
      if (step.location != Step.NONE && step.previous != Step.NONE) {
        int other = step.writes ? step.previous : step.previousWrite;
        for (;
            other != Step.NONE && other >= step.previousWrite;
            other = trace.get(other).previous) {
          if (trace.get(other).thread != step.thread) {
            contended.set(step.location);
          }
        }
      }
      for (StackWalker.StackFrame frame :
          step.action == Action.ORDER ? List.<StackWalker.StackFrame>of() : framesOf(step)) {
        if (Origins.isUsers(frame.getClassName())) {
          labels.nameConstantsOf(frame.getDeclaringClass());
        }
      }
    }
  }

  private Deque<Marker> markers() {
    List<Marker> markers = new ArrayList<>();
    if (calls != null) {
      calls.settle();
      for (int call = 0; call < calls.scenario().size(); call++) {
        if ((calls.started() >>> call & 1) != 0) {
          markCall(calls, call, markers);
        }
      }
    }
    List<Remark> remarks = machine.recorder.remarks();
    for (int index = 0; index < remarks.size(); index++) {
      Remark remark = remarks.get(index);
      int position =
          remark.kind() == Remark.Kind.CALL ? firstStepOf(remarks, index) : remark.position();
      markers.add(
          new Marker(
              position,
              Integer.MAX_VALUE
                  - (position > remark.position()
                          && position < trace.size()
                          && !hasRemarkAt(remarks, index, position)
                      ? 0
                      : 1),
              rowOf(remark)));
    }
    markers.sort(Comparator.comparingInt(Marker::position).thenComparingInt(Marker::order));
    return new ArrayDeque<>(markers);
  }

  private Counterexample.Row rowOf(Remark remark) {
    int thread = remark.thread();
    return switch (remark.kind()) {
      case SPURIOUS_WAKE_UP -> note(thread, "wakes spuriously", remark.frames());
      case SPURIOUS_CAS_FAILURE -> note(thread, "weak CAS fails spuriously", remark.frames());
      case EARLY_TIMEOUT, TIMEOUT -> note(thread, "times out", remark.frames());
      case NOTE -> note(thread, remark.text(), remark.frames());
      case GAP -> {
        String count = Text.count(Long.parseLong(remark.text()), "step");
        yield thread == Remark.SEVERAL_THREADS
            ? new Counterexample.Row(0, Counterexample.Kind.MARK, count + " left out", "")
            : new Counterexample.Row(thread, Counterexample.Kind.STEP, "... " + count, "");
      }
      case CALL -> new Counterexample.Row(thread, Counterexample.Kind.CALL, remark.text(), "");
      case RETURN -> new Counterexample.Row(thread, Counterexample.Kind.RETURN, remark.text(), "");
      case MARK -> new Counterexample.Row(0, Counterexample.Kind.MARK, remark.text(), "");
    };
  }

  private static boolean hasRemarkAt(List<Remark> remarks, int call, int position) {
    int thread = remarks.get(call).thread();
    return remarks.stream()
        .skip(call + 1L)
        .anyMatch(
            later ->
                later.position() == position
                    && (later.thread() == thread || later.kind() == Remark.Kind.MARK));
  }

  /** Returns where the call that a remark announces first does something. */
  private int firstStepOf(List<Remark> remarks, int index) {
    Remark call = remarks.get(index);
    int latest =
        remarks.stream()
            .skip(index + 1L)
            .filter(later -> later.thread() == call.thread() || later.kind() == Remark.Kind.MARK)
            .mapToInt(Remark::position)
            .findFirst()
            .orElse(trace.size());
    int position = call.position();
    while (position < latest
        && (trace.get(position).thread != call.thread() || !trace.get(position).scheduled)) {
      position++;
    }
    return position;
  }

  private void markCall(ScenarioRun made, int call, List<Marker> markers) {
    Scenario.Entry entry = made.scenario().get(call);
    Object result = made.result(call);
    String outcome = result == null ? "" : entry.call() + " " + Results.describe(result, "s");
    int start = made.hasRivals(call) ? made.firstStep(call) : made.position(call);
    boolean stepped =
        made.hasRivals(call)
            || (result != null
                && start < made.end(call)
                && trace.get(made.end(call) - 1).scheduled);
    // A return goes before a rival's start at the same place, and after an earlier stage's calls.
    int order = entry.stage() * 4 * Scenario.MAX_CALLS + call;
    if (result != null && !stepped) {
      markers.add(
          new Marker(
              firstFree(markers, start),
              order,
              row(entry, Counterexample.Kind.WHOLE_CALL, outcome, "")));
      return;
    }
    int position = start == Step.NONE ? trace.size() : start;
    markers.add(
        new Marker(
            position,
            order + Scenario.MAX_CALLS,
            row(entry, Counterexample.Kind.CALL, entry.call().toString(), "")));
    if (result != null) {
      String source =
          made.rawResult(call) instanceof Throwable thrown && result instanceof Results.Thrown
              ? Site.of(thrown)
              : "";
      markers.add(
          new Marker(
              made.end(call), order, row(entry, Counterexample.Kind.RETURN, outcome, source)));
    }
  }

  // A lone thread's steps may have been dropped from the trace, which moves positions back.
  private static int firstFree(List<Marker> markers, int position) {
    return markers.stream().mapToInt(Marker::position).reduce(position, Math::max);
  }

  private static Counterexample.Row row(
      Scenario.Entry entry, Counterexample.Kind kind, String text, String source) {
    return new Counterexample.Row(entry.thread(), kind, text, source);
  }

  /** Adds the rows for a run of one thread's steps, folding those that tell nothing. */
  private void flush() {
    List<Counterexample.Row> shown = new ArrayList<>();
    for (int i = 0, end; i < run.size(); i = end) {
      Step step = run.get(i);
      Site site = siteOf(step);
      end = i + 1;
      String text;
      if (!site.plumbing().isEmpty()) {
        while (end < run.size() && siteOf(run.get(end)).equals(site)) {
          end++;
        }
        text = "in " + site.plumbing() + " (" + Text.count(end - i, "step") + ")";
      } else {
        while (isDull(step)
            && end < run.size()
            && isDull(run.get(end))
            && siteOf(run.get(end)).plumbing().isEmpty()) {
          end++;
        }
        text =
            end - i > 1
                ? "... " + (end - i) + " reads"
                : steps.describe(step) + weakAccesses.remarkOn(step);
      }
      boolean folded = site.plumbing().isEmpty() && end - i > 1;
      shown.add(
          new Counterexample.Row(
              step.thread, Counterexample.Kind.STEP, text, folded ? "" : site.source()));
    }
    if (shown.size() > LONGEST_RUN) {
      List<Counterexample.Row> middle =
          shown.subList(LONGEST_RUN / 3, shown.size() - LONGEST_RUN / 2);
      String text = "... " + Text.count(middle.size(), "more row");
      middle.clear();
      middle.add(new Counterexample.Row(run.get(0).thread, Counterexample.Kind.STEP, text, ""));
    }
    rows.addAll(shown);
    run.clear();
  }

  /** Tells whether it only reads what no other thread writes. */
  private boolean isDull(Step step) {
    return step.action == Action.READ
        && step.location != Step.NONE
        && !contended.get(step.location)
        && !weakAccesses.standsOut(step);
  }

  private void shorten() {
    if (rows.size() > MOST_ROWS) {
      List<Counterexample.Row> earlier = rows.subList(0, rows.size() - MOST_ROWS);
      String text = Text.count(earlier.size(), "earlier row") + " left out";
      earlier.clear();
      earlier.add(new Counterexample.Row(0, Counterexample.Kind.MARK, text, ""));
    }
  }

  private void tellFailure(List<String> conclusion) {
    Failure failure = machine.status.failure();
    String thread = labels.threads().get(failure.thread());
    Throwable thrown = failure.thrown();
    if (failure.brokeRule()) {
      conclusion.add(failure.description());
      return;
    }
    if (thrown == null) {
      rows.add(new Counterexample.Row(failure.thread(), Counterexample.Kind.NOTE, "exits", ""));
      conclusion.add(thread + " calls " + failure.description() + ", which reports a failure.");
      return;
    }
    String source = Site.of(thrown);
    rows.add(
        new Counterexample.Row(
            failure.thread(),
            Counterexample.Kind.NOTE,
            "throws " + Labels.simpleName(thrown.getClass()),
            source));
    conclusion.add(
        thread
            + " ends with "
            + failure.description().strip()
            + (source.isEmpty() ? "" : " (at " + source + ")"));
  }

  private void tellWaits(List<String> conclusion) {
    conclusion.add("No thread can go on:");
    int waiting = 0;
    Scheduler scheduler = machine.scheduler;
    for (int index = 0; index < scheduler.threadCount(); index++) {
      ControlledThread thread = scheduler.thread(index);
      boolean canRun =
          thread.state() == ControlledThread.State.RUNNING || scheduler.isEnabled(index);
      if (thread.state() == ControlledThread.State.IDLE || canRun) {
        continue;
      }
      if (++waiting > MOST_WAITS) {
        continue;
      }
      Site site = Site.of(thread.frames(), subjectIsJdk);
      String text =
          thread.state() == ControlledThread.State.SPINNING
              ? "spins"
              : "waits " + steps.awaited(thread);
      rows.add(note(index, text, thread.frames()));
      List<String> holders =
          thread.state() == ControlledThread.State.PENDING
              ? holdersOf(thread.pending())
              : List.of();
      conclusion.add(
          "  - "
              + labels.threads().get(index)
              + " "
              + text
              + (holders.isEmpty() ? "" : ", held by " + String.join(" and ", holders))
              + (site.plumbing().isEmpty() ? "" : ", in " + site.plumbing())
              + (site.source().isEmpty() ? "" : " (at " + site.source() + ")"));
    }
    if (waiting > MOST_WAITS) {
      conclusion.add("  - and " + Text.count(waiting - MOST_WAITS, "more thread"));
    }
  }

  private List<String> holdersOf(Step blocked) {
    if (!requireNonNull(blocked.transition).waiting().endsWith("lock")) {
      return List.of();
    }
    Cell lock = (Cell) blocked.base;
    List<String> holders = new ArrayList<>();
    for (int index = 0; index < machine.scheduler.threadCount(); index++) {
      if (Locks.ownerOf(lock) == index || machine.scheduler.thread(index).readsUnder(lock)) {
        holders.add(labels.threads().get(index));
      }
    }
    return holders;
  }

  private Counterexample.Row note(int thread, String text, List<StackWalker.StackFrame> frames) {
    return new Counterexample.Row(
        thread, Counterexample.Kind.NOTE, text, Site.of(frames, subjectIsJdk).source());
  }

  private Site siteOf(Step step) {
    return Site.of(framesOf(step), subjectIsJdk);
  }

  private static List<StackWalker.StackFrame> framesOf(Step step) {
    return Objects.requireNonNullElse(step.frames, List.of());
  }
}
