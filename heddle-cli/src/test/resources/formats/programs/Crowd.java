/** Fails once seventy threads have each counted to two thousand. */
public class Crowd {
  static volatile int count;

  public static void main(String[] args) throws InterruptedException {
    for (int started = 0; started < 70; started++) {
      Thread thread =
          new Thread(
              () -> {
                for (int step = 0; step < 2000; step++) {
                  count = step;
                }
              });
      thread.start();
      thread.join();
    }
    throw new AssertionError("all have counted");
  }
}
