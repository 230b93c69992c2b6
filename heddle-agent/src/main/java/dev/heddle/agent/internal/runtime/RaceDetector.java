package dev.heddle.agent.internal.runtime;

import dev.heddle.agent.internal.hooks.Access;
import dev.heddle.agent.internal.hooks.Control;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds the plain accesses that race, by vector clocks, so that they can be made switch points.
 *
 * <p>Flanagan and Freund, "FastTrack: Efficient and Precise Dynamic Race Detection", PLDI 2009.
 */
final class RaceDetector {
  // Switching only where threads synchronise covers a program with no data race. Say two threads
  // run count++ with no lock. The first execution runs them in turn, and the count is right. But
  // nothing orders the two writes, so this reports the field, and from then on each access to it is
  // a step, between which a strategy can switch.

  /** The site of an access that is a step in any case. */
  static final int SYNCHRONISED = 0;

  /** The site of an access inside an atomic call, which cannot be made a step. */
  static final int HIDDEN = 1;

  /** A long execution mostly repeats itself, so only so many of its accesses are checked. */
  private static final int MOST_CHECKS = 400_000;

  private static final int MOST_THREADS = 500;
  private static final int READ_FIELDS = 3;

  final Variables variables = new Variables();
  private final Run run;
  private int checks;

  RaceDetector(Run run) {
    this.run = run;
  }

  /** Forgets all accesses, and so lets their objects be collected. */
  void forget(String because) {
    variables.clear();
    run.noteEscape(because);
  }

  /** Returns a new thread's vector clock. With very many, their square would fill the heap. */
  static int[] firstClock(int thread, Run run) {
    if (thread >= MOST_THREADS) {
      Control.detectsRaces = false;
      run.noteEscape("starts too many threads to watch them all");
    }
    int[] clock = new int[Control.detectsRaces ? thread + 1 : 0];
    if (Control.detectsRaces) {
      clock[thread] = 1;
    }
    return clock;
  }

  /** Makes what {@code earlier} has done happen before what {@code later} does next. */
  static void order(ScheduledThread earlier, ScheduledThread later) {
    if (Control.detectsRaces) {
      later.clock = join(later.clock, earlier.clock);
      earlier.clock[earlier.number()]++;
    }
  }

  void synchronise(ScheduledThread thread, Variables.Variable variable, int access) {
    int[] released = variable.released;
    if ((access & Access.READS) != 0 && released != null) {
      thread.clock = join(thread.clock, released);
    }
    check(thread, variable, SYNCHRONISED, (access & Access.WRITES) != 0);
    if ((access & Access.WRITES) != 0) {
      variable.released = released == null ? thread.clock.clone() : join(released, thread.clock);
      thread.clock[thread.number()]++;
    }
  }

  void access(ScheduledThread thread, @Nullable Object owner, long offset, int site, int access) {

    check(thread, variables.of(owner, offset), site, (access & Access.WRITES) != 0);
  }

  private void check(
      ScheduledThread thread, Variables.Variable variable, int site, boolean writes) {
    if (++checks == MOST_CHECKS) {
      Control.detectsRaces = false;
      run.noteEscape("makes too many accesses to watch them all");
    }
    int self = thread.number();
    int[] clock = thread.clock;
    variable.isVisible |= site != HIDDEN;
    if (variable.writer >= 0 && isConcurrent(clock, variable.writer, variable.writeTime)) {
      race(variable, variable.writeSite, site);
    }
    if (writes) {
      int[] reads = variable.reads;
      for (int at = 0; reads != null && at < variable.readsEnd; at += READ_FIELDS) {
        if (isConcurrent(clock, reads[at], reads[at + 1])) {
          race(variable, reads[at + 2], site);
        }
      }
      variable.readsEnd = 0;
      variable.writer = self;
      variable.writeTime = clock[self];
      variable.writeSite = site;
    } else {
      noteRead(variable, self, clock[self], site);
    }
    if (variable.hasHiddenRace && variable.isVisible) {
      run.noteEscape("shares a variable with a call that runs as one step");
    }
  }

  private static void noteRead(Variables.Variable variable, int thread, int time, int site) {
    int[] reads = variable.reads == null ? new int[READ_FIELDS] : variable.reads;
    int at = 0;
    while (at < variable.readsEnd && reads[at] != thread) {
      at += READ_FIELDS;
    }
    if (at == reads.length) {
      reads = Arrays.copyOf(reads, 2 * at);
    }
    reads[at] = thread;
    reads[at + 1] = time;
    reads[at + 2] = site;
    variable.reads = reads;
    variable.readsEnd = Math.max(variable.readsEnd, at + READ_FIELDS);
  }

  private static boolean isConcurrent(int[] clock, int thread, int time) {
    return thread >= clock.length || clock[thread] < time;
  }

  private void race(Variables.Variable variable, int earlierSite, int laterSite) {
    if (earlierSite == HIDDEN || laterSite == HIDDEN) {
      variable.hasHiddenRace = true;
    } else {
      report(earlierSite);
      report(laterSite);
    }
  }

  private void report(int site) {
    if (site != SYNCHRONISED && !run.rules.switchPoints().contains(site)) {
      run.racySites.add(site);
    }
  }

  private static int[] join(int[] into, int[] from) {
    int[] joined = into.length < from.length ? Arrays.copyOf(into, from.length) : into;
    for (int thread = 0; thread < from.length; thread++) {
      joined[thread] = Math.max(joined[thread], from[thread]);
    }
    return joined;
  }
}
