package dev.heddle.history.internal.core;

import dev.heddle.history.Call;
import java.util.List;
import java.util.stream.Collectors;

/** Says where calls stand in their history: by line, or otherwise where lines are not enough. */
public final class Places {
  /** The places of a history in which a line tells one call from another. */
  public static final Places LINES = new Places("line", "lines", new int[0], List.of());

  private final String noun;
  private final String plural;
  // By position: the number of each event, or the index of its file if there are several.
  private final int[] numbers;
  private final List<String> files;

  private Places(String noun, String plural, int[] numbers, List<String> files) {
    this.noun = noun;
    this.plural = plural;
    this.numbers = numbers;
    this.files = files;
  }

  /** Returns places by the {@code :index} of the event at each position. */
  public static Places byIndex(int[] indexes) {
    return new Places("index", "index", indexes, List.of());
  }

  /** Returns places by which entry of the file, counted from 1, gave each position. */
  public static Places byEntry(int[] entries) {
    return new Places("entry", "entries", entries, List.of());
  }

  /** Returns places by file and line, given for each position an index into {@code files}. */
  public static Places byFile(int[] fileOfPosition, List<String> files) {
    return new Places("line", "lines", fileOfPosition, files);
  }

  /** Returns the extent of a call, such as {@code lines 6-8}. */
  public String of(Call call) {
    if (call.end() < 0 || !files.isEmpty()) {
      return start(call);
    }
    String first = number(call.line(), call.start());
    String last = number(call.returnLine(), call.end());
    return first.equals(last) ? start(call) : plural + " " + first + "-" + last;
  }

  /** Returns where a call begins, such as {@code line 6}. */
  public String start(Call call) {
    return noun + " " + number(call.line(), call.start());
  }

  /** Returns where a call that has ended does so. */
  public String end(Call call) {
    return noun + " " + number(call.returnLine(), call.end());
  }

  /** Returns where a call begins with a preposition, such as {@code on line 6}. */
  public String at(Call call) {
    return (noun.equals("line") ? "on " : "at ") + start(call);
  }

  /** Returns where some calls begin, such as {@code lines 1, 4}. */
  public String starts(List<Call> calls) {
    return calls.stream()
        .map(call -> number(call.line(), call.start()))
        .collect(Collectors.joining(", ", (calls.size() == 1 ? noun : plural) + " ", ""));
  }

  /** Returns the message of an error at a position of the history that is called {@code name}. */
  public String error(String name, int line, int position, String cause) {
    if (!files.isEmpty()) {
      return name + "/" + files.get(numbers[position]) + ":" + line + ": " + cause;
    }
    String place = numbers.length == 0 ? "" : " (at " + noun + " " + numbers[position] + ")";
    return name + ":" + line + ": " + cause + place;
  }

  private String number(int line, int position) {
    if (!files.isEmpty()) {
      return line + " of " + files.get(numbers[position]);
    }
    return String.valueOf(numbers.length == 0 ? line : numbers[position]);
  }
}
