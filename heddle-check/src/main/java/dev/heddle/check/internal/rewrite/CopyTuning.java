package dev.heddle.check.internal.rewrite;

import java.util.HashSet;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Small changes to the JDK's copied classes that leave what they can do as it was. */
final class CopyTuning {
  private CopyTuning() {}

  static void apply(ClassNode type) {
    if (type.name.equals(Names.COPY + Names.STRING_BUFFER)) {
      for (MethodNode method : type.methods) {
        if ((method.access & Opcodes.ACC_PUBLIC) != 0 && !method.name.equals("<init>")) {
          method.access |= Opcodes.ACC_SYNCHRONIZED;
        }
      }
    }
    shortenSpins(type);
  }

  /**
   * The JDK spins a few hundred times before it parks. Each round would multiply the schedules and
   * reach no new state, so the constants named for spinning count as two.
   */
  private static void shortenSpins(ClassNode type) {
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
            !limits.isEmpty()
                && instruction instanceof MethodInsnNode call
                && (call.name.equals("onSpinWait") || call.name.equals("yield"));
      }
      for (AbstractInsnNode instruction : method.instructions.toArray()) {
        if (spins && instruction instanceof IntInsnNode number && limits.contains(number.operand)) {
          number.operand = 2;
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
