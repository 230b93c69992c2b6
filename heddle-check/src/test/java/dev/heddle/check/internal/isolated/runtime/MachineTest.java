package dev.heddle.check.internal.isolated.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.check.internal.isolated.rewrite.ClassSource;
import dev.heddle.check.internal.isolated.rewrite.Rewriter;
import dev.heddle.check.internal.isolated.rewrite.Sandbox;
import dev.heddle.check.internal.model.ChoicePoint;
import dev.heddle.check.internal.model.Conditions;
import dev.heddle.check.internal.model.Execution;
import dev.heddle.check.internal.model.Observer;
import dev.heddle.check.internal.model.Step;
import dev.heddle.check.internal.model.Strategy;
import dev.heddle.check.internal.model.Workload;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MachineTest {
  /** Fails in the way that it is told to, once the subject's threads are under way. */
  private record Faulty(String where) implements Strategy, Observer {
    @Override
    public void begin() {}

    @Override
    public int pick(ChoicePoint point) {
      failIf(where.equals("pick") && point.scheduledSteps() == 1);
      return point.enabled().isEmpty() ? IDLE : point.enabled().next(0);
    }

    @Override
    public int choose(int thread, int options) {
      failIf(where.equals("choose"));
      return 0;
    }

    @Override
    public void step(Step step) {
      failIf(where.equals("step"));
    }

    private static void failIf(boolean condition) {
      if (condition) {
        throw new IllegalArgumentException("a fault of the checker's");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"pick", "choose", "step"})
  void faultOfTheCheckerGoesToItsCallerAndNeverToTheSubject(String where) {
    List<Exception> caught = new ArrayList<>();
    Workload swallowing =
        new Workload() {
          @Override
          public int threads() {
            return 2;
          }

          @Override
          public int stages() {
            return 1;
          }

          @Override
          public long threadsOf(int stage) {
            return 0b11;
          }

          @Override
          public boolean stopsOnException() {
            return true;
          }

          @Override
          public void run(int stage, int thread) {
            try {
              Carrier.machine().scheduler.idleStep();
              Sync.randomBelow(2);
              Carrier.machine().scheduler.idleStep();
            } catch (RuntimeException e) {
              caught.add(e);
            }
          }
        };
    FutureTask<Execution> task =
        new FutureTask<>(
            () -> {
              ClassSource source = new ClassSource(Map.of(), getClass().getClassLoader());
              try (Machine machine =
                  new Machine(new Sandbox(new Rewriter(source, Set.of())), () -> false)) {
                Faulty faulty = new Faulty(where);
                return machine.run(
                    swallowing, faulty, new Conditions(0, false, false), List.of(faulty));
              }
            });
    new Carrier(task, "machine-test").start();
    assertThatThrownBy(task::get)
        .isInstanceOf(ExecutionException.class)
        .hasRootCauseMessage("a fault of the checker's");
    assertThat(caught).isEmpty();
  }
}
