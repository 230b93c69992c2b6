package dev.heddle.check.internal.isolated.rewrite;

import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Sends calls of some static methods to a class of the caller's, which is not rewritten. It applies
 * after all other rewriting, so it can take the place of the checker's own hooks too.
 *
 * @param target has a public static method with the name and descriptor of each
 * @param methods each as its class's binary name, a dot and its own name
 */
public record Redirection(Class<?> target, Set<String> methods) {
  void apply(MethodNode method) {
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction instanceof MethodInsnNode call
          && call.getOpcode() == Opcodes.INVOKESTATIC
          && methods.contains(call.owner.replace('/', '.') + "." + call.name)) {
        call.owner = Type.getInternalName(target);
      }
    }
  }
}
