package dev.heddle.check;

import static dev.heddle.check.Race.expect;
import static dev.heddle.check.Race.start;
import static dev.heddle.check.Race.together;
import static dev.heddle.check.Race.twice;
import static dev.heddle.check.Verdicts.holds;
import static dev.heddle.check.Verdicts.passes;
import static dev.heddle.check.Verdicts.undecided;
import static dev.heddle.check.Verdicts.violated;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Property;
import dev.heddle.check.Race.Box;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;

/** A limit on how long a thread that could run is held up. */
class StallTest {
  private static Check withinASecond(Program program) {
    return Heddle.of(program).maxStall(Duration.ofSeconds(1));
  }

  private static void awaitWorker(long millis) throws InterruptedException {
    CountDownLatch done = new CountDownLatch(1);
    start(done::countDown);
    expect(done.await(millis, MILLISECONDS));
  }

  @Test
  void timeoutFiresEarlyOnlyWithinTheLimit() {
    violated(() -> awaitWorker(5000), "a stall of 5 s");
    assertThat(holds(withinASecond(() -> awaitWorker(5000)))).contains("at most 1 s passes");
    violated(withinASecond(() -> awaitWorker(250)), "a stall of 250 ms");
    holds(Heddle.of(() -> awaitWorker(1)).maxStall(Duration.ZERO));
  }

  private static void sleepForWorker(int naps, long millis) throws InterruptedException {
    Box box = new Box();
    start(() -> box.flag = true);
    for (int nap = 0; nap < naps && !box.flag; nap++) {
      Thread.sleep(millis);
    }
    expect(box.flag);
  }

  @Test
  void sleepsAddUp() {
    violated(() -> sleepForWorker(1, 3000), "a stall of 3 s");
    holds(withinASecond(() -> sleepForWorker(1, 3000)));
    holds(withinASecond(() -> sleepForWorker(4, 300)));
    violated(withinASecond(() -> sleepForWorker(3, 300)), "a stall of 900 ms");
  }

  private static void wakeInOrder(long first, long second) throws InterruptedException {
    Box box = new Box();
    together(
        () -> {
          Thread.sleep(first);
          box.flag = true;
        },
        () -> {
          Thread.sleep(second);
          expect(box.flag);
        });
  }

  @Test
  void deadlinesKeepTheirOrderUnlessTheyAreClose() {
    holds(withinASecond(() -> wakeInOrder(5000, 8000)));
    violated(withinASecond(() -> wakeInOrder(5000, 5500)));
    violated(withinASecond(() -> wakeInOrder(8000, 5000)));
    violated(withinASecond(() -> wakeInOrder(900, 1100)), "a stall of 200 ms", "wakes after 1.1 s");
    holds(withinASecond(() -> wakeInOrder(900, 2000)));
  }

  @Test
  void threadsThatSleepTogetherDoNotAddTheirTimes() {
    holds(
        withinASecond(
            () -> {
              long begun = System.nanoTime();
              twice(() -> Thread.sleep(5000));
              long taken = System.nanoTime() - begun;
              expect(taken >= SECONDS.toNanos(5) && taken < SECONDS.toNanos(8));
            }));
  }

  private static void pollUntil(long deadlineMillis, long workMillis) {
    Box box = new Box();
    long deadline = System.nanoTime() + MILLISECONDS.toNanos(deadlineMillis);
    start(
        () -> {
          Thread.sleep(workMillis);
          box.flag = true;
        });
    while (!box.flag && System.nanoTime() - deadline < 0) {}
    expect(box.flag);
  }

  @Test
  void clockLeapsOnlyWithinTheLimit() {
    holds(Heddle.of(() -> pollUntil(30, 20)).maxStall(Duration.ofMillis(1)));
    passes(withinASecond(() -> pollUntil(10_000, 3000)).schedules(20));
    violated(withinASecond(() -> pollUntil(500, 0)));
    passes(withinASecond(() -> pollUntil(30_000, 20_000)).schedules(20));
    violated(withinASecond(() -> pollUntil(3000, 10_000)));
  }

  @Test
  void loopThatWatchesTheClockIsNotLateByMoreThanTheLimit() {
    holds(
        withinASecond(
            () -> {
              CountDownLatch done = new CountDownLatch(1);
              long end = System.nanoTime() + SECONDS.toNanos(9);
              start(
                  () -> {
                    while (System.nanoTime() - end < 0) {}
                    done.countDown();
                  });
              expect(done.await(13, SECONDS));
            }));
  }

  @Test
  void pollingWithShortSleepsHolds() {
    holds(
        withinASecond(
            () -> {
              Box box = new Box();
              together(
                  () -> {
                    Thread.sleep(3000);
                    box.flag = true;
                  },
                  () -> {
                    for (int nap = 0; nap < 20 && !box.flag; nap++) {
                      Thread.sleep(400);
                    }
                    expect(box.flag);
                  });
            }));
  }

  @Test
  void interruptEndsALongSleep() {
    holds(
        withinASecond(
            () -> {
              long begun = System.nanoTime();
              Thread sleeper =
                  start(
                      () -> {
                        try {
                          Thread.sleep(60_000);
                        } catch (InterruptedException e) {
                          return;
                        }
                        expect(false);
                      });
              Thread.sleep(5000);
              sleeper.interrupt();
              sleeper.join();
              expect(System.nanoTime() - begun < SECONDS.toNanos(10));
            }));
  }

  @Test
  @SuppressWarnings("NonAtomicVolatileUpdate") // Only the worker writes.
  void timePassesWhileAThreadWorksUntilItIsStopped() {
    passes(
        Heddle.of(
                () -> {
                  Box box = new Box();
                  Thread worker =
                      start(
                          () -> {
                            while (!box.flag) {
                              box.number++;
                            }
                          });
                  Thread.sleep(200);
                  box.flag = true;
                  worker.join();
                  expect(box.number > 0);
                })
            .maxStall(Duration.ofMillis(10))
            .schedules(8));
  }

  private static void napBesideAHeartbeat(int naps, int timeoutMillis) throws InterruptedException {
    Thread heartbeat = new Thread(() -> nap(Integer.MAX_VALUE, 1000));
    heartbeat.setDaemon(true);
    heartbeat.start();
    CountDownLatch done = new CountDownLatch(1);
    start(
        () -> {
          nap(naps, 1);
          done.countDown();
        });
    expect(done.await(timeoutMillis, MILLISECONDS));
  }

  private static void nap(int times, int millis) {
    try {
      for (int nap = 0; nap < times; nap++) {
        Thread.sleep(millis);
      }
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  @Test
  void samplersDoNotStallAtEveryChance() {
    passes(withinASecond(() -> napBesideAHeartbeat(100, 10_000)).schedules(100));
  }

  @Test
  void exhaustiveSearchStallsAgainAndAgainAndAddsItUp() {
    violated(
        withinASecond(() -> napBesideAHeartbeat(3, 2500)), "With the others, it makes a delay");
  }

  @Test
  void shortWatchesOfTheClockTakeLittleTime() {
    passes(
        withinASecond(
                () -> {
                  CountDownLatch done = new CountDownLatch(1);
                  start(
                      () -> {
                        for (int round = 0; round < 200; round++) {
                          long begun = System.nanoTime();
                          while (System.nanoTime() - begun < 100_000) {
                            Thread.onSpinWait();
                          }
                        }
                        done.countDown();
                      });
                  expect(done.await(5, SECONDS));
                })
            .schedules(8)
            .strategy("random"));
  }

  @Test
  void searchOfStatesSaysThatItCannotKeepToTheLimit() {
    undecided(
        withinASecond(() -> awaitWorker(5000)).properties(Property.STARVATION_FREE),
        "cannot keep to maxStall()");
  }
}
