package dev.heddle.check.internal.isolated.rewrite;

import dev.heddle.check.internal.isolated.jdk.JdkMethods;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.Opcodes;
import dev.heddle.check.internal.model.Origins;
import dev.heddle.check.internal.isolated.runtime.SystemReplacements;
import org.objectweb.asm.Type;
import dev.heddle.check.internal.isolated.runtime.TypeReplacements;

/** Adds hooks to calls of the JDK that mean more when the subject makes them than when the JDK does. */
final class OwnCalls {
  private static final String THROWABLE = "java/lang/Throwable";

  private OwnCalls() {}

  /** Hooks a call of a method that {@code declarer} has. */
  static void add(MethodNode method, MethodInsnNode call, String declarer) {
    String name = Origins.originalNames(declarer) + "." + call.name;
    String shown = name.replace('/', '.').replace(".<init>", "");
    Emit code = new Emit();
    switch (name) {
      case "java/lang/System.nanoTime", "java/lang/System.currentTimeMillis", "java/time/Instant.now" -> code.hook("readsClock", "()V");
      case "java/lang/Thread.currentThread" -> code.hook("asksForThread", "()V");
      case "java/util/Date.<init>" -> {
        if (call.desc.equals("()V")) {
          code.hook("readsClock", "()V").callStatic(Type.getInternalName(SystemReplacements.class), "currentTimeMillis", "()J");
          call.desc = "(J)V";
        }
      }
      case "java/util/GregorianCalendar.<init>" -> {
        if (!call.desc.startsWith("(I")) {
          code.hookWithText("unobserved", "uses " + shown);
        }
      }
      case THROWABLE + ".addSuppressed", THROWABLE + ".initCause" -> code.op(Opcodes.DUP2).hook("changesException", "(OO)V");
      case THROWABLE + ".printStackTrace" -> {
        if (!call.desc.equals("()V")) {
          code.op(Opcodes.DUP2).op(Opcodes.POP).callStatic(Type.getInternalName(TypeReplacements.class), "cleanStackTrace", "(L" + THROWABLE + ";)V");
        }
      }
      default -> {
        if (declarer.equals("java/util/stream/StreamSupport")) {
          code.op(Opcodes.DUP).hook("streams", "(Z)V");
        } else if (declarer.matches("java/io/Object(In|Out)put(Stream)?") && call.name.matches("(read|write)(Object|Unshared)")) {
          code.hook("serialises", "()V");
        } else if (JdkMethods.opensFile(declarer, call.name, call.desc)) {
          code.hookWithText("uncontrolled", "opens a file with " + shown);
        } else if (JdkMethods.changesSetting(declarer, call.name, call.getOpcode() == Opcodes.INVOKESTATIC) && !name.matches("java/lang/System.set(Out|Err)")) {
          code.hookWithText("changesGlobals", "changes a setting that threads share, with " + shown + ",");
        }
      }
    }
    code.before(method, call);
  }
}
