package dev.heddle.check.internal.engine;

import dev.heddle.check.internal.model.AccessGroup;
import dev.heddle.check.internal.spec.Target;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;

/** Finds the fields that hold the arrays whose elements a suggestion is about. */
final class ArrayFields {
  private static final int NEAREST_CLASSES = 40;

  private ArrayFields() {}

  /**
   * Returns the array fields that are read on the lines of these accesses, and have their types.
   */
  static List<String> behind(Set<AccessGroup> groups, Target target) {
    Set<String> wanted =
        groups.stream()
            .filter(group -> group.variable().endsWith("[]"))
            .map(group -> group.source() + " " + group.variable())
            .collect(Collectors.toSet());
    Set<String> fields = new TreeSet<>();
    for (String name :
        wanted.isEmpty() ? List.<String>of() : CodeDigest.classesNear(target, NEAREST_CLASSES)) {
      byte[] bytes = target.source().read(name);
      if (bytes != null) {
        ClassNode type = new ClassNode();
        new ClassReader(bytes).accept(type, ClassReader.SKIP_FRAMES);
        type.methods.forEach(method -> collect(type.sourceFile, method, wanted, fields));
      }
    }
    return List.copyOf(fields);
  }

  private static void collect(
      String file, MethodNode method, Set<String> wanted, Set<String> fields) {
    int line = 0;
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction instanceof LineNumberNode start) {
        line = start.line;
      } else if (instruction instanceof FieldInsnNode field
          && wanted.contains(
              file
                  + ":"
                  + line
                  + " "
                  + Type.getType(field.desc).getClassName().replaceFirst(".*[.$]", ""))) {
        fields.add(field.name);
      }
    }
  }
}
