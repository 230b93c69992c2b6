package dev.heddle.agent.internal.rewrite;

import static org.objectweb.asm.Opcodes.ACC_ENUM;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_INTERFACE;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.ASM9;

import org.objectweb.asm.ClassReader;
import org.objectweb.asm.commons.SerialVersionUIDAdder;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;

/**
 * Keeps a class's default serial version, which depends on modifiers that the rewriting changes.
 * Otherwise the subject could not read what a plain JVM had serialised.
 */
final class SerialVersions {
  private static final String FIELD = "serialVersionUID";

  private SerialVersions() {}

  static void keep(ClassNode type, ClassReader original, ClassHeaders headers) {
    if ((type.access & (ACC_INTERFACE | ACC_ENUM)) != 0
        || type.superName.equals("java/lang/Record")
        || type.fields.stream().anyMatch(field -> field.name.equals(FIELD))
        || !headers.isSubtype(type.name, "java/io/Serializable")) {
      return;
    }
    original.accept(
        new SerialVersionUIDAdder(ASM9, null) {
          @Override
          protected void addSVUID(long version) {
            int access = ACC_PRIVATE | ACC_STATIC | ACC_FINAL | ACC_SYNTHETIC;
            type.fields.add(new FieldNode(access, FIELD, "J", null, version));
          }
        },
        ClassReader.SKIP_CODE);
  }
}
