package dev.heddle.simulate.internal.timing;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.isolated.runtime.Machine;
import dev.heddle.simulate.internal.hardware.Caches;
import dev.heddle.simulate.internal.hardware.Design;
import dev.heddle.simulate.internal.hardware.Setting;

/**
 * Hardware transactions: each runs in its core's cache, and ends if it loses a line that it used.
 */
final class Transactions {
  static final String COMMITTED = "COMMITTED";
  static final String UNAVAILABLE = "UNAVAILABLE";

  private final Machine machine;
  private final Caches caches;
  private final Traffic traffic;
  private final long timeSlice;

  /** Why a transaction ends without an effect, by the names that code under test is told. */
  enum Abort {
    CONFLICT,
    CAPACITY,
    OTHER
  }

  /** Unwinds a transaction. Rewritten code lets such an error pass every catch and finally. */
  private static final class Rollback extends VirtualMachineError {
    private static final long serialVersionUID = 1L;

    @Override
    public synchronized Throwable fillInStackTrace() {
      return this;
    }
  }

  Transactions(Design design, Machine machine, Caches caches, Traffic traffic) {
    this.machine = machine;
    this.caches = caches;
    this.traffic = traffic;
    timeSlice = design.get(Setting.TIME_SLICE);
  }

  /** Runs {@code body} on the running core, whose store buffer must be empty. */
  String run(Core core, Runnable body) {
    core.transactionBegan = core.time;
    caches.begin(core.index);
    try {
      body.run();
      machine.scheduler.idleStep(); // The commit, at which an abort may yet be noticed.
      core.writes.commit();
      caches.end(core.index, true);
      traffic.commits++;
      return COMMITTED;
    } catch (Rollback rollback) {
      return aborted(core);
    } catch (RuntimeException | AssertionError thrown) {
      machine.screen(thrown);
      abort(core, Abort.OTHER);
      return aborted(core);
    } finally {
      core.transactionBegan = -1;
      core.abort = null;
    }
  }

  /** Takes back a core's writes. Its thread finds out at its next step. */
  void abort(Core core, Abort cause) {
    if (core.abort == null) {
      core.abort = cause;
      core.writes.discard();
      caches.end(core.index, false);
    }
  }

  /** Returns if the running core's transaction may go on. */
  void requireAlive(Core core) {
    if (core.time > endOfSlice(core)) {
      abort(core, Abort.OTHER);
    }
    if (core.abort != null) {
      throw new Rollback();
    }
  }

  long endOfSlice(Core core) {
    return core.transactionBegan + timeSlice;
  }

  private String aborted(Core core) {
    Abort cause = requireNonNull(core.abort);
    traffic.conflicts += cause == Abort.CONFLICT ? 1 : 0;
    traffic.overflows += cause == Abort.CAPACITY ? 1 : 0;
    traffic.otherAborts += cause == Abort.OTHER ? 1 : 0;
    return cause.name();
  }
}
