package dev.heddle.agent.internal.rewrite;

import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.DOUBLE;
import static org.objectweb.asm.Opcodes.F_NEW;
import static org.objectweb.asm.Opcodes.INTEGER;
import static org.objectweb.asm.Opcodes.LONG;
import static org.objectweb.asm.Opcodes.NEW;
import static org.objectweb.asm.Opcodes.TOP;
import static org.objectweb.asm.Opcodes.V1_6;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/**
 * Puts code at a method's start and at its ends. The first leaves a value, which a new local keeps
 * for the second.
 */
final class Bracket {
  /** One for the monitor of a synchronized method, and one for its region. */
  static final int MOST_IN_A_METHOD = 2;

  private final ClassNode owner;
  private final MethodNode method;
  private final int slot;
  private final Object slotType;

  private Bracket(ClassNode owner, MethodNode method, Object slotType) {
    this.owner = owner;
    this.method = method;
    this.slotType = slotType;
    slot = method.maxLocals++;
  }

  static Bracket keepingInt(ClassNode owner, MethodNode method) {
    return new Bracket(owner, method, INTEGER);
  }

  static Bracket keepingObject(ClassNode owner, MethodNode method) {
    return new Bracket(owner, method, "java/lang/Object");
  }

  int slot() {
    return slot;
  }

  /** Returns the call of another constructor, before which no code may use {@code this}. */
  static @Nullable AbstractInsnNode superCallOf(MethodNode method) {
    int unfinished = 0;
    if (method.name.equals("<init>")) {
      for (AbstractInsnNode each : method.instructions) {
        if (each.getOpcode() == NEW) {
          unfinished++;
        } else if (each instanceof MethodInsnNode call
            && call.name.equals("<init>")
            && unfinished-- == 0) {
          return call;
        }
      }
    }
    return null;
  }

  /** Runs {@code exit} before each return, but not when the method throws. */
  void aroundReturns(Code entry, Supplier<Code> exit) {
    for (AbstractInsnNode each : method.instructions.toArray()) {
      if (each instanceof FrameNode frame) {
        declareSlot(frame);
      } else if (Code.isReturn(each)) {
        exit.get().before(each, method);
      }
    }
    entry.atStartOf(method);
  }

  /** Runs {@code exit} however the method ends. A constructor is entered after its super call. */
  void around(Code entry, Supplier<Code> exit) {
    AbstractInsnNode superCall = superCallOf(method);
    LabelNode handler = new LabelNode();
    LabelNode start = new LabelNode();
    entry.add(start);
    if (superCall == null) {
      entry.atStartOf(method);
    } else {
      entry.after(superCall, method);
    }
    // The handler must not cover the exits, or the JIT would find the monitors unbalanced.
    boolean coversCode = false;
    for (AbstractInsnNode each = start.getNext(); each != null; each = each.getNext()) {
      if (each instanceof FrameNode frame) {
        declareSlot(frame);
      } else if (Code.isReturn(each)) {
        LabelNode end = new LabelNode();
        method.instructions.insertBefore(each, end);
        exit.get().before(each, method);
        cover(coversCode, start, end, handler);
        start = new LabelNode();
        method.instructions.insert(each, start);
        coversCode = false;
      } else {
        coversCode |= each.getOpcode() >= 0;
      }
    }
    cover(coversCode, start, handler, handler);
    if (method.tryCatchBlocks.stream().anyMatch(block -> block.handler == handler)) {
      addHandler(handler, exit.get());
    }
  }

  private void cover(boolean hasCode, LabelNode start, LabelNode end, LabelNode handler) {
    if (hasCode) {
      method.tryCatchBlocks.add(new TryCatchBlockNode(start, end, handler, null));
    }
  }

  private void addHandler(LabelNode handler, Code exit) {
    method.instructions.add(handler);
    if ((owner.version & 0xffff) >= V1_6) {
      FrameNode frame =
          new FrameNode(F_NEW, 0, new Object[0], 1, new Object[] {"java/lang/Throwable"});
      declareSlot(frame);
      method.instructions.add(frame);
    }
    method.instructions.add(exit.op(ATHROW).instructions);
  }

  private void declareSlot(FrameNode frame) {
    List<Object> locals = new ArrayList<>(frame.local);
    int used = 0;
    for (Object type : locals) {
      used += LONG.equals(type) || DOUBLE.equals(type) ? 2 : 1;
    }
    locals.addAll(Collections.nCopies(slot - used, TOP));
    locals.add(slotType);
    frame.local = locals;
  }
}
