package dev.heddle.pool;

import dev.heddle.internal.Patience;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** The smallest computations that fork, which the guarantees of this package are checked on. */
final class ParallelPrograms {
  private ParallelPrograms() {}

  private static <V> V invoke(Task<V> task) {
    task.run();
    return task.join();
  }

  /** Gives each fork a thread, which allows every overlap that a pool does in far fewer steps. */
  private static final class Spawner extends Runner {
    private final Runnable body;

    private Spawner(Runnable body) {
      this.body = body;
    }

    static void runAlone(Runnable body) throws InterruptedException {
      Thread root = new Spawner(body).newThread(null, "spawned");
      root.start();
      root.join();
    }

    @Override
    public void run() {
      body.run();
    }

    @Override
    boolean serves(Crew crew) {
      return true;
    }

    @Override
    void fork(Task<?> task) {
      new Spawner(task).newThread(null, "spawned").start();
    }

    @Override
    void await(Task<?> task, Patience patience) {
      while (!task.isDone()) {
        Thread.onSpinWait();
      }
    }
  }

  /** Runs each fork at once, for a computation that has too many to overlap. */
  private static final class Inliner extends Runner {
    private final Runnable body;

    private Inliner(Runnable body) {
      this.body = body;
    }

    @Override
    public void run() {
      body.run();
    }

    @Override
    boolean serves(Crew crew) {
      return true;
    }

    @Override
    void fork(Task<?> task) {
      task.run();
    }

    @Override
    void await(Task<?> task, Patience patience) {}
  }

  static final class Sums {
    private Sums() {}

    public static void main(String[] arguments) throws InterruptedException {
      Spawner.runAlone(
          () -> {
            int[] terms = {1, 2};
            int sum = invoke(Ranges.reduce(2, 1, (from, to) -> terms[from], Integer::sum));
            assert sum == 3;
          });
    }
  }

  static final class Multiplies {
    private Multiplies() {}

    public static void main(String[] arguments) throws InterruptedException {
      Spawner.runAlone(
          () -> {
            double[][] product =
                invoke(Matrices.product(new double[][] {{2}, {3}}, new double[][] {{5}}, 1, 1));
            assert product[0][0] == 10 && product[1][0] == 15;
          });
    }
  }

  static final class Sorts {
    private Sorts() {}

    public static void main(String[] arguments) throws InterruptedException {
      Spawner.runAlone(
          () -> {
            Integer[] sorted =
                invoke(MergeSort.of(new Integer[] {2, 1}, Comparator.naturalOrder(), 1));
            assert sorted[0] == 1 && sorted[1] == 2;
          });
    }
  }

  static final class Counts {
    private Counts() {}

    public static void main(String[] arguments) throws InterruptedException {
      Spawner.runAlone(
          () -> {
            Pool pool = new WorkStealingPool(1, 0);
            pool.close();
            Map<Integer, String> words =
                MapReduce.<String, Integer, String>run(
                    pool,
                    List.of("a", "b").iterator(),
                    (word, pairs) -> pairs.accept(word.length(), word),
                    String::concat);
            assert "ab".equals(words.get(1));
          });
    }
  }

  /** Two partitions get their values in order, from an input that is read a wave at a time. */
  static final class CountsInWaves {
    private static final int WAVE = 8;

    private CountsInWaves() {}

    public static void main(String[] arguments) throws InterruptedException {
      Pool pool = new WorkStealingPool(2, 0);
      pool.close();
      Thread caller =
          new Inliner(
                  () -> {
                    Digits digits = new Digits();
                    Map<Integer, String> byParity =
                        MapReduce.<Integer, Integer, String>run(
                            pool, digits, digits::map, String::concat);
                    assert byParity.equals(Map.of(0, "02468", 1, "1357"));
                  })
              .newThread(null, "inliner");
      caller.start();
      caller.join();
    }

    /** One split more than a wave holds. */
    private static final class Digits implements Iterator<Integer> {
      private int read;
      private int mapped;
      private int askedInARow;

      @Override
      public boolean hasNext() {
        askedInARow++;
        assert askedInARow <= 2 : "a wave read nothing";
        return read <= WAVE;
      }

      @Override
      public Integer next() {
        assert read - mapped < WAVE : "it read more than a wave ahead";
        askedInARow = 0;
        return read++;
      }

      void map(int digit, BiConsumer<Integer, String> pairs) {
        mapped++;
        pairs.accept(digit % 2, Integer.toString(digit));
      }
    }
  }
}
