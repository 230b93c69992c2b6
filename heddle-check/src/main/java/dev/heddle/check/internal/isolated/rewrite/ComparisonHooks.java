package dev.heddle.check.internal.isolated.rewrite;

import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Shows the operands of a method's integer comparisons, masks, divisions and narrowings to {@link
 * CounterDrift}.
 */
final class ComparisonHooks {
  private static final Set<String> COMPARING = Set.of("compare", "compareUnsigned", "min", "max");

  private static final Set<String> DIVIDING =
      Set.of("floorMod", "floorDiv", "remainderUnsigned", "divideUnsigned");

  private ComparisonHooks() {}

  /** Hooks one instruction, which {@code site} identifies. */
  static void add(MethodNode method, AbstractInsnNode instruction, int site) {
    int opcode = instruction.getOpcode();
    if (opcode >= Opcodes.IFEQ && opcode <= Opcodes.IFLE && !testsATruth(instruction)) {
      new Emit()
          .op(Opcodes.DUP)
          .op(Opcodes.I2L)
          .op(Opcodes.LCONST_0)
          .push(site)
          .hook("compare", "(JJI)V")
          .before(method, instruction);
    } else if ((opcode >= Opcodes.IF_ICMPEQ && opcode <= Opcodes.IF_ICMPLE)
        || opcode == Opcodes.LCMP) {
      show(method, instruction, opcode == Opcodes.LCMP, "compare", site);
    } else if (opcode == Opcodes.IAND || opcode == Opcodes.LAND) {
      show(method, instruction, opcode == Opcodes.LAND, "mask", site);
    } else if (opcode == Opcodes.IREM || opcode == Opcodes.LREM) {
      show(method, instruction, opcode == Opcodes.LREM, "reduce", site);
    } else if (opcode == Opcodes.IDIV || opcode == Opcodes.LDIV) {
      show(method, instruction, opcode == Opcodes.LDIV, "narrow", site);
    } else if (opcode >= Opcodes.I2B && opcode <= Opcodes.I2S) {
      new Emit()
          .op(Opcodes.DUP)
          .op(Opcodes.I2L)
          .push(1L << (opcode == Opcodes.I2B ? Byte.SIZE : Short.SIZE))
          .push(site)
          .hook("narrow", "(JJI)V")
          .before(method, instruction);
    } else if (instruction instanceof MethodInsnNode call
        && call.owner.startsWith("java/lang/")
        && opcode == Opcodes.INVOKESTATIC
        && (COMPARING.contains(call.name) || DIVIDING.contains(call.name))
        && (call.desc.startsWith("(II)") || call.desc.startsWith("(JJ)"))) {
      show(
          method,
          instruction,
          call.desc.startsWith("(JJ)"),
          COMPARING.contains(call.name) ? "compare" : "narrow",
          site);
    }
  }

  private static boolean testsATruth(AbstractInsnNode jump) {
    AbstractInsnNode source = jump.getPrevious();
    return source.getOpcode() == Opcodes.LCMP
        || source.getOpcode() == Opcodes.INSTANCEOF
        || (source instanceof MethodInsnNode call && call.desc.endsWith(")Z"));
  }

  private static void show(
      MethodNode method, AbstractInsnNode instruction, boolean wide, String hook, int site) {
    Type type = wide ? Type.LONG_TYPE : Type.INT_TYPE;
    Type[] operands = {type, type};
    Emit code = new Emit();
    int[] slots = code.spill(operands, method.maxLocals);
    code.load(type, slots[0])
        .toBits(type)
        .load(type, slots[1])
        .toBits(type)
        .push(site)
        .hook(hook, "(JJI)V");
    code.reload(operands, slots).before(method, instruction);
  }
}
