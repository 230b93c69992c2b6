package dev.heddle.check.internal.isolated.rewrite;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;

/** A method's control flow, and which locals are live at each instruction. */
final class Flow {
  /** A variable is a slot times the number of kinds, plus its kind's place here. */
  private static final Type[] KINDS = Type.getArgumentTypes("(IJFDLjava/lang/Object;)V");

  static final int NO_VARIABLE = -1;
  static final int THIS = KINDS.length - 1;

  final AbstractInsnNode[] code;
  private final MethodNode method;
  private final int[][] successors;
  private BitSet @Nullable [] live;

  Flow(MethodNode method) {
    this.method = method;
    code = method.instructions.toArray();
    successors = new int[code.length][];
    for (int index = 0; index < code.length; index++) {
      successors[index] = findSuccessors(index);
    }
  }

  static Type typeOf(int variable) {
    return KINDS[variable % KINDS.length];
  }

  static int slotOf(int variable) {
    return variable / KINDS.length;
  }

  /** Returns the variable that an instruction reads, or {@link #NO_VARIABLE}. */
  static int loaded(AbstractInsnNode instruction) {
    return variable(instruction, Opcodes.ILOAD);
  }

  /** Returns the variable that an instruction writes, or {@link #NO_VARIABLE}. */
  static int stored(AbstractInsnNode instruction) {
    return variable(instruction, Opcodes.ISTORE);
  }

  /** Returns the variables that the instructions in a range, with both its ends, write. */
  BitSet storedIn(int start, int end) {
    BitSet variables = new BitSet();
    for (int index = start; index <= end; index++) {
      if (stored(code[index]) != NO_VARIABLE) {
        variables.set(stored(code[index]));
      }
    }
    return variables;
  }

  /** Tells whether it has an old compiler's subroutines, which hide what is live. */
  boolean hasSubroutines() {
    for (AbstractInsnNode instruction : code) {
      if (instruction.getOpcode() == Opcodes.JSR) {
        return true;
      }
    }
    return false;
  }

  /** Returns the index of the first instruction from here on that is no label, line or frame. */
  int realFrom(int index) {
    return code[index].getOpcode() < 0 ? realFrom(index + 1) : index;
  }

  /** Returns where control can go from here, exceptions aside. */
  int[] successors(int index) {
    return successors[index];
  }

  /** Returns the handlers that cover an instruction. */
  int[] handlers(int index) {
    return method.tryCatchBlocks.stream()
        .filter(block -> indexOf(block.start) <= index && index < indexOf(block.end))
        .mapToInt(block -> indexOf(block.handler))
        .toArray();
  }

  /** Returns the variables whose values at this instruction may still be read. */
  BitSet liveAt(int index) {
    if (live == null) {
      live = findLive();
    }
    return live[index];
  }

  private static int variable(AbstractInsnNode instruction, int intOpcode) {
    if (instruction instanceof IincInsnNode increment) {
      return increment.var * KINDS.length;
    }
    int kind = instruction.getOpcode() - intOpcode;
    return instruction instanceof VarInsnNode access && kind >= 0 && kind < KINDS.length
        ? access.var * KINDS.length + kind
        : NO_VARIABLE;
  }

  private BitSet[] findLive() {
    BitSet[] sets = new BitSet[code.length];
    for (int index = 0; index < code.length; index++) {
      sets[index] = new BitSet();
    }
    BitSet next = new BitSet();
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int index = code.length - 1; index >= 0; index--) {
        next.clear();
        for (int successor : successors[index]) {
          next.or(sets[successor]);
        }
        if (stored(code[index]) != NO_VARIABLE) {
          next.clear(stored(code[index]));
        }
        if (loaded(code[index]) != NO_VARIABLE) {
          next.set(loaded(code[index]));
        }
        for (TryCatchBlockNode block : method.tryCatchBlocks) {
          if (indexOf(block.start) <= index && index < indexOf(block.end)) {
            next.or(sets[indexOf(block.handler)]);
          }
        }
        if (!next.equals(sets[index])) {
          sets[index].or(next);
          changed = true;
        }
      }
    }
    return sets;
  }

  private int[] findSuccessors(int index) {
    AbstractInsnNode instruction = code[index];
    int opcode = instruction.getOpcode();
    if (instruction instanceof JumpInsnNode jump) {
      int target = indexOf(jump.label);
      return opcode == Opcodes.GOTO ? new int[] {target} : new int[] {index + 1, target};
    } else if (instruction instanceof TableSwitchInsnNode table) {
      return targets(table.dflt, table.labels);
    } else if (instruction instanceof LookupSwitchInsnNode lookup) {
      return targets(lookup.dflt, lookup.labels);
    }
    boolean leaves =
        (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN)
            || opcode == Opcodes.ATHROW
            || opcode == Opcodes.RET;
    return leaves || index + 1 == code.length ? new int[0] : new int[] {index + 1};
  }

  private int[] targets(LabelNode fallback, List<LabelNode> cases) {
    int[] targets = new int[cases.size() + 1];
    for (int i = 0; i < targets.length; i++) {
      targets[i] = indexOf(i < cases.size() ? cases.get(i) : fallback);
    }
    return targets;
  }

  private int indexOf(AbstractInsnNode instruction) {
    return method.instructions.indexOf(instruction);
  }
}
