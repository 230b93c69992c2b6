package dev.heddle.check.internal.report;

import dev.heddle.check.internal.narration.Counterexample;
import dev.heddle.history.internal.support.Text;
import java.util.ArrayList;
import java.util.List;

/** Lays out a counterexample's steps, with time running down. */
final class StepTable {
  /** Beyond two threads, longer text runs on over the columns to its right, which are empty. */
  private static final int WIDEST_COLUMN = 34;

  /** More threads than this share one column, and each turn begins with its thread's name. */
  private static final int MOST_COLUMNS = 6;

  private StepTable() {}

  static String of(Counterexample counterexample) {
    List<String> lines = new ArrayList<>();
    if (!counterexample.scenario().isEmpty()) {
      lines.addAll(List.of("Scenario: " + counterexample.scenario(), ""));
    }
    if (counterexample.threads().size() <= MOST_COLUMNS) {
      addColumns(counterexample.threads(), counterexample.rows(), lines);
    } else {
      addColumns(List.of("step"), inOneColumn(counterexample), lines);
    }
    return String.join("\n", lines);
  }

  private static List<Counterexample.Row> inOneColumn(Counterexample counterexample) {
    List<Counterexample.Row> rows = new ArrayList<>();
    int last = -1;
    for (Counterexample.Row row : counterexample.rows()) {
      if (row.thread() != last && row.kind() != Counterexample.Kind.MARK) {
        last = row.thread();
        rows.add(
            new Counterexample.Row(
                0, Counterexample.Kind.CALL, counterexample.threads().get(last) + ":", ""));
      }
      rows.add(new Counterexample.Row(0, row.kind(), row.text(), row.source()));
    }
    return rows;
  }

  private static void addColumns(
      List<String> threads, List<Counterexample.Row> rows, List<String> lines) {
    int[] starts = new int[threads.size() + 1];
    int right = 0;
    for (int thread = 0; thread < threads.size(); thread++) {
      int widest = threads.get(thread).length();
      for (Counterexample.Row row : rows) {
        if (row.thread() == thread && row.kind() != Counterexample.Kind.MARK) {
          widest = Math.max(widest, indented(row).length());
        }
      }
      right = Math.max(right, starts[thread] + widest);
      starts[thread + 1] =
          starts[thread] + 3 + (threads.size() > 2 ? Math.min(widest, WIDEST_COLUMN) : widest);
    }
    starts[threads.size()] = right + 3;
    StringBuilder heading = blank(starts);
    for (int thread = 0; thread < threads.size(); thread++) {
      write(heading, starts[thread], threads.get(thread));
    }
    lines.add("  " + heading + "source");
    lines.add("  " + blank(starts).toString().replace(' ', '-').replace('|', '+') + "------");
    for (Counterexample.Row row : rows) {
      if (row.kind() == Counterexample.Kind.MARK) {
        String text = "== " + row.text() + " ";
        lines.add("  " + text + "=".repeat(Math.max(2, right - text.length())));
        continue;
      }
      StringBuilder line = blank(starts);
      write(line, starts[row.thread()], indented(row));
      lines.add(("  " + line + row.source()).stripTrailing());
    }
  }

  private static String indented(Counterexample.Row row) {
    boolean isInner =
        row.kind() == Counterexample.Kind.STEP || row.kind() == Counterexample.Kind.NOTE;
    return Text.printable(isInner ? "  " + row.text() : row.text()).replace("\n", "\\n");
  }

  private static StringBuilder blank(int[] starts) {
    StringBuilder line = new StringBuilder(" ".repeat(starts[starts.length - 1]));
    for (int column = 1; column < starts.length; column++) {
      line.setCharAt(starts[column] - 2, '|');
    }
    return line;
  }

  private static void write(StringBuilder line, int start, String text) {
    line.replace(start, start + text.length(), text);
  }
}
