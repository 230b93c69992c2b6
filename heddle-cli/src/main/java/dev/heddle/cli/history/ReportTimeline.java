package dev.heddle.cli.history;

import static java.util.Objects.requireNonNull;

import dev.heddle.cli.html.Timeline;
import dev.heddle.cli.html.Timeline.Mark;
import dev.heddle.history.Call;
import dev.heddle.history.Conflict;
import dev.heddle.history.History;
import dev.heddle.history.Report;
import dev.heddle.history.Transition;
import dev.heddle.history.internal.value.Values;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Lays a report out for the page: a lane for each process, and its trace as the schedule. */
final class ReportTimeline {
  // Numbers in their order, and all else after them as it first appears.
  private static final Comparator<Object> NUMBERS_FIRST =
      Comparator.comparingLong(name -> name instanceof Long number ? number : Long.MAX_VALUE);

  private final Report report;
  // These three by the calls' starts, which identify them.
  private final Map<Integer, Integer> points = new HashMap<>();
  private final Map<Integer, String> states = new HashMap<>();
  private final Map<Integer, Mark> marks = new HashMap<>();
  private final Map<Object, Integer> laneOfProcess;
  private final Map<Object, Integer> indexOfKey;

  private ReportTimeline(Report report) {
    this.report = report;
    laneOfProcess = number(report.calls().stream().map(Call::process));
    indexOfKey = number(report.calls().stream().flatMap(call -> Stream.ofNullable(call.key())));
  }

  static Timeline of(Report report) {
    return new ReportTimeline(report).layOut();
  }

  private Timeline layOut() {
    List<Timeline.Step> schedule = schedule();
    report.conflict().ifPresent(this::markConflict);
    List<Timeline.Event> events = new ArrayList<>();
    for (History.Event event : report.history().events()) {
      events.add(
          new Timeline.Event(event.position(), event.text() + " (line " + event.line() + ")"));
    }
    Set<Object> failing = new HashSet<>(report.failingKeys());
    return new Timeline(
        report.history().name(),
        report.verdict().toString(),
        report.toString(),
        lanes(),
        events,
        schedule,
        null,
        indexOfKey.keySet().stream()
            .map(key -> new Timeline.Key(Values.brief(key), failing.contains(key)))
            .toList(),
        openingKey());
  }

  // Each call gets the earliest point that the order allows. Under the weaker conditions that can
  // be after its return, which is then what there is to see.
  private List<Timeline.Step> schedule() {
    List<Timeline.Step> schedule = new ArrayList<>();
    int point = 0;
    for (Transition transition : report.trace()) {
      Call call = transition.call();
      if (transition.legal()) {
        point = Math.max(point, call.start());
        points.put(call.start(), point);
        states.put(call.start(), transition.state());
        if (call.outcome() == Call.Outcome.UNKNOWN) {
          marks.put(call.start(), Mark.ASSUMED);
        }
      } else {
        marks.put(call.start(), Mark.CULPRIT);
      }
      schedule.add(
          new Timeline.Step(
              transition.legal() ? point : call.end(),
              requireNonNull(laneOfProcess.get(call.process())),
              call.toString(),
              report.history().placeOf(call),
              transition.state(),
              keyOf(call),
              transition.legal()));
    }
    return schedule;
  }

  private void markConflict(Conflict conflict) {
    for (Call call : conflict.calls()) {
      marks.merge(call.start(), Mark.CONFLICT, (old, mark) -> old == Mark.CULPRIT ? old : mark);
    }
    marks.put(conflict.culprit().start(), Mark.CULPRIT);
  }

  // The other keys' calls would only push those of the conflict apart.
  private int openingKey() {
    List<Integer> keys =
        report.conflict().stream()
            .flatMap(conflict -> conflict.calls().stream())
            .map(this::keyOf)
            .distinct()
            .toList();
    return keys.size() == 1 ? keys.get(0) : Timeline.NO_KEY;
  }

  private List<Timeline.Lane> lanes() {
    List<Timeline.Lane> lanes = new ArrayList<>();
    for (Object process : laneOfProcess.keySet()) {
      lanes.add(new Timeline.Lane("process " + Values.label(process), new ArrayList<>()));
    }
    for (Call call : report.calls()) {
      lanes.get(requireNonNull(laneOfProcess.get(call.process()))).calls().add(bar(call));
    }
    return lanes;
  }

  private Timeline.Bar bar(Call call) {
    Mark byOutcome =
        switch (call.outcome()) {
          case OK -> Mark.PLAIN;
          case FAILED -> Mark.FAILED;
          case UNKNOWN -> Mark.OPEN;
        };
    String state = states.get(call.start());
    return new Timeline.Bar(
        call.start(),
        Math.max(call.start(), call.end()),
        call.toString(),
        report.history().placeOf(call) + (state == null ? "" : "; the state after it is " + state),
        marks.getOrDefault(call.start(), byOutcome),
        points.getOrDefault(call.start(), Timeline.NO_POINT),
        keyOf(call),
        call.outcome() == Call.Outcome.UNKNOWN);
  }

  private int keyOf(Call call) {
    return indexOfKey.getOrDefault(call.key(), Timeline.NO_KEY);
  }

  private static Map<Object, Integer> number(Stream<Object> names) {
    Map<Object, Integer> numbers = new LinkedHashMap<>();
    names
        .distinct()
        .sorted(NUMBERS_FIRST)
        .forEachOrdered(name -> numbers.put(name, numbers.size()));
    return numbers;
  }
}
