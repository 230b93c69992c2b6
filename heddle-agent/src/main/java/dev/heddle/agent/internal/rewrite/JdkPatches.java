package dev.heddle.agent.internal.rewrite;

import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.ACC_TRANSIENT;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.F_NEW;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.LCONST_1;
import static org.objectweb.asm.Opcodes.NOP;
import static org.objectweb.asm.Opcodes.POP2;
import static org.objectweb.asm.Opcodes.RETURN;

import dev.heddle.agent.internal.hooks.Controlled;
import dev.heddle.history.BadInputException;
import java.util.List;
import java.util.function.Supplier;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** The hooks that particular classes of the JDK need, beyond those that all code gets. */
final class JdkPatches {
  private final ClassNode type;

  private JdkPatches(ClassNode type) {
    this.type = type;
  }

  static void apply(ClassNode type) {
    JdkPatches patches = new JdkPatches(type);
    patches.patchClass();
    OutsidePatches.apply(type);
    if (type.name.startsWith("sun/nio/ch/")) {
      SocketPatches.apply(type);
    }
  }

  private void patchClass() {
    switch (type.name) {
      case "java/lang/Thread" -> patchThread();
      case "java/lang/Class" -> patchClassItself();
      case "java/lang/Runtime" -> patchRuntime();
      case "java/lang/reflect/Field" -> {
        atStart("get(Override)?FieldAccessor", () -> self().hook("useDeclarerOf").hook("reflect"));
        atReturns("getModifiers", () -> self().hook("modifiersOf"));
      }
      case "jdk/internal/reflect/Reflection" ->
          atReturns("filterMethods", () -> new Code().hook("writtenMethods"));
      case "sun/misc/Unsafe" ->
          atStart("staticFieldBase", () -> new Code().local(ALOAD, 1).hook("useDeclarerOf"));
      case "java/util/Random", "java/security/SecureRandom" ->
          named("<init>").stream()
              .filter(method -> method.desc.equals("()V"))
              .forEach(
                  method ->
                      new Code()
                          .push("draws random numbers")
                          .hook("escapeSearch")
                          .atStartOf(method));
      case "java/lang/invoke/MethodHandles$Lookup" -> {
        escapesSearch("(find|findStatic|unreflect)[GS]etter", "makes a method handle for a field");
        atStart(
            "findStatic(VarHandle|Getter|Setter)|ensureInitialized",
            () -> new Code().local(ALOAD, 1).hook("use"));
        atStart(
            "unreflect(VarHandle|Getter|Setter)",
            () -> new Code().local(ALOAD, 1).hook("useDeclarerOf"));
        escapesSearch("defineHiddenClass.*", "defines a hidden class");
      }
      case "java/lang/invoke/MethodHandles" ->
          escapesSearch("arrayElement[GS]etter", "makes a method handle for an array");
      case "java/util/concurrent/ThreadLocalRandom" -> {
        escapesSearch("current", "draws random numbers");
        afterCalls("threadId|getId", () -> new Code().hook("stableId"));
      }
      case "java/util/UUID" -> escapesSearch("randomUUID", "draws random numbers");
      case "java/lang/Math", "java/lang/StrictMath" ->
          escapesSearch("random", "draws random numbers");
      case "java/util/SplittableRandom" -> escapesSearch("<init>", "draws random numbers");
      // Set.of and Map.of take their order from the time at which the JVM started.
      case "java/util/ImmutableCollections" ->
          afterCalls("nanoTime", () -> new Code().op(POP2, LCONST_1));
      default -> {}
    }
  }

  private void patchThread() {
    addField("heddleControl", Type.getDescriptor(Controlled.class));
    for (MethodNode method : type.methods) {
      for (AbstractInsnNode each : method.instructions.toArray()) {
        if (each instanceof MethodInsnNode call && call.name.equals("start0")) {
          new Code().op(DUP).hook("start").before(call, method);
        } else if (each instanceof MethodInsnNode call && call.name.equals("uncaughtException")) {
          new Code().hook("uncaughtException").before(call, method);
          method.instructions.remove(call);
        }
      }
    }
    afterCalls("getThreads", () -> new Code().hook("living"));
    atReturns("exit", () -> new Code().hook("end"));
    atStart("interrupt", () -> self().hook("interrupt"));
    atStart("interrupted", () -> new Code().hook("clearInterrupt"));
    atStart("isInterrupted", () -> self().hook("checkInterrupt"));
    atReturns("isInterrupted", () -> self().hook("isInterrupted"));
    atStart("isAlive", () -> self().hook("observeLife"));
    atReturns("isAlive", () -> self().hook("isAlive"));
    atStart("getState", () -> self().hook("observeState"));
    atReturns("getState|threadState", () -> self().hook("state"));
    requireIsAliveInJava();
  }

  /** In early builds of 17 it is native, and so cannot be given a hook. */
  private void requireIsAliveInJava() {
    if (named("isAlive").isEmpty()) {
      throw new BadInputException(
          "the jvm host needs JDK 17.0.8 or later, and this is " + Runtime.version());
    }
  }

  private void patchClassItself() {
    addField("heddleIsStale", "Z");
    for (MethodNode method : named("forName")) {
      if (method.desc.equals("(Ljava/lang/String;)Ljava/lang/Class;")
          || method.desc.equals("(Ljava/lang/String;Ljava/lang/Class;)Ljava/lang/Class;")) {
        atReturns(method, () -> new Code().push(true).hook("useIf"));
      } else if (method.desc.startsWith("(Ljava/lang/String;Z")) {
        atReturns(method, () -> new Code().local(ILOAD, 1).hook("useIf"));
      }
    }
  }

  private void patchRuntime() {
    atStart("exit|halt", () -> new Code().local(ILOAD, 1).hook("exit"));
    for (MethodNode method : named("(add|remove)ShutdownHook")) {
      boolean adds = method.name.startsWith("add");
      LabelNode notTaken = new LabelNode();
      Code code = new Code().local(ALOAD, 1).push(adds).hook("changeShutdownHook");
      code.add(new JumpInsnNode(IFEQ, notTaken));
      (adds ? code.op(RETURN) : code.push(true).op(IRETURN))
          .add(notTaken)
          .add(
              new FrameNode(
                  F_NEW, 2, new Object[] {type.name, "java/lang/Thread"}, 0, new Object[0]))
          .op(NOP)
          .atStartOf(method);
    }
  }

  private void addField(String name, String descriptor) {
    type.fields.add(
        new FieldNode(ACC_PUBLIC | ACC_TRANSIENT | ACC_SYNTHETIC, name, descriptor, null, null));
  }

  private static Code self() {
    return new Code().local(ALOAD, 0);
  }

  private List<MethodNode> named(String pattern) {
    return type.methods.stream()
        .filter(method -> method.name.matches(pattern) && method.instructions.size() > 0)
        .toList();
  }

  private void escapesSearch(String methods, String action) {
    atStart(methods, () -> new Code().push(action).hook("escapeSearch"));
  }

  private void atStart(String methods, Supplier<Code> code) {
    named(methods).forEach(method -> code.get().atStartOf(method));
  }

  private void atReturns(String methods, Supplier<Code> code) {
    named(methods).forEach(method -> atReturns(method, code));
  }

  private static void atReturns(MethodNode method, Supplier<Code> code) {
    for (AbstractInsnNode each : method.instructions.toArray()) {
      if (Code.isReturn(each)) {
        code.get().before(each, method);
      }
    }
  }

  private void afterCalls(String callees, Supplier<Code> code) {
    for (MethodNode method : type.methods) {
      for (AbstractInsnNode each : method.instructions.toArray()) {
        if (each instanceof MethodInsnNode call && call.name.matches(callees)) {
          code.get().after(call, method);
        }
      }
    }
  }
}
