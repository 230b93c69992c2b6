package dev.heddle.check.internal.narration;

import static java.util.Objects.requireNonNull;

import dev.heddle.MemoryModel;
import dev.heddle.check.internal.isolated.heap.Ordering;
import dev.heddle.check.internal.isolated.heap.Race;
import dev.heddle.check.internal.isolated.runtime.Machine;
import dev.heddle.check.internal.memory.Access;
import dev.heddle.check.internal.model.AccessKind;
import dev.heddle.check.internal.model.Mode;
import dev.heddle.check.internal.model.Step;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says which accesses of an execution missed a write or raced, and what allowed that. */
final class WeakAccesses {
  private static final int MOST_LINES = 8;

  private final Machine machine;
  private final Ordering ordering;
  private final Labels labels;
  private final Steps steps;
  private final Function<Step, String> sources;

  WeakAccesses(Machine machine, Labels labels, Steps steps, Function<Step, String> sources) {
    this.machine = machine;
    this.labels = labels;
    this.steps = steps;
    this.sources = sources;
    ordering = machine.ordering;
  }

  /** Tells whether a step misses a write or races, so that a report must show it. */
  boolean standsOut(Step step) {
    Access access = accessOf(step);
    return access != null
        && (access.missed() != null || races(access) || overtakerOf(access) != null);
  }

  /**
   * Returns what follows a step's text: its mode, unless that is volatile, and what is odd about
   * it.
   */
  String remarkOn(Step step) {
    Access access = accessOf(step);
    if (access == null || !ordering.rules().judgesOrder()) {
      return "";
    }
    StringJoiner remarks = new StringJoiner(", ", " (", ")").setEmptyValue("");
    if (access.mode != Mode.VOLATILE) {
      remarks.add(access.mode.toString());
    }
    if (access.missed() != null) {
      remarks.add(access.kind.reads() ? "STALE" : "OVERTAKES");
    }
    if (overtakerOf(access) != null) {
      remarks.add("LATE");
    }
    return (races(access) ? remarks.add("RACES") : remarks).toString();
  }

  String race() {
    Race race = requireNonNull(ordering.race());
    Access earlier = race.earlier();
    Access later = race.later();
    return earlier == null || later == null
        ? race.description()
        : "%s has a data race: %s does not happen before %s."
            .formatted(labels.variable(stepOf(later)), name(earlier, ""), name(later, ""));
  }

  /** Returns a heading and a line for each missed write, or nothing. */
  List<String> misses() {
    List<String> lines =
        Stream.concat(
                accesses().stream()
                    .filter(access -> access.kind.reads() && overtakerOf(access) != null)
                    .map(this::describeLateRead),
                ordering.graph().stale().stream().map(this::describeMiss))
            .distinct()
            .limit(MOST_LINES)
            .toList();
    return lines.isEmpty()
        ? lines
        : Stream.concat(Stream.of("This needs weak memory:"), lines.stream()).toList();
  }

  private String describeMiss(Access access) {
    Access missed = requireNonNull(access.missed());
    return "  - %s %s %s.\n    %s"
        .formatted(
            name(access, " of " + labels.variable(stepOf(access))),
            access.kind.reads() ? "misses" : "takes effect before",
            name(missed, " of " + steps.valueWrittenBy(stepOf(missed))),
            ordering.rules().model() == MemoryModel.TSO
                ? buffer(access, missed)
                : ordering.rules().model() == MemoryModel.ARM
                    ? "No barrier, acquire, release or dependency rules that out on ARM."
                    : modes(access, missed));
  }

  private String describeLateRead(Access read) {
    Access overtaker = requireNonNull(overtakerOf(read));
    Access source = requireNonNull(read.source());
    return "  - %s comes before %s in the program, but takes effect after it%s.\n    That write does not depend on the read, and no barrier, acquire or release orders them."
        .formatted(
            name(read, " of " + labels.variable(stepOf(read))),
            name(overtaker, " of " + labels.variable(stepOf(overtaker))),
            source.index < read.issuedAt
                ? ""
                : ", and sees " + name(source, " of " + steps.valueWrittenBy(stepOf(source))));
  }

  /** Returns the first later write of its thread that took effect before an access, if any. */
  private @Nullable Access overtakerOf(Access late) {
    return late.issuedAt < 0
        ? null
        : accesses().stream()
            .filter(
                write ->
                    write.thread == late.thread
                        && write.kind.writes()
                        && write.issuedAt < 0
                        && write.index >= late.issuedAt
                        && write.index < late.index)
            .findFirst()
            .orElse(null);
  }

  private List<Access> accesses() {
    return IntStream.range(0, machine.recorder.trace().size())
        .mapToObj(index -> accessOf(machine.recorder.trace().get(index)))
        .filter(Objects::nonNull)
        .toList();
  }

  private String buffer(Access access, Access missed) {
    Access waiting = missed.isBuffered() ? missed : firstPassedWrite();
    String cause =
        waiting == missed ? "That write" : waiting == null ? "An earlier write" : name(waiting, "");
    return cause
        + (waiting == null
            ? " is still in a store buffer"
            : " is still in " + threadOf(waiting) + "'s store buffer")
        + (isStillBuffered(missed, access)
            ? "."
            : ", as some steps above are later in real time than shown.");
  }

  /** Returns the first buffered write that a read of its own thread has passed. */
  private @Nullable Access firstPassedWrite() {
    List<Access> accesses = accesses();
    return accesses.stream()
        .filter(
            write ->
                accesses.stream()
                    .anyMatch(read -> read.kind == AccessKind.READ && write.isBufferedAt(read)))
        .findFirst()
        .orElse(null);
  }

  private boolean isStillBuffered(Access write, Access now) {
    boolean buffered = write.isBuffered();
    for (int index = 0; accessOf(machine.recorder.trace().get(index)) != now; index++) {
      Access other = accessOf(machine.recorder.trace().get(index));
      Access source = other == null ? null : other.source();
      if (other != null && other.thread == write.thread) {
        buffered &= !write.happensBefore(other) || write.isBufferedAt(other);
      } else if (source != null && source.thread == write.thread) {
        buffered &= source != write && !write.happensBefore(source);
      }
    }
    return buffered;
  }

  private static String modes(Access access, Access missed) {
    return "No release and acquire order the two, and "
        + (access.mode == Mode.VOLATILE && missed.mode == Mode.VOLATILE
            ? "only a weaker access links their threads."
            : access.mode == Mode.PLAIN && access.kind.reads()
                ? "a plain read need never see a newer value."
                : "only volatile accesses have one order for all threads.");
  }

  private boolean races(Access access) {
    Race race = ordering.race();
    return race != null && (race.earlier() == access || race.later() == access);
  }

  private String name(Access access, String object) {
    String source = sources.apply(stepOf(access));
    return "%s's %s %s%s%s"
        .formatted(
            threadOf(access),
            access.mode,
            !access.kind.writes() ? "read" : access.kind.reads() ? "update" : "write",
            object,
            source.isEmpty() ? "" : " at " + source);
  }

  private String threadOf(Access access) {
    return labels.threads().get(access.thread);
  }

  private @Nullable Access accessOf(Step step) {
    return ordering.graph().accessOf(step);
  }

  private static Step stepOf(Access access) {
    return requireNonNull(access.origin);
  }
}
