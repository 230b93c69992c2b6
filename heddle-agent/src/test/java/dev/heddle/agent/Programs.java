package dev.heddle.agent;

import java.io.FileOutputStream;
import java.io.OutputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Field;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.nio.channels.SelectionKey;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Date;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TimerTask;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongSupplier;
import java.util.stream.Stream;

/** Programs that are right, and wrong when they are given any argument. */
@SuppressWarnings("all")
final class Programs {
  private Programs() {}

  interface Body {
    void run() throws Exception;
  }

  static Thread start(Body body) {
    Thread thread =
        new Thread(
            () -> {
              try {
                body.run();
              } catch (Exception e) {
                throw new IllegalStateException(e);
              }
            });
    thread.start();
    return thread;
  }

  static void both(Body first, Body second) throws Exception {
    Thread other = start(first);
    second.run();
    other.join();
  }

  static void expect(Object wanted, Object found) {
    if (!wanted.equals(found)) {
      throw new AssertionError("expected " + wanted + " but was " + found);
    }
  }

  /** Runs a body twice at once, under a lock unless the program is to be wrong. */
  static void twice(String[] bug, Body body) throws Exception {
    Object lock = new Object();
    Body guarded =
        () -> {
          synchronized (bug.length > 0 ? new Object() : lock) {
            body.run();
          }
        };
    both(guarded, guarded);
  }

  static final class PlainStatic {
    static int count;

    public static void main(String[] bug) throws Exception {
      twice(bug, () -> count++);
      expect(2, count);
    }
  }

  static final class ArrayElement {
    public static void main(String[] bug) throws Exception {
      long[] counts = new long[3];
      twice(bug, () -> counts[1]++);
      expect(2L, counts[1]);
    }
  }

  static final class JdkList {
    public static void main(String[] bug) throws Exception {
      List<Integer> list = new ArrayList<>(4);
      twice(bug, () -> list.add(1));
      expect(List.of(1, 1), list);
    }
  }

  static final class EnumSingleton {
    enum Registry {
      INSTANCE;

      final Map<String, Integer> counts = new ConcurrentHashMap<>();
    }

    public static void main(String[] bug) throws Exception {
      Map<String, Integer> counts = Registry.INSTANCE.counts;
      twice(bug, () -> counts.put("a", counts.getOrDefault("a", 0) + 1));
      expect(2, counts.get("a"));
    }
  }

  static final class ConstantOfAnEnum {
    static final class Codec {
      static final Object USUAL = new Object();
    }

    enum Format {
      TEXT;

      final Object codec = Codec.USUAL;
    }

    public static void main(String[] bug) throws Exception {
      expect(Codec.USUAL, Format.TEXT.codec);
      PlainStatic.main(bug);
    }
  }

  static final class MissedSignal {
    public static void main(String[] bug) throws Exception {
      Object lock = new Object();
      boolean[] isReady = {false};
      both(
          () -> {
            synchronized (lock) {
              isReady[0] = true;
              lock.notify();
            }
          },
          () -> {
            synchronized (lock) {
              if (bug.length > 0 && !isReady[0]) {
                lock.wait();
                expect(true, isReady[0]);
              }
              while (!isReady[0]) {
                lock.wait();
              }
            }
          });
    }
  }

  static final class LockOrder {
    synchronized void call(LockOrder other) {
      other.answer();
    }

    synchronized void answer() {}

    public static void main(String[] bug) throws Exception {
      LockOrder first = new LockOrder();
      LockOrder second = new LockOrder();
      both(() -> first.call(second), bug.length > 0 ? () -> second.call(first) : second::answer);
    }
  }

  static final class Pool {
    public static void main(String[] bug) throws Exception {
      ExecutorService pool = Executors.newSingleThreadExecutor();
      AtomicInteger count = new AtomicInteger();
      Future<?> added = pool.submit(count::incrementAndGet);
      if (bug.length == 0) {
        added.get();
      }
      pool.shutdown();
      expect(1, count.get());
    }
  }

  static final class Timeout {
    public static void main(String[] bug) throws Exception {
      CountDownLatch done = new CountDownLatch(1);
      both(
          done::countDown,
          () -> expect(true, done.await(bug.length > 0 ? 900 : 1100, TimeUnit.MILLISECONDS)));
    }
  }

  static final class Clocks {
    public static void main(String[] bug) throws Exception {
      LongSupplier nanos = System::nanoTime;
      Instant instant = Instant.now();
      long date = new Date().getTime();
      long start = nanos.getAsLong();
      CountDownLatch fired = new CountDownLatch(1);
      java.util.Timer timer = new java.util.Timer();
      timer.schedule(
          new TimerTask() {
            @Override
            public void run() {
              fired.countDown();
            }
          },
          TimeUnit.MINUTES.toMillis(61));
      fired.await();
      timer.cancel();
      expect(1L, Duration.between(instant, Instant.now()).toHours());
      expect(1L, TimeUnit.MILLISECONDS.toHours(new Date().getTime() - date));
      expect(1L, TimeUnit.NANOSECONDS.toHours(nanos.getAsLong() - start));
      PlainStatic.main(bug);
    }
  }

  static final class BusyUntilStopped {
    static volatile boolean stops;
    static boolean isReady;

    public static void main(String[] bug) throws Exception {
      both(
          () -> {
            while (!stops) {}
            expect(true, isReady);
          },
          () -> {
            Thread.sleep(2_000);
            stops = bug.length > 0;
            isReady = true;
            stops = true;
          });
    }
  }

  static final class Interrupts {
    public static void main(String[] bug) throws Exception {
      AtomicBoolean wasInterrupted = new AtomicBoolean();
      Thread sleeper =
          start(
              () -> {
                try {
                  Thread.sleep(bug.length > 0 ? 10 : Long.MAX_VALUE);
                } catch (InterruptedException e) {
                  wasInterrupted.set(!Thread.currentThread().isInterrupted());
                }
              });
      sleeper.interrupt();
      sleeper.join();
      expect(true, wasInterrupted.get());
      expect(Thread.State.TERMINATED, sleeper.getState());
    }
  }

  static final class ParallelStream {
    public static void main(String[] bug) throws Exception {
      AtomicInteger count = new AtomicInteger();
      Stream.of(1, 2)
          .parallel()
          .forEach(
              each -> {
                if (bug.length > 0) {
                  count.set(count.get() + 1);
                } else {
                  count.incrementAndGet();
                }
              });
      expect(2, count.get());
    }
  }

  static final class TemporaryFile {
    public static void main(String[] bug) throws Exception {
      Path file = Files.createTempFile("heddle-test", ".txt");
      try {
        twice(bug, () -> Files.writeString(file, Files.readString(file) + "x"));
        expect("xx", Files.readString(file));
      } finally {
        Files.delete(file);
      }
    }
  }

  static final class LoopbackSocket {
    static volatile int answer;

    public static void main(String[] bug) throws Exception {
      InetAddress loopback = InetAddress.getLoopbackAddress();
      try (ServerSocket server = new ServerSocket(0, 1, loopback)) {
        both(
            () -> {
              try (Socket socket = server.accept()) {
                answer = bug.length > 0 ? 0 : 1;
                socket.getOutputStream().write(socket.getInputStream().read() + 1);
                answer = 1;
              }
            },
            () -> {
              try (Socket socket = new Socket(loopback, server.getLocalPort())) {
                socket.getOutputStream().write(1);
                expect(2, socket.getInputStream().read());
                expect(1, answer);
              }
            });
      }
    }
  }

  static final class SelectedPipe {
    public static void main(String[] bug) throws Exception {
      Pipe pipe = Pipe.open();
      try (java.nio.channels.Selector selector = java.nio.channels.Selector.open();
          Pipe.SourceChannel source = pipe.source();
          Pipe.SinkChannel sink = pipe.sink()) {
        source.configureBlocking(false).register(selector, SelectionKey.OP_READ);
        both(
            () -> sink.write(ByteBuffer.allocateDirect(1)),
            () -> expect(1, selector.select(bug.length > 0 ? 10 : 60_000)));
      }
    }
  }

  static final class Reflection {
    private int count;

    public static void main(String[] bug) throws Exception {
      Reflection counter = new Reflection();
      Field count = Reflection.class.getDeclaredField("count");
      twice(bug, () -> count.setInt(counter, count.getInt(counter) + 1));
      expect(2, counter.count);
    }
  }

  /** The list is read only inside a trusted assertion, where the search has no step. */
  static final class ReadInsideAnAssertion {
    public static void main(String[] bug) throws Exception {
      List<Integer> list = new ArrayList<>(4);
      Thread adder = start(() -> list.add(1));
      if (bug.length == 0) {
        adder.join();
      }
      org.junit.jupiter.api.Assertions.assertIterableEquals(
          bug.length > 0 ? List.of() : List.of(1), list);
    }
  }

  static final class ShutdownHook {
    static volatile boolean isDone;

    public static void main(String[] bug) {
      Runtime.getRuntime().addShutdownHook(new Thread(() -> expect(true, isDone)));
      Thread worker = new Thread(() -> isDone = true);
      worker.setDaemon(bug.length > 0);
      worker.start();
    }
  }

  static final class HashOrder {
    public static void main(String[] bug) throws Exception {
      Map<Object, Integer> numbers = new HashMap<>();
      for (int i = 0; i < 16; i++) {
        numbers.put(new Object(), i);
      }
      expect(List.of(), List.copyOf(numbers.values()));
    }
  }

  static final class NeverAnswered {
    public static void main(String[] bug) throws Exception {
      Pipe pipe = Pipe.open();
      try (Pipe.SourceChannel source = pipe.source();
          Pipe.SinkChannel sink = pipe.sink()) {
        source.read(ByteBuffer.allocate(1));
      }
    }
  }

  static final class WritesAFile {
    public static void main(String[] path) throws Exception {
      try (OutputStream out =
          path.length > 1
              ? new FileOutputStream(path[0])
              : Files.newOutputStream(Path.of(path[0]))) {
        out.write(1);
      } catch (Throwable e) {
        // Catching the refusal must not make the program hold.
      }
    }
  }

  static final class FinalFieldSetLate {
    final int size;
    final Thread reader;

    FinalFieldSetLate(boolean startsEarly) {
      reader = new Thread(this::check);
      if (startsEarly) {
        reader.start();
      }
      size = Integer.parseInt("1");
      if (!startsEarly) {
        reader.start();
      }
    }

    void check() {
      expect(1, size);
    }

    public static void main(String[] bug) throws Exception {
      new FinalFieldSetLate(bug.length > 0).reader.join();
    }
  }

  /** An enum that is initialised late must not make the singleton outlive its schedule. */
  static final class LazySingleton {
    static final String NAME = String.valueOf(1);
    static Object instance;

    enum Late {
      ONE;

      final String name = NAME;
    }

    public static void main(String[] bug) throws Exception {
      AtomicInteger made = new AtomicInteger();
      twice(bug, () -> instance = instance == null ? made.incrementAndGet() : instance);
      expect(Integer.valueOf(Late.ONE.name), made.get());
    }
  }

  static final class MethodReferenceInAnAssertion {
    public static void main(String[] bug) throws Exception {
      Deque<Integer> stack = new ArrayDeque<>(List.of(1, 2));
      twice(bug, () -> org.junit.jupiter.api.Assertions.assertDoesNotThrow(stack::pop));
      expect(0, stack.size());
    }
  }

  static final class StaticHandle {
    static final class Counter {
      static int count;
    }

    public static void main(String[] bug) throws Exception {
      VarHandle count =
          MethodHandles.lookup().findStaticVarHandle(Counter.class, "count", int.class);
      twice(bug, () -> count.setVolatile((int) count.getVolatile() + 1));
      expect(2, Counter.count);
    }
  }

  static final class InitialiserCycle {
    static final class First {
      static final int VALUE = Second.one();

      static int one() {
        return 1;
      }
    }

    static final class Second {
      static final int VALUE = First.one();

      static int one() {
        return 1;
      }
    }

    public static void main(String[] bug) throws Exception {
      both(First::one, bug.length > 0 ? Second::one : First::one);
    }
  }

  /** Each argument names something that a search cannot follow. */
  static final class Escapes {
    interface Settings {
      Map<Object, Object> CACHE = new WeakHashMap<>();
    }

    public static void main(String[] kind) throws Exception {
      int[][] rows = {{0}};
      both(
          () -> rows[0][0] = 1,
          () -> {
            switch (kind[0]) {
              case "nested" -> Arrays.deepHashCode(rows);
              case "asserted" ->
                  org.assertj.core.api.Assertions.assertThat(rows[0]).containsAnyOf(0, 1);
              case "random" -> new Random().nextInt();
              case "lasting" -> Settings.CACHE.size();
              default -> Thread.currentThread().setUncaughtExceptionHandler(null);
            }
          });
    }
  }
}
