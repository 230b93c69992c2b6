package dev.heddle.check.internal.isolated.rewrite;

import java.util.HashSet;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Small changes to the JDK's copied classes that leave what they can do as it was. */
final class CopyTuning {
  private static final String UNSEEDED = "heddle$unseeded";

  private CopyTuning() {}

  static void apply(ClassNode type) {
    if (type.name.equals(Names.COPY + Names.STRING_BUFFER)) {
      for (MethodNode method : type.methods) {
        if ((method.access & Opcodes.ACC_PUBLIC) != 0 && !method.name.equals("<init>")) {
          method.access |= Opcodes.ACC_SYNCHRONIZED;
        }
      }
    }
    if (type.name.equals(Names.COPY + "java/util/Random")) {
      searchUnseededDraws(type);
    }
  }

  /** Makes the draws of a {@code Random} that was given no seed choices of the search. */
  private static void searchUnseededDraws(ClassNode type) {
    type.fields.add(
        new FieldNode(Opcodes.ACC_PRIVATE | Opcodes.ACC_SYNTHETIC, UNSEEDED, "Z", null, null));
    for (MethodNode method : type.methods) {
      Emit code = new Emit();
      switch (method.name + method.desc) {
        case "<init>()V" -> {
          code.load(Emit.OBJECT, 0)
              .op(Opcodes.LCONST_0)
              .add(new MethodInsnNode(Opcodes.INVOKESPECIAL, type.name, "<init>", "(J)V", false));
          method.instructions = setUnseeded(code, type, Opcodes.ICONST_1).op(Opcodes.RETURN).code;
          method.localVariables = null;
        }
        case "setSeed(J)V" ->
            method.instructions.insert(setUnseeded(code, type, Opcodes.ICONST_0).code);
        case "next(I)I", "nextInt(I)I" -> {
          LabelNode seeded = new LabelNode();
          code.load(Emit.OBJECT, 0)
              .add(new FieldInsnNode(Opcodes.GETFIELD, type.name, UNSEEDED, "Z"))
              .add(new JumpInsnNode(Opcodes.IFEQ, seeded))
              .load(Type.INT_TYPE, 1)
              .hook(method.name.equals("next") ? "randomBits" : "randomBelow", "(I)I")
              .op(Opcodes.IRETURN)
              .add(seeded)
              .add(
                  new FrameNode(
                      Opcodes.F_NEW,
                      2,
                      new Object[] {type.name, Opcodes.INTEGER},
                      0,
                      new Object[0]))
              .op(Opcodes.NOP);
          method.instructions.insert(code.code);
        }
        default -> {}
      }
    }
  }

  private static Emit setUnseeded(Emit code, ClassNode type, int constant) {
    return code.load(Emit.OBJECT, 0)
        .op(constant)
        .add(new FieldInsnNode(Opcodes.PUTFIELD, type.name, UNSEEDED, "Z"));
  }

  /**
   * The JDK spins a few hundred times before it parks. Each round would multiply the schedules and
   * reach no new state, so the constants named for spinning count as two, and a byte that doubles
   * for each wait stays at one.
   */
  static void shortenSpins(ClassNode type) {
    Set<Integer> limits = new HashSet<>();
    for (FieldNode field : type.fields) {
      if (field.name.contains("SPIN") && field.value instanceof Integer limit && limit > 2) {
        limits.add(limit);
        limits.add(2 * limit);
      }
    }
    for (MethodNode method : type.methods) {
      boolean spins = false;
      for (AbstractInsnNode instruction : method.instructions) {
        spins |=
            instruction instanceof MethodInsnNode call
                && (call.name.equals("onSpinWait") || call.name.equals("yield"));
      }
      for (AbstractInsnNode instruction : method.instructions.toArray()) {
        if (spins && instruction instanceof IntInsnNode number && limits.contains(number.operand)) {
          number.operand = 2;
        } else if (spins
            && instruction.getOpcode() == Opcodes.I2B
            && instruction.getPrevious().getOpcode() == Opcodes.IOR) {
          new Emit().op(Opcodes.ICONST_1).op(Opcodes.IAND).before(method, instruction);
        } else if (instruction instanceof FieldInsnNode field
            && field.getOpcode() == Opcodes.GETSTATIC
            && field.name.startsWith("SPINS")
            && field.desc.equals("I")) {
          new Emit().push(2).insteadOf(method, field);
        }
      }
    }
  }
}
