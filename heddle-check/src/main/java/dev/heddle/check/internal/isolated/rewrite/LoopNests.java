package dev.heddle.check.internal.isolated.rewrite;

import java.util.BitSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;

/** A method's loops, and the nests of those that overlap. */
final class LoopNests {
  /** For each head, the last jump back to it. */
  private final TreeMap<Integer, Integer> loops = new TreeMap<>();

  private final Pauses pauses;
  private final Set<AbstractInsnNode> boundedPauses;
  private final Flow flow;

  /** The instructions of an outermost loop, with any that overlap it. */
  record Nest(int start, int end) {}

  LoopNests(Pauses pauses, Set<AbstractInsnNode> boundedPauses, Flow flow) {
    this.boundedPauses = boundedPauses;
    this.pauses = pauses;
    this.flow = flow;
    for (int index = 0; index < flow.code.length; index++) {
      for (int successor : flow.successors(index)) {
        if (successor <= index) {
          loops.put(successor, index);
        }
      }
    }
  }

  Set<Integer> heads() {
    return loops.keySet();
  }

  Nest around(int head) {
    int start = 0;
    int end = -1;
    for (Map.Entry<Integer, Integer> loop : loops.entrySet()) {
      if (loop.getKey() > end) {
        if (loop.getKey() > head) {
          break;
        }
        start = loop.getKey();
      }
      end = Math.max(end, loop.getValue());
    }
    return new Nest(start, end);
  }

  /** Returns the live variables that any cycle through {@code head} may assign. */
  BitSet varyingAt(int head) {
    Nest nest = around(head);
    BitSet varying = flow.storedIn(nest.start, nest.end);
    varying.and(flow.liveAt(head));
    return varying;
  }

  /** Returns those of them that decide only how the loop pauses. */
  BitSet pacingAt(int head) {
    Nest nest = around(head);
    return new Pacing(pauses, boundedPauses, flow, head, nest.start, nest.end)
        .countersAmong(varyingAt(head));
  }

  /** Tells whether the locals at a loop's head are all of its state. */
  boolean isComparable(int head) {
    AbstractInsnNode first = flow.code[head];
    for (; first.getOpcode() < 0; first = first.getNext()) {
      if (first instanceof FrameNode frame && !frame.stack.isEmpty()) {
        return false;
      }
    }
    return !flow.hasSubroutines();
  }
}
