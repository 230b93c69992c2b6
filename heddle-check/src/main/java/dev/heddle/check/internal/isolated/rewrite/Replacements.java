package dev.heddle.check.internal.isolated.rewrite;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.isolated.runtime.FenceReplacements;
import dev.heddle.check.internal.isolated.runtime.ReflectionReplacements;
import dev.heddle.check.internal.isolated.runtime.StandardStreams;
import dev.heddle.check.internal.isolated.runtime.SystemReplacements;
import dev.heddle.check.internal.isolated.runtime.TypeReplacements;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** The table of {@code @Replaces} methods, read from their class files. */
final class Replacements {
  /** A static method to call in place of the JDK's. */
  record Replacement(String owner, String name, String descriptor) {}

  private static final Map<String, Replacement> TABLE = new HashMap<>();

  static {
    read(SystemReplacements.class);
    read(ReflectionReplacements.class);
    read(FenceReplacements.class);
    read(TypeReplacements.class);
    read(StandardStreams.class);
  }

  private Replacements() {}

  /** Returns what replaces {@code owner}'s method, given its receiver's and parameters' types. */
  static @Nullable Replacement find(String owner, String name, Type[] operands) {
    return TABLE.get(key(owner + "." + name, operands));
  }

  private static String key(String method, Type[] operands) {
    StringBuilder key = new StringBuilder(method).append(':');
    for (Type operand : operands) {
      key.append(Emit.isReference(operand) ? "L" : operand.getDescriptor());
    }
    return key.toString();
  }

  private static void read(Class<?> holder) {
    String owner = Type.getInternalName(holder);
    ClassNode type = new ClassNode();
    byte[] bytes = new ClassSource(Map.of(), holder.getClassLoader()).read(owner);
    new ClassReader(requireNonNull(bytes)).accept(type, ClassReader.SKIP_CODE);
    for (MethodNode method : type.methods) {
      for (AnnotationNode annotation :
          Objects.requireNonNullElse(method.invisibleAnnotations, List.<AnnotationNode>of())) {
        if (annotation.desc.endsWith("/Replaces;")) {
          for (Object replaced : (List<?>) annotation.values.get(1)) {
            TABLE.put(
                key((String) replaced, Type.getArgumentTypes(method.desc)),
                new Replacement(owner, method.name, method.desc));
          }
        }
      }
    }
  }
}
