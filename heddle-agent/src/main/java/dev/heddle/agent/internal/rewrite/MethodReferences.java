package dev.heddle.agent.internal.rewrite;

import static org.objectweb.asm.Opcodes.ACC_INTERFACE;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.H_INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.H_INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.H_INVOKESTATIC;
import static org.objectweb.asm.Opcodes.H_INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.H_NEWINVOKESPECIAL;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.NEW;

import dev.heddle.check.internal.model.Origins;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Handle;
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
 * Gives each reference to a method of the JDK, such as {@code list::pop}, a method of the user's
 * class to go through, as a lambda has. Otherwise a trusted library would call it as its own code.
 */
public final class MethodReferences {
  /** What the names of those methods start with. */
  public static final String PREFIX = "heddle$lambda$";

  private MethodReferences() {}

  static void bridge(ClassNode type) {
    List<MethodNode> bridges = new ArrayList<>();
    for (MethodNode method : type.methods) {
      int line = 0;
      for (AbstractInsnNode each : method.instructions) {
        if (each instanceof LineNumberNode number) {
          line = number.line;
        } else if (each instanceof InvokeDynamicInsnNode site
            && site.bsm.getName().equals("metafactory")
            && site.bsmArgs[1] instanceof Handle target
            && target.getTag() != H_INVOKESPECIAL
            && Origins.isJdk(target.getOwner().replace('/', '.'))) {
          MethodNode bridge = bridgeTo(target, site, PREFIX + bridges.size(), line);
          bridges.add(bridge);
          site.bsmArgs[1] =
              new Handle(
                  H_INVOKESTATIC,
                  type.name,
                  bridge.name,
                  bridge.desc,
                  (type.access & ACC_INTERFACE) != 0);
        }
      }
    }
    type.methods.addAll(bridges);
  }

  private static MethodNode bridgeTo(
      Handle target, InvokeDynamicInsnNode site, String name, int line) {
    boolean constructs = target.getTag() == H_NEWINVOKESPECIAL;
    Type owner = Type.getObjectType(target.getOwner());
    List<Type> parameters = new ArrayList<>(List.of(Type.getArgumentTypes(target.getDesc())));
    if (!constructs && target.getTag() != H_INVOKESTATIC) {
      parameters.add(0, owner);
    }
    // A captured receiver must have the very type of its parameter.
    Type[] captured = Type.getArgumentTypes(site.desc);
    for (int i = 0; i < captured.length; i++) {
      parameters.set(i, captured[i]);
    }
    Type result = constructs ? owner : Type.getReturnType(target.getDesc());
    MethodNode bridge =
        new MethodNode(
            ACC_PRIVATE | ACC_STATIC | ACC_SYNTHETIC,
            name,
            Type.getMethodDescriptor(result, parameters.toArray(Type[]::new)),
            null,
            null);
    LabelNode start = new LabelNode();
    Code code = new Code().add(start).add(new LineNumberNode(line, start));
    if (constructs) {
      code.add(new TypeInsnNode(NEW, target.getOwner())).op(DUP);
    }
    for (Type parameter : parameters) {
      code.local(parameter.getOpcode(ILOAD), bridge.maxLocals);
      bridge.maxLocals += parameter.getSize();
    }
    int opcode =
        switch (target.getTag()) {
          case H_INVOKESTATIC -> INVOKESTATIC;
          case H_INVOKEINTERFACE -> INVOKEINTERFACE;
          case H_INVOKEVIRTUAL -> INVOKEVIRTUAL;
          default -> INVOKESPECIAL;
        };
    code.add(
        new MethodInsnNode(
            opcode, target.getOwner(), target.getName(), target.getDesc(), target.isInterface()));
    code.op(result.getOpcode(IRETURN)).atStartOf(bridge);
    return bridge;
  }
}
