package dev.heddle.check.internal.kind.litmus;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.axioms.LitmusModel;
import dev.heddle.history.BadInputException;
import dev.heddle.history.internal.support.Text;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A litmus test, as herd reads it. */
public final class Litmus {
  private static final Pattern COMMENT =
      Pattern.compile(
          "\"[^\"\\n]*\"|\\(\\*.*?\\*\\)|(?m:^[ \\t]*<<).*?>>|(?<=;)[ \\t]*#[^\\n]*",
          Pattern.DOTALL);
  private static final Pattern LABEL = Pattern.compile("([\\w.]+)\\s*:(.*)");
  private static final Pattern CONCLUSION =
      Pattern.compile("(locations|~?\\s*exists|forall|filter)\\b.*");
  private static final Pattern TYPED =
      Pattern.compile("(?:(u?int(?:8|16|32|64)_t|int|long|short|char)\\b\\s*(\\*?)\\s*)?(.*)");
  private static final Pattern ARRAY =
      Pattern.compile("([A-Za-z_]\\w*)\\s*\\[(\\d{1,9})]\\s*(?:=\\s*\\{(.*)})?");
  private static final int MOST_THREADS = 16;

  final List<List<Instruction>> threads = new ArrayList<>();
  final Map<Variable, Long> initial = new HashMap<>();
  final Cells cells = new Cells();
  final Dialect dialect;
  final Conclusion conclusion;

  /** The variables that were declared with 64 bits. */
  private final Set<Variable> wide = new HashSet<>();

  private final Deque<Line> lines = new ArrayDeque<>();
  private final Line head;
  private Line last;

  /**
   * Reads the text of a file.
   *
   * @throws BadInputException if it is no such test, or uses what is not supported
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
    head = next("its architecture and name");
    dialect = Dialect.of(head.with(head.text().split("\\s", -1)[0]));
    List<Line> settings =
        readSettings().stream().filter(setting -> !declaresArray(setting)).toList();
    if (dialect == Dialect.JAVA) {
      readJava();
    } else {
      readColumns();
    }
    settings.forEach(this::initialise);
    conclusion = new Conclusion(lines, last, this::variable, cells);
  }

  /** Returns the models that give its instructions a meaning. */
  public List<LitmusModel> models() {
    return dialect.models();
  }

  /** Returns {@code exists}, {@code ~exists} or {@code forall}. */
  public String quantifier() {
    return conclusion.quantifier;
  }

  /** Returns an error about the test as a whole. */
  BadInputException error(String cause) {
    return head.error(cause);
  }

  long initialValueOf(int cell) {
    return initial.getOrDefault(new Variable(Variable.SHARED, cells.names().get(cell)), 0L);
  }

  /**
   * Returns the values that the conclusion needs. As in herd, each is an int unless declared
   * longer.
   */
  Map<Variable, Long> finalState(List<Processor> processors, IntToLongFunction memory) {
    Map<Variable, Long> state = new HashMap<>();
    for (Variable variable : conclusion.needed) {
      long bits =
          variable.isShared()
              ? memory.applyAsLong(cells.names().indexOf(variable.name()))
              : processors.get(variable.thread()).get(variable.name()).bits();
      state.put(
          variable, bits >>> Integer.SIZE == 0 && !wide.contains(variable) ? (int) bits : bits);
    }
    return state;
  }

  String describe(Map<Variable, Long> state) {
    return conclusion.shown.entrySet().stream()
        .map(
            each ->
                each.getValue()
                    + "="
                    + cells.describe(requireNonNull(state.get(each.getKey())))
                    + ";")
        .collect(Collectors.joining(" "));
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
      int end = line.text().replaceAll("\\{([^{}]*)}", " $1 ").indexOf('}');
      for (String setting :
          line.text().substring(0, end < 0 ? line.text().length() : end).split(";", -1)) {
        if (!setting.isBlank()) {
          settings.add(line.with(setting));
        }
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

  private boolean declaresArray(Line setting) {
    Matcher typed = TYPED.matcher(setting.text());
    Matcher array = ARRAY.matcher(typed.matches() && typed.group(1) != null ? typed.group(3) : "");
    if (!array.matches()) {
      return false;
    }
    int length = Integer.parseInt(array.group(2));
    String[] values = array.group(3) == null ? new String[0] : array.group(3).split(",", -1);
    if (length < Math.max(1, values.length) || length > Cells.MOST_ELEMENTS) {
      throw setting.error(
          "an array needs 1 to "
              + Cells.MOST_ELEMENTS
              + " elements, and no more values than that, in "
              + setting.quoted());
    }
    cells.declareArray(setting, array.group(1), length, bytesOf(typed));
    for (int index = 0; index < length; index++) {
      Variable element = new Variable(Variable.SHARED, array.group(1) + "[" + index + "]");
      define(
          element, typed, index < values.length ? setting.with(values[index]).asValue(cells) : 0);
    }
    return true;
  }

  private void initialise(Line setting) {
    Matcher typed = TYPED.matcher(setting.text());
    String[] sides = (typed.matches() ? typed.group(3) : setting.text()).split("=", 2);
    long value =
        sides.length == 1
            ? 0
            : setting.with(sides[1].strip().replaceFirst("^&", "")).asValue(cells);
    // A made-up register is set without a thread, and so for each.
    boolean isMadeUp = sides[0].startsWith("%");
    for (int thread = 0; thread < (isMadeUp ? threads.size() : 1); thread++) {
      Variable variable = variable(setting.with((isMadeUp ? thread + ":" : "") + sides[0]));
      define(variable, typed, sides.length == 1 ? initial.getOrDefault(variable, 0L) : value);
    }
  }

  private void define(Variable variable, Matcher typed, long value) {
    initial.put(variable, value);
    if (typed.matches() && bytesOf(typed) == Long.BYTES) {
      wide.add(variable);
    }
  }

  private static int bytesOf(Matcher typed) {
    String type = Objects.toString(typed.group(1), "int") + Objects.toString(typed.group(2), "");
    return type.matches("long|.*64_t|.*\\*")
        ? Long.BYTES
        : type.matches("short|.*16_t")
            ? Short.BYTES
            : type.matches("char|.*8_t") ? Byte.BYTES : Integer.BYTES;
  }

  private Variable variable(Line name) {
    return Variable.parse(name, dialect, threads.size(), cells);
  }

  private void readJava() {
    Line before = last;
    List<Line> code = new ArrayList<>();
    while (hasCode()) {
      code.add(next("its threads"));
    }
    threads.addAll(JavaThreads.parse(code, before, MOST_THREADS));
  }

  private void readColumns() {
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
    while (hasCode()) {
      List<Line> row = cellsOf(next("its instructions"));
      if (row.size() != threads.size()) {
        throw last.error(
            "expected " + Text.count(threads.size(), "column") + ", found " + row.size());
      }
      IntStream.range(0, row.size())
          .forEach(thread -> readCell(row.get(thread), threads.get(thread)));
    }
    threads.forEach(Litmus::requireLabels);
  }

  private boolean hasCode() {
    return !lines.isEmpty() && !CONCLUSION.matcher(lines.element().text()).matches();
  }

  private void readCell(Line cell, List<Instruction> code) {
    Line rest = cell;
    for (Matcher label = LABEL.matcher(rest.text());
        label.matches();
        label = LABEL.matcher(rest.text())) {
      code.add(Instruction.label(cell, label.group(1)));
      rest = cell.with(label.group(2));
    }
    if (!rest.text().isEmpty()) {
      code.add(
          switch (dialect) {
            case AARCH64 -> ArmAssembly.parse(rest);
            case PPC -> PowerAssembly.parse(rest, cells);
            default -> X86Assembly.parse(rest, cells, dialect == Dialect.X86_64);
          });
    }
  }

  private static void requireLabels(List<Instruction> code) {
    for (Instruction jump : code) {
      if (!jump.target().isEmpty() && Processor.indexOf(code, jump.target()) < 0) {
        throw jump.line()
            .error(
                "a jump must go to a label in its own column, and "
                    + jump.line().with(jump.target()).quoted()
                    + " is none");
      }
    }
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
