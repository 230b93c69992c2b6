package dev.heddle.check.internal.isolated.rewrite;

import dev.heddle.check.internal.isolated.jdk.JdkMethods;
import dev.heddle.check.internal.isolated.runtime.SystemReplacements;
import dev.heddle.check.internal.isolated.runtime.TypeReplacements;
import dev.heddle.check.internal.isolated.runtime.WallClocks;
import dev.heddle.check.internal.model.Origins;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Adds hooks to calls of the JDK that mean more when the subject makes them than when the JDK does.
 */
final class OwnCalls {
  private static final String THROWABLE = "java/lang/Throwable";

  private static final String TYPES = Type.getInternalName(TypeReplacements.class);
  private static final String CLOCKS = Type.getInternalName(WallClocks.class);
  private static final String CLOCK = "Ljava/time/Clock;";

  private OwnCalls() {}

  /** Hooks a call of a method that {@code declarer} has. */
  static void add(MethodNode method, MethodInsnNode call, String declarer) {
    String name = Origins.originalNames(declarer) + "." + call.name;
    String shown = name.replace('/', '.').replace(".<init>", "");
    Emit code = new Emit();
    switch (name) {
      case "java/lang/System.nanoTime", "java/lang/System.currentTimeMillis" ->
          code.hook("readsClock", "()V");
      case "java/lang/Thread.currentThread" -> code.hook("asksForThread", "()V");
      case "java/util/Date.<init>" -> {
        if (call.desc.equals("()V")) {
          code.hook("readsClock", "()V")
              .callStatic(
                  Type.getInternalName(SystemReplacements.class), "currentTimeMillis", "()J");
          call.desc = "(J)V";
        }
      }
      case "java/util/GregorianCalendar.<init>" -> {
        if (!call.desc.startsWith("(I")) {
          code.hookWithText("uncontrolled", "reads the time with a new " + shown);
        }
      }
      case "java/util/Calendar.getInstance", "java/util/GregorianCalendar.getInstance" ->
          new Emit()
              .op(Opcodes.DUP)
              .callStatic(CLOCKS, "set", "(Ljava/util/Calendar;)V")
              .after(method, call);
      case "java/time/Clock.instant",
          "java/time/Clock.millis",
          "java/time/InstantSource.instant",
          "java/time/InstantSource.millis" -> {
        if (call.getOpcode() != Opcodes.INVOKESPECIAL) {
          readOnce(code, Type.getObjectType(call.owner));
        }
      }
      case "java/lang/ref/Cleaner.register" ->
          code.hookWithText(
              "unobserved", "gives a Cleaner an action, which no collection runs here,");
      case "java/lang/StackWalker.walk", "java/lang/StackWalker.forEach" ->
          code.hookWithText("uncontrolled", "uses " + shown);
      case "java/lang/Class.getModule", "java/lang/Class.getClassLoader" ->
          code.op(Opcodes.DUP).callStatic(TYPES, "requireNoCopy", "(Ljava/lang/Class;)V");
      case "java/lang/String.valueOf" -> {
        if (call.desc.startsWith("(Ljava/lang/Object;)")) {
          code.callStatic(TYPES, "shownAs", "(Ljava/lang/Object;)Ljava/lang/Object;");
        }
      }
      case THROWABLE + ".addSuppressed", THROWABLE + ".initCause", THROWABLE + ".setStackTrace" ->
          code.op(Opcodes.DUP2).hook("changesException", "(OO)V");
      case THROWABLE + ".printStackTrace" -> {
        if (!call.desc.equals("()V")) {
          code.op(Opcodes.DUP2)
              .op(Opcodes.POP)
              .callStatic(TYPES, "cleanStackTrace", "(L" + THROWABLE + ";)V");
        }
      }
      default -> {
        if (declarer.startsWith("java/time/") && call.name.equals("now")) {
          giveClock(code, call);
        } else if (declarer.equals("java/util/stream/StreamSupport")) {
          code.op(Opcodes.DUP).hook("streams", "(Z)V");
        } else if (declarer.matches("java/io/Object(In|Out)put(Stream)?")
            && call.name.matches("(read|write)(Object|Unshared)")) {
          code.hook("serialises", "()V");
        } else if (JdkMethods.opensFile(declarer, call.name, call.desc)) {
          code.hookWithText("uncontrolled", "opens a file with " + shown);
        } else if (JdkMethods.changesSetting(
                declarer, call.name, call.getOpcode() == Opcodes.INVOKESTATIC)
            && !name.matches("java/lang/System.set(Out|Err)")) {
          code.hookWithText(
              "changesGlobals", "changes a setting that threads share, with " + shown + ",");
        }
      }
    }
    code.before(method, call);
  }

  /** Turns a call of {@code now} into the one that takes a clock, and gives it the execution's. */
  private static void giveClock(Emit code, MethodInsnNode call) {
    if (call.owner.equals("java/time/Instant") && call.desc.startsWith("()")) {
      code.hook("readsClock", "()V"); // The JDK's calls of it are replaced too.
      return;
    } else if (call.desc.startsWith("()")) {
      code.callStatic(CLOCKS, "current", "()" + CLOCK);
    } else if (call.desc.startsWith("(Ljava/time/ZoneId;)")) {
      code.callStatic(CLOCKS, "in", "(Ljava/time/ZoneId;)" + CLOCK);
    } else {
      readOnce(code, Type.getType(CLOCK));
    }
    call.desc = "(" + CLOCK + ")" + Type.getReturnType(call.desc).getDescriptor();
  }

  private static void readOnce(Emit code, Type clock) {
    code.callStatic(CLOCKS, "of", "(Ljava/time/InstantSource;)Ljava/time/InstantSource;")
        .cast(clock);
  }
}
