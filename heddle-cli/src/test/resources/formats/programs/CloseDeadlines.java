/** Fails if the thread with the later deadline wakes first. */
public class CloseDeadlines {
  static volatile boolean woken;

  public static void main(String[] args) throws InterruptedException {
    new Thread(
            () -> {
              try {
                Thread.sleep(5000);
              } catch (InterruptedException e) {
                throw new AssertionError(e);
              }
              woken = true;
            })
        .start();
    Thread.sleep(5500);
    if (!woken) {
      throw new AssertionError("woke first");
    }
  }
}
