package dev.heddle.check;

import static dev.heddle.check.Verdicts.holds;
import static dev.heddle.check.Verdicts.violated;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.math.BigInteger;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntBinaryOperator;
import java.util.function.LongBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Ways in which real libraries are made and called. */
class LibraryIdiomTest {
  public static final class Made {
    private int count;

    private Made(Thread unused) {}

    public static Made create() {
      return new Made(null);
    }

    public static Made orNothing(boolean unused) {
      return null;
    }

    public int next() {
      return count++;
    }
  }

  @Test
  void staticFactoryStandsInForAConstructor() {
    violated(Heddle.of(Made.class), "violated (linearizable)", "Made.create()");
    assertThatThrownBy(() -> Heddle.of(Made.class).constructorArguments("true").run())
        .hasMessageContaining("orNothing(true) returned null");
  }

  public static final class Overloaded {
    public Overloaded(int capacity, int stripes) {}

    public Overloaded(int capacity, float load) {
      throw new IllegalArgumentException("Java would not have chosen this one");
    }

    public int size() {
      return 0;
    }
  }

  @Test
  void wholeNumberGoesToAnIntRatherThanAFloat() {
    holds(Heddle.of(Overloaded.class).constructorArguments("4, 2"));
  }

  @Test
  void weakCompareAndSetAsAnOperationIsNoViolation() {
    assertThat(
            holds(
                Heddle.of(AtomicBoolean.class)
                    .operations("get,weakCompareAndSetVolatile")
                    .threads(2)))
        .contains("weak CAS");
  }

  @ParameterizedTest
  @ValueSource(classes = {LongAccumulator.class, DoubleAccumulator.class})
  void accumulatorTakesAnAssociativeFunction(Class<?> accumulator) {
    holds(
        Heddle.of(accumulator)
            .constructorArguments("sum, 0")
            .scenario("accumulate(1) || accumulate(2); get()"));
  }

  @Test
  void noCollectionClearsAReferenceDuringAnExecution() throws InterruptedException {
    Thread collector =
        new Thread(
            () -> {
              while (!Thread.interrupted()) {
                System.gc();
                LockSupport.parkNanos(20_000_000);
              }
            });
    collector.start();
    try {
      holds(
          () -> {
            WeakReference<Object> plain = new WeakReference<>(new Object());
            WeakReference<Object> queued =
                new WeakReference<>(new Object(), new ReferenceQueue<>());
            // Unchanged JDK code, which takes long enough for a collection to fall within it.
            Race.expect(BigInteger.TEN.pow(1_000_000).signum() == 1);
            Race.expect(plain.get() != null && queued.get() != null);
          });
    } finally {
      collector.interrupt();
      collector.join();
    }
  }

  public static final class Folding {
    public Folding(IntBinaryOperator ints, LongBinaryOperator longs, DoubleBinaryOperator doubles) {
      throw new IllegalStateException(
          ints.applyAsInt(2, 3)
              + " "
              + longs.applyAsLong(2, 3)
              + " "
              + doubles.applyAsDouble(2, 3));
    }

    public void call() {}
  }

  @ParameterizedTest
  @CsvSource({"sum, 5 5 5.0", "min, 2 2 2.0", "max, 3 3 3.0"})
  void namedFunctionsAreWhatTheySay(String name, String results) {
    assertThatThrownBy(
            () ->
                Heddle.of(Folding.class)
                    .constructorArguments(String.join(", ", name, name, name))
                    .run())
        .hasMessageContaining(results);
  }
}
