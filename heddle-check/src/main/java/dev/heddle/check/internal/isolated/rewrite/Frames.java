package dev.heddle.check.internal.isolated.rewrite;

import java.util.Collections;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodNode;

/** Keeps a method's stack map frames true when hooks bring code and locals of their own. */
final class Frames {
  private Frames() {}

  static void insertBefore(MethodNode method, AbstractInsnNode first, Emit hook) {
    if (first.getOpcode() == Opcodes.NEW) {
      // Frames name an unconstructed object by the label of its instruction, which is moving.
      LabelNode moved = new LabelNode();
      hook.add(moved);
      for (AbstractInsnNode old = first.getPrevious();
          old != null && old.getOpcode() < 0;
          old = old.getPrevious()) {
        for (AbstractInsnNode instruction : method.instructions) {
          if (instruction instanceof FrameNode frame) {
            Collections.replaceAll(frame.stack, old, moved);
            Collections.replaceAll(frame.local, old, moved);
          }
        }
      }
    }
    hook.before(method, first);
  }

  /** Declares that the locals from {@code firstSlot} on have this type everywhere. */
  static void addLocals(MethodNode method, int firstSlot, Object type) {
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction instanceof FrameNode frame) {
        int slot = 0;
        for (Object local : frame.local) {
          slot += Opcodes.LONG.equals(local) || Opcodes.DOUBLE.equals(local) ? 2 : 1;
        }
        for (; slot < method.maxLocals; slot++) {
          frame.local.add(slot < firstSlot ? Opcodes.TOP : type);
        }
      }
    }
  }
}
