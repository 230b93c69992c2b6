package dev.heddle.check.internal.engine;

import dev.heddle.check.internal.judge.Experiment;
import dev.heddle.check.internal.runtime.Conditions;
import dev.heddle.check.internal.scenario.Scenario;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One scenario or program to search.
 *
 * @param words what its plan needs to make it again, for a replay token
 */
record Case(
    Function<Worker, Experiment> experiment,
    Conditions conditions,
    Supplier<List<String>> words,
    @Nullable Scenario scenario) {
  Case under(Conditions other) {
    return new Case(experiment, other, words, scenario);
  }
}
