package dev.heddle.check.internal.isolated.heap;

import dev.heddle.check.internal.kernel.Signals;
import dev.heddle.check.internal.model.Cell;
import dev.heddle.check.internal.model.Mode;
import dev.heddle.check.internal.model.Observer;
import dev.heddle.check.internal.model.Step;
import dev.heddle.check.internal.model.Tags;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Which threads have been seen to read and to write each variable, in a search of states. A
 * variable is a field or element of an object that was made with the subject, or else a field in
 * all objects of a class, or all arrays of a type.
 */
public final class Sharing implements Observer {
  /** The variable of a step that is always taken to conflict, such as one on a lock. */
  public static final int NONE = -1;

  /** All threads' interrupt flags. */
  private static final int INTERRUPTS = 0;

  private final Heap heap;
  private final Map<Long, Integer> numbers = new HashMap<>();
  private long[] readers = new long[64];
  private long[] writers = new long[64];
  private boolean grew;

  public Sharing(Heap heap) {
    this.heap = heap;
  }

  /** Tells whether it has learnt anything since the last call. */
  public boolean takeNews() {
    boolean news = grew;
    grew = false;
    return news;
  }

  public int variableOf(Step step) {
    if (step.base instanceof Cell) {
      return Signals.looksForInterrupt(step) ? INTERRUPTS : NONE;
    }
    boolean isOne = heap.isPartOfSubject(step.tag);
    // Wide accesses to bytes overlap.
    boolean isWhole = isOne ? step.base instanceof byte[] : step.base.getClass().isArray();
    long owner = isOne ? step.tag & Tags.IDENTITY : ~Shape.of(step.base).id;
    int variable =
        numbers.computeIfAbsent(
            Tags.mix(owner) + (isWhole ? 0 : step.offset), key -> numbers.size() + 1);
    if (variable == readers.length) {
      readers = Arrays.copyOf(readers, 2 * variable);
      writers = Arrays.copyOf(writers, 2 * variable);
    }
    return variable;
  }

  /** Tells whether another thread has taken a step whose order with such a step would matter. */
  public boolean isContested(int variable, int thread, boolean mayWrite) {
    long rivals = writers[variable] | (mayWrite && variable != INTERRUPTS ? readers[variable] : 0);
    return (rivals & ~(1L << thread)) != 0;
  }

  @Override
  public void step(Step step) {
    if (Signals.interrupts(step)) {
      add(writers, INTERRUPTS, -1L);
      return;
    }
    int variable = variableOf(step);
    if (variable != NONE) {
      add(
          step.changes || (step.writes && step.mode != Mode.VOLATILE) ? writers : readers,
          variable,
          1L << step.thread);
    }
  }

  private void add(long[] sets, int variable, long threads) {
    grew |= (threads & ~sets[variable]) != 0;
    sets[variable] |= threads;
  }
}
