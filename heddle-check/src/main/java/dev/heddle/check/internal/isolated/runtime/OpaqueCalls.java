package dev.heddle.check.internal.isolated.runtime;

import dev.heddle.check.internal.model.Transition;
import dev.heddle.check.internal.model.Width;
import java.io.InputStream;
import java.lang.reflect.Array;

/** Calls into JDK code that runs unchanged, whose accesses the checker cannot see. */
final class OpaqueCalls {
  static final InputStream FORBIDDEN_INPUT =
      new InputStream() {
        @Override
        public int read() {
          throw Carrier.machine().status.loseControl("reads standard input");
        }

        @Override
        public int read(byte[] bytes, int offset, int length) {
          return read();
        }
      };

  private OpaqueCalls() {}

  /** Precedes a call on an object with hidden state, which is safe while one thread has it. */
  static void enter(Machine machine, Object receiver) {
    long tag = machine.heap.knownTag(receiver);
    if (tag == 0) {
      machine.heap.born(receiver);
      tag = machine.heap.knownTag(receiver);
    }
    machine.threads.current.localWrites.changedSomething();
    machine.threads.observe(receiver);
    if (machine.heap.isLocal(tag, receiver)) {
      return;
    }
    machine.status.requireOrdinaryCode();
    if (machine.threads.concurrent) {
      machine.status.noteUnobserved(
          "shares a " + receiver.getClass().getName() + ", whose inside the checker cannot see,");
      // Taking the call as one atomic write may still find a bug.
      machine.kernel.cells.attempt(
          machine.kernel.monitors.of(receiver), Transition.of("use"), Long.MIN_VALUE);
    }
  }

  /** Precedes a call that is given an object with hidden state. */
  static void pass(Machine machine, Object argument) {
    if (machine.threads.concurrent && machine.isShared(argument)) {
      machine.status.noteUnobserved(
          "gives a shared "
              + argument.getClass().getName()
              + " to JDK code whose inside the checker cannot see,");
    }
  }

  static Object lend(Machine machine, Object array, boolean mayBeKept) {
    long tag = machine.heap.knownTag(array);
    if (tag == 0 || machine.memory.isPrivate(tag, array)) {
      if (mayBeKept) {
        machine.heap.markKept(array);
      }
      return array;
    }
    if (mayBeKept) {
      machine.status.noteUnobserved(
          "gives a shared array to JDK code whose inside the checker cannot see");
      return array;
    }
    return Bulk.copyOf(machine, array);
  }

  static void reclaim(Machine machine, Object array, Object lent) {
    machine.threads.current.localWrites.changedSomething();
    if (array == lent) {
      return;
    }
    Width width = Width.ofElements(array);
    if (machine.threads.concurrent) {
      machine.status.noteUnobserved(
          "lets JDK code whose inside the checker cannot see write a shared array");
    }
    for (int index = 0; index < Array.getLength(array); index++) {
      machine.memory.copy(
          lent, width.elementOffset(index), array, width.elementOffset(index), width);
    }
  }
}
