package dev.heddle.verify.internal.audit;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** The changes to bytecode that make mutants. None adds a path, so all frames stay right. */
final class Faults {
  private Faults() {}

  static void forceBranch(MethodNode method, JumpInsnNode branch, boolean jumps) {
    boolean comparesTwo =
        branch.getOpcode() >= Opcodes.IF_ICMPEQ && branch.getOpcode() <= Opcodes.IF_ACMPNE;
    insertBefore(method, branch, comparesTwo ? Opcodes.POP2 : Opcodes.POP, Opcodes.ICONST_0);
    branch.setOpcode(jumps ? Opcodes.IFEQ : Opcodes.IFNE);
  }

  static void ignoreFailure(MethodNode method, MethodInsnNode compareAndSet) {
    insertBefore(method, compareAndSet.getNext(), Opcodes.POP, Opcodes.ICONST_1);
  }

  /** Makes a {@code compareAndSet} or {@code getAnd...} not atomic. */
  static void splitUpdate(MethodNode method, MethodInsnNode update) {
    Type[] arguments = Type.getArgumentTypes(update.desc);
    boolean compares = update.name.equals("compareAndSet");
    int places =
        arguments.length
            - (compares
                ? 2
                : update.name.endsWith("crement") || update.name.endsWith("crementAndGet") ? 0 : 1);
    Type value =
        places < arguments.length
            ? arguments[arguments.length - 1]
            : Type.getReturnType(update.desc);
    Spill spill = new Spill(method, update, arguments, places);
    InsnList code = spill.store();
    int old = spill.freeSlot();
    if (!compares) {
      code.add(spill.loadPlace());
      code.add(spill.call("get", value));
      code.add(new VarInsnNode(value.getOpcode(Opcodes.ISTORE), old));
    }
    code.add(spill.loadPlace());
    code.add(places < arguments.length ? spill.loadLast() : new LdcInsnNode(amount(update, value)));
    if (!compares && !update.name.equals("getAndSet")) {
      code.add(new VarInsnNode(value.getOpcode(Opcodes.ILOAD), old));
      code.add(new InsnNode(value.getOpcode(Opcodes.IADD)));
    }
    code.add(spill.call("set", Type.VOID_TYPE, value));
    code.add(
        compares
            ? new InsnNode(Opcodes.ICONST_1)
            : new VarInsnNode(value.getOpcode(Opcodes.ILOAD), old));
    Type result = Type.getReturnType(update.desc);
    if (result.getSort() == Type.OBJECT) {
      code.add(new TypeInsnNode(Opcodes.CHECKCAST, result.getInternalName()));
    }
    method.instructions.insertBefore(update, code);
    method.instructions.remove(update);
  }

  /** Gives a synchronized block a monitor of its own. The compiler stores a copy just before it. */
  static void unshareMonitor(MethodNode method, AbstractInsnNode monitorEnter) {
    InsnList code = new InsnList();
    code.add(new InsnNode(Opcodes.POP));
    code.add(new TypeInsnNode(Opcodes.NEW, "java/lang/Object"));
    code.add(new InsnNode(Opcodes.DUP));
    code.add(new MethodInsnNode(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V"));
    method.instructions.insertBefore(monitorEnter.getPrevious().getPrevious(), code);
  }

  static boolean isLocking(AbstractInsnNode instruction, String names) {
    return instruction instanceof MethodInsnNode call
        && call.name.matches(names)
        && call.desc.endsWith("V");
  }

  static void removeLocking(MethodNode method, String names) {
    for (AbstractInsnNode instruction : method.instructions.toArray()) {
      if (isLocking(instruction, names)) {
        for (int left = Type.getArgumentCount(((MethodInsnNode) instruction).desc);
            left >= 0;
            left--) {
          insertBefore(method, instruction, Opcodes.POP);
        }
        method.instructions.remove(instruction);
      }
    }
  }

  private static Object amount(MethodInsnNode update, Type value) {
    int amount = update.name.toLowerCase(Locale.ROOT).contains("decrement") ? -1 : 1;
    return value.getSize() == 2 ? (Object) (long) amount : (Object) amount;
  }

  private static void insertBefore(MethodNode method, AbstractInsnNode next, int... opcodes) {
    for (int opcode : opcodes) {
      method.instructions.insertBefore(next, new InsnNode(opcode));
    }
  }

  /**
   * The receiver and arguments of an atomic update, in new locals. The first few name the place.
   */
  private static final class Spill {
    private final MethodInsnNode update;
    private final Type[] arguments;
    private final int places;
    private final int receiver;

    Spill(MethodNode method, MethodInsnNode update, Type[] arguments, int places) {
      this.update = update;
      this.arguments = arguments;
      this.places = places;
      receiver = method.maxLocals;
    }

    int freeSlot() {
      return receiver + 2 + 2 * arguments.length;
    }

    InsnList store() {
      InsnList code = new InsnList();
      for (int index = arguments.length - 1; index >= 0; index--) {
        code.add(access(index, Opcodes.ISTORE));
      }
      code.add(new VarInsnNode(Opcodes.ASTORE, receiver));
      return code;
    }

    InsnList loadPlace() {
      InsnList code = new InsnList();
      code.add(new VarInsnNode(Opcodes.ALOAD, receiver));
      for (int index = 0; index < places; index++) {
        code.add(access(index, Opcodes.ILOAD));
      }
      return code;
    }

    AbstractInsnNode loadLast() {
      return access(arguments.length - 1, Opcodes.ILOAD);
    }

    MethodInsnNode call(String name, Type result, Type... operands) {
      Type[] all =
          Stream.concat(Arrays.stream(arguments, 0, places), Arrays.stream(operands))
              .toArray(Type[]::new);
      return new MethodInsnNode(
          Opcodes.INVOKEVIRTUAL,
          update.owner,
          update.owner.endsWith("VarHandle") ? name + "Volatile" : name,
          Type.getMethodDescriptor(result, all));
    }

    private VarInsnNode access(int index, int intOpcode) {
      return new VarInsnNode(arguments[index].getOpcode(intOpcode), receiver + 2 + 2 * index);
    }
  }
}
