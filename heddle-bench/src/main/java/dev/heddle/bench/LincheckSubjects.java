package dev.heddle.bench;

import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.agrona.concurrent.ManyToManyConcurrentArrayQueue;
import org.jctools.maps.NonBlockingHashMapLong;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;
import org.jspecify.annotations.Nullable;

/** The benchmark's classes as Lincheck takes them, with the operations that Heddle picks. */
public final class LincheckSubjects {
  private LincheckSubjects() {}

  /** The JDK's deque. */
  public static final class LinkedDeque {
    private final ConcurrentLinkedDeque<Integer> deque = new ConcurrentLinkedDeque<>();

    @Operation
    public boolean offerFirst(int element) {
      return deque.offerFirst(element);
    }

    @Operation
    public boolean offerLast(int element) {
      return deque.offerLast(element);
    }

    @Operation
    public @Nullable Integer pollFirst() {
      return deque.pollFirst();
    }

    @Operation
    public @Nullable Integer pollLast() {
      return deque.pollLast();
    }

    @Operation
    public @Nullable Integer peekFirst() {
      return deque.peekFirst();
    }

    @Operation
    public @Nullable Integer peekLast() {
      return deque.peekLast();
    }
  }

  /** JCTools' map. */
  @Param(name = "key", gen = IntGen.class, conf = "1:2")
  public static final class LongMap {
    private final Map<Long, Integer> map = new NonBlockingHashMapLong<>();

    @Operation
    public @Nullable Integer put(@Param(name = "key") int key, int value) {
      return map.put((long) key, value);
    }

    @Operation
    public @Nullable Integer putIfAbsent(@Param(name = "key") int key, int value) {
      return map.putIfAbsent((long) key, value);
    }

    @Operation
    public @Nullable Integer get(@Param(name = "key") int key) {
      return map.get((long) key);
    }

    @Operation
    public @Nullable Integer remove(@Param(name = "key") int key) {
      return map.remove((long) key);
    }
  }

  /** Any queue. */
  public abstract static class AnyQueue {
    private final Queue<Integer> queue;

    AnyQueue(Queue<Integer> queue) {
      this.queue = queue;
    }

    @Operation
    public boolean offer(int element) {
      return queue.offer(element);
    }

    @Operation
    public @Nullable Integer poll() {
      return queue.poll();
    }

    @Operation
    public @Nullable Integer peek() {
      return queue.peek();
    }
  }

  /** Agrona's queue. */
  public static final class ArrayQueue extends AnyQueue {
    public ArrayQueue() {
      super(new ManyToManyConcurrentArrayQueue<>(8));
    }
  }

  /** The JDK's queue. */
  public static final class LinkedQueue extends AnyQueue {
    public LinkedQueue() {
      super(new ConcurrentLinkedQueue<>());
    }
  }
}
