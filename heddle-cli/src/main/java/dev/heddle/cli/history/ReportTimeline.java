package dev.heddle.cli.history;

import static java.util.Objects.requireNonNull;

import dev.heddle.cli.html.Timeline;
import dev.heddle.cli.html.Timeline.Mark;
import dev.heddle.history.Call;
import dev.heddle.history.Conflict;
import dev.heddle.history.History;
import dev.heddle.history.Report;
import dev.heddle.history.internal.judge.Wording;
import dev.heddle.history.internal.value.Values;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Lays a report out for the page: a lane for each process, and the witness as the schedule. */
final class ReportTimeline {
  private final Report report;
  // Both by the calls' starts, which identify them.
  private final Map<Integer, Integer> points = new HashMap<>();
  private final Map<Integer, Mark> marks = new HashMap<>();
  private final Map<Object, Integer> laneOfProcess = new HashMap<>();

  private ReportTimeline(Report report) {
    this.report = report;
  }

  static Timeline of(Report report) {
    return new ReportTimeline(report).layOut();
  }

  private Timeline layOut() {
    placeWitness();
    report.conflict().ifPresent(this::markConflict);
    List<Timeline.Lane> lanes = lanes();
    List<Timeline.Event> events = new ArrayList<>();
    for (History.Event event : report.history().events()) {
      events.add(
          new Timeline.Event(event.position(), event.text() + " (line " + event.line() + ")"));
    }
    List<Timeline.Step> schedule = new ArrayList<>();
    for (Call call : report.witness()) {
      int point = requireNonNull(points.get(call.start()));
      int lane = requireNonNull(laneOfProcess.get(call.process()));
      schedule.add(new Timeline.Step(point, lane, call.toString(), "line " + call.line()));
    }
    return new Timeline(
        report.history().name(),
        report.verdict().toString(),
        report.toString(),
        lanes,
        events,
        schedule);
  }

  // Each call gets the earliest point that the order allows. Under the weaker conditions that can
  // be after its return, which is then what there is to see.
  private void placeWitness() {
    int point = 0;
    for (Call call : report.witness()) {
      point = Math.max(point, call.start());
      points.put(call.start(), point);
      if (call.outcome() == Call.Outcome.UNKNOWN) {
        marks.put(call.start(), Mark.ASSUMED);
      }
    }
  }

  private void markConflict(Conflict conflict) {
    conflict.calls().forEach(call -> marks.put(call.start(), Mark.CONFLICT));
    marks.put(conflict.culprit().start(), Mark.CULPRIT);
  }

  private List<Timeline.Lane> lanes() {
    int last = 0;
    Set<Object> processes = new LinkedHashSet<>();
    for (Call call : report.calls()) {
      last = Math.max(last, Math.max(call.start(), call.end()));
      processes.add(call.process());
    }
    List<Object> inOrder = new ArrayList<>(processes);
    inOrder.sort(
        Comparator.comparingLong(
            process -> process instanceof Long number ? number : Long.MAX_VALUE));
    List<Timeline.Lane> lanes = new ArrayList<>();
    for (Object process : inOrder) {
      laneOfProcess.put(process, lanes.size());
      lanes.add(new Timeline.Lane("process " + Values.label(process), new ArrayList<>()));
    }
    for (Call call : report.calls()) {
      lanes.get(requireNonNull(laneOfProcess.get(call.process()))).calls().add(bar(call, last));
    }
    return lanes;
  }

  private Timeline.Bar bar(Call call, int last) {
    Mark byOutcome =
        switch (call.outcome()) {
          case OK -> Mark.PLAIN;
          case FAILED -> Mark.FAILED;
          case UNKNOWN -> Mark.OPEN;
        };
    return new Timeline.Bar(
        call.start(),
        call.end() < 0 ? last : call.end(),
        call.toString(),
        Wording.lines(call),
        marks.getOrDefault(call.start(), byOutcome),
        points.getOrDefault(call.start(), Timeline.NO_POINT));
  }
}
