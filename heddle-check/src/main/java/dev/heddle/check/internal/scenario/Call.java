package dev.heddle.check.internal.scenario;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An operation with its arguments, as literals.
 *
 * @param times how often it is made in a row, as one call whose result is the last; or zero for a
 *     call that is not repeated
 */
public record Call(Operation operation, List<String> arguments, int times) {
  /** In the arguments of a repeated call, this stands for the round, counted from one. */
  static final String ROUND = "#";

  public Call(Operation operation, List<String> arguments) {
    this(operation, arguments, 0);
  }

  public boolean isRepeated() {
    return times > 0;
  }

  public Call repeated(int count) {
    return new Call(operation, arguments, count);
  }

  /** Returns the single call that a repeated one makes in a round. */
  public Call round(int round) {
    return new Call(operation, inRound(arguments, round));
  }

  static List<String> inRound(List<String> arguments, int round) {
    return arguments.stream().map(each -> each.replace(ROUND, Integer.toString(round))).toList();
  }

  // The generated ones of a record are slow to link and to run, and calls are keys in a hot map.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Call call
        && operation.equals(call.operation)
        && arguments.equals(call.arguments)
        && times == call.times;
  }

  @Override
  public int hashCode() {
    return operation.hashCode() * 31 + arguments.hashCode() + times;
  }

  @Override
  public String toString() {
    return (isRepeated() ? times + " * " : "")
        + operation.name()
        + "("
        + String.join(", ", arguments)
        + ")";
  }

  /**
   * Tells whether it passes this literal where an object of any class could be, or a function that
   * may make it.
   */
  public boolean passesElement(String literal) {
    return IntStream.range(0, arguments.size())
        .anyMatch(
            i ->
                operation.parameters().get(i).isFunction()
                    || (arguments.get(i).equals(literal)
                        && operation.parameters().get(i).raw() == Object.class));
  }
}
