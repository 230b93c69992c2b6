package dev.heddle.check;

import static dev.heddle.check.Race.expect;
import static dev.heddle.check.Race.together;
import static dev.heddle.check.Race.twice;
import static dev.heddle.check.Verdicts.holds;
import static dev.heddle.check.Verdicts.violated;

import dev.heddle.check.Race.Box;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** Statics start fresh in each execution, and initialisers run as the language says. */
class StaticsTest {
  static final class Registry {
    static final List<String> NAMES = new ArrayList<>(List.of("first"));
    static final Semaphore PERMITS = new Semaphore(1);
    static int count = 10;
  }

  interface Constants {
    AtomicInteger IDS = new AtomicInteger();
  }

  enum Singleton {
    INSTANCE;

    @SuppressWarnings("ImmutableEnumChecker")
    int uses;
  }

  @Test
  void eachExecutionStartsFresh() {
    holds(
        () -> {
          twice(Constants.IDS::incrementAndGet);
          expect(
              Constants.IDS.get() == 2 && Registry.count++ == 10 && Singleton.INSTANCE.uses++ == 0);
          expect(Registry.NAMES.add("second") && Registry.NAMES.size() == 2);
          expect(Registry.PERMITS.tryAcquire());
        });
  }

  @Test
  void staticsRace() {
    violated(
        () -> {
          twice(() -> Registry.count++);
          expect(Registry.count == 12);
        },
        "write Registry.count = 11");
  }

  static final class Lazy {
    static final int ID = Constants.IDS.incrementAndGet();
  }

  @Test
  void initialiserWithAnEffectRunsOnceInEachExecutionAndOnDemand() {
    holds(
        () -> {
          expect(Constants.IDS.get() == 0);
          twice(() -> expect(Lazy.ID == 1));
          expect(Constants.IDS.get() == 1);
        });
    violated(() -> together(Constants.IDS::incrementAndGet, () -> expect(Lazy.ID == 1)));
  }

  static final class Hen {
    static final int AGE = Egg.AGE + 1;
  }

  static final class Egg {
    static final int AGE = Hen.AGE + 1;
  }

  @Test
  void cycleOfInitialisersDeadlocks() {
    violated(
        () -> together(() -> expect(Hen.AGE > 0), () -> expect(Egg.AGE > 0)),
        "waits for the static initialiser of Egg");
  }

  static final class Broken {
    static final int VALUE = Integer.parseInt("broken");
  }

  @Test
  void failingInitialiserIsAnException() {
    violated(() -> expect(Broken.VALUE == 0), "ExceptionInInitializerError");
  }

  static final class Background {
    static final Box BOX = new Box();
    static final Thread WORKER;

    static {
      Box box = BOX;
      WORKER = new Thread(new FutureTask<>(box::hashCode));
      WORKER.start();
    }
  }

  @Test
  void initialiserMayStartAThread() {
    holds(() -> Background.WORKER.join());
  }

  @Test
  void enumsSwitchAndKeyMaps() {
    holds(
        () -> {
          Map<Singleton, Integer> map = Collections.synchronizedMap(new EnumMap<>(Singleton.class));
          twice(
              () -> {
                switch (Singleton.valueOf("INSTANCE")) {
                  case INSTANCE -> map.merge(Singleton.INSTANCE, 1, Integer::sum);
                }
              });
          expect(map.get(Singleton.INSTANCE) == 2);
        });
  }
}
