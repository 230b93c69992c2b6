package dev.heddle.textbook.deadlock;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.MUTUAL_EXCLUSION;
import static dev.heddle.Property.NO_EXCEPTION;
import static dev.heddle.Property.STARVATION_FREE;

import dev.heddle.Guarantee;
import dev.heddle.internal.Arguments;
import dev.heddle.textbook.internal.Together;
import java.util.Arrays;

/**
 * Lends units of several resources to numbered threads, each of which has declared the most that it
 * will hold. A request waits unless, with it granted, all threads could still finish one after
 * another. So there is no deadlock as long as holders finish, but a thread can starve.
 */
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = Banker.OppositeOrders.class,
    id = "bankers-algorithm")
@Guarantee(
    value = {MUTUAL_EXCLUSION, DEADLOCK_FREE},
    fails = STARVATION_FREE,
    when = "if each thread claims everything",
    sections = "requestClaim/releaseAll",
    constructorArguments = "n, [1, 1]",
    threads = 2)
public final class Banker {
  // Invariant: the reduction of held and needed leaves no thread stuck.
  private final int[] total;
  private final int[] free;
  private final int[][] held;
  private final int[][] needed;

  /** Creates a banker with these units of each resource, all of which each thread may claim. */
  public Banker(int threads, int[] units) {
    total = Reduction.within(units, units);
    free = total.clone();
    held = new int[Arguments.atLeast(1, threads, "threads")][total.length];
    needed = new int[threads][];
    Arrays.setAll(needed, thread -> total.clone());
  }

  /** Declares the most that {@code thread}, which must hold nothing, will hold of each resource. */
  public synchronized void claim(int thread, int... units) {
    if (!Reduction.fits(held[thread], new int[total.length])) {
      throw new IllegalStateException("thread " + thread + " must release all before it claims");
    }
    needed[thread] = Reduction.within(total, units);
    notifyAll();
  }

  /** Waits until it is safe to lend {@code thread} these units, which must be within its claim. */
  public synchronized void request(int thread, int... units) throws InterruptedException {
    int[] asked = Reduction.within(needed[thread], units);
    while (!tryLend(thread, asked)) {
      wait();
    }
  }

  /** Requests the rest of a claim one unit at a time, each thread starting at another resource. */
  public void requestClaim(int thread) throws InterruptedException {
    for (int step = 0; step < total.length; step++) {
      int resource = (thread + step) % total.length;
      int[] unit = new int[total.length];
      unit[resource] = 1;
      while (needs(thread, resource)) {
        request(thread, unit);
      }
    }
  }

  private synchronized boolean needs(int thread, int resource) {
    return needed[thread][resource] > 0;
  }

  /** Takes back all that {@code thread} holds. Its claim stands. */
  public synchronized void releaseAll(int thread) {
    lend(thread, held[thread].clone(), -1);
    notifyAll();
  }

  private boolean tryLend(int thread, int[] units) {
    if (!Reduction.fits(units, free)) {
      return false;
    }
    lend(thread, units, 1);
    boolean safe = Reduction.stuck(free, held, needed).isEmpty();
    if (!safe) {
      lend(thread, units, -1);
    }
    return safe;
  }

  private void lend(int thread, int[] units, int times) {
    Reduction.add(held[thread], units, times);
    Reduction.add(needed[thread], units, -times);
    Reduction.add(free, units, -times);
  }

  /** Three threads each take one of three resources and then the next. */
  static final class OppositeOrders {
    private OppositeOrders() {}

    public static void main(String[] arguments) {
      Banker banker = new Banker(3, new int[] {1, 1, 1});
      banker.claim(0, 1, 1, 0);
      banker.claim(1, 0, 1, 1);
      banker.claim(2, 1, 0, 1);
      Together.run(
          3,
          thread -> {
            for (int step = 0; step < 2; step++) {
              int[] unit = new int[3];
              unit[(thread + step) % 3] = 1;
              banker.request(thread, unit);
            }
            banker.releaseAll(thread);
          });
    }
  }
}
