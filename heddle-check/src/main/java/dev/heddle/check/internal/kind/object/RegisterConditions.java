package dev.heddle.check.internal.kind.object;

import static java.util.Objects.requireNonNull;

import dev.heddle.Property;
import dev.heddle.check.internal.kind.Invoker;
import dev.heddle.check.internal.kind.Results;
import dev.heddle.check.internal.scenario.Operation;
import dev.heddle.check.internal.scenario.Scenario;
import dev.heddle.history.BadInputException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Judges a register's reads by the writes that they follow and overlap. A write is a call that
 * returns nothing, and its value is its last argument. Every other call is a read.
 */
public final class RegisterConditions {
  private final Scenario scenario;
  private final History history;
  private final Specification specification;
  private final Invoker invoker;
  private final long writes;

  RegisterConditions(
      Scenario scenario, History history, Specification specification, Invoker invoker) {
    this.scenario = scenario;
    this.history = history;
    this.specification = specification;
    this.invoker = invoker;
    writes =
        Quiescence.callsIn(history.returned() | history.pending())
            .filter(call -> scenario.get(call).call().operation().returnsVoid())
            .mapToLong(call -> 1L << call)
            .sum();
  }

  /** Throws unless these are the operations of a register. */
  static void requireRegister(List<Operation> operations) {
    List<Operation> writes = operations.stream().filter(Operation::returnsVoid).toList();
    if (writes.isEmpty()
        || writes.size() == operations.size()
        || writes.stream().anyMatch(write -> write.parameters().isEmpty())) {
      throw new BadInputException(
          "for safe and regular, the operations must be writes, which take a value last and return nothing, and reads, which return one; name them with --ops or --roles");
    }
  }

  /** Returns why some read is not regular, or not even safe; or null if all are. */
  @Nullable String fault(Property condition, long[] precedence) {
    for (int read : Quiescence.callsIn(history.returned() & ~writes).toArray()) {
      long before = writes & precedence[read];
      long overlapping = writes & ~before;
      long overwritten = 0;
      for (int write : Quiescence.callsIn(writes).toArray()) {
        overlapping &= ~((precedence[write] >>> read & 1) << write);
        overwritten |= (before >>> write & 1) != 0 ? precedence[write] : 0;
      }
      Object result = requireNonNull(history.result(read));
      boolean mayBeGarbled =
          condition == Property.SAFE && overlapping != 0 && !(result instanceof Results.Thrown);
      long sources = (before & ~overwritten) | overlapping;
      if (!mayBeGarbled && !isExplained(read, result, sources, before == 0)) {
        return describe(read, result, sources, before == 0);
      }
    }
    return null;
  }

  private boolean isExplained(int read, Object result, long sources, boolean mayBeFirst) {
    return Quiescence.callsIn(sources)
            .anyMatch(write -> Results.isLastArgument(result, scenario.get(write).call(), invoker))
        || (mayBeFirst && result.equals(specification.after(specification.initial, read).result));
  }

  private String describe(int read, Object result, long sources, boolean mayBeFirst) {
    Stream<String> written =
        Quiescence.callsIn(sources).mapToObj(write -> "the value of " + scenario.get(write).call());
    String legal =
        Stream.concat(mayBeFirst ? Stream.of("the initial value") : Stream.empty(), written)
            .distinct()
            .collect(Collectors.joining(" or "));
    return "T"
        + (scenario.get(read).thread() + 1)
        + "'s "
        + scenario.get(read).call()
        + " "
        + Results.describe(result, "s")
        + ", but may return only "
        + legal
        + ".";
  }
}
