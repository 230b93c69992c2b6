package dev.heddle.check.internal.isolated.rewrite;

import java.util.BitSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Finds a loop's counters that decide only how it pauses, as in {@code if (++spins > 100)
 * Thread.yield()}. They differ in every round, yet cannot change what the loop does.
 */
final class Pacing {
  private static final int NOT_PACING = Integer.MIN_VALUE;

  /** Stands for the head when it is jumped back to, so that it sorts after the loop's body. */
  private static final int NEXT_ROUND = Integer.MAX_VALUE;

  private final Pauses pauses;
  private final Set<AbstractInsnNode> boundedPauses;
  private final Flow flow;
  private final int head;
  private final int start;
  private final int end;

  /** Looks at the loop with this head, whose cycles all lie between start and end. */
  Pacing(
      Pauses pauses, Set<AbstractInsnNode> boundedPauses, Flow flow, int head, int start, int end) {
    this.pauses = pauses;
    this.boundedPauses = boundedPauses;
    this.flow = flow;
    this.head = head;
    this.start = start;
    this.end = end;
  }

  BitSet countersAmong(BitSet variables) {
    BitSet counters = new BitSet();
    for (int next = variables.nextSetBit(0); next >= 0; next = variables.nextSetBit(next + 1)) {
      counters.set(next, !Emit.isReference(Flow.typeOf(next)));
    }
    for (int before = -1; before != counters.cardinality(); ) {
      before = counters.cardinality();
      for (int index = start; index <= end && !counters.isEmpty(); index++) {
        int variable = Flow.loaded(flow.code[index]);
        if (variable != Flow.NO_VARIABLE && counters.get(variable) && !onlyPaces(index, counters)) {
          counters.clear(variable);
        }
      }
    }
    for (int index = start; index <= end && !counters.isEmpty(); index++) {
      dropThoseUsedOutside(flow.successors(index), counters);
      dropThoseUsedOutside(flow.handlers(index), counters);
    }
    return counters;
  }

  private void dropThoseUsedOutside(int[] targets, BitSet counters) {
    for (int target : targets) {
      if (target < start || target > end) {
        counters.andNot(flow.liveAt(target));
      }
    }
  }

  /** Tells whether all paths from a counter's load meet again, having only counted and paused. */
  private boolean onlyPaces(int load, BitSet counters) {
    TreeMap<Integer, Integer> stackHeights = new TreeMap<>(Map.of(load, 0));
    BitSet visited = new BitSet();
    do {
      Map.Entry<Integer, Integer> next = stackHeights.pollFirstEntry();
      int index = next.getKey();
      int change = index > end ? NOT_PACING : stackChange(flow.code[index], counters);
      if (change == NOT_PACING
          || next.getValue() + change < 0
          || next.getValue() < operands(flow.code[index])) {
        return false;
      }
      visited.set(index);
      for (int successor : flow.successors(index)) {
        if (successor == head) {
          stackHeights.put(NEXT_ROUND, next.getValue() + change);
        } else if (successor > index) {
          stackHeights.put(successor, next.getValue() + change);
        } else if (!visited.get(successor)) {
          return false;
        }
      }
    } while (!stackHeights.isEmpty()
        && (stackHeights.size() > 1 || stackHeights.firstEntry().getValue() != 0));
    return !stackHeights.isEmpty();
  }

  /** Returns how many values a pacing instruction takes that its stack change does not show. */
  private static int operands(AbstractInsnNode instruction) {
    if (instruction instanceof MethodInsnNode call && !call.desc.endsWith("V")) {
      return Math.min(1, Type.getArgumentCount(call.desc));
    }
    return instruction.getOpcode() >= Opcodes.IADD
            && instruction.getOpcode() <= Opcodes.LXOR
            && (instruction.getOpcode() < Opcodes.INEG || instruction.getOpcode() > Opcodes.DNEG)
        ? 2
        : 0;
  }

  /** Returns by how many values a counting or pausing instruction changes the stack. */
  private int stackChange(AbstractInsnNode instruction, BitSet counters) {
    int opcode = instruction.getOpcode();
    if (Flow.stored(instruction) != Flow.NO_VARIABLE) {
      int change = opcode == Opcodes.IINC ? 0 : -1;
      return counters.get(Flow.stored(instruction)) ? change : NOT_PACING;
    } else if (instruction instanceof MethodInsnNode call) {
      int results = call.desc.endsWith("V") ? 0 : 1;
      return boundedPauses.contains(call) || pauses.onlyCounts(call)
          ? results - Type.getArgumentCount(call.desc)
          : NOT_PACING;
    } else if (opcode < 0
        || opcode == Opcodes.GOTO
        || opcode == Opcodes.I2L
        || opcode == Opcodes.L2I) {
      return 0;
    } else if ((opcode >= Opcodes.ICONST_M1 && opcode <= Opcodes.LLOAD) || opcode == Opcodes.DUP) {
      return 1;
    } else if (opcode >= Opcodes.IF_ICMPEQ && opcode <= Opcodes.IF_ICMPLE) {
      return -2;
    } else if (opcode == Opcodes.DUP2) {
      // Only as the copy of one long, in an increment.
      return instruction.getPrevious().getOpcode() == Opcodes.LLOAD
              || instruction.getPrevious().getOpcode() == Opcodes.LADD
          ? 1
          : NOT_PACING;
    }
    boolean takesOne = opcode >= Opcodes.IFEQ && opcode <= Opcodes.IFLE;
    return takesOne
            || opcode == Opcodes.LCMP
            || (operands(instruction) == 2 && !dividesByVariable(instruction))
        ? -1
        : NOT_PACING;
  }

  // That could throw.
  static boolean dividesByVariable(AbstractInsnNode instruction) {
    int divisor = instruction.getPrevious() == null ? -1 : instruction.getPrevious().getOpcode();
    return instruction.getOpcode() >= Opcodes.IDIV
        && instruction.getOpcode() <= Opcodes.DREM
        && (divisor < Opcodes.ICONST_1 || divisor > Opcodes.LDC);
  }
}
