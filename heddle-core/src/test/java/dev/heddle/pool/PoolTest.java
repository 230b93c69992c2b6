package dev.heddle.pool;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.contract.Background;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@SuppressWarnings("FutureReturnValueIgnored") // Some tasks only keep a worker busy.
class PoolTest {
  /** What the JDK specifies of an executor, with its own as the control. */
  @Timeout(60)
  abstract static class ExecutorContract {
    final ExecutorService pool;
    final CountDownLatch begun = new CountDownLatch(1);
    final CountDownLatch never = new CountDownLatch(1);

    ExecutorContract(ExecutorService pool) {
      this.pool = pool;
    }

    @AfterEach
    void stop() throws InterruptedException {
      pool.shutdownNow();
      assertThat(pool.awaitTermination(1, TimeUnit.MINUTES)).isTrue();
    }

    Future<Boolean> occupy() throws InterruptedException {
      Future<Boolean> blocked =
          pool.submit(
              () -> {
                begun.countDown();
                return never.await(1, TimeUnit.DAYS);
              });
      begun.await();
      return blocked;
    }

    @Test
    void futuresCarryResultsAndExceptions() throws Exception {
      Callable<Integer> failing =
          () -> {
            throw new IOException();
          };
      assertThatThrownBy(pool.submit(failing)::get).hasCauseInstanceOf(IOException.class);
      assertThat(pool.invokeAny(List.of(failing, () -> 7))).isEqualTo(7);
      assertThat(pool.invokeAll(List.of(() -> 1, failing))).allMatch(Future::isDone);
      assertThatThrownBy(() -> pool.execute(null)).isInstanceOf(NullPointerException.class);
    }

    @Test
    void cancellingInterruptsOnlyItsOwnTask() throws Exception {
      Future<Boolean> blocked = occupy();
      Future<Boolean> next = pool.submit(Thread::interrupted);
      assertThat(blocked.cancel(true)).isTrue();
      assertThatThrownBy(blocked::get).isInstanceOf(CancellationException.class);
      assertThat(next.get()).isFalse();
    }

    @Test
    void shutdownRunsWhatWasSubmittedAndRefusesMore() throws Exception {
      occupy();
      Future<Integer> queued = pool.submit(() -> 1);
      pool.shutdown();
      assertThatThrownBy(() -> pool.execute(() -> {}))
          .isInstanceOf(RejectedExecutionException.class);
      assertThat(
              List.of(
                  pool.isShutdown(),
                  pool.awaitTermination(1, TimeUnit.MILLISECONDS),
                  pool.isTerminated()))
          .containsExactly(true, false, false);
      never.countDown();
      assertThat(queued.get()).isEqualTo(1);
      assertThat(pool.awaitTermination(1, TimeUnit.MINUTES) && pool.isTerminated()).isTrue();
    }

    @Test
    void shutdownNowInterruptsAndHandsBackTheRest() throws Exception {
      Future<Boolean> blocked = occupy();
      Runnable queued = () -> {};
      pool.execute(queued);
      assertThat(pool.shutdownNow()).containsExactly(queued);
      assertThatThrownBy(blocked::get).hasCauseInstanceOf(InterruptedException.class);
    }

    @Test
    void whatARunnableThrowsGoesToTheHandlerAndThePoolGoesOn() throws Exception {
      CompletableFuture<Throwable> handled = new CompletableFuture<>();
      pool.execute(
          () -> {
            Thread.currentThread()
                .setUncaughtExceptionHandler((thread, thrown) -> handled.complete(thrown));
            throw new ArithmeticException();
          });
      assertThat(handled.get()).isInstanceOf(ArithmeticException.class);
      assertThat(pool.submit(() -> 1).get()).isEqualTo(1);
    }

    @Test
    void anIdleWorkerParksWithoutATimeout() throws Exception {
      Thread worker =
          pool.submit(
                  () -> {
                    Thread.currentThread().interrupt();
                    return Thread.currentThread();
                  })
              .get();
      while (worker.getState() != Thread.State.WAITING) {
        Thread.onSpinWait();
      }
      assertThat(pool.submit(Thread::interrupted).get()).isFalse();
    }
  }

  abstract static class ForkJoinContract extends ExecutorContract {
    private final IntFunction<Pool> pools;
    private final Pool single;

    ForkJoinContract(IntFunction<Pool> pools) {
      super(pools.apply(1));
      this.pools = pools;
      single = (Pool) pool;
    }

    private static int chain(int depth) {
      return depth == 0 ? 0 : 1 + Task.of(() -> chain(depth - 1)).fork().join();
    }

    @Test
    void deepRecursionNeedsOnlyOneWorker() {
      assertThat(single.invoke(Task.of(() -> chain(500)))).isEqualTo(500);
      assertThat(
              single.invoke(
                  Task.of(
                      () -> {
                        Task<Integer> later = Task.of(() -> 3);
                        single.execute(later);
                        return later.join();
                      })))
          .isEqualTo(3);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 7})
    void noTaskIsLostOrRunTwice(int workers) {
      AtomicIntegerArray runs = new AtomicIntegerArray(5000);
      try (Pool shared = pools.apply(workers)) {
        Background.together(
            3,
            thread -> {
              for (int turn = 0; turn < 10; turn++) {
                shared.invoke(Ranges.forEach(runs.length(), 1, runs::incrementAndGet));
                shared.execute(
                    () ->
                        IntStream.range(0, runs.length())
                            .forEach(index -> Task.of(() -> runs.incrementAndGet(index)).fork()));
              }
            });
      }
      assertThat(IntStream.range(0, runs.length()).map(runs::get)).containsOnly(60);
    }

    @Test
    void aJoinThrowsWhatItsTaskThrew() {
      Task<Boolean> failing =
          Ranges.forEach(
              100,
              1,
              index -> {
                if (index == 70) {
                  throw new ArithmeticException("seventy");
                }
              });
      assertThatThrownBy(() -> single.invoke(failing))
          .isInstanceOf(ArithmeticException.class)
          .hasMessage("seventy");
      assertThatThrownBy(failing::get)
          .isInstanceOf(ExecutionException.class)
          .hasRootCauseMessage("seventy");
      assertThatThrownBy(Task.of(() -> 1)::fork).hasMessageContaining("only a pool's thread");
    }

    @Test
    void aWaitForATaskEndsByTimeoutInterruptOrCancellation() throws Exception {
      occupy();
      Task<Integer> queued = Task.of(() -> 1);
      single.execute(queued);
      assertThatThrownBy(() -> queued.get(1, TimeUnit.MILLISECONDS))
          .isInstanceOf(TimeoutException.class);
      Thread.currentThread().interrupt();
      assertThatThrownBy(queued::get).isInstanceOf(InterruptedException.class);
      assertThat(List.of(queued.cancel(true), queued.cancel(true), queued.isDone()))
          .containsExactly(true, false, true);
      assertThatThrownBy(queued::join).isInstanceOf(CancellationException.class);
    }

    @Test
    void aTaskMayWaitInAnyWayForOneThatItSubmits() throws Exception {
      List<Callable<Integer>> one = List.of(() -> 1);
      for (Callable<Integer> outer :
          List.<Callable<Integer>>of(
              () -> pool.submit(() -> 1).get(),
              () -> pool.submit(() -> 1).get(1, TimeUnit.DAYS),
              () -> pool.invokeAll(one).get(0).get(),
              () -> pool.invokeAny(one),
              () -> CompletableFuture.supplyAsync(() -> chain(1), pool).join(),
              () -> joinsNested(5) - 4)) {
        assertThat(pool.submit(outer).get()).isOne();
      }
    }

    private int joinsNested(int depth) {
      return depth == 0
          ? 0
          : 1 + CompletableFuture.supplyAsync(() -> joinsNested(depth - 1), pool).join();
    }

    @Test
    void shutdownNowStrandsNoCaller() throws Exception {
      occupy();
      List<Callable<Integer>> one = List.of(() -> 1);
      Background<Integer> invoking =
          Background.call(() -> single.invoke(Task.of(() -> 1))).awaitParked();
      Background<Integer> getting = Background.call(() -> pool.submit(() -> 1).get()).awaitParked();
      Background<Integer> any = Background.call(() -> pool.invokeAny(one)).awaitParked();
      Background<Boolean> all =
          Background.call(() -> pool.invokeAll(one).get(0).isCancelled()).awaitParked();
      assertThat(pool.shutdownNow()).hasSize(4);
      invoking.assertThrows(CancellationException.class);
      getting.assertThrows(CancellationException.class);
      any.assertThrows(ExecutionException.class);
      assertThat(all.get()).isTrue();
    }

    @Test
    void whatShutdownNowHandsBackCanStillRun() throws Exception {
      occupy();
      Future<Integer> submitted = pool.submit(() -> 1);
      Task<Integer> task = Task.of(() -> 2);
      pool.execute(task);
      pool.shutdownNow().forEach(Runnable::run);
      assertThat(submitted.get() + task.join()).isEqualTo(3);
    }

    @Test
    void shutdownNowCancelsTheForkedTasks() {
      Task<Integer> child = Task.of(() -> 1);
      assertThatThrownBy(
              () ->
                  single.invoke(
                      Task.of(
                          () -> {
                            child.fork();
                            single.shutdownNow();
                            return child.join();
                          })))
          .isInstanceOf(CancellationException.class);
      assertThat(child.isCancelled()).isTrue();
    }
  }

  @Nested
  class Control extends ExecutorContract {
    Control() {
      super(Executors.newFixedThreadPool(1));
    }
  }

  @Nested
  class Stealing extends ForkJoinContract {
    Stealing() {
      super(WorkStealingPool::new);
    }
  }

  @Nested
  class Sharing extends ForkJoinContract {
    Sharing() {
      super(WorkSharingPool::new);
    }
  }

  @Test
  void theDequesAgreeWithTheJdksPastManyResizesAndResets() {
    ChaseLevDeque<Integer> unbounded = new ChaseLevDeque<>(1);
    AbpDeque<Integer> bounded = new AbpDeque<>(20_000);
    Deque<Integer> model = new ArrayDeque<>();
    SplittableRandom random = new SplittableRandom(1);
    for (int turn = 0; turn < 20_000; turn++) {
      switch (random.nextInt(turn / 1000 % 2 == 0 ? 5 : 3)) {
        case 0 ->
            assertThat(Arrays.asList(unbounded.pop(), bounded.pop()))
                .containsOnly(model.pollLast());
        case 1 ->
            assertThat(Arrays.asList(unbounded.steal(), bounded.trySteal()))
                .containsOnly(model.pollFirst());
        default -> {
          model.add(turn);
          unbounded.push(turn);
          bounded.push(turn);
        }
      }
    }
  }

  @Test
  void aFactorysThreadsForkAndReportToTheHandler() throws Exception {
    CompletableFuture<String> handled = new CompletableFuture<>();
    try (Pool pool =
        new WorkStealingPool(
            2,
            body -> new Thread(body, "mine"),
            (thread, thrown) -> handled.complete(thread.getName() + " " + thrown.getMessage()))) {
      assertThat(pool.invoke(Task.of(() -> Task.of(() -> 7).fork().join()))).isEqualTo(7);
      pool.execute(
          () -> {
            throw new ArithmeticException("failed");
          });
      assertThat(handled.get()).isEqualTo("mine failed");
    }
    assertThatThrownBy(() -> new WorkSharingPool(1, body -> null, null))
        .hasMessageContaining("factory");
  }
}
