package dev.heddle.check.internal.kind;

import dev.heddle.check.internal.model.Conditions;
import dev.heddle.check.internal.scenario.Scenario;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One scenario or program to search. If its conditions track states, only its states are searched.
 *
 * @param words what its plan needs to make it again, for a replay token
 * @param sizeLimits bounds on the size of a subject that calls can enlarge for ever, the least
 *     first
 * @param mustRecur whether a bound that stops such a call for good is too tight
 */
public record Case(
    Function<Worker, Experiment> experiment,
    Conditions conditions,
    Supplier<List<String>> words,
    @Nullable Scenario scenario,
    List<Integer> sizeLimits,
    boolean mustRecur) {
  public Case(
      Function<Worker, Experiment> experiment,
      Conditions conditions,
      Supplier<List<String>> words,
      @Nullable Scenario scenario) {
    this(experiment, conditions, words, scenario, List.of(), false);
  }

  public Case under(Conditions other) {
    return new Case(experiment, other, words, scenario, sizeLimits, mustRecur);
  }
}
