package dev.heddle.agent.internal.rewrite;

import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.IAND;
import static org.objectweb.asm.Opcodes.ILOAD;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Puts a hook at each of the JDK's ways out of the JVM: files, sockets, processes, libraries. */
final class OutsidePatches {
  private static final Pattern FILE_READS =
      Pattern.compile(
          "exists|is(Directory|File|Hidden)|can(Read|Write|Execute)|lastModified|length"
              + "|normalizedList|get(Total|Free|Usable)Space");
  private static final Pattern FILE_WRITES =
      Pattern.compile("createNewFile|delete|deleteOnExit|mkdir|renameTo|set[A-Z].*");
  private static final Pattern READING_SYSTEM_CALLS =
      Pattern.compile("l?stat.*|access|exists|readlink|realpath|opendir|Get.*|Find.*");

  private OutsidePatches() {}

  static void apply(ClassNode type) {
    for (MethodNode method : type.methods) {
      Code hook = method.instructions.size() == 0 ? null : hookFor(type.name, method);
      if (hook != null) {
        hook.atStartOf(method);
      }
    }
  }

  private static @Nullable Code hookFor(String type, MethodNode method) {
    String name = method.name;
    return switch (type) {
      case "java/io/FileInputStream" -> name.equals("open") ? onPath(1, "reads") : null;
      case "java/io/FileOutputStream" -> name.equals("open") ? onPath(1, "writes") : null;
      // The bit for reading is 1 here, and 2 is for writing too.
      case "java/io/RandomAccessFile" ->
          name.equals("open")
              ? new Code().local(ALOAD, 1).local(ILOAD, 2).push(2).op(IAND).hook("open")
              : null;
      case "java/io/File" ->
          name.equals("createTempFile")
              ? anywhere("makes a temporary file")
              : FILE_READS.matcher(name).matches()
                  ? onPath(0, "reads")
                  : FILE_WRITES.matcher(name).matches() ? onPath(0, "writes") : null;
      case "sun/nio/fs/UnixNativeDispatcher" ->
          !method.desc.startsWith("(Lsun/nio/fs/UnixPath;") || name.equals("copyToNativeBuffer")
              ? null
              : name.equals("open")
                  ? new Code().local(ALOAD, 0).local(ILOAD, 1).hook("open")
                  : onSystemCall(name);
      case "sun/nio/fs/WindowsChannelFactory" -> name.equals("open") ? onPath(0, "writes") : null;
      case "sun/nio/fs/WindowsNativeDispatcher" ->
          method.desc.startsWith("(Ljava/lang/String;") && !name.matches("as.*|CreateFile")
              ? onSystemCall(name)
              : null;
      case "sun/nio/ch/Net", "sun/nio/ch/UnixDomainSockets" ->
          name.matches("socket|serverSocket") ? anywhere("opens a socket") : null;
      case "java/net/InetAddress" ->
          name.matches("getAddressesFromNameService|getHostFromNameService|isReachable")
              ? anywhere("looks up a host")
              : null;
      case "java/lang/ProcessImpl" -> name.equals("start") ? anywhere("starts a process") : null;
      case "java/lang/Runtime" -> name.equals("load0") ? anywhere("loads native code") : null;
      case "java/lang/foreign/Linker" ->
          name.equals("nativeLinker") ? anywhere("calls native code") : null;
      default -> null;
    };
  }

  private static Code onSystemCall(String name) {
    return onPath(0, READING_SYSTEM_CALLS.matcher(name).matches() ? "reads" : "writes");
  }

  private static Code onPath(int slot, String action) {
    return new Code().local(ALOAD, slot).push(action).hook("reachOutside");
  }

  private static Code anywhere(String action) {
    return new Code().op(ACONST_NULL).push(action).hook("reachOutside");
  }
}
