package dev.heddle.check.internal.states;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Property;
import dev.heddle.check.internal.isolated.rewrite.ClassSource;
import dev.heddle.check.internal.isolated.rewrite.Rewriter;
import dev.heddle.check.internal.isolated.rewrite.Sandbox;
import dev.heddle.check.internal.isolated.runtime.Carrier;
import dev.heddle.check.internal.isolated.runtime.Machine;
import dev.heddle.check.internal.kind.Invoker;
import dev.heddle.check.internal.kind.lock.SectionRun;
import dev.heddle.check.internal.model.Conditions;
import dev.heddle.check.internal.model.Ending;
import dev.heddle.check.internal.model.Shortcut;
import dev.heddle.check.internal.scenario.Section;
import dev.heddle.check.internal.scenario.Subject;
import dev.heddle.check.subjects.RandomLock;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;

/** Compares the search of states with an unreduced model of the same seeded random programs. */
class RandomLockTest {
  private static final int PROGRAMS = Integer.getInteger("heddle.programs", 200);
  private static final List<Property> PROPERTIES =
      List.of(
          Property.MUTUAL_EXCLUSION,
          Property.DEADLOCK_FREE,
          Property.STARVATION_FREE,
          Property.FIRST_COME_FIRST_SERVED,
          Property.OBSTRUCTION_FREE,
          Property.LOCK_FREE,
          Property.WAIT_FREE);

  private final Subject subject = new Subject(RandomLock.class);

  @Test
  void everyVerdictIsTheModelsAndEveryLoopRepeats() throws Exception {
    FutureTask<Void> task = new FutureTask<>(this::compareAll, null);
    new Carrier(task, "random-lock-test").start();
    task.get();
  }

  private void compareAll() {
    ClassSource source = new ClassSource(Map.of(), getClass().getClassLoader());
    Sandbox sandbox = new Sandbox(new Rewriter(source, EnumSet.allOf(Shortcut.class)).forStates());
    Set<Set<Property>> patterns = new HashSet<>();
    try (Machine machine = new Machine(sandbox, () -> false)) {
      for (int seed = 0; seed < PROGRAMS; seed++) {
        String ways = generate(new SplittableRandom(seed));
        LockModel model = new LockModel(ways);
        Invoker invoker =
            new Invoker(machine, sandbox, subject, subject.constructor('"' + ways + '"'));
        Set<Property> broken = brokenBy(machine, invoker);
        assertThat(broken)
            .as(ways)
            .containsExactlyInAnyOrderElementsOf(
                PROPERTIES.stream().filter(model::breaks).toList());
        patterns.add(broken);
      }
    }
    for (Property property : PROPERTIES) {
      assertThat(patterns)
          .anyMatch(broken -> broken.contains(property))
          .anyMatch(broken -> !broken.contains(property));
    }
  }

  private Set<Property> brokenBy(Machine machine, Invoker invoker) {
    Conditions conditions = new Conditions(0, false, false).trackingStates();
    Set<Property> broken = EnumSet.noneOf(Property.class);
    if (explore(machine, runOf(invoker, Property.MUTUAL_EXCLUSION), conditions) == null) {
      broken.add(Property.MUTUAL_EXCLUSION);
    }
    StateGraph graph = explore(machine, runOf(invoker, Property.DEADLOCK_FREE), conditions);
    for (Property property : PROPERTIES.subList(1, PROPERTIES.size())) {
      SectionRun run = runOf(invoker, property);
      Progress.Trial trial =
          lasso -> {
            LassoRun confirmation = new LassoRun(machine, run, lasso, false);
            machine.run(run, confirmation, conditions).ending();
            assertThat(confirmation.isConfirmed()).as("%s", lasso).isTrue();
            return Progress.Answer.VIOLATION;
          };
      if (new Progress(graph, run, true).findViolation(trial, true)) {
        broken.add(property);
      }
    }
    return broken;
  }

  /** Returns the whole graph, or null if an execution failed. */
  private static StateGraph explore(Machine machine, SectionRun run, Conditions conditions) {
    GraphExplorer explorer =
        new GraphExplorer(machine, run, run, Counters.NONE, 0, Integer.MAX_VALUE);
    do {
      if (machine.run(run, explorer, conditions).ending() == Ending.FAILED) {
        return null;
      }
    } while (explorer.advance());
    return explorer.graph();
  }

  private SectionRun runOf(Invoker invoker, Property property) {
    SectionRun.Rules rules =
        new SectionRun.Rules(Set.of(property), Section.parse(null, subject), 1, Set.of());
    return new SectionRun(invoker, rules, List.of(List.of(), List.of()));
  }

  private static String generate(SplittableRandom random) {
    StringJoiner ways = new StringJoiner(" ");
    for (int way = 0; way < 4; way++) {
      boolean entering = way % 2 == 0;
      int length = 1 + random.nextInt(entering ? 3 : 2);
      StringBuilder code = new StringBuilder();
      for (int i = 0; i < length; i++) {
        // Leaning to what locks do makes more of the programs hold.
        code.append((entering ? "rrwxx" : "rwwww").charAt(random.nextInt(5)))
            .append(random.nextInt(2))
            .append(entering == (random.nextInt(4) > 0) ? 1 : 0)
            .append(random.nextInt(length + 1));
      }
      ways.add(code);
    }
    return ways.toString();
  }
}
