package dev.heddle.check.internal.isolated.rewrite;

import dev.heddle.check.internal.model.Origins;
import java.util.List;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/** The changes to a class as a whole: its root, its statics and its initialiser. */
final class ClassRewrite {
  private ClassRewrite() {}

  /** Rewrites {@code type}, and returns it with any class that it needs beside it. */
  static List<ClassNode> apply(Rewriter rewriter, ClassNode type) {
    boolean isInterface = (type.access & Opcodes.ACC_INTERFACE) != 0;
    boolean hasInitialiser = false;
    LambdaBridges.add(type);
    if (Names.isCopy(type.name)) {
      CopyTuning.apply(type);
      if (!rewriter.isLiteral()) {
        CopyTuning.shortenSpins(type);
      }
    }
    for (MethodNode method : type.methods) {
      MethodRewrite.apply(rewriter, type, method);
      if (rewriter.redirection != null) {
        rewriter.redirection.apply(method);
      }
      if (method.name.equals("<clinit>")) {
        // The JVM would run it once; the machine decides when, and how often.
        hasInitialiser = true;
        method.name = Origins.INITIALISER;
        method.access =
            Opcodes.ACC_STATIC
                | Opcodes.ACC_SYNTHETIC
                | (isInterface ? Opcodes.ACC_PUBLIC : Opcodes.ACC_PRIVATE);
      }
    }
    if (!isInterface && Names.OBJECT.equals(type.superName)) {
      type.superName = Names.TRACKED;
    }
    // Class constants came with version 5, and static methods of interfaces with 8.
    int needed = isInterface && hasInitialiser ? Opcodes.V1_8 : Opcodes.V1_5;
    if ((type.version & 0xffff) < needed) {
      type.version = needed;
    }
    if (!hasInitialiser) {
      return List.of(type);
    }
    if (isInterface) {
      return List.of(type, staticsOf(type));
    }
    for (FieldNode field : type.fields) {
      if ((field.access & Opcodes.ACC_STATIC) != 0 && field.value == null) {
        field.access &= ~Opcodes.ACC_FINAL;
      }
    }
    return List.of(type);
  }

  private static ClassNode staticsOf(ClassNode type) {
    int shared = Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC;
    ClassNode holder = new ClassNode();
    String name = type.name + Hierarchy.STATICS_SUFFIX;
    holder.visit(Opcodes.V1_8, Opcodes.ACC_PUBLIC, name, null, Names.OBJECT, null);
    for (FieldNode field : type.fields) {
      int access = shared | (field.access & Opcodes.ACC_SYNTHETIC);
      holder.visitField(access, field.name, field.desc, null, field.value);
    }
    MethodVisitor body = holder.visitMethod(shared, Origins.INITIALISER, "()V", null, null);
    body.visitMethodInsn(Opcodes.INVOKESTATIC, type.name, Origins.INITIALISER, "()V", true);
    body.visitInsn(Opcodes.RETURN);
    return holder;
  }
}
