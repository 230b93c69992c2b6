package dev.heddle.stm;

import dev.heddle.internal.CollectionPrograms;
import dev.heddle.lock.ClhLock;
import dev.heddle.textbook.internal.Together;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** What the guarantees of this package are checked on. */
final class StmPrograms {
  private StmPrograms() {}

  /** Returns a memory that gives way after this many aborts or waits. */
  static Stm memory(String kind, int limit) {
    return switch (kind) {
      case "tl2" -> new Stm(new Tl2(limit, new ClhLock(0)));
      case "backoff" -> Stm.dstm(new BackoffManager(limit));
      case "karma" -> Stm.dstm(new KarmaManager(limit));
      case "priority" -> Stm.dstm(new PriorityManager());
      default -> Stm.dstm(new GreedyManager());
    };
  }

  /** Compares both ways, as one way trusts the size and would miss an entry that was lost. */
  private static boolean holdsExactly(Map<?, ?> map, Map<?, ?> expected) {
    return map.equals(expected) && expected.equals(map);
  }

  /** A reference of each kind, in the form that the check of opacity takes. */
  public static final class Cells {
    private final Stm stm;
    private final LongRef first;
    private final Ref<Integer> second;

    public Cells(String kind, int limit) {
      stm = memory(kind, limit);
      first = stm.longRef(0);
      second = stm.ref(0);
    }

    public void atomically(Runnable body) {
      stm.run(transaction -> body.run());
    }

    public int read(int cell) {
      return cell == 0 ? (int) first.get() : second.get();
    }

    public void write(int cell, int value) {
      if (cell == 0) {
        first.set(value);
      } else {
        second.set(value);
      }
    }
  }

  /** A transaction that can be repeated for ever. */
  public static final class Rewriter {
    private final Stm stm;
    private final LongRef word;

    public Rewriter(String kind, int limit) {
      stm = memory(kind, limit);
      word = stm.longRef(0);
    }

    public void rewrite() {
      stm.run(transaction -> word.add(transaction, 0));
    }
  }

  /** A transaction whose two branches both retry wakes for a change to what either read. */
  static final class EitherBranchWakes {
    private EitherBranchWakes() {}

    public static void main(String[] arguments) {
      Stm stm = memory(arguments.length == 0 ? "tl2" : "priority", 1);
      List<LongRef> flags = List.of(stm.longRef(0), stm.longRef(0));
      int raised = ThreadLocalRandom.current().nextInt(2);
      Together.run(
          () -> {
            int seen =
                stm.atomically(
                    transaction ->
                        transaction.orElse(
                            first ->
                                flags.get(0).get(first) == 1 ? (Integer) 0 : first.<Integer>retry(),
                            second ->
                                flags.get(1).get(second) == 1
                                    ? (Integer) 1
                                    : second.<Integer>retry()));
            assert seen == raised;
          },
          () -> flags.get(raised).set(1));
      assert flags.get(0).watchers == null && flags.get(1).watchers == null : "a watcher was left";
    }
  }

  /** A wait that an interrupt ends has had no effect, and leaves no trace. */
  static final class GivesUp {
    private GivesUp() {}

    public static void main(String[] arguments) {
      Stm stm = memory("tl2", 1);
      LongRef stock = stm.longRef(0);
      Thread waiter = Thread.currentThread();
      Together.run(
          () -> {
            try {
              stm.atomicallyInterruptibly(
                  transaction ->
                      stock.add(transaction, -1) < 0 ? transaction.<Boolean>retry() : Boolean.TRUE);
              throw new AssertionError("took what was not there");
            } catch (InterruptedException e) {
              assert stock.get() == 0 && stock.watchers == null;
            }
          },
          waiter::interrupt);
    }
  }

  /** A retry that has read nothing is refused, unless an interrupt can end its wait. */
  static final class RetriesWithoutReading {
    private RetriesWithoutReading() {}

    public static void main(String[] arguments) {
      Stm stm = memory("tl2", 1);
      Thread waiter = Thread.currentThread();
      Together.run(
          () -> {
            try {
              stm.atomicallyInterruptibly(Transaction::<Boolean>retry);
              throw new AssertionError("a retry returned");
            } catch (InterruptedException expected) {
              // Nothing else could end the wait.
            }
            try {
              stm.run(Transaction::retry);
              throw new AssertionError("a retry returned");
            } catch (IllegalStateException expected) {
              // Nothing could end this one.
            }
          },
          waiter::interrupt);
    }
  }

  /** An iterator sees the queue or set whole, from before a removal or after it. */
  static final class Walks {
    private Walks() {}

    public static void main(String[] arguments) {
      Stm stm = memory("tl2", 1);
      Collection<Integer> collection =
          arguments[0].equals("queue")
              ? new TransactionalQueue<>(stm, 2)
              : new TransactionalSkipListSet<>(stm, Comparator.<Integer>naturalOrder());
      assert collection.isEmpty();
      collection.addAll(List.of(1, 2));
      List<Integer> met = new ArrayList<>();
      Together.run(() -> collection.forEach(met::add), () -> collection.remove(1));
      assert met.equals(List.of(1, 2)) || met.equals(List.of(2)) : "it met the wrong elements";
      collection.add(3);
      assert !collection.isEmpty() && List.copyOf(collection).equals(List.of(2, 3))
          : "the wrong elements are left";
    }
  }

  /** See {@link CollectionPrograms#removeThroughAView}. */
  static final class RemovesThroughAView {
    private RemovesThroughAView() {}

    public static void main(String[] arguments) {
      CollectionPrograms.removeThroughAView(new TransactionalMap<>(memory("tl2", 1), 1));
    }
  }

  /** Two keys with one hash code share a chain, and each keeps its own value. */
  static final class Collides {
    private Collides() {}

    public static void main(String[] arguments) {
      Map<String, Integer> map = new TransactionalMap<>(memory("tl2", 1), 2);
      map.put("Aa", 1);
      Together.run(() -> map.put("BB", 2), () -> map.put("Aa", 3));
      assert holdsExactly(map, Map.of("Aa", 3, "BB", 2)) : "the wrong entries are left";
      map.remove("Aa");
      assert holdsExactly(map, Map.of("BB", 2)) : "a removal took the wrong entry";
    }
  }

  /** A map that has the most buckets it may have takes more entries in the same table. */
  static final class StopsGrowing {
    private StopsGrowing() {}

    public static void main(String[] arguments) {
      TransactionalMap<Integer, Integer> map = new TransactionalMap<>(memory("tl2", 1), 1, 1);
      Together.run(2, key -> map.put(key, key));
      assert holdsExactly(map, Map.of(0, 0, 1, 1)) : "the wrong entries are left";
      assert map.bucketCount() == 1 : "it grew beyond its limit";
    }
  }

  /**
   * A drain and a removal of the last element share out the elements, and the queue still works.
   */
  static final class Drains {
    private Drains() {}

    public static void main(String[] arguments) {
      TransactionalQueue<Integer> queue = new TransactionalQueue<>(memory("tl2", 1), 2);
      queue.addAll(List.of(1, 2));
      List<Integer> drained = new ArrayList<>();
      boolean[] removed = {false};
      Together.run(() -> queue.drainTo(drained), () -> removed[0] = queue.remove(2));
      assert drained.equals(removed[0] ? List.of(1) : List.of(1, 2))
          : "an element went to both or neither";
      boolean again = queue.remove(2);
      assert !again;
      queue.add(3);
      assert List.copyOf(queue).equals(List.of(3)) : "the tail was lost";
    }
  }

  /** A wait without time to spare takes the stock or times out, and never does both. */
  static final class TimesOut {
    private TimesOut() {}

    public static void main(String[] arguments) {
      Stm stm = memory("tl2", 1);
      LongRef stock = stm.longRef(0);
      boolean[] took = {false};
      Together.run(
          () -> {
            try {
              took[0] =
                  stm.atomically(
                      transaction ->
                          stock.add(transaction, -1) < 0
                              ? transaction.<Boolean>retry()
                              : Boolean.TRUE,
                      0,
                      TimeUnit.SECONDS);
            } catch (TimeoutException e) {
              assert stock.watchers == null;
            }
          },
          () -> stock.set(1));
      assert stock.get() == (took[0] ? 0 : 1);
    }
  }

  /** A wait that goes on through an interrupt keeps it. */
  static final class KeepsAnInterrupt {
    private KeepsAnInterrupt() {}

    public static void main(String[] arguments) {
      Stm stm = memory("tl2", 1);
      LongRef flag = stm.longRef(0);
      boolean interrupted = ThreadLocalRandom.current().nextBoolean();
      Together.run(
          () -> {
            if (interrupted) {
              Thread.currentThread().interrupt();
            }
            stm.run(
                transaction -> {
                  if (flag.get(transaction) == 0) {
                    transaction.retry();
                  }
                });
            boolean kept = Thread.interrupted();
            assert kept == interrupted;
          },
          () -> flag.set(1));
    }
  }

  /** The collections, made on a memory of their own. */
  public static final class Stores {
    private final Stm stm = memory("tl2", 1);
    private final TransactionalQueue<Integer> from = new TransactionalQueue<>(stm, 1);
    private final TransactionalQueue<Integer> to = new TransactionalQueue<>(stm, 1);
    private final TransactionalSkipListSet<Integer> set =
        new TransactionalSkipListSet<>(stm, Comparator.naturalOrder());
    private final TransactionalMap<Integer, Integer> map = new TransactionalMap<>(stm, 1);

    public Stores() {}

    public void give(int element) throws InterruptedException {
      from.put(element);
    }

    public void transfer() throws InterruptedException {
      stm.atomicallyInterruptibly(transaction -> to.offer(from.take(transaction)));
    }

    public int count() {
      return stm.atomically(transaction -> from.size() + to.size());
    }

    public boolean add(int element) {
      return set.add(element);
    }

    public boolean remove(int element) {
      return set.remove(element);
    }

    public boolean contains(int element) {
      return set.contains(element);
    }

    public @Nullable Integer put(int key, int value) {
      return map.put(key, value);
    }

    public @Nullable Integer get(int key) {
      return map.get(key);
    }
  }
}
