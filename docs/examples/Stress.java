import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** A correct stress test, with far too many schedules to run them all. */
public class Stress {
  public static void main(String[] args) throws InterruptedException {
    AtomicInteger hits = new AtomicInteger();
    CountDownLatch done = new CountDownLatch(8);
    ExecutorService pool = Executors.newFixedThreadPool(8);
    for (int thread = 0; thread < 8; thread++) {
      pool.execute(
          () -> {
            for (int call = 0; call < 100; call++) {
              hits.incrementAndGet();
            }
            done.countDown();
          });
    }
    boolean finished = done.await(10, TimeUnit.SECONDS);
    pool.shutdown();
    if (!finished || hits.get() != 800) {
      throw new AssertionError("counted " + hits.get());
    }
  }
}
