package dev.heddle.agent.internal.rewrite;

import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.ISTORE;

import java.util.stream.IntStream;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Moves a call's arguments into spare locals and back, so that a hook can be given some. */
final class Arguments {
  private final Type[] types;
  private final int[] slots;
  private final Code code = new Code();

  Arguments(MethodNode method, MethodInsnNode call) {
    types = Type.getArgumentTypes(call.desc);
    slots = new int[types.length];
    int next = method.maxLocals + Bracket.MOST_IN_A_METHOD;
    for (int i = types.length - 1; i >= 0; i--) {
      slots[i] = next;
      next += types[i].getSize();
      code.local(types[i].getOpcode(ISTORE), slots[i]);
    }
  }

  /** Pushes the arguments at these positions. */
  Code push(int... positions) {
    for (int position : positions) {
      code.local(types[position].getOpcode(ILOAD), slots[position]);
    }
    return code;
  }

  /** Returns all the code so far, which then leaves the stack as it was. */
  Code restore() {
    return push(IntStream.range(0, types.length).toArray());
  }
}
