package dev.heddle.hash;

import dev.heddle.internal.Handles;
import dev.heddle.internal.Padding;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** A lock of a {@link StripedHashMap}, with the count and the reservations that it guards. */
final class Stripe extends Padding {
  private static final VarHandle COUNT = Handles.field(MethodHandles.lookup(), "count", long.class);

  final ReentrantLock lock = new ReentrantLock();
  volatile long count;
  private @Nullable Reservation newest;

  static Stripe[] array(int length) {
    Stripe[] stripes = new Stripe[length];
    for (int i = 0; i < length; i++) {
      stripes[i] = new Stripe();
    }
    return stripes;
  }

  void add(long delta) {
    COUNT.setRelease(this, count + delta);
  }

  boolean hasReservations() {
    return newest != null;
  }

  @Nullable Reservation reservationOf(Object key, int hash) {
    Reservation each = newest;
    while (each != null && !each.covers(key, hash)) {
      each = each.older;
    }
    return each;
  }

  void list(Reservation reservation) {
    reservation.older = newest;
    newest = reservation;
  }

  void unlist(Reservation reservation) {
    if (newest == reservation) {
      newest = reservation.older;
      return;
    }
    for (Reservation each = newest; each != null; each = each.older) {
      if (each.older == reservation) {
        each.older = reservation.older;
        return;
      }
    }
  }

  /** Moves each reservation to its stripe among those that take this one's place. */
  void handOver(Stripe[] successors) {
    for (Reservation each = newest; each != null; each = newest) {
      newest = each.older;
      successors[each.hash & (successors.length - 1)].list(each);
    }
  }
}
