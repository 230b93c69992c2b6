package dev.heddle.agent.internal.narration;

import dev.heddle.agent.internal.protocol.Violation;
import dev.heddle.agent.internal.runtime.LoggedStep;
import dev.heddle.agent.internal.runtime.Operation;
import dev.heddle.check.internal.model.Origins;
import dev.heddle.check.internal.narration.Counterexample;
import dev.heddle.history.internal.support.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns an execution's steps into rows. All that one call of a library does is one row. */
final class StepRows {
  private static final int FIRST_ROWS_OF_A_TURN = 3;
  private static final int LAST_ROWS_OF_A_TURN = 9;
  private static final int MOST_ROWS = 200;

  private final OwnCode own;
  private final ObjectNames names;

  /**
   * A step, and where it is.
   *
   * @param line the stack from the user's innermost frame outwards, which may be empty
   * @param inside the frames that this called, the innermost first
   */
  private record Placed(
      LoggedStep step, List<StackTraceElement> line, List<StackTraceElement> inside) {
    String callee() {
      if (inside.isEmpty() || line.isEmpty()) {
        return "";
      }
      return methodOf(inside.get(inside.size() - 1));
    }

    boolean isInSameCallAs(Placed other) {
      return !inside.isEmpty()
          && !other.inside.isEmpty()
          && line.equals(other.line)
          && callee().equals(other.callee());
    }
  }

  StepRows(OwnCode own, ObjectNames names) {
    this.own = own;
    this.names = names;
  }

  /** Returns the rows up to the call that made an exception, if that was a step, or else all. */
  List<Violation.Row> of(List<LoggedStep> log, List<StackTraceElement> failure) {
    List<Placed> all = log.stream().map(this::place).filter(StepRows::isTelling).toList();
    List<StackTraceElement> failingLine = lineOf(failure);
    int count = all.size();
    while (count > 0 && (failingLine.isEmpty() || !all.get(count - 1).line.equals(failingLine))) {
      count--;
    }
    List<Placed> steps = count == 0 ? all : all.subList(0, count);
    Map<Integer, Placed> lastOfThread = new HashMap<>();
    List<Violation.Row> rows = new ArrayList<>();
    for (int start = 0, end = 0; start < steps.size(); start = end) {
      int thread = steps.get(start).step.thread;
      while (end < steps.size() && steps.get(end).step.thread == thread) {
        end++;
      }
      List<Violation.Row> turn = rowsOfTurn(steps.subList(start, end), lastOfThread.get(thread));
      Placed last = steps.get(end - 1);
      lastOfThread.put(thread, last);
      steps.subList(end, steps.size()).stream()
          .filter(later -> later.step.thread == thread)
          .findFirst()
          .filter(
              next ->
                  !next.line.isEmpty() && next.isInSameCallAs(last) && !waits(next.step.operation))
          .ifPresent(next -> turn.add(pausedBefore(next)));
      rows.addAll(shorten(turn, FIRST_ROWS_OF_A_TURN, LAST_ROWS_OF_A_TURN));
    }
    return shorten(rows, MOST_ROWS / 5, MOST_ROWS);
  }

  private List<StackTraceElement> lineOf(List<StackTraceElement> whole) {
    List<StackTraceElement> stack = OwnCode.visiblePartOf(whole);
    int index = own.innermostIn(stack);
    return index < 0 ? List.of() : stack.subList(index, stack.size());
  }

  private Placed place(LoggedStep step) {
    List<StackTraceElement> stack = OwnCode.visiblePartOf(step.stack);
    List<StackTraceElement> line = lineOf(step.stack);
    return new Placed(step, line, stack.subList(0, stack.size() - line.size()));
  }

  /** How a thread begins and ends is the same every time, and so is its locking of itself. */
  private static boolean isTelling(Placed placed) {
    LoggedStep step = placed.step;
    boolean isInThread =
        !placed.inside.isEmpty()
            && placed.inside.get(0).getClassName().equals(Thread.class.getName());
    return step.operation != Operation.BEGIN
        && !(placed.line.isEmpty() && (placed.inside.isEmpty() || step.thread == 0))
        && !(isInThread
            && placed.inside.get(0).getMethodName().matches("exit|start")
            && step.operation != Operation.START);
  }

  private static boolean waits(Operation operation) {
    return switch (operation) {
      case PARK, LOCK, SLEEP, POLL -> true;
      default -> false;
    };
  }

  private List<Violation.Row> rowsOfTurn(List<Placed> turn, @Nullable Placed earlier) {
    List<Violation.Row> rows = new ArrayList<>();
    for (int start = 0, end = 1; start < turn.size(); start = end++) {
      Placed first = turn.get(start);
      while (end < turn.size() && turn.get(end).isInSameCallAs(first)) {
        end++;
      }
      List<Placed> call = turn.subList(start, end);
      boolean goesOn = start == 0 && earlier != null && first.isInSameCallAs(earlier);
      rows.add(row(first, Counterexample.Kind.STEP, describe(call, goesOn)));
      call.stream()
          .map(placed -> remarkOn(placed.step))
          .filter(remark -> !remark.isEmpty())
          .distinct()
          .forEach(remark -> rows.add(row(first, Counterexample.Kind.NOTE, remark)));
    }
    return rows;
  }

  private String describe(List<Placed> call, boolean goesOn) {
    Placed first = call.get(0);
    LoggedStep step = first.step;
    if (first.inside.isEmpty()
        || (call.size() == 1 && isThroughHandle(first))
        || (call.size() == 1 && step.operation == Operation.START)) {
      return describe(step);
    }
    String callee = first.line.isEmpty() ? methodOf(entryOf(first.inside)) : first.callee();
    if (goesOn) {
      return callee + " goes on";
    } else if (call.size() == 1 && step.hasValue() && isAccessor(first)) {
      return callee + ": " + valuesOf(step);
    }
    return step.target instanceof Thread thread
            && callee.startsWith("Thread.")
            && step.operation != Operation.CALL
        ? callee + " of " + names.of(thread)
        : callee;
  }

  private static boolean isThroughHandle(Placed placed) {
    return placed
        .inside
        .get(placed.inside.size() - 1)
        .getClassName()
        .matches("java\\.lang\\.invoke\\..*|sun\\.misc\\.Unsafe");
  }

  /** The value inside a lock or a latch would only puzzle a reader. */
  private static boolean isAccessor(Placed placed) {
    String type = placed.inside.get(placed.inside.size() - 1).getClassName();
    return Stream.of("java.util.concurrent.atomic.", "java.nio.").anyMatch(type::startsWith);
  }

  /** Returns the outermost frame that says more than that a thread runs. */
  private static StackTraceElement entryOf(List<StackTraceElement> stack) {
    int index = stack.size() - 1;
    while (index > 0 && stack.get(index).getMethodName().matches("run|runWith")) {
      index--;
    }
    return stack.get(index);
  }

  private String describe(LoggedStep step) {
    Operation operation = step.operation;
    return switch (operation) {
      case READ, WRITE, UPDATE ->
          step.offset < 0
              ? "runs on"
              : operation.verb
                  + " "
                  + names.ofVariable(step.target, step.offset)
                  + (step.hasValue() ? ": " + valuesOf(step) : "");
      case CALL, PARK -> operation.verb;
      default ->
          step.target == null ? operation.verb : operation.verb + " " + names.of(step.target);
    };
  }

  private String valuesOf(LoggedStep step) {
    String before = names.of(step.before);
    return step.operation == Operation.READ ? before : before + " -> " + names.of(step.after);
  }

  private static String remarkOn(LoggedStep step) {
    return switch (step.remark) {
      case NONE -> "";
      case TIMED_OUT -> step.operation == Operation.SLEEP ? "" : "times out";
      case TIMED_OUT_EARLY ->
          (step.operation == Operation.SLEEP ? "wakes" : "times out") + " while others could run";
      case SPURIOUS -> "wakes for no reason";
    };
  }

  /** The bug may be in the library, so this one step of it is shown. */
  private Violation.Row pausedBefore(Placed next) {
    StackTraceElement frame =
        next.inside.stream()
            .filter(each -> !Origins.isJdk(each.getClassName()))
            .findFirst()
            .or(
                () ->
                    next.inside.stream()
                        .filter(
                            each ->
                                !each.getClassName().matches("java\\.lang\\.invoke\\..*|jdk\\..*"))
                        .findFirst())
            .orElse(next.inside.get(0));
    LoggedStep step = next.step;
    String action =
        step.hasValue()
            ? step.operation.verb + " " + names.ofVariable(step.target, step.offset)
            : describe(step);
    return new Violation.Row(
        step.thread, Counterexample.Kind.NOTE, "is about to " + action, OwnCode.sourceOf(frame));
  }

  private static Violation.Row row(Placed placed, Counterexample.Kind kind, String text) {
    return new Violation.Row(
        placed.step.thread,
        kind,
        text,
        placed.line.isEmpty() ? "" : OwnCode.sourceOf(placed.line.get(0)));
  }

  private static String methodOf(StackTraceElement frame) {
    String type = ObjectNames.simpleName(frame.getClassName());
    return frame.getMethodName().equals("<init>")
        ? "new " + type
        : type + "." + frame.getMethodName();
  }

  private static List<Violation.Row> shorten(List<Violation.Row> rows, int first, int last) {
    int leftOut = rows.size() - first - last;
    if (leftOut < 2) {
      return rows;
    }
    List<Violation.Row> kept = new ArrayList<>(rows.subList(0, first));
    kept.add(
        new Violation.Row(
            rows.get(first).thread(),
            Counterexample.Kind.NOTE,
            "(" + Text.count(leftOut, "more row") + ")",
            ""));
    kept.addAll(rows.subList(first + leftOut, rows.size()));
    return kept;
  }
}
