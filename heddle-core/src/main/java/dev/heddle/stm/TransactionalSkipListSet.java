package dev.heddle.stm;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static java.util.Objects.requireNonNull;

import dev.heddle.Guarantee;
import dev.heddle.internal.ConcurrentSet;
import dev.heddle.internal.LazySpliterator;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * A set, in the order of a comparator, whose calls are transactions, or part of the caller's. It
 * rejects null. An iterator goes over a copy, and {@link #size} reads every element. A bulk method
 * is atomic only inside a transaction.
 */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    id = "transactional-skip-list",
    bookSection = "18.3.3")
public final class TransactionalSkipListSet<E> extends ConcurrentSet<E> {
  // A node rises a level with a chance of one in four, so this many serve four billion elements.
  private static final int MOST_LEVELS = 16;

  private final Stm stm;
  private final Comparator<? super E> comparator;
  private final List<Ref<@Nullable Tower<E>>> heads;
  private final LongRef levels;

  private record Tower<E>(E element, List<Ref<@Nullable Tower<E>>> links) {}

  /** Creates an empty set. */
  public TransactionalSkipListSet(Stm stm, Comparator<? super E> comparator) {
    this.stm = stm;
    this.comparator = requireNonNull(comparator, "comparator");
    heads = links(stm, MOST_LEVELS);
    levels = stm.longRef(1);
  }

  @Override
  public boolean add(E element) {
    int height =
        Math.min(
            1 + Integer.numberOfTrailingZeros(ThreadLocalRandom.current().nextInt()) / 2,
            MOST_LEVELS);
    return stm.atomically(
        transaction -> {
          List<Ref<@Nullable Tower<E>>> path = pathTo(transaction, element);
          if (holds(path.get(0).get(transaction), element)) {
            return false;
          }
          Tower<E> tower = new Tower<>(element, links(stm, height));
          for (int level = 0; level < height; level++) {
            tower.links.get(level).set(transaction, path.get(level).get(transaction));
            path.get(level).set(transaction, tower);
          }
          if (height > levels.get(transaction)) {
            levels.set(transaction, height);
          }
          return true;
        });
  }

  @Override
  public boolean remove(@Nullable Object wanted) {
    E element = asElement(wanted);
    return stm.atomically(
        transaction -> {
          List<Ref<@Nullable Tower<E>>> path = pathTo(transaction, element);
          Tower<E> tower = path.get(0).get(transaction);
          if (tower == null || !holds(tower, element)) {
            return false;
          }
          for (int level = 0; level < tower.links.size(); level++) {
            path.get(level).set(transaction, tower.links.get(level).get(transaction));
          }
          return true;
        });
  }

  @Override
  public boolean contains(@Nullable Object wanted) {
    E element = asElement(wanted);
    return stm.atomically(
        transaction -> holds(pathTo(transaction, element).get(0).get(transaction), element));
  }

  /** Returns the least element that is not below {@code element}, or null if there is none. */
  public @Nullable E ceiling(E element) {
    return stm.<@Nullable E>atomically(
        transaction -> elementOf(pathTo(transaction, element).get(0).get(transaction)));
  }

  /** Returns the least element, or null if there is none. */
  public @Nullable E peekFirst() {
    return elementOf(heads.get(0).get());
  }

  @Override
  public boolean isEmpty() {
    return peekFirst() == null;
  }

  @Override
  public int size() {
    return stm.atomically(this::contents).size();
  }

  @Override
  public Iterator<E> iterator() {
    return new Snapshot<>(stm.atomically(this::contents), this::remove);
  }

  @Override
  public Spliterator<E> spliterator() {
    return LazySpliterator.of(this, Spliterator.DISTINCT | Spliterator.ORDERED);
  }

  /** Returns, for each level, the link that leads to where {@code element} belongs. */
  private List<Ref<@Nullable Tower<E>>> pathTo(Transaction transaction, E element) {
    requireNonNull(element, "element");
    List<Ref<@Nullable Tower<E>>> path = new ArrayList<>(heads);
    List<Ref<@Nullable Tower<E>>> links = heads;
    for (int level = (int) levels.get(transaction) - 1; level >= 0; level--) {
      for (Tower<E> next = links.get(level).get(transaction);
          next != null && comparator.compare(next.element, element) < 0;
          next = links.get(level).get(transaction)) {
        links = next.links;
      }
      path.set(level, links.get(level));
    }
    return path;
  }

  private List<E> contents(Transaction transaction) {
    List<E> contents = new ArrayList<>();
    for (Tower<E> tower = heads.get(0).get(transaction);
        tower != null;
        tower = tower.links.get(0).get(transaction)) {
      contents.add(tower.element);
    }
    return contents;
  }

  private boolean holds(@Nullable Tower<E> tower, E element) {
    return tower != null && comparator.compare(tower.element, element) == 0;
  }

  private @Nullable E elementOf(@Nullable Tower<E> tower) {
    return tower == null ? null : tower.element;
  }

  @SuppressWarnings("unchecked") // The comparator throws for any other, as Set allows.
  private E asElement(@Nullable Object wanted) {
    return (E) requireNonNull(wanted, "element");
  }

  @SuppressWarnings("NullAway") // It does not follow a nullable type argument.
  private static <E> List<Ref<@Nullable Tower<E>>> links(Stm stm, int height) {
    List<Ref<@Nullable Tower<E>>> links = new ArrayList<>(height);
    while (links.size() < height) {
      links.add(stm.<@Nullable Tower<E>>ref(null));
    }
    return List.copyOf(links);
  }
}
