package dev.heddle.queue;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.LOCK_FREE;
import static dev.heddle.Property.WAIT_FREE;
import static java.util.Objects.requireNonNull;

import dev.heddle.Guarantee;
import dev.heddle.internal.Arguments;
import dev.heddle.internal.Backoff;
import dev.heddle.internal.ConcurrentQueue;
import dev.heddle.internal.Handles;
import dev.heddle.internal.Patience;
import dev.heddle.internal.Waiting;
import java.io.Serializable;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A {@code BlockingQueue} without capacity, in which each addition meets a removal: to use in place
 * of a fair {@code SynchronousQueue}. Waiting threads are served in the order of their arrival. It
 * rejects null. Each call of a pair happens-before the other's return.
 *
 * <p>As a collection it is always empty. A call that times out or is interrupted takes time linear
 * in the number of waiters.
 *
 * <p>Scherer, Lea and Scott, "Scalable Synchronous Queues", PPoPP 2006.
 */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    fails = WAIT_FREE,
    operations = "put,take",
    constructorArguments = "0",
    specification = SynchronousQueue.class,
    id = "synchronous-dual-queue",
    bookSection = "10.7")
@Guarantee(
    value = LOCK_FREE,
    methods = "offer,poll",
    operations = "put,take,offer(Object),poll()",
    constructorArguments = "0")
@Guarantee(value = LOCK_FREE, when = "in joining and leaving the line")
public final class SynchronousDualQueue<E> extends ConcurrentQueue<E>
    implements BlockingQueue<E>, Serializable {
  // Invariant: head is a closed sentinel, and the waiters after it are all producers or all
  // consumers, oldest first. A waiter joins only behind the sentinel or one of its own kind. The
  // last waiter is never unlinked, and can be reached from tail.
  // Progress: a CAS fails only because another call's succeeded, and anyone moves a lagging end on.
  // Ordering: all is volatile. The CAS on a waiter's cell must at least release, to hand the
  // element over.
  private static final VarHandle HEAD = Handles.field(MethodHandles.lookup(), "head", Waiter.class);
  private static final VarHandle TAIL = Handles.field(MethodHandles.lookup(), "tail", Waiter.class);

  private final int spins;
  private volatile Waiter<E> head;
  private volatile Waiter<E> tail;

  /** Creates a queue without waiters. */
  public SynchronousDualQueue() {
    this(Waiting.ROUNDS_BEFORE_PARKING);
  }

  /** Creates a queue without waiters. It is fair either way, which the JDK's contract allows. */
  public SynchronousDualQueue(boolean fair) {
    this();
  }

  /** Creates a queue whose waiters spin or yield {@code spins} times before they park. */
  public SynchronousDualQueue(int spins) {
    this.spins = Arguments.atLeast(0, spins, "spins");
    Waiter<E> sentinel = new Waiter<>(null);
    head = sentinel;
    tail = sentinel;
  }

  /** Hands {@code element} to a waiting consumer, or returns false if there is none. */
  @Override
  public boolean offer(E element) {
    return meet(requireNonNull(element, "element"), null) != null;
  }

  @Override
  public boolean offer(E element, long timeout, TimeUnit unit) throws InterruptedException {
    return meetInterruptibly(requireNonNull(element, "element"), patienceOf(timeout, unit)) != null;
  }

  @Override
  public void put(E element) throws InterruptedException {
    meetInterruptibly(requireNonNull(element, "element"), Patience.UNTIL_INTERRUPTED);
  }

  /** Takes the element of a waiting producer, or returns null if there is none. */
  @Override
  public @Nullable E poll() {
    return meet(null, null);
  }

  @Override
  public @Nullable E poll(long timeout, TimeUnit unit) throws InterruptedException {
    return meetInterruptibly(null, patienceOf(timeout, unit));
  }

  @Override
  public E take() throws InterruptedException {
    return requireNonNull(meetInterruptibly(null, Patience.UNTIL_INTERRUPTED));
  }

  /** Tells whether a consumer is waiting, which may have changed by the time it returns. */
  public boolean hasWaitingConsumer() {
    for (Waiter<E> each = head.next(); each != null && !each.produces(); each = each.next()) {
      if (each.isOpen()) {
        return true;
      }
    }
    return false;
  }

  @Override
  public int drainTo(Collection<? super E> sink) {
    return drainTo(sink, Integer.MAX_VALUE);
  }

  /** Moves the elements of waiting producers to {@code sink}. One that it throws on is lost. */
  @Override
  public int drainTo(Collection<? super E> sink, int most) {
    Arguments.drainable(this, sink);
    int moved = 0;
    for (; moved < most; moved++) {
      E element = poll();
      if (element == null) {
        break;
      }
      sink.add(element);
    }
    return moved;
  }

  /** Returns null, as no element is ever in the queue. */
  @Override
  public @Nullable E peek() {
    return null;
  }

  /** Does nothing: waiting producers go on waiting. */
  @Override
  public void clear() {}

  @Override
  public int size() {
    return 0;
  }

  @Override
  public int remainingCapacity() {
    return 0;
  }

  @Override
  public Iterator<E> iterator() {
    return Collections.emptyIterator();
  }

  private static @Nullable Patience patienceOf(long timeout, TimeUnit unit) {
    long nanos = unit.toNanos(timeout);
    return nanos > 0 ? Patience.ofNanos(nanos) : null;
  }

  private @Nullable E meetInterruptibly(@Nullable E offered, @Nullable Patience patience)
      throws InterruptedException {
    Patience.throwIfInterrupted();
    E element = meet(offered, patience);
    if (element == null) {
      Patience.throwIfInterrupted();
    }
    return element;
  }

  /**
   * Meets a partner, as a consumer if {@code offered} is null, and without waiting if {@code
   * patience} is. Returns the element that changed hands, or null if it gave up.
   */
  private @Nullable E meet(@Nullable E offered, @Nullable Patience patience) {
    boolean produces = offered != null;
    for (int delay = 0; ; delay = Backoff.spin(delay)) {
      Waiter<E> sentinel = head;
      Waiter<E> first = sentinel.next();
      if (first != null && first.produces() != produces) {
        E element = first.serve(offered); // Both calls linearize here, on success.
        HEAD.compareAndSet(this, sentinel, first);
        if (element != null) {
          return element;
        }
      } else if (patience == null) {
        return null; // Linearizes when first was last null, or of the caller's kind.
      } else {
        Waiter<E> own = tryJoin(sentinel, offered);
        if (own != null) {
          E element = own.awaitPartner(offered, spins, patience);
          if (element == null) {
            unlinkClosed();
          }
          return element;
        }
      }
    }
  }

  private @Nullable Waiter<E> tryJoin(Waiter<E> sentinel, @Nullable E offered) {
    Waiter<E> last = tail;
    Waiter<E> successor = last.next();
    if (successor != null) {
      TAIL.compareAndSet(this, last, successor);
    } else if (last == sentinel || last.produces() == (offered != null)) {
      Waiter<E> own = new Waiter<>(offered);
      if (last.compareAndSetNext(null, own)) {
        TAIL.compareAndSet(this, last, own);
        return own;
      }
    }
    return null;
  }

  /** Unlinks those that gave up. Losing a race here only leaves one for the next sweep. */
  private void unlinkClosed() {
    Waiter<E> predecessor = head;
    for (Waiter<E> each = predecessor.next(); each != null; ) {
      Waiter<E> successor = each.next();
      if (successor == null || each.isOpen() || !predecessor.compareAndSetNext(each, successor)) {
        predecessor = each;
      }
      each = successor;
    }
  }

  private Object writeReplace() {
    return new SerialForm(spins);
  }

  private record SerialForm(int spins) implements Serializable {
    private Object readResolve() {
      return new SynchronousDualQueue<>(spins);
    }
  }
}
