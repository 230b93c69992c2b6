package dev.heddle.check.internal.isolated.rewrite;

import dev.heddle.check.internal.isolated.runtime.Hooks;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Builds a run of instructions. */
final class Emit {
  static final Type OBJECT = Type.getObjectType(Names.OBJECT);

  private static final String HOOKS = Type.getInternalName(Hooks.class);
  private static final List<String> BOXES =
      List.of(
          "Void", "Boolean", "Character", "Byte", "Short", "Integer", "Float", "Long", "Double");

  final InsnList code = new InsnList();

  Emit add(AbstractInsnNode instruction) {
    code.add(instruction);
    return this;
  }

  Emit op(int opcode) {
    return add(new InsnNode(opcode));
  }

  Emit push(Object constant) {
    return add(new LdcInsnNode(constant));
  }

  Emit load(Type type, int slot) {
    return add(new VarInsnNode(type.getOpcode(Opcodes.ILOAD), slot));
  }

  Emit store(Type type, int slot) {
    return add(new VarInsnNode(type.getOpcode(Opcodes.ISTORE), slot));
  }

  Emit callStatic(String owner, String name, String descriptor) {
    return add(new MethodInsnNode(Opcodes.INVOKESTATIC, owner, name, descriptor, false));
  }

  /** Calls a method of {@link Hooks}. In {@code descriptor}, O stands for {@code Object}. */
  Emit hook(String name, String descriptor) {
    return callStatic(HOOKS, name, descriptor.replace("O", OBJECT.getDescriptor()));
  }

  Emit hookWithText(String name, String text) {
    return push(text).callStatic(HOOKS, name, "(Ljava/lang/String;)V");
  }

  /** Turns the value on the stack into what a hook takes: a long's bits, or a reference. */
  Emit toBits(Type type) {
    return switch (type.getSort()) {
      case Type.OBJECT, Type.ARRAY, Type.LONG -> this;
      case Type.DOUBLE -> callStatic("java/lang/Double", "doubleToRawLongBits", "(D)J");
      case Type.FLOAT -> callStatic("java/lang/Float", "floatToRawIntBits", "(F)I").op(Opcodes.I2L);
      default -> op(Opcodes.I2L);
    };
  }

  /** Returns the letter, in a hook's descriptor, of what {@link #toBits} leaves. */
  static String bitsLetter(Type type) {
    return isReference(type) ? "O" : "J";
  }

  static boolean isReference(Type type) {
    return type.getSort() >= Type.ARRAY;
  }

  Emit box(Type type) {
    if (isReference(type)) {
      return this;
    }
    String box = "java/lang/" + BOXES.get(type.getSort());
    return callStatic(box, "valueOf", "(" + type.getDescriptor() + ")L" + box + ";");
  }

  /** Turns the object on the stack into a value of {@code type}, or drops it for void. */
  Emit unbox(Type type) {
    if (type.getSort() == Type.VOID) {
      return op(Opcodes.POP);
    }
    if (isReference(type)) {
      return cast(type);
    }
    boolean numeric = type.getSort() > Type.CHAR;
    String box = "java/lang/" + (numeric ? "Number" : BOXES.get(type.getSort()));
    if (numeric) {
      callStatic(HOOKS, "number", "(Ljava/lang/Object;)Ljava/lang/Number;");
    } else {
      cast(Type.getObjectType(box));
    }
    String getter = type.getClassName() + "Value";
    return add(new MethodInsnNode(Opcodes.INVOKEVIRTUAL, box, getter, "()" + type.getDescriptor()));
  }

  Emit cast(Type type) {
    return type.equals(OBJECT)
        ? this
        : add(new TypeInsnNode(Opcodes.CHECKCAST, type.getInternalName()));
  }

  /** Moves values of these types from the stack to locals, and returns their slots. */
  int[] spill(Type[] types, int firstSlot) {
    int[] slots = new int[types.length + 1];
    slots[0] = firstSlot;
    for (int i = 0; i < types.length; i++) {
      slots[i + 1] = slots[i] + types[i].getSize();
    }
    for (int i = types.length - 1; i >= 0; i--) {
      store(types[i], slots[i]);
    }
    return slots;
  }

  Emit reload(Type[] types, int[] slots) {
    for (int i = 0; i < types.length; i++) {
      load(types[i], slots[i]);
    }
    return this;
  }

  /** Adds the label and frame of a handler that needs only these locals. */
  Emit handler(LabelNode label, String caught, Object... locals) {
    return add(label)
        .add(new FrameNode(Opcodes.F_NEW, locals.length, locals, 1, new Object[] {caught}));
  }

  void before(MethodNode method, AbstractInsnNode instruction) {
    method.instructions.insertBefore(instruction, code);
  }

  void after(MethodNode method, AbstractInsnNode instruction) {
    method.instructions.insert(instruction, code);
  }

  void insteadOf(MethodNode method, AbstractInsnNode instruction) {
    before(method, instruction);
    method.instructions.remove(instruction);
  }
}
