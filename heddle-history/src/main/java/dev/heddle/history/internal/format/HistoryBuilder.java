package dev.heddle.history.internal.format;

import dev.heddle.history.BadInputException;
import dev.heddle.history.Call;
import dev.heddle.history.History;
import dev.heddle.history.internal.core.Places;
import dev.heddle.history.internal.support.Text;
import dev.heddle.history.internal.value.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Pairs calls with their returns as the events of a history arrive, in real-time order. */
public final class HistoryBuilder {
  private final String name;
  private final List<Call> calls = new ArrayList<>();
  private final List<History.Event> events = new ArrayList<>();
  private final Map<Object, Integer> openCalls = new HashMap<>();
  private @Nullable Format format;
  private final List<String> warnings = new ArrayList<>();
  private Places places = Places.LINES;
  private int position;
  private int skippedLines;

  /** Creates a builder whose messages call the history {@code name}. */
  public HistoryBuilder(String name) {
    this.name = name;
  }

  /** Adds the beginning of a call. */
  public void call(
      int line, Object process, @Nullable Object key, String function, @Nullable Object argument) {
    Integer earlier = openCalls.put(process, calls.size());
    if (earlier != null) {
      throw error(
          line,
          "process %s begins a call while its call on line %s is still open"
              .formatted(Values.label(process), calls.get(earlier).line()));
    }
    open(line, process, key, function, argument);
  }

  /** Adds the beginning of a call that {@link #close} will end, and returns its index. */
  int open(
      int line, Object process, @Nullable Object key, String function, @Nullable Object argument) {
    calls.add(
        new Call(
            process, key, function, argument, null, Call.Outcome.UNKNOWN, position++, -1, line, 0));
    return calls.size() - 1;
  }

  /** Ends the open call of {@code process}, which must match the key and function, if given. */
  public void end(
      int line,
      Object process,
      @Nullable Object key,
      @Nullable String function,
      Call.Outcome outcome,
      @Nullable Object result) {
    Integer index = openCalls.remove(process);
    if (index == null) {
      throw error(line, "process " + Values.label(process) + " returns without a call");
    }
    Call call = calls.get(index);
    if (function != null && !function.equals(call.function())) {
      throw mismatch(line, call, function, call.function());
    }
    if (key != null && !key.equals(call.key())) {
      throw mismatch(line, call, "key " + Values.brief(key), "key " + Values.brief(call.key()));
    }
    close(index, line, outcome, result);
  }

  void close(int index, int line, Call.Outcome outcome, @Nullable Object result) {
    Call call = calls.get(index);
    Object kept = Objects.equals(result, call.argument()) ? call.argument() : result;
    calls.set(
        index,
        new Call(
            call.process(),
            call.key(),
            call.function(),
            call.argument(),
            outcome == Call.Outcome.OK ? kept : null,
            outcome,
            call.start(),
            position++,
            call.line(),
            line));
  }

  /** Adds an event that is no call. */
  public void event(int line, String text) {
    events.add(new History.Event(text, position++, line));
  }

  /** Returns the calls, of which there must be one at least. */
  public List<Call> finishCalls() {
    if (calls.isEmpty()) {
      throw new BadInputException(
          name
              + ": has no calls"
              + (events.isEmpty() ? "" : ", only " + Text.count(events.size(), "nemesis event"))
              + "; expected Jepsen's EDN, JSON or text log, Porcupine's JSON operations, Heddle's"
              + " JSON Lines, or a textbook notation");
    }
    return Collections.unmodifiableList(calls);
  }

  public String name() {
    return name;
  }

  public List<History.Event> events() {
    return List.copyOf(events);
  }

  public Format format() {
    return format == null ? Format.HEDDLE : format;
  }

  public int skippedLines() {
    return skippedLines;
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  public Places places() {
    return places;
  }

  void warn(String warning) {
    warnings.add(warning);
  }

  void setPlaces(Places places) {
    this.places = places;
  }

  /** Returns the position that the next event will have. */
  int position() {
    return position;
  }

  /** Returns the format of the calls so far, or null before the first. */
  @Nullable Format detectedFormat() {
    return format;
  }

  /** Notes the format of an event. Reading only one of two formats could hide a violation. */
  void expect(Format found) {
    if (format != null && format != found) {
      throw new SyntaxException.OtherFormat(found, format);
    }
    format = found;
  }

  boolean hasOpenCall(Object process) {
    return openCalls.containsKey(process);
  }

  void skipLines(int count) {
    skippedLines += count;
  }

  BadInputException error(int line, String cause) {
    return new BadInputException(name + ":" + line + ": " + cause);
  }

  private BadInputException mismatch(int line, Call call, String found, String expected) {
    return error(
        line,
        "process %s returns from %s, but its open call, on line %s, is to %s"
            .formatted(Values.label(call.process()), found, call.line(), expected));
  }
}
