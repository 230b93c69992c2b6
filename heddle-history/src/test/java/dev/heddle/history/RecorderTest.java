package dev.heddle.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecorderTest {
  @Test
  void aStressTestOfARealQueueHolds() throws InterruptedException {
    Queue<Integer> queue = new ConcurrentLinkedQueue<>();
    Recorder recorder = new Recorder();
    AtomicInteger values = new AtomicInteger();
    inThreads(
        4,
        () -> {
          for (int i = 0; i < 5000; i++) {
            int value = values.incrementAndGet();
            recorder.call("enqueue", value, () -> queue.offer(value));
            recorder.call("dequeue", null, queue::poll);
          }
        });
    Report report = HistoryChecker.of("queue").check(recorder.history());
    report.assertHolds();
    assertThat(report.witness()).hasSize(40_000);
  }

  @Test
  void aLostUpdateIsCaught() throws InterruptedException {
    AtomicInteger count = new AtomicInteger();
    Phaser bothHaveRead = new Phaser(2);
    Recorder recorder = new Recorder();
    Runnable racyIncrement =
        () -> {
          int seen = count.get();
          bothHaveRead.arriveAndAwaitAdvance();
          count.set(seen + 1);
        };
    inThreads(2, () -> recorder.run("increment", null, racyIncrement));
    recorder.call("read", null, count::get);
    assertThatThrownBy(HistoryChecker.of("counter").check(recorder.history())::assertHolds)
        .hasMessageContaining("returned 1; 2 would have been legal");
  }

  @Test
  void aCallThatThrowsHasAnUnknownOutcome() {
    Recorder recorder = new Recorder();
    assertThatThrownBy(
            () ->
                recorder.run(
                    "write",
                    1,
                    () -> {
                      throw new IllegalStateException("timeout");
                    }))
        .hasMessage("timeout");
    assertThat(recorder.history().calls()).map(Call::outcome).containsExactly(Call.Outcome.UNKNOWN);
  }

  @Test
  void aSavedHistoryHasTheSameCallsOnTheSameLines(@TempDir Path folder) throws IOException {
    Recorder recorder = new Recorder();
    List<Integer> changing = new ArrayList<>(List.of(1, 2));
    Recorder.OpenCall first = recorder.on("x").begin("A", "write", changing);
    changing.clear();
    recorder.event("partition");
    recorder.on(7).begin("B", "cas", new int[] {1, 2}).failed();
    first.ok(Map.of("a\n\u00e9", 1.5f));
    recorder.begin("C", "read", null);
    Path file = folder.resolve("run.jsonl");
    recorder.history().write(file);
    assertThat(History.read(file).calls()).isEqualTo(recorder.history().calls());
    assertThat(History.read(file).events()).isEqualTo(recorder.history().events());
    assertThat(recorder.history().calls().get(0).argument()).isEqualTo(List.of(1L, 2L));
    assertThatThrownBy(first::failed).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void anEmptyRecordingIsAnError() {
    assertThatThrownBy(new Recorder()::history).hasMessageContaining("has no calls");
  }

  private static void inThreads(int count, Runnable work) throws InterruptedException {
    List<Thread> threads = Stream.generate(() -> new Thread(work)).limit(count).toList();
    threads.forEach(Thread::start);
    for (Thread thread : threads) {
      thread.join();
    }
  }
}
