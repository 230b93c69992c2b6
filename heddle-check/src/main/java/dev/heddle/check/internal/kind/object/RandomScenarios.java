package dev.heddle.check.internal.kind.object;

import dev.heddle.check.internal.kind.Bounds;
import dev.heddle.check.internal.scenario.Alphabet;
import dev.heddle.check.internal.scenario.Call;
import dev.heddle.check.internal.scenario.Operation;
import dev.heddle.check.internal.scenario.Scenario;
import dev.heddle.check.internal.scenario.Shapes;
import dev.heddle.check.internal.spec.CheckSpec;
import dev.heddle.check.internal.spec.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Scenarios for a host that only samples: the user's own, or else random ones, the first of which
 * are the smallest. Each ends with calls that look at what the others have left.
 */
public final class RandomScenarios {
  private static final int MOST_FINAL_CALLS = 6;

  /** After so many scenarios, the next may have one more call. */
  private static final int SCENARIOS_OF_A_SIZE = 40;

  private final SubjectSetup setup;
  private final List<Call> calls;
  private final SplittableRandom random;
  private int count;

  public RandomScenarios(CheckSpec spec) {
    setup = new SubjectSetup(spec);
    calls =
        setup.given.isEmpty()
            ? Alphabet.of(setup.subject.type(), setup.operations, false).get(0).calls()
            : List.of();
    random = new SplittableRandom(spec.get(Setting.SEED) + spec.get(Setting.SHARD).number());
  }

  public Call constructor() {
    return setup.constructor;
  }

  public Bounds bounds() {
    return setup.bounds();
  }

  public Scenario next() {
    if (!setup.given.isEmpty()) {
      return setup.given.get(count++ % setup.given.size());
    }
    int extra = count++ / SCENARIOS_OF_A_SIZE;
    Scenario.Builder scenario = new Scenario.Builder();
    for (int left = random.nextInt(1 + Math.min(Shapes.PREFIX, 1 + extra)); left > 0; left--) {
      int thread = random.nextInt(setup.threads.size());
      scenario.then(thread, callOf(thread));
    }
    int threads = Math.min(setup.threads.size(), extra > 2 && random.nextInt(4) == 0 ? 3 : 2);
    int most = threads > 2 ? setup.shapes.callsOfMore() : setup.shapes.callsOfTwo();
    List<List<Call>> rivals = new ArrayList<>();
    for (int thread = 0; thread < threads; thread++) {
      int own = thread;
      rivals.add(
          Stream.generate(() -> callOf(own))
              .limit(1 + random.nextInt(Math.min(Math.min(most, 2), 1 + extra / 2)))
              .toList());
    }
    scenario.together(rivals);
    for (int left = 1 + random.nextInt(MOST_FINAL_CALLS); left > 0; left--) {
      int thread = random.nextInt(setup.threads.size());
      Call call = callOf(thread);
      if (!call.operation().returnsVoid()) {
        scenario.then(thread, call);
      }
    }
    return scenario.build();
  }

  private Call callOf(int thread) {
    List<Operation> allowed = setup.threads.get(thread).operations();
    Operation operation = allowed.get(random.nextInt(allowed.size()));
    List<Call> options = calls.stream().filter(call -> call.operation().equals(operation)).toList();
    // The first arguments are the likeliest, so that calls often meet on one key.
    return options.get(random.nextInt(1 + random.nextInt(options.size())));
  }

  /** Returns a scenario as words, which {@link #recall} reads. */
  public static List<String> wordsOf(Scenario scenario) {
    return scenario.entries().stream()
        .map(entry -> entry.stage() + " " + entry.thread() + " " + entry.call())
        .toList();
  }

  public Scenario recall(List<String> words) {
    List<Scenario.Entry> entries = new ArrayList<>();
    for (String word : words) {
      String[] parts = word.split(" ", 3);
      entries.add(
          new Scenario.Entry(
              Integer.parseInt(parts[0]),
              Integer.parseInt(parts[1]),
              setup.subject.call(parts[2], setup.operations)));
    }
    return new Scenario(entries);
  }
}
