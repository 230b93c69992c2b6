package dev.heddle.check.internal.isolated.rewrite;

import dev.heddle.check.internal.isolated.runtime.ReflectionReplacements;
import dev.heddle.check.internal.model.Origins;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;

/** Tells a library that looks for an optional dependency from a class path that lacks a jar. */
final class OptionalClasses {
  private static final int DEEPEST_PROBE = 60;

  private static final Set<String> MEAN_ABSENCE =
      Set.of(
          "java/lang/NoClassDefFoundError",
          "java/lang/LinkageError",
          "java/lang/ClassNotFoundException");

  private OptionalClasses() {}

  /**
   * Tells whether the code that needs a missing class asks by reflection, or is ready for its
   * absence. A handler for every throwable, as in a pool's worker, shows no such readiness.
   */
  static boolean areBeingProbed(ClassSource source) {
    List<StackWalker.StackFrame> frames =
        StackWalker.getInstance().walk(all -> all.limit(DEEPEST_PROBE).toList());
    for (int i = 1; i < frames.size(); i++) {
      StackWalker.StackFrame frame = frames.get(i);
      if (Origins.isUsers(frame.getClassName())
          && (isReflection(frames.get(i - 1)) || expectsAbsence(frame, source))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isReflection(StackWalker.StackFrame callee) {
    return callee.getClassName().equals(Class.class.getName())
        || callee.getClassName().equals(ReflectionReplacements.class.getName());
  }

  private static boolean expectsAbsence(StackWalker.StackFrame frame, ClassSource source) {
    byte[] bytes = source.read(frame.getClassName().replace('.', '/'));
    ClassNode type = new ClassNode();
    if (bytes != null) {
      new ClassReader(bytes).accept(type, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
    }
    boolean initialises = frame.getMethodName().equals(Origins.INITIALISER);
    return type.methods.stream()
        .filter(method -> method.name.equals(initialises ? "<clinit>" : frame.getMethodName()))
        .flatMap(method -> method.tryCatchBlocks.stream())
        .anyMatch(
            block ->
                block.type != null
                    && (MEAN_ABSENCE.contains(block.type)
                        || (initialises && block.type.equals("java/lang/Throwable"))));
  }
}
