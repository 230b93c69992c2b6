package dev.heddle.check.internal.kind.object;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.kind.Invoker;
import dev.heddle.check.internal.kind.Results;
import dev.heddle.check.internal.model.Conditions;
import dev.heddle.check.internal.scenario.Alphabet;
import dev.heddle.check.internal.scenario.Call;
import dev.heddle.check.internal.scenario.Generator;
import dev.heddle.check.internal.scenario.Operation;
import dev.heddle.check.internal.scenario.Role;
import dev.heddle.check.internal.scenario.Scenario;
import dev.heddle.check.internal.strategy.Dpor;
import dev.heddle.history.BadInputException;
import dev.heddle.history.internal.support.Text;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The outputs of a balancing network.
 *
 * @param token the operation that returns a token's output wire; any other returns an antitoken's
 */
public record NetworkOutputs(Operation token, int width) {
  /** The widest network whose every input can be tried. */
  public static final int MOST = 8;

  private static final int TOKENS_TO_MEASURE = 4 * MOST;

  /** Finds the width: the wires that tokens come out on, when they go in on those wires in turn. */
  public static NetworkOutputs measure(
      Invoker invoker, List<Role> threads, Conditions conditions, Operation token) {
    for (int width = 1; ; ) {
      List<Call> inputs = Alphabet.ofWires(List.of(token), width).calls();
      List<Call> calls =
          IntStream.range(0, TOKENS_TO_MEASURE)
              .mapToObj(i -> inputs.get(i % inputs.size()))
              .toList();
      ScenarioRun run =
          new ScenarioRun(invoker, Generator.sequence(calls, threads), Comparison.AT_RETURN, false);
      Specification.runUntilConclusive(invoker.machine(), run, new Dpor(), conditions.forStudy());
      int seen = width;
      for (int call = 0; call < calls.size(); call++) {
        seen =
            run.result(call) instanceof Integer wire
                ? Math.max(seen, Math.min(wire, MOST) + 1)
                : seen;
      }
      if (seen > MOST) {
        throw new BadInputException(
            "for step-property, "
                + token.name()
                + " must return an output wire below "
                + MOST
                + "; make a narrower network with --new, or name another operation with --ops");
      } else if (seen == width) {
        return new NetworkOutputs(token, width);
      }
      width = seen;
    }
  }

  /** Returns why the outputs of these calls are no step, or null if they are one. */
  @Nullable String fault(Scenario scenario, History history, long calls) {
    int[] counts = new int[width];
    for (int call : Quiescence.callsIn(calls).toArray()) {
      Call made = scenario.get(call).call();
      if (!(history.result(call) instanceof Integer wire) || wire < 0 || wire >= width) {
        return made
            + " "
            + Results.describe(requireNonNull(history.result(call)), "s")
            + ", which is none of the "
            + width
            + " output wires.";
      }
      counts[wire] += made.operation().equals(token) ? 1 : -1;
    }
    boolean isStep =
        counts[0] - counts[width - 1] <= 1
            && IntStream.range(1, width).allMatch(wire -> counts[wire] <= counts[wire - 1]);
    return isStep
        ? null
        : "After "
            + Text.count(Long.bitCount(calls), "call")
            + " no token is inside, and the wires have put out "
            + Arrays.toString(counts)
            + ". A step never rises, and falls by one at most.";
  }
}
