package dev.heddle.check.internal.kind.object;

import dev.heddle.check.internal.isolated.runtime.Machine;
import dev.heddle.check.internal.kind.Invoker;
import dev.heddle.check.internal.model.Conditions;
import dev.heddle.check.internal.model.StateSink;
import dev.heddle.check.internal.scenario.Alphabet;
import dev.heddle.check.internal.scenario.Call;
import dev.heddle.check.internal.scenario.Generator;
import dev.heddle.check.internal.scenario.Role;
import dev.heddle.check.internal.strategy.Dpor;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Repeats each call alone, to learn which ones enlarge the subject and which can block. */
public final class GrowthProbe {
  /** The insertions after which no more begin, and a larger number for when that is too few. */
  public static final List<Integer> INSERTIONS = List.of(2, 4);

  private static final int MANY = 8;
  private static final StateSink NOWHERE = new StateSink() {};

  private final Invoker invoker;
  private final List<Role> threads;
  private final Conditions conditions;
  private final Set<Call> growing = new HashSet<>();
  private final Set<Call> waiting = new HashSet<>();
  private final int[] sizes = new int[INSERTIONS.size()];

  public GrowthProbe(Invoker invoker, List<Role> threads, Conditions conditions) {
    this.invoker = invoker;
    this.threads = threads;
    this.conditions = conditions.forStudy();
  }

  public Set<Call> growing() {
    return growing;
  }

  public Set<Call> waiting() {
    return waiting;
  }

  /** Returns the subject's size after each number of {@link #INSERTIONS}, if any call inserts. */
  public List<Integer> sizeLimits() {
    return growing.isEmpty() ? List.of() : Arrays.stream(sizes).boxed().toList();
  }

  /** Tries a call on its own, and once after each prefix. */
  void study(Call call, List<List<Call>> prefixes) {
    for (List<Call> prefix : prefixes) {
      sizeAfter(Stream.concat(prefix.stream(), Stream.of(call)).toList());
    }
    if (sizeAfter(Collections.nCopies(MANY, call))
        > sizeAfter(Collections.nCopies(MANY / 2, call))) {
      growing.add(call);
      Arrays.setAll(
          sizes, i -> Math.max(sizes[i], sizeAfter(Collections.nCopies(INSERTIONS.get(i), call))));
    }
  }

  private int sizeAfter(List<Call> calls) {
    List<Call> fixed = calls.stream().map(Alphabet::withOneValue).toList();
    ScenarioRun run =
        new ScenarioRun(invoker, Generator.sequence(fixed, threads), Comparison.AT_RETURN, false);
    Machine machine = invoker.machine();
    Specification.runUntilConclusive(machine, run, new Dpor(), conditions);
    IntStream.range(0, fixed.size())
        .filter(call -> run.result(call) == null)
        .findFirst()
        .ifPresent(call -> waiting.add(fixed.get(call)));
    return machine.states.read(run, NOWHERE);
  }
}
