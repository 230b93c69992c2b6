package dev.heddle.simulate.internal.timing;

import dev.heddle.check.internal.model.Step;
import dev.heddle.check.internal.model.Width;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * A core's writes that no other can see yet, oldest first: those in its store buffer, or those of
 * its transaction. The heap has them only while that core's thread runs.
 */
final class HiddenWrites {
  private final ArrayDeque<Write> writes = new ArrayDeque<>();
  private boolean areShown = true;

  private static final class Write {
    final Address address;
    final Object base;
    final long offset;
    final Width width;

    /** False if no other thread can reach the object, so that there is nothing to hide. */
    final boolean needsHiding;

    /**
     * The value that the heap does not have at present: this write's, or the one that it covers.
     */
    long bits;

    @Nullable Object reference;

    Write(Address address, Step step, boolean needsHiding) {
      this.address = address;
      this.needsHiding = needsHiding;
      base = step.base;
      offset = step.offset;
      width = step.width;
      bits = width.peek(base, offset);
      reference = width.peekReference(base, offset);
    }

    void swapWithHeap() {
      if (needsHiding) {
        long otherBits = width.peek(base, offset);
        Object otherReference = width.peekReference(base, offset);
        width.poke(base, offset, bits, reference);
        bits = otherBits;
        reference = otherReference;
      }
    }

    boolean isTo(Step step) {
      return base == step.base && offset == step.offset;
    }
  }

  int size() {
    return writes.size();
  }

  boolean isEmpty() {
    return writes.isEmpty();
  }

  /** Adds the write that its running thread is about to make, unless the newest can absorb it. */
  void add(Address address, Step step, boolean needsHiding) {
    if (writes.isEmpty()
        || !writes.getLast().isTo(step)
        || writes.getLast().needsHiding != needsHiding) {
      writes.addLast(new Write(address, step, needsHiding));
    }
  }

  /** Tells whether one of them is to the variable that {@code step} reads. */
  boolean covers(Step step) {
    for (Write write : writes) {
      if (write.isTo(step)) {
        return true;
      }
    }
    return false;
  }

  Address oldest() {
    return writes.getFirst().address;
  }

  /** Lets every core see the oldest. They must be hidden. */
  void publishOldest() {
    writes.removeFirst().swapWithHeap();
  }

  /** Lets every core see them all, at once. They must be shown. */
  void commit() {
    writes.clear();
  }

  void discard() {
    if (areShown) {
      hide();
      areShown = true;
    }
    writes.clear();
  }

  void show() {
    areShown = true;
    if (!writes.isEmpty()) {
      writes.forEach(Write::swapWithHeap);
    }
  }

  void hide() {
    areShown = false;
    if (!writes.isEmpty()) {
      writes.descendingIterator().forEachRemaining(Write::swapWithHeap);
    }
  }
}
