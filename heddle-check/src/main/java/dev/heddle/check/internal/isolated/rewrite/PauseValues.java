package dev.heddle.check.internal.isolated.rewrite;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.SourceInterpreter;
import org.objectweb.asm.tree.analysis.SourceValue;

/**
 * Follows the numbers in one method, to tell how long it may park and whether it returns a draw.
 */
final class PauseValues {
  /** A wait of up to so many bits of nanoseconds ends, as far as the clock is concerned. */
  private static final int BITS_OF_A_BOUNDED_WAIT = 60;

  private final MethodNode method;
  private final Frame<SourceValue>[] frames;

  /**
   * Whether its callers give it only bounded numbers, as they must if it is to count as a pause.
   */
  private final boolean trustsParameters;

  PauseValues(MethodNode method, boolean trustsParameters) throws AnalyzerException {
    this.method = method;
    this.trustsParameters = trustsParameters;
    method.maxStack += method.maxLocals + 4; // A generated method has no figure of its own yet.
    frames = new Analyzer<>(new SourceInterpreter()).analyze(Names.OBJECT, method);
  }

  /** Tells whether no {@code long} that an instruction takes could stand for "for ever". */
  boolean takesBounded(AbstractInsnNode instruction) {
    return operandsOf(instruction).stream()
        .allMatch(value -> bitsOf(value, new HashSet<>()) <= BITS_OF_A_BOUNDED_WAIT);
  }

  /** Tells whether the result depends, by value or by a branch, on one of these calls. */
  boolean returnsAnyOf(Predicate<AbstractInsnNode> isDraw) {
    AbstractInsnNode[] code = method.instructions.toArray();
    Set<AbstractInsnNode> dependent = new HashSet<>();
    for (int before = -1; before != dependent.size(); ) {
      before = dependent.size();
      for (int index = 0; index < code.length; index++) {
        if (isDraw.test(code[index])
            || operandsOf(code[index]).stream()
                .anyMatch(value -> !Collections.disjoint(value.insns, dependent))) {
          dependent.add(code[index]);
        }
        for (LabelNode label :
            dependent.contains(code[index]) ? targetsOf(code[index]) : List.<LabelNode>of()) {
          int target = method.instructions.indexOf(label);
          dependent.addAll(
              Arrays.asList(code).subList(Math.min(index, target), Math.max(index, target)));
        }
      }
    }
    return dependent.stream()
        .anyMatch(each -> each.getOpcode() >= Opcodes.IRETURN && each.getOpcode() < Opcodes.RETURN);
  }

  private static List<LabelNode> targetsOf(AbstractInsnNode instruction) {
    if (instruction instanceof TableSwitchInsnNode table) {
      return Stream.concat(table.labels.stream(), Stream.of(table.dflt)).toList();
    } else if (instruction instanceof LookupSwitchInsnNode lookup) {
      return Stream.concat(lookup.labels.stream(), Stream.of(lookup.dflt)).toList();
    }
    return instruction instanceof JumpInsnNode jump ? List.of(jump.label) : List.of();
  }

  /**
   * Returns how many bits its magnitude may have. Doubling from round to round does not count, as
   * such a wait gets too long only after decades of shorter ones.
   */
  private int bitsOf(SourceValue value, Set<AbstractInsnNode> open) {
    if (value.size == 1) {
      return value.insns.size() == 1
          ? Math.min(Integer.SIZE - 1, bitsOfConstant(value.insns.iterator().next()))
          : Integer.SIZE - 1;
    }
    int bits =
        !value.insns.isEmpty() ? 0 : trustsParameters ? BITS_OF_A_BOUNDED_WAIT / 2 : Long.SIZE;
    for (AbstractInsnNode source : value.insns) {
      if (open.add(source)) {
        bits = Math.max(bits, bitsOf(source, open));
        open.remove(source);
      }
    }
    return bits;
  }

  private int bitsOf(AbstractInsnNode source, Set<AbstractInsnNode> open) {
    int[] operands = operandsOf(source).stream().mapToInt(value -> bitsOf(value, open)).toArray();
    int most = Arrays.stream(operands).max().orElse(0);
    return switch (source.getOpcode()) {
      case Opcodes.LLOAD, Opcodes.LSTORE, Opcodes.I2L, Opcodes.DUP2 -> most;
      case Opcodes.LADD, Opcodes.LSUB, Opcodes.LOR -> most + 1;
      case Opcodes.LMUL -> operands[0] + operands[1];
      case Opcodes.LDIV, Opcodes.LSHR, Opcodes.LUSHR -> operands[0];
      case Opcodes.LAND, Opcodes.LREM -> Math.min(operands[0], operands[1]);
      case Opcodes.LSHL -> operands[0] + fixedShiftBy(operandsOf(source).get(1));
      // Another call that a pause may make is a maximum, a draw below a bound, or itself a pause.
      case Opcodes.INVOKESTATIC, Opcodes.INVOKEVIRTUAL ->
          ((MethodInsnNode) source).name.equals("min")
              ? Arrays.stream(operands).min().orElse(0)
              : ((MethodInsnNode) source).desc.startsWith("()") ? Long.SIZE : most;
      default -> bitsOfConstant(source);
    };
  }

  private static int fixedShiftBy(SourceValue count) {
    Long constant = count.insns.size() == 1 ? constantOf(count.insns.iterator().next()) : null;
    return constant == null ? 0 : (int) (constant & (Long.SIZE - 1));
  }

  private static int bitsOfConstant(AbstractInsnNode source) {
    Long constant = constantOf(source);
    return constant == null ? Long.SIZE : Long.SIZE - Long.numberOfLeadingZeros(Math.abs(constant));
  }

  private static @Nullable Long constantOf(AbstractInsnNode source) {
    int opcode = source.getOpcode();
    if (opcode >= Opcodes.ICONST_M1 && opcode <= Opcodes.LCONST_1) {
      return (long) (opcode - (opcode >= Opcodes.LCONST_0 ? Opcodes.LCONST_0 : Opcodes.ICONST_0));
    } else if (source instanceof IntInsnNode number) {
      return (long) number.operand;
    }
    return source instanceof LdcInsnNode load && load.cst instanceof Number number
        ? (Long) number.longValue()
        : null;
  }

  /**
   * Returns the values that an instruction reads. It need be right only for arithmetic and calls.
   */
  private List<SourceValue> operandsOf(AbstractInsnNode instruction) {
    Frame<SourceValue> frame = frames[method.instructions.indexOf(instruction)];
    int opcode = instruction.getOpcode();
    if (frame == null
        || opcode < Opcodes.ILOAD
        || opcode == Opcodes.GOTO
        || opcode == Opcodes.RETURN
        || opcode == Opcodes.GETSTATIC) {
      return List.of();
    } else if (Flow.loaded(instruction) != Flow.NO_VARIABLE) {
      return List.of(frame.getLocal(Flow.slotOf(Flow.loaded(instruction))));
    }
    boolean takesTwo =
        (opcode >= Opcodes.IADD
                && opcode <= Opcodes.LXOR
                && (opcode < Opcodes.INEG || opcode > Opcodes.DNEG))
            || (opcode >= Opcodes.LCMP && opcode <= Opcodes.DCMPG)
            || (opcode >= Opcodes.IF_ICMPEQ && opcode <= Opcodes.IF_ACMPNE);
    int count =
        instruction instanceof MethodInsnNode call
            ? Type.getArgumentCount(call.desc)
            : takesTwo ? 2 : 1;
    return IntStream.range(Math.max(0, frame.getStackSize() - count), frame.getStackSize())
        .mapToObj(frame::getStack)
        .toList();
  }
}
