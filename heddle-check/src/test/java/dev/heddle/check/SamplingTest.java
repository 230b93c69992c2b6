package dev.heddle.check;

import static dev.heddle.check.Race.expect;
import static dev.heddle.check.Race.inThreads;
import static dev.heddle.check.Race.start;
import static dev.heddle.check.Race.together;
import static dev.heddle.check.Verdicts.holds;
import static dev.heddle.check.Verdicts.passes;
import static dev.heddle.check.Verdicts.undecided;
import static dev.heddle.check.Verdicts.violated;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.MemoryModel;
import dev.heddle.Property;
import dev.heddle.check.Race.Box;
import dev.heddle.history.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Programs that are too large to search to the end. */
class SamplingTest {
  private static void count(int threads, int calls, boolean isAtomic) throws InterruptedException {
    AtomicInteger count = new AtomicInteger();
    inThreads(
        threads,
        () -> {
          for (int call = 0; call < calls; call++) {
            if (isAtomic) {
              count.incrementAndGet();
            } else {
              count.set(count.get() + 1);
            }
          }
        });
    expect(count.get() == threads * calls);
  }

  @Test
  void searchThatCannotBeFinishedPassesButNeverHolds() {
    Check check = Heddle.of(() -> count(9, 100, true)).schedules(100);
    assertThat(passes(check))
        .contains("in 100 complete schedules", "some schedules of the program");
    check.assertPasses();
    assertThatThrownBy(check::assertHolds).isInstanceOf(AssertionError.class);
    assertThat(check.run().reason()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 11})
  void runsExactlyTheSchedulesThatWereAskedFor(int schedules) {
    Check check =
        Heddle.of(() -> count(5, 20, true)).schedules(schedules).timeLimit(Duration.ofSeconds(20));
    assertThat(passes(check))
        .contains("in " + schedules + " complete schedule")
        .doesNotContain("time ran out");
  }

  @Test
  void searchThatFinishesFirstHolds() {
    Check check = Heddle.of(() -> count(2, 2, true)).schedules(1000);
    holds(check);
    check.assertPasses();
  }

  @Test
  void tooFewSchedulesInTheTimeAreUndecided() {
    Result result =
        Heddle.of(() -> count(9, 100, true))
            .schedules(Long.MAX_VALUE)
            .timeLimit(Duration.ofMillis(700))
            .run();
    assertThat(result.passed()).isFalse();
    assertThat(result.reason()).contains("time");
    assertThat(result.report()).contains("ask for fewer with schedules()");
    assertThatThrownBy(result::assertPasses).isInstanceOf(AssertionError.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "dpor", "bounded", "pct", "pos", "random", "targeted"})
  void everyStrategyFindsALostUpdateAndPassesItsMend(String strategy) {
    violated(Heddle.of(() -> count(2, 30, false)).strategy(strategy), "expectation failed");
    passes(Heddle.of(() -> count(4, 30, true)).strategy(strategy).schedules(20));
  }

  @Test
  void samplerAloneNeverHolds() {
    passes(Heddle.of(() -> count(2, 1, true)).strategy("random").schedules(50));
    undecided(
        Heddle.of(ConcurrentLinkedQueue.class)
            .scenario("offer(1) || poll()")
            .strategy("pct")
            .timeLimit(Duration.ofMillis(500)),
        "The time ran out");
    undecided(
        Heddle.of(AtomicInteger.class).operations("incrementAndGet").strategy("pos"),
        "only samples");
  }

  @Test
  void classIsSampledScenarioByScenario() {
    passes(Heddle.of(ConcurrentLinkedQueue.class).strategy("pct").schedules(3));
    violated(Heddle.of(ArrayDeque.class).strategy("pos").schedules(20), "linearizable");
  }

  @Test
  void boundOnPreemptionsIsSearchedToItsEndAndStated() {
    Program needsTwo =
        () -> {
          Box box = new Box();
          together(
              () -> {
                box.number = 1;
                box.number = 2;
              },
              () -> expect(box.number != 1 || box.number != 2));
        };
    assertThat(holds(Heddle.of(needsTwo).preemptions(1))).contains("at most 1 preemption");
    violated(Heddle.of(needsTwo).preemptions(2));
  }

  @Test
  void waitingSpinningAndSleepingAreNoPreemptions() {
    violated(
        Heddle.of(
                () -> {
                  Box box = new Box();
                  start(() -> box.flag = true);
                  while (!box.flag) {}
                  expect(false);
                })
            .preemptions(0));
    violated(
        Heddle.of(
                () -> {
                  Box box = new Box();
                  start(() -> box.flag = true);
                  Thread.sleep(1);
                  expect(!box.flag);
                })
            .preemptions(0));
  }

  @Test
  void interruptedWaitCountsAsACompleteSchedule() {
    passes(
        Heddle.of(
                () -> {
                  Thread waiter = start(() -> assertInterrupted(new Semaphore(0)));
                  count(9, 10, true);
                  waiter.interrupt();
                  waiter.join();
                })
            .schedules(50));
  }

  private static void assertInterrupted(Semaphore never) {
    try {
      never.acquire();
      expect(false);
    } catch (InterruptedException e) {
      expect(!Thread.interrupted());
    }
  }

  @Test
  void oneThreadOfManyIsCaughtBetweenTwoWritesOfTheOthers() {
    violated(
        () -> {
          Box box = new Box();
          for (int writer = 0; writer < 99; writer++) {
            start(
                () -> {
                  box.number = 1;
                  box.flag = true;
                });
          }
          start(() -> expect(box.number == 0 || box.flag));
        },
        "Thread-99 ends with");
  }

  @Test
  @SuppressWarnings({"FutureReturnValueIgnored", "LockNotBeforeTry"}) // The count shows a failure.
  void hundredsOfThreadsShareLocksAndPools() {
    passes(
        Heddle.of(
                () -> {
                  Box box = new Box();
                  ReadWriteLock lock = new ReentrantReadWriteLock();
                  CountDownLatch allReading = new CountDownLatch(300);
                  ExecutorService pool = Executors.newCachedThreadPool();
                  for (int task = 0; task < 300; task++) {
                    pool.submit(
                        () -> {
                          lock.readLock().lock();
                          allReading.countDown();
                          allReading.await();
                          lock.readLock().unlock();
                          lock.writeLock().lock();
                          box.count++;
                          lock.writeLock().unlock();
                          return null;
                        });
                  }
                  pool.shutdown();
                  expect(pool.awaitTermination(1, TimeUnit.MINUTES) && box.count == 300);
                })
            .schedules(8));
  }

  @Test
  void deadlockAmongHundredsNamesOnlySome() {
    violated(
        () -> inThreads(300, new Semaphore(100)::acquire), "deadlock-free", "and 181 more threads");
  }

  @Test
  void longExecutionIsMinimisedAndReplayed() {
    String report = violated(Heddle.of(() -> count(3, 40_000, false)), "steps", ".replay(\"h2-");
    assertThat(report.lines().count()).isLessThan(120);
  }

  @Test
  void tokenThatIsTooLongToCopyIsInAFile() throws IOException {
    // Each turn has another length, and none can be merged with the next.
    Program pingPong =
        () -> {
          AtomicInteger shared = new AtomicInteger();
          Semaphore ping = new Semaphore(0);
          Semaphore pong = new Semaphore(0);
          start(
              () -> {
                for (int round = 0; round < 12_000; round++) {
                  ping.acquire();
                  shared.set(0);
                  pong.release();
                }
              });
          for (int round = 0, noise = 1;
              round < 12_000;
              round++, noise = noise * 1_103_515_245 + 12_345) {
            for (int step = noise >>> 29; step > 0; step--) {
              shared.incrementAndGet();
            }
            ping.release();
            pong.acquire();
          }
          expect(false);
        };
    Result result = Heddle.of(pingPong).strategy("random").run();
    Matcher file = Pattern.compile("\\.replay\\(\"(.*\\.replay)\"\\)").matcher(result.report());
    assertThat(file.find()).as(result.report()).isTrue();
    assertThat(Path.of(file.group(1)))
        .content()
        .isEqualToIgnoringNewLines(result.replayToken().orElseThrow());
    assertThat(Heddle.of(pingPong).replay(file.group(1)).run().verdict())
        .isEqualTo(Verdict.VIOLATED);
    Files.delete(Path.of(file.group(1)));
  }

  @Test
  void resultDoesNotDependOnTheJobs() {
    Program late =
        () -> {
          Box box = new Box();
          AtomicInteger turn = new AtomicInteger();
          inThreads(
              9,
              () -> {
                for (int call = 0; call < 40; call++) {
                  if (turn.incrementAndGet() == 300) {
                    box.flag = true;
                    box.flag = false;
                  }
                }
                expect(!box.flag);
              });
        };
    Set<String> tokens = new HashSet<>();
    for (int jobs : List.of(1, 2, 5)) {
      tokens.add(Heddle.of(late).jobs(jobs).run().replayToken().orElseThrow());
    }
    assertThat(tokens).hasSize(1);
  }

  @Test
  void samplingUnderWeakMemorySeesStaleReads() {
    violated(
        Heddle.of(
                () -> {
                  Box data = new Box();
                  Box ready = new Box();
                  together(
                      () -> {
                        data.count = 1;
                        ready.count = 1;
                      },
                      () -> expect(ready.count == 0 || data.count == 1));
                })
            .memory(MemoryModel.RELAXED)
            .strategy("random")
            .schedules(1000),
        "STALE");
  }

  @Test
  void subjectCannotCatchWhatTheCheckerLacks() {
    undecided(
        () -> {
          try {
            Thread.getAllStackTraces();
          } catch (Throwable e) {
            expect(false);
          }
        },
        "uses java.lang.Thread.getAllStackTraces, which the checker does not model");
  }

  @Test
  void subjectCannotCatchThatItsStatesAreTooMany() {
    // The ninth thread stops the search of states, on the stack of a thread that catches
    // everything.
    undecided(
        Heddle.of(
                () -> {
                  try {
                    count(9, 1, true);
                  } catch (RuntimeException e) {
                    expect(false);
                  }
                })
            .properties(Property.LOCK_FREE, Property.NO_EXCEPTION)
            .schedules(10),
        "more than 8 threads");
  }

  @Test
  void activeCountFollowsStartsAndEnds() {
    holds(
        () -> {
          CountDownLatch counted = new CountDownLatch(1);
          Thread other = start(counted::await);
          expect(Thread.activeCount() == 2);
          counted.countDown();
          other.join();
          expect(Thread.activeCount() == 1);
        });
    violated(
        () -> {
          start(() -> {});
          expect(Thread.activeCount() == 2);
        });
  }

  @Test
  void badSettingsNameTheMethodsOfTheApi() {
    assertThatThrownBy(() -> Heddle.of(() -> {}).schedules(0).run())
        .hasMessageContaining("schedules() must be at least 1, was 0");
    assertThatThrownBy(() -> Heddle.of(() -> {}).strategy("best"))
        .hasMessageContainingAll("strategy() must be one of auto,", "'best'");
    assertThatThrownBy(() -> Heddle.of(() -> {}).strategy("pct").preemptions(1).run())
        .hasMessageContaining("leave out strategy() or preemptions()");
  }
}
