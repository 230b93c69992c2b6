package dev.heddle.check.internal.isolated.rewrite;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * Gives a method reference such as {@code lock::notify} a body of its own, because the class that
 * the JVM would spin for it is not rewritten.
 */
final class LambdaBridges {
  private LambdaBridges() {}

  static void add(ClassNode type) {
    boolean isInterface = (type.access & Opcodes.ACC_INTERFACE) != 0;
    boolean hasSerialBridge = false;
    for (MethodNode method : List.copyOf(type.methods)) {
      for (AbstractInsnNode instruction : method.instructions) {
        if (instruction instanceof InvokeDynamicInsnNode site
            && site.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")
            && site.bsmArgs[1] instanceof Handle target
            && target.getTag() != Opcodes.H_INVOKESPECIAL
            && !target.getOwner().equals(type.name)) {
          MethodNode bridge = bridge(target, site, "lambda$heddle$" + type.methods.size());
          addLineOf(site, bridge);
          type.methods.add(bridge);
          hasSerialBridge |= site.bsm.getName().equals("altMetafactory");
          site.bsmArgs = site.bsmArgs.clone();
          site.bsmArgs[1] =
              new Handle(Opcodes.H_INVOKESTATIC, type.name, bridge.name, bridge.desc, isInterface);
        }
      }
    }
    for (MethodNode method : type.methods) {
      // It knows a method reference by its target, and so not by its bridge.
      if (hasSerialBridge && method.name.equals("$deserializeLambda$")) {
        method.instructions.insert(
            new Emit().hookWithText("uncontrolled", "deserialises a lambda").code);
      }
    }
  }

  private static MethodNode bridge(Handle target, InvokeDynamicInsnNode site, String name) {
    Type owner = Type.getObjectType(target.getOwner());
    Type result = Type.getReturnType(target.getDesc());
    List<Type> parameters = new ArrayList<>(List.of(Type.getArgumentTypes(target.getDesc())));
    Emit body = new Emit();
    int opcode =
        switch (target.getTag()) {
          case Opcodes.H_INVOKESTATIC -> Opcodes.INVOKESTATIC;
          case Opcodes.H_INVOKEVIRTUAL -> Opcodes.INVOKEVIRTUAL;
          case Opcodes.H_INVOKEINTERFACE -> Opcodes.INVOKEINTERFACE;
          default -> Opcodes.INVOKESPECIAL;
        };
    if (opcode == Opcodes.INVOKESPECIAL) {
      result = owner;
      body.add(new TypeInsnNode(Opcodes.NEW, target.getOwner())).op(Opcodes.DUP);
    } else if (opcode != Opcodes.INVOKESTATIC) {
      // A static method's captured parameters must have exactly the captured types.
      Type[] captured = Type.getArgumentTypes(site.desc);
      parameters.add(0, captured.length > 0 ? captured[0] : owner);
    }
    int slot = 0;
    for (Type parameter : parameters) {
      body.load(parameter, slot);
      slot += parameter.getSize();
    }
    body.add(
            new MethodInsnNode(
                opcode,
                target.getOwner(),
                target.getName(),
                target.getDesc(),
                target.isInterface()))
        .op(result.getOpcode(Opcodes.IRETURN));
    int access = Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC;
    String descriptor = Type.getMethodDescriptor(result, parameters.toArray(new Type[0]));
    MethodNode bridge = new MethodNode(access, name, descriptor, null, null);
    bridge.instructions = body.code;
    bridge.maxLocals = slot;
    return bridge;
  }

  private static void addLineOf(AbstractInsnNode site, MethodNode bridge) {
    for (AbstractInsnNode earlier = site; earlier != null; earlier = earlier.getPrevious()) {
      if (earlier instanceof LineNumberNode line) {
        LabelNode start = new LabelNode();
        bridge.instructions.insert(new LineNumberNode(line.line, start));
        bridge.instructions.insert(start);
        return;
      }
    }
  }
}
