package dev.heddle.check.internal.memory;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.model.AccessKind;
import dev.heddle.check.internal.model.Mode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * What an execution forces about real time. A buffered write may land long after it ran, and where
 * reads are weak too, one may take a value from as long ago as its thread's last full fence.
 */
public final class RealTime {
  private final List<Access> accesses;
  private final int threads;
  private final boolean readsAreFresh;
  private final IdentityHashMap<Location, List<Access>> byLocation = new IdentityHashMap<>();

  /** For each access, what must have run before its thread went on, and before it took effect. */
  private final View[] pasts;

  private final View[] effects;

  RealTime(List<Access> accesses, int threads, boolean readsAreFresh, boolean hasStaleAccess) {
    this.accesses = accesses;
    this.threads = threads;
    this.readsAreFresh = readsAreFresh;
    pasts = emptyViews(accesses.size());
    effects = emptyViews(accesses.size());
    for (Access access : accesses) {
      if (access.location != null) {
        byLocation.computeIfAbsent(access.location, key -> new ArrayList<>()).add(access);
      }
    }
    // A stale access comes before a write that ran earlier, which one pass cannot carry forward.
    while (spread() && hasStaleAccess) {}
  }

  /** Tells whether {@code start} must have come before {@code end}. */
  public boolean isForced(Moment start, Moment end) {
    int last = end.index - 1;
    while (last >= 0 && accesses.get(last).thread != end.thread) {
      last--;
    }
    return last >= 0 && pasts[last].limit(start.thread) > start.index;
  }

  /** Goes through the accesses once, and tells whether it learnt anything. */
  private boolean spread() {
    boolean learnt = false;
    View[] past = emptyViews(threads);
    View[] beforeDrain = emptyViews(threads);
    View[] atFence = emptyViews(threads);
    int[] drains = new int[threads];
    for (Access access : accesses) {
      int thread = access.thread;
      View own = past[thread].join(View.EMPTY.upTo(thread, access.index + 1));
      Access source = access.source();
      if (source != null && source.thread != Access.NOBODY && source.thread != thread) {
        own = own.join(effects[source.index]);
      }
      for (Access other :
          access.kind.writes()
              ? requireNonNull(byLocation.get(access.location))
              : List.<Access>of()) {
        beforeDrain[thread] =
            other.isOverwrittenBy(access)
                ? beforeDrain[thread].join(effects[other.index])
                : beforeDrain[thread];
      }
      if (access.drains != drains[thread]) {
        drains[thread] = access.drains;
        own = own.join(beforeDrain[thread]);
        atFence[thread] = access.kind == AccessKind.FENCE ? own : atFence[thread];
      }
      past[thread] = own;
      pasts[access.index] = own;
      View effect =
          access.kind.writes()
              ? own.join(beforeDrain[thread])
              : readsAreFresh || access.mode == Mode.VOLATILE ? own : atFence[thread];
      learnt |= !effects[access.index].covers(effect);
      effects[access.index] = effect;
    }
    return learnt;
  }

  private static View[] emptyViews(int count) {
    View[] views = new View[count];
    Arrays.fill(views, View.EMPTY);
    return views;
  }
}
