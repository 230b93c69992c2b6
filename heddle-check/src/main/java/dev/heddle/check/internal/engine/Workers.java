package dev.heddle.check.internal.engine;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.isolated.rewrite.Rewriter;
import dev.heddle.check.internal.isolated.runtime.Carrier;
import dev.heddle.check.internal.kind.Worker;
import dev.heddle.check.internal.model.CallStacks;
import dev.heddle.check.internal.model.Cancelled;
import dev.heddle.check.internal.model.Cause;
import dev.heddle.check.internal.model.Inconclusive;
import dev.heddle.check.internal.model.Obstacle;
import dev.heddle.check.internal.model.Origins;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The threads that search, and the clock that stops them. The calling thread only watches. */
final class Workers implements AutoCloseable {
  /** A search that ends this soon would only be slowed by loading its classes a second time. */
  private static final long HELPERS_JOIN_AFTER = TimeUnit.MILLISECONDS.toNanos(400);

  private static final long PROGRESS_AFTER = TimeUnit.SECONDS.toNanos(2);
  private static final long GRACE = TimeUnit.SECONDS.toNanos(2);
  private static final long POLL_MILLIS = 100;

  private final Rewriter rewriter;
  private Runnable showProgress;
  private final Lane[] lanes;

  private final long begun = System.nanoTime();
  private long deadline;
  private long firstShared;
  private volatile boolean expired;
  private boolean interrupted;
  private boolean outlivesNextClose;

  /** Says that a worker went into code that cannot be stopped. */
  static final class Stuck extends Obstacle {
    private static final long serialVersionUID = 1L;

    Stuck(String where) {
      super(Inconclusive.of(Cause.STUCK).at(where));
    }
  }

  private final class Lane {
    final ExecutorService thread = Executors.newSingleThreadExecutor(this::newCarrier);
    volatile @Nullable Thread carrier;
    @Nullable Worker worker;

    <T> Future<T> submit(Function<Worker, T> job) {
      return thread.submit(
          () -> {
            if (worker == null) {
              worker = new Worker(rewriter, () -> expired);
            }
            return job.apply(worker);
          });
    }

    private Thread newCarrier(Runnable body) {
      Thread made = new Carrier(body, "heddle-worker");
      carrier = made;
      return made;
    }
  }

  Workers(Rewriter rewriter, int count, long deadline, Runnable showProgress) {

    this.rewriter = rewriter;
    this.deadline = deadline;
    this.showProgress = showProgress;
    lanes = new Lane[count];
    Arrays.setAll(lanes, index -> new Lane());
  }

  /** Allows at least this much more time, even if the budget is spent. */
  void allow(Duration more) {
    deadline += Math.max(0, System.nanoTime() + more.toNanos() - deadline);
    expired = false;
  }

  /** Allows at most this much more time. */
  void limit(Duration most) {
    deadline -= Math.max(0, deadline - System.nanoTime() - most.toNanos());
  }

  /** Readies workers that have come to rest for another search. */
  void renew(long newDeadline, Runnable newProgress) {
    deadline = newDeadline;
    showProgress = newProgress;
    firstShared = 0;
    expired = false;
  }

  /** Tells whether all work so far was the first worker's, so that none runs on after a failure. */
  boolean haveNoHelpers() {
    return lanes.length == 1 || firstShared == 0;
  }

  void outliveNextClose() {
    outlivesNextClose = true;
  }

  Rewriter rewriter() {
    return rewriter;
  }

  boolean wasInterrupted() {
    return interrupted;
  }

  <T> T onFirst(Function<Worker, T> job) {
    return await(lanes[0].submit(job), () -> {});
  }

  /** Runs {@code job}, which takes work from a common pile, on as many workers as are worth it. */
  void onAll(Consumer<Worker> job) {
    firstShared = firstShared == 0 ? System.nanoTime() : firstShared;
    Function<Worker, Boolean> task =
        worker -> {
          try {
            job.accept(worker);
          } catch (Cancelled e) {
            return false;
          } catch (RuntimeException | Error e) {
            expired = true;
            throw e;
          }
          return true;
        };
    List<Future<Boolean>> helpers = new ArrayList<>();
    Runnable enlist =
        () -> {
          while (helpers.size() < lanes.length - 1
              && System.nanoTime() - firstShared >= HELPERS_JOIN_AFTER) {
            helpers.add(lanes[helpers.size() + 1].submit(task));
          }
        };
    boolean finished = await(lanes[0].submit(task), enlist);
    for (Future<Boolean> helper : helpers) {
      finished &= await(helper, () -> {});
    }
    if (!finished) {
      throw new Cancelled();
    }
  }

  @Override
  public void close() {
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    if (outlivesNextClose) {
      outlivesNextClose = false;
      return;
    }
    expired = true;
    for (Lane lane : lanes) {
      if (lane.carrier != null) {
        lane.thread.execute(
            () -> {
              if (lane.worker != null) {
                lane.worker.close();
              }
            });
      }
      lane.thread.shutdown();
    }
  }

  private <T> T await(Future<T> job, Runnable meanwhile) {
    while (true) {
      meanwhile.run();
      long now = System.nanoTime();
      if (now - deadline >= 0) {
        expired = true;
      }
      if (now - begun >= PROGRESS_AFTER) {
        showProgress.run();
      }
      try {
        return job.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException e) {
        if (now - deadline > GRACE) {
          throw new Stuck(whereStuck());
        }
      } catch (InterruptedException e) {
        // As if the time had run out, so that the workers stop and what they found is reported.
        interrupted = true;
        limit(Duration.ZERO);
      } catch (ExecutionException e) {
        if (e.getCause() instanceof Error error) {
          throw error;
        }
        throw (RuntimeException) requireNonNull(e.getCause());
      }
    }
  }

  private String whereStuck() {
    for (Lane lane : lanes) {
      Thread carrier = lane.carrier;
      for (StackTraceElement frame :
          carrier == null ? new StackTraceElement[0] : carrier.getStackTrace()) {
        if (Origins.isUsers(frame.getClassName())) {
          return CallStacks.at(frame.getFileName(), frame.getLineNumber());
        }
      }
    }
    return "";
  }
}
