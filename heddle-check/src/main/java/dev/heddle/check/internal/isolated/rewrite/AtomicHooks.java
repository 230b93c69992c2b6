package dev.heddle.check.internal.isolated.rewrite;

import dev.heddle.check.internal.isolated.heap.AccessMode;
import dev.heddle.check.internal.model.Width;
import java.util.Locale;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Turns an access through a {@code VarHandle} or either {@code Unsafe} into a call of its hook. */
final class AtomicHooks {
  private AtomicHooks() {}

  /** Returns false if the call is no such access. */
  static boolean replace(MethodNode method, MethodInsnNode call, Sites sites) {
    boolean viaHandle = call.owner.equals("java/lang/invoke/VarHandle");
    if (!viaHandle && !call.owner.endsWith("/misc/Unsafe")) {
      return false;
    }
    int mode = AccessMode.of(call.name);
    Type[] arguments = Type.getArgumentTypes(call.desc);
    boolean isAccess = mode != AccessMode.NONE && call.getOpcode() == Opcodes.INVOKEVIRTUAL;
    int coordinates = isAccess ? arguments.length - AccessMode.valueCount(mode) : -1;
    boolean supported =
        viaHandle
            ? coordinates == 0
                || coordinates == 1
                || (coordinates == 2 && arguments[1].getSize() == 1)
            : coordinates == 2 && arguments[0].equals(Emit.OBJECT);
    if (!supported) {
      if (isAccess || call.name.endsWith("Memory") || call.name.equals("toMethodHandle")) {
        String what = "uses memory that is not a field or an array element, with " + call.name;
        new Emit().hookWithText("uncontrolled", what).before(method, call);
      }
      return false;
    }
    Emit code = new Emit();
    int[] slots = code.spill(arguments, method.maxLocals);
    if (viaHandle) {
      handleCoordinates(code, arguments, slots, coordinates);
    } else {
      code.op(Opcodes.POP).load(arguments[0], slots[0]).load(arguments[1], slots[1]);
    }
    for (int i = arguments.length - 2; i < arguments.length; i++) {
      if (i < coordinates) {
        code.op(Opcodes.ACONST_NULL);
      } else {
        code.load(arguments[i], slots[i]).box(arguments[i]);
      }
    }
    Type result = Type.getReturnType(call.desc);
    int site = sites.next(AccessMode.orderingOf(call.name));
    if (viaHandle) {
      code.push(mode).push(site).hook("varHandle", "(OOIOOII)O");
    } else {
      Type value = arguments.length > 2 ? arguments[2] : result;
      code.push(widthOf(value)).push(mode).push(site).hook("unsafe", "(OJOOIII)O");
    }
    code.unbox(result).insteadOf(method, call);
    return true;
  }

  private static void handleCoordinates(Emit code, Type[] arguments, int[] slots, int count) {
    if (count > 0) {
      code.load(arguments[0], slots[0]).box(arguments[0]);
    } else {
      code.op(Opcodes.ACONST_NULL);
    }
    if (count < 2) {
      code.push(0);
    } else if (arguments[1].equals(Type.INT_TYPE)) {
      code.load(arguments[1], slots[1]);
    } else {
      code.load(arguments[1], slots[1]).box(arguments[1]).unbox(Type.INT_TYPE);
    }
  }

  @SuppressWarnings("EnumOrdinal") // The number never leaves this process.
  private static int widthOf(Type value) {
    String name = Emit.isReference(value) ? "reference" : value.getClassName();
    return Width.valueOf(name.toUpperCase(Locale.ROOT)).ordinal();
  }
}
