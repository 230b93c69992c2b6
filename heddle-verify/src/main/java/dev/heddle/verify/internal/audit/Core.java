package dev.heddle.verify.internal.audit;

import static java.util.Objects.requireNonNull;

import dev.heddle.Guarantee;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LineNumberNode;

/** The core's algorithms as bytecode. */
final class Core {
  private final Map<String, byte[]> files = new TreeMap<>();

  Core() throws IOException {
    Path jar =
        Path.of(
            URI.create(
                Guarantee.class.getProtectionDomain().getCodeSource().getLocation().toString()));
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (entry.getName().matches("dev/heddle/\\w+/[\\w$]+\\.class")) {
          files.put(
              entry.getName().replace(".class", ""), zip.getInputStream(entry).readAllBytes());
        }
      }
    }
  }

  Set<String> names() {
    return files.keySet();
  }

  /** Returns a copy of a class, which the caller may change. */
  ClassNode read(String name) {
    return parse(requireNonNull(files.get(name)));
  }

  static ClassNode parse(byte[] file) {
    ClassNode type = new ClassNode();
    new ClassReader(file).accept(type, ClassReader.EXPAND_FRAMES);
    return type;
  }

  static byte[] write(ClassNode type) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    type.accept(writer);
    return writer.toByteArray();
  }

  static boolean isBranch(AbstractInsnNode instruction) {
    return instruction instanceof JumpInsnNode && instruction.getOpcode() != Opcodes.GOTO;
  }

  static int lineOf(AbstractInsnNode instruction) {
    AbstractInsnNode earlier = instruction;
    while (earlier != null && !(earlier instanceof LineNumberNode)) {
      earlier = earlier.getPrevious();
    }
    return earlier instanceof LineNumberNode start ? start.line : 0;
  }

  /** Returns a place in the source, such as {@code SkipList.java:12}. */
  static String placeOf(ClassNode type, AbstractInsnNode instruction) {
    return type.sourceFile + ":" + lineOf(instruction);
  }
}
