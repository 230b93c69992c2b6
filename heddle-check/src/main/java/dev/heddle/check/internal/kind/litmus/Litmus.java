package dev.heddle.check.internal.kind.litmus;

import dev.heddle.history.internal.support.Text;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A litmus test for x86, as herd reads it. */
public final class Litmus {
  private static final Pattern COMMENT =
      Pattern.compile("\"[^\"\\n]*\"|\\(\\*.*?\\*\\)", Pattern.DOTALL);
  private static final Pattern LABEL = Pattern.compile("(\\w+)\\s*:(.*)");
  private static final Pattern CONCLUSION =
      Pattern.compile("(locations|~?\\s*exists|forall|filter)\\b.*");
  private static final int MOST_THREADS = 16;

  final List<List<Instruction>> threads = new ArrayList<>();
  final Map<Variable, Long> initial = new HashMap<>();
  final Conclusion conclusion;

  private final Deque<Line> lines = new ArrayDeque<>();
  private final boolean targetLast;
  private Line last;

  /**
   * Reads the text of a file.
   *
   * @throws dev.heddle.history.BadInputException if it is no such test, or uses what is not
   *     supported
   */
  public Litmus(String file, String text) {
    last = new Line(file, 1, "");
    String bare =
        COMMENT
            .matcher(text.replaceAll("\\r\\n?", "\n").replaceAll("[\\p{Zs}\\uFEFF]", " "))
            .replaceAll(match -> match.group().replaceAll("[^\\n]", " "));
    List<String> all = bare.lines().toList();
    IntStream.range(0, all.size())
        .mapToObj(index -> new Line(file, index + 1, all.get(index).strip()))
        .filter(line -> !line.text().isEmpty())
        .forEach(lines::add);
    Line head = next("its architecture and name");
    Line architecture = head.with(head.text().split("\\s", -1)[0]);
    if (!architecture.text().matches("X86(_64)?")) {
      throw head.error("expected the architecture X86 or X86_64, found " + architecture.quoted());
    }
    targetLast = architecture.text().equals("X86_64");
    List<Line> settings = readSettings();
    readThreads();
    settings.forEach(this::initialise);
    conclusion = new Conclusion(List.copyOf(lines), last, threads.size());
    requireOneWidthEach();
  }

  private List<Line> readSettings() {
    Line line = next("the '{' of its initial state");
    while (!line.text().startsWith("{")) {
      line = next("the '{' of its initial state");
    }
    List<Line> settings = new ArrayList<>();
    for (line = line.with(line.text().substring(1));
        ;
        line = next("the '}' of its initial state")) {
      int end = line.text().indexOf('}');
      for (String setting :
          line.text().substring(0, end < 0 ? line.text().length() : end).split(";", -1)) {
        settings.add(line.with(setting));
      }
      if (end >= 0) {
        Line rest = line.with(line.text().substring(end + 1).replaceFirst("^\\s*;", ""));
        if (!rest.text().isEmpty()) {
          lines.push(rest);
        }
        return settings;
      }
    }
  }

  private void initialise(Line setting) {
    if (!setting.text().isEmpty()) {
      String[] sides =
          setting.text().replaceFirst("^(u?int(32_t|64_t)?|long)\\s+", "").split("=", 2);
      Variable variable = Variable.parse(setting.with(sides[0]), threads.size());
      initial.put(variable, sides.length == 1 ? 0 : setting.with(sides[1]).asNumber());
    }
  }

  private void readThreads() {
    for (Line name : cellsOf(next("its threads"))) {
      if (!name.text().equals("P" + threads.size()) || threads.size() == MOST_THREADS) {
        throw name.error(
            "expected the thread P"
                + threads.size()
                + ", of at most "
                + MOST_THREADS
                + ", found "
                + name.quoted());
      }
      threads.add(new ArrayList<>());
    }
    while (!lines.isEmpty() && !CONCLUSION.matcher(lines.element().text()).matches()) {
      List<Line> cells = cellsOf(next("its instructions"));
      if (cells.size() != threads.size()) {
        throw last.error(
            "expected " + Text.count(threads.size(), "column") + ", found " + cells.size());
      }
      IntStream.range(0, cells.size())
          .forEach(thread -> readCell(cells.get(thread), threads.get(thread)));
    }
    threads.forEach(this::requireForwardJumps);
  }

  private void readCell(Line cell, List<Instruction> code) {
    Matcher label = LABEL.matcher(cell.text());
    if (label.matches()) {
      code.add(Assembly.label(cell, label.group(1)));
      readCell(cell.with(label.group(2)), code);
    } else if (!cell.text().isEmpty()) {
      code.add(Assembly.parse(cell, targetLast));
    }
  }

  private void requireForwardJumps(List<Instruction> code) {
    for (int index = 0; index < code.size(); index++) {
      Instruction jump = code.get(index);
      if (jump.opcode().jumps() && targetOf(code, index) == code.size()) {
        throw at(jump)
            .error(
                "a jump must go to a label further down its own column, and '"
                    + jump.label()
                    + "' is none");
      }
    }
  }

  /** Returns the index of the label that the jump at {@code index} goes to, or else the end. */
  static int targetOf(List<Instruction> code, int index) {
    return IntStream.range(index, code.size())
        .filter(
            each ->
                !code.get(each).opcode().jumps()
                    && code.get(each).label().equals(code.get(index).label())
                    && !code.get(each).label().isEmpty())
        .findFirst()
        .orElse(code.size());
  }

  private void requireOneWidthEach() {
    Map<String, Boolean> wide = new HashMap<>();
    for (Instruction instruction : threads.stream().flatMap(List::stream).toList()) {
      for (Operand operand : List.of(instruction.target(), instruction.source())) {
        if (operand.isMemory()
            && wide.computeIfAbsent(operand.name(), name -> instruction.wide())
                != instruction.wide()) {
          throw at(instruction)
              .error("accessing " + operand.name() + " in two widths is not supported");
        }
      }
    }
  }

  private Line at(Instruction instruction) {
    return new Line(last.file(), instruction.line(), "");
  }

  private static List<Line> cellsOf(Line row) {
    if (!row.text().endsWith(";")) {
      throw row.error(
          "expected a row that ends with ';', or the final condition, found " + row.quoted());
    }
    return Stream.of(row.text().substring(0, row.text().length() - 1).split("\\|", -1))
        .map(row::with)
        .toList();
  }

  private Line next(String wanted) {
    if (lines.isEmpty()) {
      throw last.error("the test ends before " + wanted);
    }
    last = lines.remove();
    return last;
  }
}
