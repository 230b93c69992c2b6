package dev.heddle.lock;

import dev.heddle.internal.Handles;
import dev.heddle.internal.Patience;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A line of threads, each of which watches the one ahead, and any of which may leave early. */
final class ClhQueue {
  // Invariant: a place opens when its thread leaves. It leaves from the front with skipTo null, and
  // from further back with skipTo the place that it was watching. So a thread is at the front once
  // skipTo leads it through open places to null. No place is used twice, so there is no ABA.
  // Progress: the swap fixes the order, and only finitely many places are ahead of any.
  // Ordering: skipTo is plain, as opening the place publishes it.
  private static final VarHandle TAIL = Handles.field(MethodHandles.lookup(), "tail", Place.class);

  private volatile @Nullable Place tail;

  /** A thread's place in line, which it opens to leave. */
  static final class Place extends Gate {
    private @Nullable Place skipTo;

    /** For monitoring, while its thread is not at the front. */
    private volatile @Nullable Watch watch;
  }

  /** A thread and the place that it waits at. A thread that has given up is null. */
  private record Watch(@Nullable Thread thread, Place ahead) {}

  /** Waits to reach the front and returns the place, or null once the patience is spent. */
  @Nullable Place enter(int spins, Patience patience, Object blocker) {
    Place place = new Place();
    return reachFront(place, join(place), spins, patience, blocker) ? place : null;
  }

  /** Puts a new place at the end of the line, and returns the one ahead of it. */
  @Nullable Place join(Place place) {
    return (Place) TAIL.getAndSet(this, place);
  }

  /** Waits in a place that has joined the line, or leaves it and returns false. */
  boolean reachFront(
      Place place, @Nullable Place first, int spins, Patience patience, Object blocker) {
    if (first == null) {
      return true;
    }
    for (Place ahead = first; ahead != null; ahead = ahead.skipTo) {
      place.watch = new Watch(Thread.currentThread(), ahead);
      if (!ahead.await(spins, patience, blocker)) {
        place.watch = new Watch(null, ahead);
        place.skipTo = ahead;
        place.open();
        return false;
      }
    }
    place.watch = null; // Or the places of all earlier threads would stay reachable.
    return true;
  }

  /** Returns the threads behind the front, as far as a walk beside them can tell. */
  List<Thread> sleepers() {
    List<Thread> sleepers = new ArrayList<>();
    Place last = tail;
    for (Watch each = last == null ? null : last.watch; each != null; each = each.ahead.watch) {
      if (each.thread != null) {
        sleepers.add(each.thread);
      }
    }
    return sleepers;
  }

  /** Returns a place at the front if nobody is in line, and otherwise null. */
  @Nullable Place tryEnter() {
    Place last = tail;
    if (!allLeft(last)) {
      return null;
    }
    Place place = new Place();
    return TAIL.compareAndSet(this, last, place) ? place : null;
  }

  boolean isEmpty() {
    return allLeft(tail);
  }

  private static boolean allLeft(@Nullable Place last) {
    Place place = last;
    while (place != null && place.isReady()) {
      place = place.skipTo;
    }
    return place == null;
  }
}
