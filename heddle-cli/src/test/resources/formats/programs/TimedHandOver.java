import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Fails if the wait times out before the other thread has run. */
public class TimedHandOver {
  public static void main(String[] args) throws InterruptedException {
    CountDownLatch done = new CountDownLatch(1);
    new Thread(done::countDown).start();
    if (!done.await(2, TimeUnit.SECONDS)) {
      throw new AssertionError("too slow");
    }
  }
}
