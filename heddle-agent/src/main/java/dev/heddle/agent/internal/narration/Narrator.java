package dev.heddle.agent.internal.narration;

import dev.heddle.Property;
import dev.heddle.agent.internal.hooks.Natives;
import dev.heddle.agent.internal.protocol.Violation;
import dev.heddle.agent.internal.runtime.Operation;
import dev.heddle.agent.internal.runtime.Run;
import dev.heddle.agent.internal.subject.Calls;
import dev.heddle.check.internal.model.Ending;
import dev.heddle.check.internal.narration.Counterexample;
import dev.heddle.history.internal.support.Text;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Describes an execution that failed, and that kept a log of its steps. */
public final class Narrator {
  private static final int MOST_CAUSES = 12;
  private static final int MOST_FRAMES = 40;
  private static final int MOST_STUCK_THREADS = 12;
  private static final long LOCK_OWNER =
      Natives.offsetOf(AbstractOwnableSynchronizer.class, "exclusiveOwnerThread");

  private final Run run;
  private final OwnCode own;
  private final String scenario;
  private final ObjectNames names = new ObjectNames();
  private final List<Violation.Row> rows = new ArrayList<>();
  private final List<String> conclusion = new ArrayList<>();

  /** Creates one for a run of a scenario of calls or, if that is empty, of a program or a test. */
  public Narrator(Run run, OwnCode own, String scenario) {
    this.scenario = scenario;
    this.run = run;
    this.own = own;
  }

  public Violation narrate(String token) {
    if (run.log.size() < run.decisiveSteps / 2) {
      rows.add(new Violation.Row(0, Counterexample.Kind.MARK, "earlier steps are left out", ""));
    }
    rows.addAll(
        new StepRows(own, names)
            .of(
                run.log,
                run.thrown == null ? List.of() : List.of(run.thrown.exception().getStackTrace())));
    Violation.Thrown thrown = null;
    Property property =
        run.ending() == Ending.BLOCKED ? Property.DEADLOCK_FREE : Property.NO_EXCEPTION;
    if (!scenario.isEmpty()) {
      rows.removeIf(row -> row.source().isEmpty());
    }
    if (run.thrown != null && run.thrown.exception() instanceof Calls.NotLinearizable failure) {
      property = Property.LINEARIZABLE;
      conclusion.addAll(String.valueOf(failure.getMessage()).lines().toList());
    } else if (run.thrown != null) {
      thrown = copy(run.thrown.exception(), MOST_CAUSES);
      String type = ObjectNames.simpleName(run.thrown.exception().getClass().getName());
      note(run.thrown.thread(), "throws " + type, thrown.stack());
      addTrace(nameOf(run.thrown.thread()) + " throws ", thrown, "");
    } else if (run.exitStatus != null) {
      conclusion.add("It calls System.exit(" + run.exitStatus + ").");
      addFrames(own.trim(run.lastStack), "");
    } else {
      describeDeadlock();
    }
    if (!run.output.isBlank()) {
      conclusion.addAll(List.of("", "It printed:"));
      run.output.lines().forEach(line -> conclusion.add("  " + line.replace("\t", "    ")));
    }
    List<Integer> shown =
        IntStream.concat(
                rows.isEmpty() ? IntStream.of(0) : IntStream.empty(),
                rows.stream().mapToInt(Violation.Row::thread))
            .distinct()
            .sorted()
            .boxed()
            .toList();
    return new Violation(
        property,
        scenario,
        shown.stream().map(this::nameOf).toList(),
        rows.stream()
            .map(
                row ->
                    new Violation.Row(
                        shown.indexOf(row.thread()), row.kind(), row.text(), row.source()))
            .toList(),
        conclusion,
        thrown,
        run.hasSpuriousEnd,
        Duration.ofNanos(run.longestStall),
        Duration.ofNanos(run.allStalls),
        token);
  }

  /** Returns how an execution failed, in one line. */
  public static String summaryOf(Run run) {
    return run.thrown != null
        ? headingOf(run.thrown.exception())
            .lines()
            .filter(line -> !line.isBlank())
            .limit(2)
            .collect(Collectors.joining(" "))
        : run.exitStatus != null ? "it calls System.exit(" + run.exitStatus + ")" : "it deadlocks";
  }

  private String nameOf(int thread) {
    return names.of(run.threads.get(thread));
  }

  private void note(int thread, String text, List<StackTraceElement> stack) {
    rows.add(
        new Violation.Row(
            thread, Counterexample.Kind.NOTE, text, own.placeIn(stack).replaceFirst("^ at ", "")));
  }

  private void describeDeadlock() {
    conclusion.add("No thread can go on.");
    List<Run.Unfinished> stuck =
        run.unfinished.stream()
            .sorted(
                Comparator.comparing((Run.Unfinished each) -> own.innermostIn(each.stack()) < 0)
                    .thenComparing(each -> each.operation() != Operation.LOCK))
            .toList();
    for (Run.Unfinished thread : stuck.subList(0, Math.min(stuck.size(), MOST_STUCK_THREADS))) {
      note(thread.thread(), waitOf(thread), thread.stack());
      conclusion.add(nameOf(thread.thread()) + " " + waitOf(thread));
      addFrames(own.trim(thread.stack()), "");
    }
    if (stuck.size() > MOST_STUCK_THREADS) {
      conclusion.add("and so do " + Text.count(stuck.size() - MOST_STUCK_THREADS, "more thread"));
    }
  }

  private String waitOf(Run.Unfinished thread) {
    Object target = thread.target();
    if (thread.operation() == Operation.LOCK) {
      return "waits to lock "
          + names.of(target)
          + (thread.holder() < 0 ? "" : ", which " + nameOf(thread.holder()) + " holds");
    } else if (target instanceof Thread && thread.operation() == Operation.STOP_WAITING) {
      return "waits for " + names.of(target) + " to end";
    } else if (target instanceof AbstractOwnableSynchronizer
        && Natives.getReference(target, LOCK_OWNER) instanceof Thread owner) {
      return "waits for a lock that " + names.of(owner) + " holds";
    }
    return target == null ? "waits for ever" : "waits for ever on " + names.of(target);
  }

  private Violation.Thrown copy(Throwable thrown, int depth) {
    Throwable cause = thrown.getCause();
    return new Violation.Thrown(
        headingOf(thrown),
        own.trim(List.of(thrown.getStackTrace())),
        cause == null || depth == 0 ? null : copy(cause, depth - 1),
        Stream.of(thrown.getSuppressed())
            .limit(depth / 3)
            .map(each -> copy(each, depth / 3))
            .toList());
  }

  private static String headingOf(Throwable thrown) {
    try {
      return String.valueOf(thrown.toString());
    } catch (RuntimeException | StackOverflowError e) {
      return thrown.getClass().getName();
    }
  }

  private void addTrace(String caption, Violation.Thrown thrown, String indent) {
    (caption + thrown.heading())
        .lines()
        .forEach(line -> conclusion.add(indent + line.replace("\t", "    ")));
    addFrames(thrown.stack(), indent);
    thrown.suppressed().forEach(each -> addTrace("Suppressed: ", each, indent + "    "));
    if (thrown.cause() != null) {
      addTrace("Caused by: ", thrown.cause(), indent);
    }
  }

  private void addFrames(List<StackTraceElement> stack, String indent) {
    stack.stream()
        .limit(MOST_FRAMES)
        .forEach(
            frame ->
                conclusion.add(indent + "    at " + frame.toString().replaceFirst("^app//", "")));
    if (stack.size() > MOST_FRAMES) {
      conclusion.add(indent + "    ... " + (stack.size() - MOST_FRAMES) + " more");
    }
  }
}
