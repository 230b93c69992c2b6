package dev.heddle.check.internal.strategy;

import dev.heddle.check.internal.model.ChoicePoint;

/** Switches to a random thread at random moments, about equally often all through an execution. */
public final class RandomWalk extends Sampler {
  private static final int LONGEST_MEAN_TURN = 256;

  private int meanTurn;

  public RandomWalk(long seed) {
    super(seed);
  }

  @Override
  void prepare(int expectedSteps) {
    int longest = Math.min(LONGEST_MEAN_TURN, Integer.highestOneBit(expectedSteps));
    meanTurn = longest >> random.nextInt(Integer.numberOfTrailingZeros(longest) + 1);
  }

  @Override
  boolean keepsRunning(ChoicePoint point, int thread) {
    return random.nextInt(meanTurn) != 0;
  }

  @Override
  int select(ChoicePoint point, int[] ready, int count) {
    return ready[random.nextInt(count)];
  }
}
