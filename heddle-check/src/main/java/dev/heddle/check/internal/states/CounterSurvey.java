package dev.heddle.check.internal.states;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.isolated.runtime.Machine;
import dev.heddle.check.internal.model.StateSink;
import dev.heddle.check.internal.model.Workload;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Watches long executions for variables that keep growing, and for which of them keep together. */
public final class CounterSurvey {
  private static final int LEAST_VALUES = 10;
  private static final int NEAR = 6;
  private static final int WINDOW = 0x3f;

  /** For each state of the present execution, each variable's values. */
  private final List<Map<Integer, List<Long>>> samples = new ArrayList<>();

  private final Map<Integer, Integer> units =
      new TreeMap<>(Map.of(StateSink.CLOCK, StateSink.CLOCK_UNIT));

  /** For each counter, the first of its family. */
  private final Map<Integer, Integer> families =
      new TreeMap<>(Map.of(StateSink.CLOCK, StateSink.CLOCK));

  /** Returns the counters found so far. */
  public Counters counters() {
    List<Integer> heads = families.values().stream().distinct().toList();
    Map<Integer, Counters.Counter> counters = new HashMap<>();
    units.forEach(
        (variable, unit) ->
            counters.put(
                variable, new Counters.Counter(unit, heads.indexOf(families.get(variable)))));
    return new Counters(counters);
  }

  void sample(Machine machine, Workload workload) {
    Map<Integer, List<Long>> sample = new HashMap<>();
    machine.states.read(
        workload,
        new StateSink() {
          @Override
          public void number(int variable, long value) {
            if (variable != 0 && value != 0) {
              sample.computeIfAbsent(variable, key -> new ArrayList<>(2)).add(value);
            }
          }
        });
    samples.add(sample);
  }

  /** Learns from the samples of the execution that has just ended. */
  void endExecution() {
    Map<Integer, Set<Long>> early = valuesIn(samples.subList(0, samples.size() * 2 / 3));
    valuesIn(samples)
        .forEach(
            (variable, values) -> {
              if (values.size() >= LEAST_VALUES && !units.containsKey(variable)) {
                Counters.Counter counter = new Counters.Counter(unitOf(values), 0);
                if (spread(counter, values)
                    > spread(counter, early.getOrDefault(variable, values))) {
                  units.put(variable, counter.unit());
                  families.put(variable, variable);
                }
              }
            });
    for (int one : units.keySet()) {
      for (int other : units.keySet()) {
        int kept = requireNonNull(families.get(one));
        int merged = requireNonNull(families.get(other));
        if (one < other && kept != merged && keepTogether(one, other)) {
          families.replaceAll((variable, family) -> family == merged ? kept : family);
        }
      }
    }
    samples.clear();
  }

  private static Map<Integer, Set<Long>> valuesIn(List<Map<Integer, List<Long>>> samples) {
    Map<Integer, Set<Long>> values = new HashMap<>();
    for (Map<Integer, List<Long>> sample : samples) {
      sample.forEach(
          (variable, seen) ->
              values.computeIfAbsent(variable, key -> new HashSet<>()).addAll(seen));
    }
    return values;
  }

  /** Returns the bit from which a small window of bits takes the most values. */
  private static int unitOf(Set<Long> values) {
    int best = 0;
    int most = 0;
    for (int unit = 0; unit < Long.SIZE; unit++) {
      long seen = 0;
      for (long value : values) {
        seen |= 1L << (value >> unit & WINDOW);
      }
      if (Long.bitCount(seen) > most) {
        best = unit;
        most = Long.bitCount(seen);
      }
    }
    return best;
  }

  private static int spread(Counters.Counter counter, Set<Long> values) {
    IntSummaryStatistics range = values.stream().mapToInt(counter::valueIn).summaryStatistics();
    return range.getMax() - range.getMin();
  }

  // Joining two unrelated counters costs only more states, so it is enough that they are often
  // close.
  private boolean keepTogether(int one, int other) {
    int both = 0;
    int near = 0;
    for (Map<Integer, List<Long>> sample : samples.subList(samples.size() / 2, samples.size())) {
      List<Integer> ones = valuesOf(one, sample);
      List<Integer> others = valuesOf(other, sample);
      both += ones.isEmpty() || others.isEmpty() ? 0 : 1;
      near +=
          ones.stream()
                  .anyMatch(
                      value -> others.stream().anyMatch(each -> Math.abs(each - value) <= NEAR))
              ? 1
              : 0;
    }
    return near > 0 && near * 4 >= both;
  }

  private List<Integer> valuesOf(int variable, Map<Integer, List<Long>> sample) {
    Counters.Counter counter = new Counters.Counter(requireNonNull(units.get(variable)), 0);
    return sample.getOrDefault(variable, List.of()).stream()
        .map(counter::valueIn)
        .filter(value -> Math.abs(value) > NEAR)
        .toList();
  }
}
