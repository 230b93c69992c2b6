import java.util.concurrent.ThreadLocalRandom;

/** Loses an update if both threads draw the same slot. */
public class RandomSlots {
  static final int[] slots = new int[3];

  static void count() {
    slots[ThreadLocalRandom.current().nextInt(slots.length)]++;
  }

  public static void main(String[] args) throws InterruptedException {
    Thread other = new Thread(RandomSlots::count);
    other.start();
    count();
    other.join();
    if (slots[0] + slots[1] + slots[2] != 2) {
      throw new AssertionError("lost an update");
    }
  }
}
