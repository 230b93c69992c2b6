package dev.heddle.universal;

import dev.heddle.textbook.internal.Together;

/** The sequential object on which the constructions' guarantees are checked. */
final class DialPrograms {
  private DialPrograms() {}

  /** It has few states, so that calls for ever have few too. */
  static final class Dial {
    private int position;

    public int turn() {
      position = (position + 1) % 3;
      return position;
    }

    public int position() {
      return position;
    }

    Dial copy() {
      Dial copy = new Dial();
      copy.position = position;
      return copy;
    }
  }

  abstract static class Shared {
    private final Universal<Dial> dial;

    Shared(Universal<Dial> dial) {
      this.dial = dial;
    }

    public int turn() {
      return dial.apply(Dial::turn);
    }

    public int position() {
      return dial.read(Dial::position);
    }
  }

  static final class LockFree extends Shared {
    LockFree() {
      super(new LockFreeObject<>(new Dial(), Dial::copy));
    }
  }

  static final class WaitFree extends Shared {
    WaitFree() {
      super(new WaitFreeObject<>(new Dial(), Dial::copy));
    }
  }

  /** A call stalls in the first slot, and two others race to add the second. Neither is lost. */
  static final class AddsASlot {
    private static final ThreadLocal<Integer> COPIES = ThreadLocal.withInitial(() -> 0);

    private final Universal<Dial> dial = new WaitFreeObject<>(new Dial(), this::copy);
    private final int[] results = new int[3];
    private boolean stalls;

    private AddsASlot() {}

    public static void main(String[] arguments) {
      AddsASlot program = new AddsASlot();
      program.stalls = true;
      program.turn(2);
      int[] results = program.results;
      assert results[2] == 1 && results[0] + results[1] == 2 && results[0] != results[1]
          : "a turn was lost or repeated";
    }

    private void turn(int caller) {
      COPIES.set(0);
      results[caller] = dial.apply(Dial::turn);
    }

    private Dial copy(Dial original) {
      COPIES.set(COPIES.get() + 1);
      assert COPIES.get() <= 2 : "a call made more than two copies";
      if (stalls) {
        stalls = false;
        Together.run(2, this::turn);
      }
      return original.copy();
    }
  }
}
