package dev.heddle.check.internal.isolated.fibers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class ThreadFibersTest {
  @Test
  void threadThatTheSystemRefusesIsNoErrorOnTheSubjectsStack() {
    ThreadFibers fibers =
        new ThreadFibers(
            task ->
                new Thread(task) {
                  @Override
                  public synchronized void start() {
                    throw new OutOfMemoryError("unable to create native thread");
                  }
                });
    AtomicBoolean hasRoom = new AtomicBoolean(true);
    fibers.drive(
        () -> {
          hasRoom.set(fibers.reserve());
          return null;
        });
    assertThat(hasRoom).isFalse();
  }
}
