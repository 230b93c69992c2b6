package dev.heddle.universal;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.WAIT_FREE;
import static java.util.Objects.requireNonNull;

import dev.heddle.Guarantee;
import dev.heddle.internal.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Universal} object whose calls announce themselves, and run all that are announced. Each
 * makes at most two copies. Any thread may call: the object keeps one slot for each call of the
 * most that were ever open at once, and every call reads them all. The calls and results of the
 * latest step stay reachable until the next.
 *
 * <p>After Herlihy, "A Methodology for Implementing Highly Concurrent Data Objects", TOPLAS 15(5),
 * 1993, and Fatourou and Kallimanis, "A Highly-Efficient Wait-Free Universal Construction", SPAA
 * 2011.
 */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    id = "wait-free-object",
    bookSection = "6.4")
@Guarantee(WAIT_FREE)
public final class WaitFreeObject<S> extends Universal<S> {
  // Invariant: a version carries the outcomes of the calls that made it. Whoever would replace it
  // hands those out first, so a request without an outcome has then not taken effect.
  // Progress: the second version to be installed after a request is announced was begun after that,
  // and so has run it. Slots are tried in order, which with k calls open gives each one of the
  // first k.
  // Ordering: all that changes is volatile.
  private static final VarHandle VERSION =
      Handles.field(MethodHandles.lookup(), "version", Version.class);

  private final Slot<S> firstSlot = new Slot<>();
  private volatile Version<S> version;

  /**
   * Starts from a copy of {@code initial}. The copier must only read, and share nothing that a call
   * changes.
   */
  public WaitFreeObject(S initial, UnaryOperator<S> copier) {
    super(copier);
    version = new Version<>(copyOf(requireNonNull(initial, "initial")), null);
  }

  /** If the copier throws, or memory or stack runs out, the call may take effect all the same. */
  @Override
  public <R extends @Nullable Object> R apply(Function<? super S, R> call) {
    Request<S> request = new Request<>(requireNonNull(call, "call"));
    Slot<S> slot = firstSlot;
    while (!slot.claim(request)) {
      slot = slot.successor();
    }
    try {
      return complete(request).deliver();
    } finally {
      slot.request = null;
    }
  }

  @Override
  S current() {
    return version.object;
  }

  private Outcome complete(Request<S> request) {
    while (true) {
      Version<S> seen = version;
      for (Answer<S> answer = seen.answers; answer != null; answer = answer.earlier) {
        answer.request.outcome = answer.outcome;
      }
      Outcome outcome = request.outcome;
      if (outcome != null) {
        return outcome;
      }
      VERSION.compareAndSet(
          this, seen, runAnnounced(copyOf(seen.object))); // They linearize on success, in order.
    }
  }

  private Version<S> runAnnounced(S copy) {
    Answer<S> answers = null;
    for (Slot<S> slot = firstSlot; slot != null; slot = slot.next) {
      Request<S> request = slot.request;
      if (request != null && request.outcome == null) {
        answers = new Answer<>(request, Outcome.of(request.call, copy), answers);
      }
    }
    return new Version<>(copy, answers);
  }

  private record Version<S>(S object, @Nullable Answer<S> answers) {}

  private record Answer<S>(Request<S> request, Outcome outcome, @Nullable Answer<S> earlier) {}

  private static final class Request<S> {
    final Function<? super S, ? extends @Nullable Object> call;
    volatile @Nullable Outcome outcome;

    Request(Function<? super S, ? extends @Nullable Object> call) {
      this.call = call;
    }
  }

  private static final class Slot<S> {
    private static final VarHandle REQUEST =
        Handles.field(MethodHandles.lookup(), "request", Request.class);
    private static final VarHandle NEXT = Handles.field(MethodHandles.lookup(), "next", Slot.class);

    volatile @Nullable Request<S> request;
    volatile @Nullable Slot<S> next;

    boolean claim(Request<S> own) {
      return REQUEST.compareAndSet(this, (Request<S>) null, own);
    }

    Slot<S> successor() {
      if (next == null) {
        NEXT.compareAndSet(this, (Slot<S>) null, new Slot<S>());
      }
      return requireNonNull(next);
    }
  }
}
