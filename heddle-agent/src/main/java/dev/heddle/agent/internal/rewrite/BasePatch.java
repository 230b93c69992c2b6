package dev.heddle.agent.internal.rewrite;

import static java.util.Objects.requireNonNull;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASM9;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import dev.heddle.agent.internal.hooks.Boot;
import dev.heddle.agent.internal.hooks.CodeHooks;
import dev.heddle.agent.internal.hooks.Control;
import dev.heddle.agent.internal.hooks.Controlled;
import dev.heddle.agent.internal.hooks.Natives;
import dev.heddle.agent.internal.hooks.ThreadHooks;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;
import org.objectweb.asm.commons.SimpleRemapper;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Writes the jar that patches a worker's {@code java.base}, and is its agent too. */
public final class BasePatch {
  private static final String HOOKS = Type.getInternalName(Boot.class).replace("/Boot", "/");
  private static final String AGENT = "HeddleAgent";
  private static final List<Class<?>> HOOK_CLASSES =
      List.of(
          Boot.class,
          CodeHooks.class,
          Control.class,
          Controlled.class,
          Natives.class,
          ThreadHooks.class);
  private static final Remapper INTO_THE_JDK =
      new SimpleRemapper(
          ASM9,
          Map.of(
              HOOKS + "CodeHooks", Code.CODE_HOOKS,
              HOOKS + "ThreadHooks", Code.THREAD_HOOKS,
              HOOKS + "JdkUnsafe", "jdk/internal/misc/Unsafe",
              HOOKS + "JdkThread", "java/lang/Thread",
              HOOKS + "JdkClass", "java/lang/Class"));

  private BasePatch() {}

  /** Rewrites the base module of the running JDK into {@code jar}. */
  public static void write(Path jar) throws IOException {
    Path base = FileSystems.getFileSystem(URI.create("jrt:/")).getPath("/modules/java.base");
    List<String> names;
    try (Stream<Path> files = Files.walk(base)) {
      names =
          files
              .map(file -> base.relativize(file).toString())
              .filter(name -> name.endsWith(".class") && name.contains("/"))
              .map(name -> name.substring(0, name.length() - ".class".length()))
              .filter(name -> JdkTreatments.of(name) != Treatment.UNTOUCHED)
              .distinct()
              .sorted()
              .toList();
    }
    ClassHeaders headers = new ClassHeaders(name -> read(base.resolve(name + ".class")));
    List<byte[]> rewritten =
        names.parallelStream()
            .map(
                name ->
                    new ClassRewriter(
                            requireNonNull(read(base.resolve(name + ".class"))),
                            JdkTreatments.of(name),
                            ClassRewriter.Origin.JDK,
                            headers)
                        .rewrite())
            .toList();
    try (JarOutputStream out =
        new JarOutputStream(new BufferedOutputStream(Files.newOutputStream(jar)))) {
      for (byte[] type : rewritten) {
        store(out, type);
      }
      for (Class<?> type : HOOK_CLASSES) {
        store(out, moveIntoTheJdk(type));
      }
    }
  }

  /** Writes the jar whose agent hands the JVM's {@code Instrumentation} to {@link Boot}. */
  public static void writeAgent(Path jar) throws IOException {
    ClassNode agent = new ClassNode();
    agent.visit(V17, ACC_PUBLIC | ACC_FINAL, AGENT, null, "java/lang/Object", null);
    String descriptor = "(Ljava/lang/String;Ljava/lang/instrument/Instrumentation;)V";
    MethodNode premain = new MethodNode(ACC_PUBLIC | ACC_STATIC, "premain", descriptor, null, null);
    new Code()
        .local(ALOAD, 1)
        .call(HOOKS + "Boot", "keep", "(Ljava/lang/Object;)V")
        .op(RETURN)
        .atStartOf(premain);
    agent.methods.add(premain);
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
    manifest.getMainAttributes().putValue("Premain-Class", AGENT);
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest)) {
      store(out, bytesOf(agent));
    }
  }

  private static byte[] moveIntoTheJdk(Class<?> source) throws IOException {
    ClassNode type = new ClassNode();
    try (InputStream in = source.getResourceAsStream(source.getSimpleName() + ".class")) {
      new ClassReader(requireNonNull(in)).accept(new ClassRemapper(type, INTO_THE_JDK), 0);
    }
    if (type.name.startsWith("java/lang/")) {
      // Stack traces and stack walks then look as they would without the hooks.
      type.methods.forEach(
          each -> each.visitAnnotation("Ljdk/internal/vm/annotation/Hidden;", true));
    }
    return bytesOf(type);
  }

  private static byte[] bytesOf(ClassNode type) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    type.accept(writer);
    return writer.toByteArray();
  }

  /** Stores a class without compression, which would slow the start of every worker. */
  private static void store(JarOutputStream out, byte[] type) throws IOException {
    CRC32 checksum = new CRC32();
    checksum.update(type);
    ZipEntry entry = new ZipEntry(new ClassReader(type).getClassName() + ".class");
    entry.setMethod(ZipEntry.STORED);
    entry.setSize(type.length);
    entry.setCrc(checksum.getValue());
    out.putNextEntry(entry);
    out.write(type);
  }

  private static byte @Nullable [] read(Path file) {
    try {
      return Files.readAllBytes(file);
    } catch (NoSuchFileException e) {
      return null;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
