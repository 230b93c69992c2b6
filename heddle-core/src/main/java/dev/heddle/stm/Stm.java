package dev.heddle.stm;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.NO_EXCEPTION;
import static java.util.Objects.requireNonNull;

import dev.heddle.Guarantee;
import dev.heddle.internal.Patience;
import dev.heddle.internal.Waiters;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A transactional memory: references, and blocks that read and write them atomically.
 *
 * <pre>{@code
 * Stm stm = Stm.tl2();
 * LongRef from = stm.longRef(100), to = stm.longRef(0);
 * stm.run(tx -> {
 *   if (from.add(tx, -10) < 0) tx.retry();
 *   to.add(tx, 10);
 * });
 * }</pre>
 *
 * <p>A block inside another is part of it. An exception takes back the writes of each block that it
 * leaves. A commit happens-before every transaction that reads what it wrote. Share a new reference
 * safely, as through another reference or a final field.
 *
 * <p>Blocking follows Harris, Marlow, Peyton Jones and Herlihy, "Composable Memory Transactions",
 * PPoPP 2005.
 */
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    id = {"tiny-tm", "retry", "or-else"},
    bookSection = "18.3")
public final class Stm {
  // Ordering: a waiter joins a cell's watchers and then looks at its version, and a writer takes
  // the cell and then reads its watchers. All four are volatile, so one of the two sees the other.

  /**
   * Each thread's transaction, to use again. Held strongly, it would keep this class's loader alive
   * for as long as the thread. While it runs, the thread's stack holds it.
   */
  private static final ThreadLocal<WeakReference<Transaction>> OWN = new ThreadLocal<>();

  private static final Object GAVE_UP = new Object();
  private static final Object ABORTED = new Object();

  final Engine engine;

  Stm(Engine engine) {
    this.engine = engine;
  }

  /**
   * Returns a new memory with TL2, the engine that suits most programs. Reads write nothing shared,
   * and writes take locks only to commit. A transaction that is aborted a few times in a row runs
   * once more with all other writers kept out, so none starves. A body must therefore never wait
   * for another thread's transaction, except by a retry.
   */
  public static Stm tl2() {
    return new Stm(new Tl2());
  }

  /**
   * Returns a new memory with the engine DSTM. A transaction owns each reference that it reads or
   * writes, and any other may abort it, so none need wait for a stalled one. Even two readers
   * conflict, each first access allocates, and a reference keeps its previous value alive. What
   * makes progress depends on the manager.
   */
  public static Stm dstm(ContentionManager manager) {
    return new Stm(new Dstm(requireNonNull(manager, "manager")));
  }

  /** Returns a new reference. */
  public <T extends @Nullable Object> Ref<T> ref(T initial) {
    return new Ref<>(this, initial);
  }

  /** Returns a new {@code long} reference. */
  public LongRef longRef(long initial) {
    return new LongRef(this, initial);
  }

  /**
   * Runs a block atomically, and returns its result. A retry waits through interrupts, and keeps
   * them.
   */
  public <T extends @Nullable Object> T atomically(
      Function<? super Transaction, ? extends T> block) {
    return resultOf(attemptUntilDone(block, Patience.ENDLESS));
  }

  /**
   * As {@link #atomicallyInterruptibly}, but a retry waits only until the time is up.
   *
   * @throws TimeoutException if it is, and then the block has had no effect
   */
  public <T extends @Nullable Object> T atomically(
      Function<? super Transaction, ? extends T> block, long timeout, TimeUnit unit)
      throws InterruptedException, TimeoutException {
    Object result = attemptUntilDone(block, Patience.ofNanos(unit.toNanos(timeout)));
    if (result == GAVE_UP) {
      Patience.throwIfInterrupted();
      throw new TimeoutException("the transaction was still waiting after " + timeout + " " + unit);
    }
    return resultOf(result);
  }

  /**
   * Runs a block atomically, but an interrupt ends a retry's wait. Inside another block, the
   * outermost call decides how long to wait.
   */
  public <T extends @Nullable Object> T atomicallyInterruptibly(
      Function<? super Transaction, ? extends T> block) throws InterruptedException {
    Object result = attemptUntilDone(block, Patience.UNTIL_INTERRUPTED);
    if (result == GAVE_UP) {
      Patience.throwIfInterrupted();
    }
    return resultOf(result);
  }

  /** As {@link #atomically(Function)}, for a block without a result. */
  public void run(Consumer<? super Transaction> block) {
    attemptUntilDone(
        transaction -> {
          block.accept(transaction);
          return transaction;
        },
        Patience.ENDLESS);
  }

  /** Runs a block that may retry, or returns null once the time is up. */
  <T> @Nullable T atomicallyWithin(
      Function<? super Transaction, ? extends T> block, Patience patience)
      throws InterruptedException {
    Object result = attemptUntilDone(block, patience);
    if (result == GAVE_UP) {
      Patience.throwIfInterrupted();
      return null;
    }
    return resultOf(result);
  }

  /** Returns the caller's transaction on this memory, if it is in one. */
  @Nullable Transaction running() {
    Transaction transaction = own();
    return transaction.stm == this ? transaction : null;
  }

  private static Transaction own() {
    WeakReference<Transaction> kept = OWN.get();
    Transaction transaction = kept == null ? null : kept.get();
    if (transaction == null) {
      transaction = new Transaction();
      OWN.set(new WeakReference<>(transaction));
    }
    return transaction;
  }

  private @Nullable Object attemptUntilDone(
      Function<? super Transaction, ? extends @Nullable Object> block, Patience patience) {
    Transaction transaction = own();
    if (transaction.stm == this) {
      return transaction.nest(block);
    }
    if (transaction.stm != null) {
      throw new IllegalStateException("a transaction cannot span two Stms");
    }
    Object result;
    List<Runnable> hooks;
    try {
      for (int aborts = 0; ; transaction.reset()) {
        result = attempt(transaction, block, aborts);
        if (result != ABORTED) {
          break;
        }
        boolean waits = transaction.signal() == Signal.RETRY;
        if (waits && !awaitChange(transaction.reads, patience)) {
          return GAVE_UP;
        }
        aborts = waits ? 0 : Math.min(aborts + 1, engine.mostAborts());
      }
      for (int index = 0; index < transaction.writes.size(); index++) {
        Waiters.wake(transaction.writes.get(index).cell().watchers);
      }
    } finally {
      transaction.attempt = null;
      hooks = transaction.reset();
    }
    runAll(hooks);
    return result;
  }

  private @Nullable Object attempt(
      Transaction transaction,
      Function<? super Transaction, ? extends @Nullable Object> block,
      int aborts) {
    engine.begin(transaction, aborts);
    transaction.stm = this;
    try {
      Object result = block.apply(transaction);
      return transaction.signal() == null && engine.commit(transaction) ? result : ABORTED;
    } catch (Throwable thrown) {
      if (transaction.signal() == null) {
        throw thrown;
      }
      return ABORTED;
    } finally {
      transaction.stm = null;
      engine.end(transaction);
    }
  }

  private boolean awaitChange(ReadLog reads, Patience patience) {
    if (reads.size() == 0 && patience.isEndless()) {
      throw new IllegalStateException(
          "the transaction retries without having read anything, so it would wait for ever");
    }
    boolean interrupted = false;
    try {
      for (int index = 0; index < reads.size(); index++) {
        Waiters.join(Cell.WATCHERS, reads.cell(index));
      }
      while (!patience.isSpent()) {
        for (int index = 0; index < reads.size(); index++) {
          if (engine.hasChanged(reads, index)) {
            return true;
          }
        }
        interrupted |= patience.park(this);
      }
      return false;
    } finally {
      stopWatching(reads);
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private static void stopWatching(ReadLog reads) {
    for (int index = 0; index < reads.size(); index++) {
      Waiters.leave(Cell.WATCHERS, reads.cell(index));
    }
  }

  /** Runs each hook even if one throws, and then throws what the first threw. */
  private static void runAll(List<Runnable> hooks) {
    RuntimeException first = null;
    for (int index = 0; index < hooks.size(); index++) {
      try {
        hooks.get(index).run();
      } catch (RuntimeException e) {
        if (first == null) {
          first = e;
        } else if (first != e) {
          first.addSuppressed(e);
        }
      }
    }
    if (first != null) {
      throw first;
    }
  }

  @SuppressWarnings({
    "unchecked",
    "NullAway",
    "TypeParameterUnusedInFormals"
  }) // It is the block's own.
  private static <T extends @Nullable Object> T resultOf(@Nullable Object result) {
    return (T) result;
  }
}
