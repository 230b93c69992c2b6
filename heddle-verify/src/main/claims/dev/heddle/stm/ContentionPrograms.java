package dev.heddle.stm;

import static dev.heddle.stm.StmPrograms.memory;
import static java.util.Objects.requireNonNull;

import dev.heddle.textbook.internal.Together;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;

/**
 * The programs that check who is aborted, and who waits for whom. A body that waits for another
 * thread stands for a transaction that has stalled.
 */
final class ContentionPrograms {
  private ContentionPrograms() {}

  /** Stalls the caller while another thread runs the task. */
  private static void meanwhile(Together.Task task) {
    Together.run(() -> {}, task);
  }

  /** A commit aborts no transaction that has yet to read what it wrote, or that never will. */
  static final class AbortsOnlyForAConflict {
    private AbortsOnlyForAConflict() {}

    public static void main(String[] arguments) {
      Stm stm = memory("tl2", 2);
      LongRef onlyRead = stm.longRef(0);
      LongRef written = stm.longRef(0);
      LongRef readLate = stm.longRef(0);
      LongRef unrelated = stm.longRef(0);
      int[] runs = {0};
      Semaphore readable = new Semaphore(0);
      Together.run(
          () ->
              stm.run(
                  transaction -> {
                    runs[0]++;
                    written.add(transaction, onlyRead.get(transaction));
                    readable.acquireUninterruptibly();
                    readable.release();
                    written.add(transaction, readLate.get(transaction));
                  }),
          () -> {
            readLate.set(1);
            readable.release();
            unrelated.set(1);
          });
      assert runs[0] == 1 : "it was aborted without a conflict";
      assert written.get() == 1;
    }
  }

  /** A writer that an exclusive transaction keeps out waits for its end, and so runs only twice. */
  static final class WaitsAtTheGate {
    private static final int MOST_ABORTS = 2;

    private WaitsAtTheGate() {}

    public static void main(String[] arguments) throws InterruptedException {
      Stm stm = memory("tl2", MOST_ABORTS);
      LongRef contested = stm.longRef(0);
      LongRef unrelated = stm.longRef(0);
      int[] writerRuns = {0};
      Thread writer =
          new Thread(() -> stm.run(transaction -> unrelated.set(transaction, ++writerRuns[0])));
      stm.run(
          transaction -> {
            long seen = contested.add(transaction, 1);
            if (transaction.exclusive) {
              writer.start();
              long written = unrelated.get(transaction);
              assert written == 0 : "a writer got in";
            } else {
              meanwhile(() -> contested.set(seen));
            }
          });
      writer.join();
      assert contested.get() == MOST_ABORTS + 1;
      assert unrelated.get() <= 2 : "the writer did not wait";
    }
  }

  /**
   * The youngest of three waits for the stalled oldest, until the third aborts it. It then no
   * longer needs what the oldest has, and commits.
   */
  static final class AbortEndsAWait {
    private AbortEndsAWait() {}

    public static void main(String[] arguments) {
      Stm stm = memory(arguments[0], 1);
      LongRef held = stm.longRef(0);
      LongRef excused = stm.longRef(0);
      Semaphore hasRead = new Semaphore(0);
      Dstm.Attempt[] aborted = new Dstm.Attempt[1];
      Thread youngest =
          new Thread(
              () ->
                  stm.run(
                      transaction -> {
                        if (excused.get(transaction) == 0) {
                          aborted[0] = requireNonNull(transaction.attempt);
                          hasRead.release();
                          held.add(transaction, 2);
                        }
                      }));
      Together.Task excuse =
          () -> {
            stm.run(
                transaction -> {
                  youngest.start();
                  hasRead.acquireUninterruptibly();
                  excused.set(transaction, 1);
                });
            youngest.join();
          };
      stm.run(
          transaction -> {
            assert youngest.getState() == Thread.State.NEW : "the oldest was aborted";
            held.add(transaction, 1);
            meanwhile(excuse);
          });
      assert held.get() == 1;
      assert aborted[0].victor == null : "an attempt keeps its victor alive";
    }
  }

  /** A transaction that waits for the stalled oldest holds up no younger one. */
  static final class NoChainOfWaiters {
    private NoChainOfWaiters() {}

    public static void main(String[] arguments) throws InterruptedException {
      Stm stm = memory("greedy", 1);
      LongRef held = stm.longRef(0);
      LongRef wanted = stm.longRef(0);
      CountDownLatch owned = new CountDownLatch(1);
      Thread waiter =
          new Thread(
              () ->
                  stm.run(
                      transaction -> {
                        wanted.add(transaction, 1);
                        owned.countDown();
                        held.add(transaction, 1);
                      }));
      stm.run(
          transaction -> {
            held.add(transaction, 1);
            waiter.start();
            meanwhile(
                () -> {
                  owned.await();
                  stm.run(youngest -> wanted.add(youngest, 1));
                });
          });
      waiter.join();
      assert held.get() == 2 && wanted.get() == 2;
    }
  }

  /** A reference earns karma once, however the race for it goes, and less karma must wait. */
  static final class EarnsKarma {
    private EarnsKarma() {}

    public static void main(String[] arguments) {
      KarmaManager manager = new KarmaManager(2);
      Stm stm = Stm.dstm(manager);
      LongRef contested = stm.longRef(0);
      Together.run(
          2,
          thread -> {
            boolean[] hasRun = {false};
            stm.run(
                transaction -> {
                  if (!hasRun[0]) {
                    hasRun[0] = true;
                    contested.get(transaction);
                    assert attemptOf(transaction).karma == 1 : "a lost race earned karma";
                  }
                });
          });
      stm.run(
          richer -> {
            contested.get(richer);
            Dstm.Attempt rival = attemptOf(richer);
            meanwhile(
                () ->
                    stm.run(
                        poorer -> {
                          assert !manager.beats(attemptOf(poorer), rival, 0) : "less karma won";
                        }));
          });
    }

    private static Dstm.Attempt attemptOf(Transaction transaction) {
      return requireNonNull(transaction.attempt);
    }
  }
}
