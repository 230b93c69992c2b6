package dev.heddle.history.internal.format;

import dev.heddle.history.Call;
import dev.heddle.history.internal.core.Places;
import dev.heddle.history.internal.value.Members;
import dev.heddle.history.internal.value.Values;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads Porcupine's operations as Go writes them in JSON. Each has the times of its call and its
 * return, so they may come in any order, and from several files.
 */
final class PorcupineOperations {
  private static final Set<String> ETCD_REQUESTS =
      Set.of("range", "txn", "leaseGrant", "leaseRevoke", "defragment", "compact");
  private static final Set<Long> NO_RETURN = Set.of(-1L, Long.MAX_VALUE);

  private final HistoryBuilder history;
  private final List<Entry> entries = new ArrayList<>();
  private final List<String> files = new ArrayList<>();
  private boolean shareALine;

  PorcupineOperations(HistoryBuilder history) {
    this.history = history;
  }

  /** Returns whether a map is meant as an operation, even if it lacks a member. */
  static boolean isOperation(Fields fields, boolean amongOthers) {
    int members =
        (fields.has("Input") ? 1 : 0)
            + (fields.has("Output") ? 1 : 0)
            + (fields.has("ClientId") ? 1 : 0);
    int times =
        (fields.has("Call") || fields.has("call") ? 1 : 0)
            + (fields.has("Return") || fields.has("return") ? 1 : 0);
    return amongOthers ? members + times > 0 : members > 0 && times > 0;
  }

  /** Notes that the next operations are those of another file of a folder. */
  void beginFile(String name) {
    files.add(name);
  }

  void add(Fields fields, int line) {
    history.expect(Format.PORCUPINE);
    Object input = fields.require("Input");
    Object output = fields.get("Output");
    BigDecimal start = time("Call", fields.has("call") ? fields.get("call") : fields.get("Call"));
    if (!fields.has("return") && !fields.has("Return")) {
      throw new SyntaxException("the entry has no 'Return'; give null if the call never returned");
    }
    Object returned = fields.has("return") ? fields.get("return") : fields.get("Return");
    BigDecimal end =
        returned == null || NO_RETURN.contains(returned) ? null : time("Return", returned);
    if (end != null && end.compareTo(start) < 0) {
      throw new SyntaxException(
          "the operation returns at " + Values.brief(returned) + ", before it is called");
    }
    Object client = fields.get("ClientId");
    shareALine |= !entries.isEmpty() && entries.get(entries.size() - 1).line() == line;
    entries.add(
        new Entry(
            entries.size() + 1,
            files.size() - 1,
            line,
            client == null ? (Object) 0L : client,
            input,
            output,
            start,
            end));
  }

  /** Adds the operations to the history, in the order of their times. */
  void finish() {
    List<Moment> moments = new ArrayList<>();
    for (Entry entry : entries) {
      moments.add(new Moment(entry.start(), false, entry));
      if (entry.end() != null) {
        moments.add(new Moment(entry.end(), true, entry));
      }
    }
    // As for Porcupine, a call and a return at the same time overlap.
    moments.sort(Comparator.comparing(Moment::time).thenComparing(Moment::returns));
    int[] callOfEntry = new int[entries.size() + 1];
    Map<Object, List<Entry>> lanes = new HashMap<>();
    for (Moment moment : moments) {
      Entry entry = moment.entry();
      if (moment.returns()) {
        Call.Outcome outcome = timedOut(entry) ? Call.Outcome.UNKNOWN : Call.Outcome.OK;
        history.close(callOfEntry[entry.number()], entry.line(), outcome, entry.output());
      } else {
        Object process = processOf(entry, lanes);
        callOfEntry[entry.number()] =
            history.open(entry.line(), process, null, functionOf(entry.input()), entry.input());
      }
    }
    if (!files.isEmpty()) {
      history.setPlaces(
          Places.byFile(moments.stream().mapToInt(each -> each.entry().file()).toArray(), files));
    } else if (shareALine) {
      history.setPlaces(
          Places.byEntry(moments.stream().mapToInt(each -> each.entry().number()).toArray()));
    }
  }

  // Porcupine only draws by ClientId, so many leave it 0. Calls that overlap are not one process's.
  private static Object processOf(Entry entry, Map<Object, List<Entry>> lanes) {
    List<Entry> lastOfLane = lanes.computeIfAbsent(entry.client(), client -> new ArrayList<>());
    int lane = 0;
    while (lane < lastOfLane.size() && lastOfLane.get(lane).outlasts(entry.start())) {
      lane++;
    }
    if (lane == lastOfLane.size()) {
      lastOfLane.add(entry);
    } else {
      lastOfLane.set(lane, entry);
    }
    return lane == 0 ? entry.client() : Values.label(entry.client()) + "+" + lane;
  }

  private static String functionOf(Object input) {
    Object name = input instanceof Map<?, ?> ? Members.find(input, Members.FUNCTION) : input;
    return name instanceof String text && !text.isEmpty() ? text.intern() : "call";
  }

  // Elsewhere an error can be a definite answer, such as "no such key", so only etcd's counts.
  private static boolean timedOut(Entry entry) {
    return Boolean.TRUE.equals(Members.find(entry.output(), Set.of("unknown")))
        || (entry.input() instanceof Map<?, ?> request
            && request.get("Type") instanceof String type
            && ETCD_REQUESTS.contains(type)
            && entry.output() instanceof Map<?, ?> response
            && response.get("Error") instanceof String error
            && !error.isEmpty());
  }

  private static BigDecimal time(String member, @Nullable Object value) {
    BigDecimal time = Clock.timeOf(value);
    if (time == null) {
      throw new SyntaxException(
          "'" + member + "' must be a number or an RFC 3339 time, was " + Values.brief(value));
    }
    return time;
  }

  private record Entry(
      int number,
      int file,
      int line,
      Object client,
      Object input,
      @Nullable Object output,
      BigDecimal start,
      @Nullable BigDecimal end) {
    boolean outlasts(BigDecimal time) {
      return end != null && end.compareTo(time) > 0;
    }
  }

  private record Moment(BigDecimal time, boolean returns, Entry entry) {}
}
