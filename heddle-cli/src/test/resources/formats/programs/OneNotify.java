/** Fails if the one notification goes to the second of two waiters. */
public class OneNotify {
  static final Object lock = new Object();
  static int waiting;
  static int woken;

  static void await(int name) {
    synchronized (lock) {
      int place = ++waiting;
      try {
        lock.wait();
      } catch (InterruptedException e) {
        throw new AssertionError(e);
      }
      if (woken++ == 0 && place == 2) {
        throw new AssertionError(name + " jumped the queue");
      }
      lock.notify();
    }
  }

  public static void main(String[] args) {
    new Thread(() -> await(1)).start();
    new Thread(() -> await(2)).start();
    while (true) {
      synchronized (lock) {
        if (waiting == 2) {
          lock.notify();
          return;
        }
      }
    }
  }
}
