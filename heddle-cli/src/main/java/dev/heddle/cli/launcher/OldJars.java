package dev.heddle.cli.launcher;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;

/**
 * Brings the launcher's own copies of libraries that are built for Java 5 up to Java 8. The JVM
 * leaves older classes out of its archives, and with them every class of ours that uses one.
 */
public final class OldJars {
  private OldJars() {}

  /** Rewrites the jars that the arguments name, which must be on the class path. */
  public static void main(String[] arguments) throws IOException {
    for (String jar : arguments) {
      try (ZipFile in = new ZipFile(jar);
          ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(Path.of(jar + ".new")))) {
        for (ZipEntry entry : Collections.list(in.entries())) {
          byte[] bytes = in.getInputStream(entry).readAllBytes();
          boolean isClass =
              entry.getName().endsWith(".class") && !entry.getName().endsWith("module-info.class");
          out.putNextEntry(new ZipEntry(entry.getName()));
          out.write(isClass ? withFrames(bytes) : bytes);
        }
      }
    }
    for (String jar : arguments) {
      Files.move(Path.of(jar + ".new"), Path.of(jar), StandardCopyOption.REPLACE_EXISTING);
    }
  }

  private static byte[] withFrames(byte[] old) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    ClassVisitor upgrade =
        new ClassVisitor(Opcodes.ASM9, writer) {
          @Override
          public void visit(
              int version,
              int access,
              String name,
              @Nullable String signature,
              String parent,
              String[] interfaces) {
            super.visit(
                Math.max(version & 0xffff, Opcodes.V1_8),
                access,
                name,
                signature,
                parent,
                interfaces);
          }
        };
    new ClassReader(old).accept(upgrade, ClassReader.SKIP_FRAMES);
    return writer.toByteArray();
  }
}
