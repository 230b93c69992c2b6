package dev.heddle.check.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.check.internal.model.Action;
import dev.heddle.check.internal.model.Cell;
import dev.heddle.check.internal.model.Step;
import dev.heddle.check.internal.model.ThreadSet;
import dev.heddle.check.internal.model.Transition;
import dev.heddle.check.internal.model.Width;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Compares the set that is kept up to date with asking each thread, on seeded random runs. */
class WaitQueuesTest {
  private static final int THREADS = 200;
  private static final List<Transition> GUARDS =
      List.of(
          Transition.of("").whenClear(1),
          Transition.of("").whenSet(1),
          Transition.of("").whenSet(6));

  @Test
  void enabledThreadsAreThoseWhoseGuardsPass() {
    for (int seed = 0; seed < 20; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      List<Cell> cells = Stream.generate(() -> new Cell(0, this, 0)).limit(4).toList();
      WaitQueues queues = new WaitQueues();
      Step[] pending = new Step[THREADS];
      for (int event = 0; event < 2000; event++) {
        int thread = random.nextInt(THREADS);
        Cell cell = cells.get(random.nextInt(cells.size()));
        if (pending[thread] == null) {
          Step step = new Step();
          step.prepare(thread, Action.TRANSITION, cell, Cell.VALUE, Width.LONG);
          step.transition = GUARDS.get(random.nextInt(GUARDS.size()));
          step.blocking = random.nextInt(4) != 0;
          pending[thread] = step;
          queues.add(step);
        } else {
          queues.remove(pending[thread]);
          pending[thread] = null;
          queues.beforeChange(cell);
          cell.value = random.nextInt(8);
        }
        if (random.nextInt(8) == 0) {
          ThreadSet enabled = queues.enabled();
          assertThat(IntStream.range(0, enabled.size()).map(enabled::get).toArray())
              .containsExactly(
                  IntStream.range(0, THREADS)
                      .filter(each -> pending[each] != null && pending[each].isEnabled())
                      .toArray());
        }
      }
    }
  }
}
