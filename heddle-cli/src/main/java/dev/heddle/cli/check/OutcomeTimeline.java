package dev.heddle.cli.check;

import static java.util.stream.Collectors.joining;

import dev.heddle.check.internal.engine.Outcome;
import dev.heddle.check.internal.engine.ValenceTree;
import dev.heddle.check.internal.narration.Counterexample;
import dev.heddle.check.internal.report.Report;
import dev.heddle.check.internal.states.Valences;
import dev.heddle.cli.html.Timeline;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Lays a check's counterexample out for the HTML page. A row's index is its time. */
public final class OutcomeTimeline {
  private OutcomeTimeline() {}

  public static Timeline of(Outcome outcome) {
    ValenceTree tree = outcome.valences();
    if (tree == null) {
      return withoutTree(outcome);
    }
    List<Timeline.Node> nodes = new ArrayList<>();
    for (Valences.Node node : tree.nodes()) {
      nodes.add(
          new Timeline.Node(
              node.parent(),
              tree.steps().get(nodes.size()),
              node.values(),
              node.sequel().name().toLowerCase(Locale.ROOT)));
    }
    return withoutTree(outcome).with(new Timeline.Tree(tree.title(), nodes));
  }

  private static Timeline withoutTree(Outcome outcome) {
    Report report = Report.of(outcome);
    String verdict = report.verdict();
    Outcome.Evidence evidence = outcome.evidence();
    if (evidence == null) {
      return Timeline.ofMessage(outcome.target(), verdict, report.text());
    }
    Counterexample counterexample = evidence.counterexample();
    List<Timeline.Lane> lanes = new ArrayList<>();
    for (int thread = 0; thread < counterexample.threads().size(); thread++) {
      lanes.add(
          new Timeline.Lane(counterexample.threads().get(thread), barsOf(counterexample, thread)));
    }
    List<Timeline.Step> steps = new ArrayList<>();
    for (Counterexample.Row row : counterexample.rows()) {
      steps.add(new Timeline.Step(steps.size(), row.thread(), row.text(), row.source()));
    }
    String summary =
        report.headline()
            + "\n\n"
            + String.join("\n", report.conclusion(counterexample))
            + "\n\n"
            + report.advice().stream().map(paragraph -> paragraph + "\n\n").collect(joining())
            + report.details();
    return new Timeline(outcome.target(), verdict, summary, lanes, List.of(), steps);
  }

  /** Returns a bar for each call or, for a thread that makes none, one for its whole life. */
  private static List<Timeline.Bar> barsOf(Counterexample counterexample, int thread) {
    List<Counterexample.Row> rows = counterexample.rows();
    int[] own =
        IntStream.range(0, rows.size()).filter(time -> rows.get(time).thread() == thread).toArray();
    List<Timeline.Bar> bars = new ArrayList<>();
    int open = -1;
    for (int time : own) {
      Counterexample.Row row = rows.get(time);
      switch (row.kind()) {
        case CALL -> open = time;
        case WHOLE_CALL -> bars.add(bar(time, time, row.text(), Timeline.Mark.PLAIN));
        case RETURN -> {
          bars.add(bar(open, time, row.text(), Timeline.Mark.CONFLICT));
          open = -1;
        }
        case STEP, NOTE, MARK -> {}
      }
    }
    if (open >= 0) {
      bars.add(bar(open, rows.size() - 1, rows.get(open).text(), Timeline.Mark.OPEN));
    } else if (bars.isEmpty() && own.length > 0) {
      Counterexample.Row last = rows.get(own[own.length - 1]);
      boolean atFault = last.kind() == Counterexample.Kind.NOTE;
      bars.add(
          bar(
              own[0],
              own[own.length - 1],
              atFault ? last.text() : "runs",
              atFault ? Timeline.Mark.CONFLICT : Timeline.Mark.PLAIN));
    }
    return bars;
  }

  private static Timeline.Bar bar(int start, int end, String text, Timeline.Mark mark) {
    return new Timeline.Bar(start, end, text, "", mark, Timeline.NO_POINT);
  }
}
