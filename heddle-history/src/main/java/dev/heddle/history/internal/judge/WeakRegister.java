package dev.heddle.history.internal.judge;

import dev.heddle.history.Call;
import dev.heddle.history.Condition;
import dev.heddle.history.Conflict;
import dev.heddle.history.internal.core.Action;
import dev.heddle.history.internal.core.Effort;
import dev.heddle.history.internal.core.Operation;
import dev.heddle.history.internal.core.Places;
import dev.heddle.history.internal.model.Spec;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Judges one register's reads by the writes that they follow and overlap, in O(n log n). */
final class WeakRegister {
  private final Spec spec;
  private final List<Operation> writes;

  /**
   * The writes by end, each leading to the one that started last of those that have ended by then.
   */
  private final TreeMap<Integer, Operation> newestEnded = new TreeMap<>();

  /**
   * The writes by start, each leading to the one that ends last of those that have started by then.
   */
  private final TreeMap<Integer, Operation> longestBegun = new TreeMap<>();

  /** The same for the writes of each value. */
  private final Map<@Nullable Object, TreeMap<Integer, Operation>> byValue = new HashMap<>();

  private WeakRegister(Spec spec, List<Operation> operations) {
    this.spec = spec;
    writes =
        operations.stream()
            .filter(each -> each.action() == Action.WRITE)
            .sorted(Comparator.comparingInt(Operation::start))
            .toList();
    for (Operation write : writes) {
      extend(longestBegun, write.start(), write, Operation::end);
      extend(
          byValue.computeIfAbsent(write.input(), value -> new TreeMap<>()),
          write.start(),
          write,
          Operation::end);
    }
    writes.stream()
        .sorted(Comparator.comparingInt(Operation::end))
        .forEach(write -> extend(newestEnded, write.end(), write, Operation::start));
  }

  /** Returns the conflict of the first read that breaks the condition, or null if none does. */
  static @Nullable Conflict findConflict(
      List<Operation> operations, Spec spec, Condition condition, Places places, Effort effort) {
    for (List<Operation> object : Parts.byObject(operations, spec)) {
      WeakRegister register = new WeakRegister(spec, object);
      for (Operation read : object) {
        effort.spend(1);
        if (read.action() == Action.READ
            && read.isRequired()
            && read.hasOutput()
            && !register.allows(read, condition)) {
          return register.explain(read, places);
        }
      }
    }
    return null;
  }

  private boolean allows(Operation read, Condition condition) {
    if (condition == Condition.SAFE && lasts(longestBegun, read.end(), read.start())) {
      return true;
    }
    Operation newest = newestBefore(read);
    TreeMap<Integer, Operation> sources = byValue.get(read.output());
    return (sources != null && lasts(sources, read.end(), newest == null ? -1 : newest.start()))
        || (newest == null && spec.start().apply(read));
  }

  private Conflict explain(Operation read, Places places) {
    Operation newest = newestBefore(read);
    List<Operation> sources =
        writes.stream()
            .filter(
                write ->
                    write.start() < read.end() && (newest == null || write.end() > newest.start()))
            .toList();
    Set<@Nullable Object> legal = new LinkedHashSet<>();
    if (newest == null) {
      legal.add(spec.start().resultOf(read));
    }
    sources.forEach(write -> legal.add(write.input()));
    List<@Nullable Object> values = Collections.unmodifiableList(new ArrayList<>(legal));
    List<Call> calls =
        Stream.concat(sources.stream(), Stream.of(read))
            .map(Operation::call)
            .sorted(Comparator.comparingInt(Call::start))
            .toList();
    return new Conflict(
        calls, read.call(), values, Wording.conflict(read, values, List.of(), places));
  }

  private @Nullable Operation newestBefore(Operation read) {
    Map.Entry<Integer, Operation> entry = newestEnded.floorEntry(read.start());
    return entry == null ? null : entry.getValue();
  }

  /** Tells whether one of these writes starts before one time, and ends after another. */
  private static boolean lasts(
      NavigableMap<Integer, Operation> begun, int startsBefore, int endsAfter) {
    Map.Entry<Integer, Operation> entry = begun.lowerEntry(startsBefore);
    return entry != null && entry.getValue().end() > endsAfter;
  }

  private static void extend(
      NavigableMap<Integer, Operation> maxima,
      int time,
      Operation write,
      ToIntFunction<Operation> measure) {
    if (maxima.isEmpty()
        || measure.applyAsInt(write) > measure.applyAsInt(maxima.lastEntry().getValue())) {
      maxima.put(time, write);
    }
  }
}
