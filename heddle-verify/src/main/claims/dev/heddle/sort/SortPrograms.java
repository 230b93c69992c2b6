package dev.heddle.sort;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadLocalRandom;

/** The programs that the sorts' guarantees name. */
final class SortPrograms {
  private static final Executor NEW_THREAD = task -> new Thread(task).start();

  private SortPrograms() {}

  /** A network that sorts every input of zeros and ones sorts every input. */
  static final class BitonicSortsZerosAndOnes {
    public static void main(String[] arguments) {
      for (int length = 0; length <= 5; length++) {
        for (int bits = 0; bits < 1 << length; bits++) {
          int[] keys = new int[length];
          for (int index = 0; index < length; index++) {
            keys[index] = bits >> index & 1;
          }
          new BitonicSort(Runnable::run, 4, 1).sort(keys);
          for (int index = 0; index < length; index++) {
            assert keys[index] == (index < length - Integer.bitCount(bits) ? 0 : 1);
          }
        }
      }
    }

    private BitonicSortsZerosAndOnes() {}
  }

  /** A layer begins only when the one before has ended. */
  static final class BitonicSortOnTwoThreads {
    public static void main(String[] arguments) {
      int[] keys = {3, 2, 1};
      new BitonicSort(NEW_THREAD, 2, 1).sort(keys);
      assert Arrays.equals(keys, new int[] {1, 2, 3});
    }

    private BitonicSortOnTwoThreads() {}
  }

  /** This fails. */
  static final class BitonicSortIsStable {
    public static void main(String[] arguments) {
      sortStably(new BitonicSort(NEW_THREAD, 2, 1));
    }

    private BitonicSortIsStable() {}
  }

  /** Both threads deal into one bucket. */
  static final class SampleSortIsStable {
    public static void main(String[] arguments) {
      sortStably(new SampleSort(NEW_THREAD, 2, 2));
    }

    private SampleSortIsStable() {}
  }

  /** Both threads deal into both buckets. */
  static final class RadixSortOnTwoThreads {
    public static void main(String[] arguments) {
      int[] keys = {1, 0, 1, 0};
      new RadixSort(helpingIn(0b0111), 2, 2).sort(keys);
      assert Arrays.equals(keys, new int[] {0, 0, 1, 1});
    }

    private RadixSortOnTwoThreads() {}
  }

  /** A second thread joins any one phase. One bucket is dealt again, and its keys are equal. */
  static final class RadixSortOfSkewedKeys {
    public static void main(String[] arguments) {
      int[] keys = {1, 0, -1, 1, 1, 1};
      new RadixSort(helpingIn(1 << ThreadLocalRandom.current().nextInt(9)), 2, 2).sort(keys);
      assert Arrays.equals(keys, new int[] {-1, 0, 1, 1, 1, 1});
    }

    private RadixSortOfSkewedKeys() {}
  }

  /** Returns an executor that starts a thread in the phases whose bits are set, and else none. */
  private static Executor helpingIn(int phases) {
    int[] phase = {0};
    return task -> {
      if ((phases >> phase[0]++ & 1) != 0) {
        NEW_THREAD.execute(task);
      }
    };
  }

  private static void sortStably(ParallelSort sort) {
    String[] words = {"three", "seven", "six", "four"};
    sort.sort(words, Comparator.comparingInt(String::length));
    assert Arrays.equals(words, new String[] {"six", "four", "three", "seven"});
  }

  static final class ComparatorThrows {
    private ComparatorThrows() {}

    public static void main(String[] arguments) {
      Integer[] keys = {3, 2, 1, 0};
      Thread.currentThread().interrupt();
      try {
        new BitonicSort(NEW_THREAD, 2, 2).sort(keys, Comparator.comparingInt(key -> 6 / key));
        throw new AssertionError("the comparator's exception was lost");
      } catch (ArithmeticException expected) {
        assert Thread.currentThread().isInterrupted() : "the interrupt was lost";
        assert Set.of(keys).size() == 4 : "an element was lost";
      }
    }
  }
}
