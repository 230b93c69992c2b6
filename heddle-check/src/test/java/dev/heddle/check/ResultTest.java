package dev.heddle.check;

import static dev.heddle.check.Verdicts.holds;
import static dev.heddle.check.Verdicts.undecided;
import static dev.heddle.check.Verdicts.violated;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Date;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** All that a caller can see of a call is compared: each kind has a racy class and a safe one. */
@SuppressWarnings({"JavaUtilDate", "UnusedVariable"}) // What subjects do.
class ResultTest {
  public static final class Box {
    transient int value;

    Box(int value) {
      this.value = value;
    }
  }

  public static final class Refused extends RuntimeException {
    private static final long serialVersionUID = 1L;
    final int ticket;

    Refused(int ticket) {
      this.ticket = ticket;
    }
  }

  /** Each operation hands out the next number in another way. */
  public static final class Tickets {
    private final AtomicInteger next = new AtomicInteger();
    private final boolean isSafe;

    public Tickets(boolean isSafe) {
      this.isSafe = isSafe;
    }

    private int draw() {
      if (isSafe) {
        return next.getAndIncrement();
      }
      int ticket = next.get();
      next.set(ticket + 1);
      return ticket;
    }

    public Future<Integer> future() {
      return CompletableFuture.completedFuture(draw());
    }

    public Iterator<Integer> iterator() {
      return List.of(draw()).iterator();
    }

    public IntStream stream() {
      return IntStream.of(draw());
    }

    public IntSupplier supplier() {
      int ticket = draw();
      return () -> ticket;
    }

    public IntUnaryOperator function() {
      int ticket = draw();
      return other -> other + ticket;
    }

    public Date date() {
      return new Date(draw());
    }

    public ByteBuffer buffer() {
      return ByteBuffer.allocate(4).putInt(0, draw());
    }

    public Object deep() {
      Object nest = new Box(draw());
      for (int depth = 0; depth < 12; depth++) {
        nest = List.of(nest);
      }
      return nest;
    }

    public void array(int[] out) {
      out[0] = 7 + draw();
    }

    public void collection(List<Integer> out) {
      out.add(draw());
    }

    public void builder(StringBuilder out) {
      out.append(draw());
    }

    public void callback(IntConsumer out) {
      out.accept(draw());
    }

    public int message(boolean refuses) {
      if (refuses) {
        throw new IllegalStateException("ticket " + draw());
      }
      return 0;
    }

    public int payload(boolean refuses) {
      if (refuses) {
        throw new Refused(draw());
      }
      return 0;
    }

    public Object unreadable() {
      return Pattern.compile("ticket").matcher("ticket " + draw());
    }

    public void nothing() {
      draw();
    }
  }

  private static Check tickets(String operation, boolean isSafe) {
    return Heddle.of(Tickets.class)
        .constructorArguments("" + isSafe)
        .operations(operation)
        .threads(2)
        .operationsPerThread(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "future",
        "iterator",
        "stream",
        "supplier",
        "function",
        "date",
        "buffer",
        "deep",
        "array",
        "collection",
        "builder",
        "callback",
        "message",
        "payload"
      })
  void ticketThatIsHandedOutTwiceShowsIn(String operation) {
    violated(tickets(operation, false), "violated (linearizable)");
    holds(tickets(operation, true));
  }

  @Test
  void whatCannotBeSeenNeverHolds() {
    undecided(tickets("unreadable", false), "java.util.regex.Matcher", "cannot compare");
    undecided(tickets("nothing", false), "no result could be wrong");
  }

  public static final class Registry {
    private final ConcurrentMap<Integer, Lock> locks = new ConcurrentHashMap<>();
    private volatile List<Integer> list;

    public Lock safe(Integer key) {
      return locks.computeIfAbsent(key, absent -> new ReentrantLock());
    }

    public Optional<Lock> racy(Integer key) {
      Lock lock = locks.get(key);
      if (lock == null) {
        lock = new ReentrantLock();
        locks.put(key, lock);
      }
      return Optional.of(lock);
    }

    public List<Integer> lazyList() {
      List<Integer> known = list;
      if (known == null) {
        known = new ArrayList<>();
        list = known;
      }
      return known;
    }

    public Set<Integer> keys() {
      return locks.keySet();
    }
  }

  @Test
  void identityCountsButNotThatOfAView() {
    violated(Heddle.of(Registry.class).operations("racy"), "the same ReentrantLock as");
    violated(Heddle.of(Registry.class).operations("lazyList"), "the same ArrayList as");
    holds(Heddle.of(Registry.class).scenario("safe(1) || safe(1), keys()"));
    holds(Heddle.of(Registry.class).scenario("keys() || keys()"));
  }

  public static final class Singleton {
    private static Singleton instance;

    private Singleton() {}

    public static Singleton get() {
      Singleton known = instance;
      if (known == null) {
        known = new Singleton();
        instance = known;
      }
      return known;
    }

    public int size() {
      return 0;
    }
  }

  @Test
  void staticAccessorOfASingletonIsAnOperation() {
    violated(Heddle.of(Singleton.class), "get() || get()", "the same ResultTest$Singleton as");
  }

  public static final class Logins {
    private final ConcurrentMap<String, String> ids = new ConcurrentHashMap<>();

    public String open(String user) {
      return ids.computeIfAbsent(user, absent -> "id-" + UUID.randomUUID());
    }

    public String openRacily(String user) {
      String id = ids.get(user);
      if (id == null) {
        id = Long.toHexString(ThreadLocalRandom.current().nextLong());
        ids.put(user, id);
      }
      return id;
    }
  }

  @Test
  void randomIdsAreComparedUpToRenaming() {
    assertThat(holds(Heddle.of(Logins.class).scenario("open(a), open(b) || open(a)")))
        .contains("renaming");
    violated(Heddle.of(Logins.class).operations("openRacily"), "the same id as");
  }

  @Test
  void holdsListsWhatItAssumed() {
    assertThat(
            holds(Heddle.of(Registry.class).operations("safe").threads(2).operationsPerThread(1))
                .replaceAll("\\s+", " "))
        .contains(
            "no thread calls the operations that are left out",
            "its own specification",
            "sequentially consistent")
        .containsPattern("models behave as the JDK's [^;]*ReentrantLock");
  }
}
