package dev.heddle.history.internal.model;

import dev.heddle.history.Call;
import dev.heddle.history.internal.core.Action;
import dev.heddle.history.internal.core.Decision;
import dev.heddle.history.internal.core.Operation;
import dev.heddle.history.internal.core.State;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A sequential specification, with what it knows that makes checking and explaining cheaper. */
public interface Spec {
  /** Returns what reports call it. */
  String name();

  /**
   * Interprets a call.
   *
   * @throws CallException if this model has no such call
   */
  Operation decode(Call call);

  /** Returns whether {@code call} is one that has an argument, and no result to speak of. */
  default boolean needsArgument(Call call) {
    return false;
  }

  /** Returns the operations with each that is not atomic replaced by its steps. */
  default List<Operation> inSteps(List<Operation> operations) {
    return operations;
  }

  /**
   * Returns the initial value in which {@code operation} would be legal as the first call, or
   * {@link Operation#ANY} if it does not show one.
   */
  default @Nullable Object startSeenBy(Operation operation) {
    return operation.action() == Action.READ ? operation.output() : Operation.ANY;
  }

  /** Returns the state in which an object, or one cell of it, starts. */
  State start();

  /**
   * Returns a start for a search, which may merge states that {@code operations} cannot tell apart.
   */
  default State start(List<Operation> operations) {
    return start();
  }

  /** Returns whether {@code call} shows that the pair it carries is a key and a value. */
  default boolean isKeyed(Call call, List<?> pair) {
    return pair.get(1) == null;
  }

  /** Returns whether the calls are acquires and releases, which must alternate. */
  default boolean isLock() {
    return false;
  }

  /** Returns whether the calls' keys are cells of one object, and not objects of their own. */
  default boolean hasKeysAsCells() {
    return false;
  }

  /**
   * Decides linearizability without a search, or returns null.
   *
   * @param operations those of one object or cell, in order of their starts
   * @param decider decides a smaller problem
   */
  default @Nullable Decision monitor(
      List<Operation> operations, Function<List<Operation>, Decision> decider) {
    return null;
  }

  /** Returns an operation that no order at all can explain, if there is an obvious one. */
  default @Nullable Operation findImpossible(List<Operation> operations) {
    return null;
  }

  /** Returns {@code operations} without pending ones that no legal order needs. */
  default List<Operation> withoutNeedless(List<Operation> operations) {
    return operations;
  }

  /**
   * Returns a history that has the {@code kept} operations, and a legal order if the whole has one.
   * So if it has none, the kept operations and those that it still requires are in conflict.
   *
   * @param horizon a time after which nothing can matter to the kept operations
   */
  default List<Operation> narrow(
      List<Operation> operations, Predicate<Operation> kept, int horizon) {
    List<Operation> narrowed = new ArrayList<>();
    for (Operation operation : operations) {
      if (kept.test(operation)) {
        narrowed.add(operation);
      } else if (!operation.isReadOnly() && operation.start() < horizon) {
        narrowed.add(operation.optional());
      }
    }
    return narrowed;
  }

  /** Returns a value that {@code reader} saw and {@code writer} would write, or null. */
  default @Nullable Object supplied(Operation writer, Operation reader) {
    return null;
  }
}
