package dev.heddle.check.internal.model;

import java.util.Arrays;

/** The steps of one execution, in order. */
public final class Trace {
  private Step[] steps = new Step[8];
  private Step[] pool = new Step[8];
  private int size;
  private int pooled;
  private int[] lastStep = new int[0];
  private int[] lastWrite = new int[0];
  private int locations;

  public int size() {
    return size;
  }

  public Step get(int index) {
    return steps[index];
  }

  public void clear() {
    size = 0;
    pooled = 0;
    locations = 0;
  }

  /** Forgets the steps from {@code index} on, none of which may have a location. */
  public void truncate(int index) {
    pooled -= size - index;
    size = index;
  }

  public Step newStep() {
    if (pooled == pool.length) {
      pool = Arrays.copyOf(pool, pooled * 2);
    }
    Step step = pool[pooled];
    if (step == null) {
      step = new Step();
      pool[pooled] = step;
    }
    pooled++;
    return step;
  }

  public void add(Step step) {
    if (size == steps.length) {
      steps = Arrays.copyOf(steps, size * 2);
    }
    int location = step.location;
    if (location != Step.NONE) {
      if (location >= locations) {
        reach(location);
      }
      step.previous = lastStep[location];
      step.previousWrite = lastWrite[location];
      if (!step.blocked) {
        lastStep[location] = size;
        if (step.writes) {
          lastWrite[location] = size;
        }
      }
    }
    steps[size++] = step;
  }

  private void reach(int location) {
    if (location >= lastStep.length) {
      lastStep = Arrays.copyOf(lastStep, location * 2 + 64);
      lastWrite = Arrays.copyOf(lastWrite, location * 2 + 64);
    }
    for (; locations <= location; locations++) {
      lastStep[locations] = Step.NONE;
      lastWrite[locations] = Step.NONE;
    }
  }

  /** Returns the turns of its scheduled steps. */
  public Schedule.Builder turns() {
    Schedule.Builder turns = new Schedule.Builder();
    for (int index = 0; index < size; index++) {
      if (steps[index].scheduled) {
        turns.add(steps[index].thread, 1);
      }
    }
    return turns;
  }

  /** Returns the object for the next step of a trace that only one thread adds to. */
  public Step nextStep() {
    pooled = size;
    return newStep();
  }
}
