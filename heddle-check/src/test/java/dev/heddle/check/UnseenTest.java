package dev.heddle.check;

import static dev.heddle.check.Race.expect;
import static dev.heddle.check.Race.together;
import static dev.heddle.check.Race.twice;
import static dev.heddle.check.Verdicts.holds;
import static dev.heddle.check.Verdicts.undecided;
import static dev.heddle.check.Verdicts.violated;

import dev.heddle.Property;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.Serializable;
import java.io.StringWriter;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Hashtable;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.Test;

/** Where the checker cannot be exact it must say so, and where it can it must find the fault. */
class UnseenTest {
  @SuppressWarnings("ClassInitializationDeadlock") // That is the fault to find.
  static class Base {
    static final Base DEFAULT = new Derived();
  }

  static final class Derived extends Base {}

  interface Greeter {
    AtomicInteger MADE = Log.next();

    default void greet() {}
  }

  static final class Log {
    static final AtomicInteger COUNT = new AtomicInteger();

    static AtomicInteger next() {
      COUNT.incrementAndGet();
      return COUNT;
    }
  }

  @Test
  void classesAreInitialisedAsTheJvmDoes() {
    violated(
        () -> together(() -> expect(Base.DEFAULT != null), Derived::new),
        "for the static initialiser of");
    holds(
        () -> {
          new Greeter() {}.greet();
          expect(Log.COUNT.get() == 1);
        });
  }

  @Test
  void aPermitIsLostBeforeAStartAndInAWaitForALatch() {
    violated(
        () -> {
          Thread thread = new Thread(LockSupport::park);
          together(thread::start, () -> LockSupport.unpark(thread));
        },
        "for a permit");
    violated(
        () -> {
          CountDownLatch latch = new CountDownLatch(1);
          Thread main = Thread.currentThread();
          new Thread(
                  () -> {
                    LockSupport.unpark(main);
                    latch.countDown();
                  })
              .start();
          latch.await();
          LockSupport.park();
        },
        "for a permit");
  }

  @Test
  void joinWaitsInTheThreadsMonitor() {
    holds(
        () -> {
          Thread thread =
              new Thread(
                  () -> {
                    synchronized (Thread.currentThread()) {
                      expect(Thread.holdsLock(Thread.currentThread()));
                    }
                  });
          synchronized (thread) {
            thread.start();
            thread.join();
          }
        });
  }

  public static final class Pulse {
    private final Semaphore permits = new Semaphore(2);

    public void pulse() {
      if (permits.tryAcquire()) {
        permits.release();
      }
    }
  }

  public static final class ByteTickets {
    private final AtomicInteger next = new AtomicInteger();
    private volatile byte serving;

    public void enter() {
      for (int ticket = next.getAndIncrement(); serving != ticket; ) {
        Thread.onSpinWait();
      }
    }

    public void leave() {
      serving = (byte) (serving + 1);
    }
  }

  @Test
  void progressIsNotDecidedOnAHiddenLoopOrANarrowedCounter() {
    violated(Heddle.of(Pulse.class).properties(Property.WAIT_FREE).threads(2));
    violated(
        Heddle.of(ByteTickets.class)
            .properties(Property.STARVATION_FREE)
            .sections("enter/leave")
            .threads(2));
  }

  @Test
  void aSpinThatKeepsRetakingALockCanKeepAnotherThreadOut() {
    violated(
        () -> {
          AtomicBoolean lock = new AtomicBoolean();
          AtomicBoolean done = new AtomicBoolean();
          together(
              () -> {
                while (!lock.compareAndSet(false, true)) {}
                done.set(true);
                lock.set(false);
              },
              () -> {
                for (boolean seen = false; !seen; lock.set(false)) {
                  while (!lock.compareAndSet(false, true)) {}
                  seen = done.get();
                }
              });
        },
        "again and again");
  }

  @Test
  void theClockMayLeapWithinTheLimitOnStallsOrStandStill() {
    Program lease =
        () -> {
          Instant end = Instant.now().plusSeconds(10);
          expect(Clock.systemUTC().instant().isBefore(end));
        };

    violated(lease, "the clock has moved on");
    holds(Heddle.of(lease).maxStall(Duration.ofSeconds(1)));
    violated(
        () -> {
          long first = System.currentTimeMillis();
          expect(System.currentTimeMillis() > first);
        });
  }

  private static int pauseAndDraw(int bound) {
    Thread.onSpinWait();
    return ThreadLocalRandom.current().nextInt(bound) == 0 ? 0 : 1;
  }

  @Test
  void aPauseIsSkippedOnlyIfItEndsAndGivesNothingBack() {
    violated(() -> twice(() -> expect(pauseAndDraw(2) == 0)));
    violated(
        () -> {
          AtomicBoolean ready = new AtomicBoolean();
          together(
              () -> {
                for (int spins = 0; !ready.get(); spins++) {
                  if (spins > 3) {
                    LockSupport.parkNanos(Long.MAX_VALUE);
                  }
                }
              },
              () -> ready.set(true));
        },
        "for a permit");
  }

  @Test
  void printingTakesTheStreamsMonitor() {
    violated(
        () -> {
          Object lock = new Object();
          together(
              () -> {
                synchronized (System.out) {
                  synchronized (lock) {
                    expect(System.out != System.err);
                  }
                }
              },
              () -> {
                synchronized (lock) {
                  System.out.println();
                }
              });
        },
        "No thread can go on");
  }

  @Test
  void stateThatOnlyTheJdkSeesIsNeverSaidToHold() {
    undecided(
        () -> {
          StringWriter shared = new StringWriter();
          twice(() -> new PrintWriter(shared).print(1));
        },
        "gives a shared java.io.StringWriter");
    undecided(
        () -> {
          PrintStream shared = new PrintStream(new ByteArrayOutputStream());
          twice(() -> shared.print(1));
        },
        "shares a java.io.PrintStream");
    undecided(() -> Locale.setDefault(Locale.ROOT), "Locale.setDefault");
    undecided(() -> Runtime.getRuntime().addShutdownHook(new Thread()), "shutdown hook");
    undecided(() -> System.class.getMethod("gc").invoke(null), "by reflection");
  }

  @Test
  void anErrorThatTheSubjectMakesIsItsOwn() {
    violated(
        () -> {
          throw new InternalError("its own");
        },
        "InternalError: its own");
  }

  /** Each answer is compared with what the same code gives on this JVM. */
  @SuppressWarnings({"WaitNotInLoop", "UnnecessaryStringBuilder"})
  private static List<Object> answers() throws Exception {
    Thread ended = new Thread(() -> {}, "ended");
    ended.start();
    ended.join();
    ReentrantLock lock = new ReentrantLock();
    lock.lock();
    return Arrays.asList(
        new ArrayList<>().getClass().getName(),
        new Object().getClass() == Object.class,
        Derived.class.getSuperclass().getSuperclass().getName(),
        Base.class.getDeclaredField("DEFAULT").getModifiers(),
        ended.getThreadGroup(),
        Thread.currentThread().getStackTrace()[1].getMethodName(),
        lock.newCondition().awaitNanos(-1) <= 0,
        new Semaphore(3).toString().replaceFirst("@\\w+", ""),
        (Object) new StringBuilder() instanceof Serializable,
        (Object) new Properties() instanceof Hashtable);
  }

  @Test
  void theRewritingDoesNotShow() throws Exception {
    String expected = answers().toString();

    holds(
        Heddle.of(
                () -> {
                  String found = answers().toString();
                  if (!found.equals(expected)) {
                    throw new AssertionError(found);
                  }
                })
            .withoutSpuriousEvents());
  }
}
