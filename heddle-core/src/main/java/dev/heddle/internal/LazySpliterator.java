package dev.heddle.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A spliterator over a collection that others change. Unlike the JDK's over an iterator, it asks
 * for the size, which may take a whole walk, only if its caller does, and it can have a comparator.
 */
public final class LazySpliterator<T> implements Spliterator<T> {
  private static final int FIRST_BATCH = 64;
  private static final int LONGEST_BATCH = 1 << 20;
  private static final long UNKNOWN = -1;

  private final Collection<T> elements;
  private final int characteristics;
  private final @Nullable Comparator<? super T> comparator;
  private @Nullable Iterator<T> iterator;
  private long size = UNKNOWN;
  private long taken;

  private LazySpliterator(
      Collection<T> elements, int characteristics, @Nullable Comparator<? super T> comparator) {
    this.elements = elements;
    this.characteristics = CONCURRENT | NONNULL | characteristics;
    this.comparator = comparator;
  }

  /** Returns one that is concurrent, has no nulls, and has these further characteristics. */
  public static <T> Spliterator<T> of(Collection<T> elements, int characteristics) {
    return new LazySpliterator<>(elements, characteristics, null);
  }

  /** Returns one over a set in the comparator's order, or for null in the natural one. */
  public static <T> Spliterator<T> sorted(
      Collection<T> elements, @Nullable Comparator<? super T> comparator) {
    return new LazySpliterator<>(elements, DISTINCT | ORDERED | SORTED, comparator);
  }

  @Override
  public boolean tryAdvance(Consumer<? super T> action) {
    requireNonNull(action, "action");
    if (iterator == null) {
      iterator = elements.iterator();
    }
    if (!iterator.hasNext()) {
      size = 0;
      return false;
    }
    taken++;
    action.accept(iterator.next());
    return true;
  }

  /** Splits off a copy of at most half, in batches that double so that work can begin early. */
  @Override
  public @Nullable Spliterator<T> trySplit() {
    long wanted = Math.min(estimateSize() / 2, Math.min(FIRST_BATCH + taken, LONGEST_BATCH));
    List<T> batch = new ArrayList<>();
    while (batch.size() < wanted && tryAdvance(batch::add)) {}
    return batch.isEmpty() ? null : new LazySpliterator<>(batch, characteristics, comparator);
  }

  @Override
  public long estimateSize() {
    if (size == UNKNOWN) {
      size = elements.size();
    }
    return Math.max(0, size - taken);
  }

  @Override
  public int characteristics() {
    return characteristics;
  }

  @Override
  public @Nullable Comparator<? super T> getComparator() {
    if (!hasCharacteristics(SORTED)) {
      throw new IllegalStateException("the elements are not sorted");
    }
    return comparator;
  }
}
