package dev.heddle.check.internal.engine;

import dev.heddle.check.internal.isolated.rewrite.ClassSource;
import dev.heddle.check.internal.spec.Target;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Tells whether a protocol loses its progress only to the way in which threads get their ids. */
final class ThreadIds {
  // The book's ThreadID numbers threads in a synchronized ThreadLocal.initialValue, so each
  // thread's first call takes a lock. To see whether that is the only obstacle, the check is run
  // again with such a method replaced by a getAndIncrement. That changes only the advice.

  static final String ADVICE =
      "Only the synchronized initialValue in %s, which numbers the threads, stands in the way: with an AtomicInteger's getAndIncrement in its place, the check holds. Use that, or take the thread's number as a first int parameter.";

  private static final String COUNTER = Type.getInternalName(AtomicInteger.class);
  private static final int NEAREST_CLASSES = 40;

  /** A target in which {@code owner} numbers threads without a lock. */
  record Mended(Target target, String owner) {}

  private ThreadIds() {}

  /** Returns the mended target, or null if it has no such method. */
  static @Nullable Mended mend(Target target) {
    for (String name : CodeDigest.classesNear(target, NEAREST_CLASSES)) {
      byte[] bytes = target.source().read(name);
      ClassReader file = bytes == null ? null : new ClassReader(bytes);
      if (file == null || !Type.getInternalName(ThreadLocal.class).equals(file.getSuperName())) {
        continue;
      }
      ClassNode type = new ClassNode();
      file.accept(type, 0);
      MethodNode numbering =
          type.methods.stream().filter(ThreadIds::numbersUnderLock).findFirst().orElse(null);
      if (numbering != null
          && type.methods.stream().noneMatch(method -> method.name.equals("<clinit>"))) {
        Map<String, byte[]> classes = new HashMap<>(target.source().compiled());
        classes.put(name.replace('/', '.'), withoutLock(type, numbering));
        return new Mended(
            new Target(
                target.name(),
                target.type(),
                new ClassSource(classes, target.source().resources()),
                null,
                target.guarantees()),
            name.replaceFirst(".*/", ""));
      }
    }
    return null;
  }

  private static boolean numbersUnderLock(MethodNode method) {
    return method.name.equals("initialValue")
        && method.desc.equals("()Ljava/lang/Integer;")
        && (method.access & Opcodes.ACC_SYNCHRONIZED) != 0;
  }

  private static byte[] withoutLock(ClassNode type, MethodNode numbering) {
    String descriptor = "L" + COUNTER + ";";
    type.methods.remove(numbering);
    type.visitField(Opcodes.ACC_STATIC | Opcodes.ACC_FINAL, "nextId$", descriptor, null, null);
    MethodVisitor initialiser = type.visitMethod(Opcodes.ACC_STATIC, "<clinit>", "()V", null, null);
    initialiser.visitTypeInsn(Opcodes.NEW, COUNTER);
    initialiser.visitInsn(Opcodes.DUP);
    initialiser.visitMethodInsn(Opcodes.INVOKESPECIAL, COUNTER, "<init>", "()V", false);
    initialiser.visitFieldInsn(Opcodes.PUTSTATIC, type.name, "nextId$", descriptor);
    initialiser.visitInsn(Opcodes.RETURN);
    MethodVisitor body =
        type.visitMethod(Opcodes.ACC_PROTECTED, numbering.name, numbering.desc, null, null);
    body.visitFieldInsn(Opcodes.GETSTATIC, type.name, "nextId$", descriptor);
    body.visitMethodInsn(Opcodes.INVOKEVIRTUAL, COUNTER, "getAndIncrement", "()I", false);
    body.visitMethodInsn(
        Opcodes.INVOKESTATIC, "java/lang/Integer", "valueOf", "(I)Ljava/lang/Integer;", false);
    body.visitInsn(Opcodes.ARETURN);
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    type.accept(writer);
    return writer.toByteArray();
  }
}
