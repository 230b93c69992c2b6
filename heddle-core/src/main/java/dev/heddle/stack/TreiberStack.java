package dev.heddle.stack;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.LOCK_FREE;
import static dev.heddle.Property.STARVATION_FREE;
import static dev.heddle.Property.WAIT_FREE;
import static java.util.Objects.requireNonNull;

import dev.heddle.Guarantee;
import dev.heddle.internal.Backoff;
import dev.heddle.internal.Node;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An unbounded LIFO stack for any number of threads, which is also a {@code Queue} whose head is
 * the newest element. It rejects null. A push happens-before the pop that returns its element.
 * {@code size} takes linear time, and like iterators and bulk operations is weakly consistent.
 *
 * <p>Treiber, "Systems Programming: Coping with Parallelism", IBM RJ 5118, 1986.
 */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE, LOCK_FREE},
    fails = {WAIT_FREE, STARVATION_FREE},
    operations = "push,pop,peek",
    id = "lock-free-stack",
    bookSection = "11.2")
public final class TreiberStack<E> extends LinkedStack<E> implements Serializable {
  /** Creates an empty stack. */
  public TreiberStack() {}

  @Override
  public void push(E element) {
    Node<E> node = new Node<>(requireNonNull(element, "element"));
    for (int delay = 0; !tryPush(node); delay = Backoff.spin(delay)) {}
  }

  @Override
  public @Nullable E pop() {
    for (int delay = 0; ; delay = Backoff.spin(delay)) {
      Node<E> first = top(); // An empty pop linearizes here.
      if (first == null) {
        return null;
      }
      E element = tryPop(first);
      if (element != null) {
        return element;
      }
    }
  }

  private Object writeReplace() {
    return new SerialForm<>(new ArrayList<>(this));
  }

  private record SerialForm<E>(List<E> newestFirst) implements Serializable {
    private Object readResolve() {
      return new TreiberStack<E>().pushInReverse(newestFirst);
    }
  }
}
