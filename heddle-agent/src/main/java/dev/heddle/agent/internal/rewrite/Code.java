package dev.heddle.agent.internal.rewrite;

import static java.util.Objects.requireNonNull;
import static org.objectweb.asm.Opcodes.H_INVOKESTATIC;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.SIPUSH;

import dev.heddle.agent.internal.hooks.Boot;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Builds a run of instructions, most of them calls of hooks. */
final class Code {
  // Every class loader finds java.lang, and every module may read it.
  static final String CODE_HOOKS = "java/lang/HeddleCodeHooks";
  static final String THREAD_HOOKS = "java/lang/HeddleThreadHooks";

  private static final Map<String, Handle> HOOKS = new HashMap<>();

  static {
    index("CodeHooks", CODE_HOOKS);
    index("ThreadHooks", THREAD_HOOKS);
  }

  final InsnList instructions = new InsnList();

  /** A worker has the hooks only under the name that they have in the JDK. */
  private static void index(String simpleName, String owner) {
    Class<?> hooks = Class.forName(Object.class.getModule(), owner.replace('/', '.'));
    if (hooks == null) {
      hooks = Class.forName(Boot.class.getModule(), Boot.class.getPackageName() + "." + simpleName);
    }
    for (Method method : hooks.getMethods()) {
      if (Modifier.isStatic(method.getModifiers())) {
        String descriptor = Type.getMethodDescriptor(method);
        HOOKS.put(
            method.getName(),
            new Handle(H_INVOKESTATIC, owner, method.getName(), descriptor, false));
      }
    }
  }

  /** Returns the hook of this name. Only {@code sleep} has overloads. */
  static Handle handle(String hook) {
    return requireNonNull(HOOKS.get(hook), hook);
  }

  Code hook(String name) {
    Handle hook = handle(name);
    return call(hook.getOwner(), name, hook.getDesc());
  }

  Code call(String owner, String name, String descriptor) {
    return add(new MethodInsnNode(INVOKESTATIC, owner, name, descriptor, false));
  }

  Code op(int... opcodes) {
    for (int opcode : opcodes) {
      add(new InsnNode(opcode));
    }
    return this;
  }

  Code push(int value) {
    if (value >= -1 && value <= 5) {
      return op(ICONST_0 + value);
    }
    return add(value == (short) value ? new IntInsnNode(SIPUSH, value) : new LdcInsnNode(value));
  }

  Code push(boolean value) {
    return push(value ? 1 : 0);
  }

  Code push(String text) {
    return add(new LdcInsnNode(text));
  }

  Code pushClass(String name) {
    return add(new LdcInsnNode(Type.getObjectType(name)));
  }

  Code local(int opcode, int slot) {
    return add(new VarInsnNode(opcode, slot));
  }

  Code add(AbstractInsnNode instruction) {
    instructions.add(instruction);
    return this;
  }

  void before(AbstractInsnNode instruction, MethodNode method) {
    method.instructions.insertBefore(instruction, instructions);
  }

  void after(AbstractInsnNode instruction, MethodNode method) {
    method.instructions.insert(instruction, instructions);
  }

  void atStartOf(MethodNode method) {
    method.instructions.insert(instructions);
  }

  static boolean isReturn(AbstractInsnNode instruction) {
    return instruction.getOpcode() >= IRETURN && instruction.getOpcode() <= RETURN;
  }
}
