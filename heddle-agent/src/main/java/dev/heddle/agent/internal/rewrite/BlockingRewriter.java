package dev.heddle.agent.internal.rewrite;

import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SYNCHRONIZED;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.H_INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.MONITORENTER;
import static org.objectweb.asm.Opcodes.MONITOREXIT;

import dev.heddle.check.internal.model.Origins;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;

/** Sends a method's uses of monitors, sleeps, parks and clocks through the hooks. */
final class BlockingRewriter {
  private final ClassNode owner;
  private final MethodNode method;
  private final ClassHeaders headers;

  BlockingRewriter(ClassNode owner, MethodNode method, ClassHeaders headers) {
    this.owner = owner;
    this.method = method;
    this.headers = headers;
  }

  void rewrite() {
    for (AbstractInsnNode each : method.instructions.toArray()) {
      if (each.getOpcode() == MONITORENTER) {
        new Code().op(DUP).hook("lock").before(each, method);
      } else if (each.getOpcode() == MONITOREXIT) {
        new Code().op(DUP).before(each, method);
        new Code().hook("unlock").after(endOfHandledRange(each), method);
      } else if (each instanceof MethodInsnNode call) {
        allowSpuriousEnd(call);
        redirect(call);
      } else if (each instanceof InvokeDynamicInsnNode dynamic) {
        redirectMethodReference(dynamic);
      }
    }
    if ((method.access & ACC_SYNCHRONIZED) != 0) {
      lockExplicitly();
    }
  }

  /** Makes a method that may be a new thread's first wait for that thread's turn. */
  void awaitFirstTurn() {
    if (method.name.equals("run") && method.desc.equals("()V") && !isStatic()) {
      new Code().hook("run").atStartOf(method);
    }
  }

  private boolean isStatic() {
    return (method.access & ACC_STATIC) != 0;
  }

  /** The JVM would take a synchronized method's monitor before any hook could run. */
  private void lockExplicitly() {
    method.access &= ~ACC_SYNCHRONIZED;
    Bracket bracket = Bracket.keepingObject(owner, method);
    int monitor = bracket.slot();
    Code entry = isStatic() ? new Code().pushClass(owner.name) : new Code().local(ALOAD, 0);
    bracket.around(
        entry.op(DUP).hook("lock").op(DUP).local(ASTORE, monitor).op(MONITORENTER),
        () -> new Code().local(ALOAD, monitor).op(DUP, MONITOREXIT).hook("unlock"));
  }

  /**
   * Compilers cover a {@code monitorexit} with a handler that tries it again. A hook inside that
   * range would loop for ever on a stack overflow, and keep the JIT from the method.
   */
  private AbstractInsnNode endOfHandledRange(AbstractInsnNode exit) {
    if (!(exit.getNext() instanceof LabelNode label)) {
      return exit;
    }
    for (AbstractInsnNode each : method.instructions) {
      if ((each instanceof JumpInsnNode jump && jump.label == label)
          || (each instanceof TableSwitchInsnNode table
              && (table.dflt == label || table.labels.contains(label)))
          || (each instanceof LookupSwitchInsnNode lookup
              && (lookup.dflt == label || lookup.labels.contains(label)))) {
        return exit;
      }
    }
    for (AbstractInsnNode next = label;
        next != null && next.getOpcode() < 0;
        next = next.getNext()) {
      if (next instanceof FrameNode) {
        return exit;
      }
    }
    return label;
  }

  /** The JDK's own waits are in loops, so only the user's need be tried with a spurious end. */
  private void allowSpuriousEnd(MethodInsnNode call) {
    boolean waits =
        call.owner.equals("java/util/concurrent/locks/LockSupport")
            ? call.name.startsWith("park")
            : call.name.equals("wait") && call.desc.matches("\\((J|JI)?\\)V");
    if (waits && !Origins.isJdk(owner.name.replace('/', '.'))) {
      new Code().hook("allowSpuriousEnd").before(call, method);
    }
  }

  private void redirect(MethodInsnNode call) {
    if (call.name.equals("gc") && call.owner.matches("java/lang/(System|Runtime)")) {
      new Code().hook("gc").before(call, method);
    } else if (call.name.equals("getNanoTimeAdjustment")
        && call.owner.equals("jdk/internal/misc/VM")) {
      new Code().op(DUP2).before(call, method);
      new Code().hook("nanosSince").after(call, method);
      return;
    }
    Handle hook = hookFor(call.owner, call.name, call.desc, call.getOpcode() == INVOKESTATIC);
    if (hook != null) {
      new Code().call(hook.getOwner(), hook.getName(), hook.getDesc()).before(call, method);
      method.instructions.remove(call);
    }
  }

  /** The class that the JVM makes for {@code System::nanoTime} is never rewritten. */
  private void redirectMethodReference(InvokeDynamicInsnNode dynamic) {
    if (dynamic.bsm.getName().equals("metafactory")
        && dynamic.bsmArgs[1] instanceof Handle target) {
      boolean isStatic = target.getTag() == H_INVOKESTATIC;
      Handle hook = hookFor(target.getOwner(), target.getName(), target.getDesc(), isStatic);
      if (hook != null) {
        dynamic.bsmArgs[1] = hook;
        if (!isStatic && !dynamic.desc.startsWith("()")) {
          dynamic.desc = "(Ljava/lang/Object;)" + Type.getReturnType(dynamic.desc);
        }
      }
    }
  }

  private @Nullable Handle hookFor(String type, String name, String descriptor, boolean isStatic) {
    if (!isStatic) {
      boolean isUnsafe = type.equals("jdk/internal/misc/Unsafe");
      return switch (name) {
        case "wait" -> descriptor.equals("(J)V") ? Code.handle("await") : null;
        case "notify" -> descriptor.equals("()V") ? Code.handle("signal") : null;
        case "notifyAll" -> descriptor.equals("()V") ? Code.handle("signalAll") : null;
        case "park", "unpark" -> isUnsafe ? Code.handle(name) : null;
        default -> null;
      };
    }
    return switch (name) {
      case "nanoTime", "currentTimeMillis" ->
          type.equals("java/lang/System")
              ? Code.handle(readsOnlyForDeadlines() ? name + "ForDeadline" : name)
              : null;
      case "sleep" ->
          descriptor.matches("\\((J|JI|Ljava/time/Duration;)\\)V") && isThread(type)
              ? new Handle(H_INVOKESTATIC, Code.THREAD_HOOKS, name, descriptor, false)
              : null;
      case "yield" -> descriptor.equals("()V") && isThread(type) ? Code.handle("yieldCore") : null;
      case "onSpinWait" -> descriptor.equals("()V") && isThread(type) ? Code.handle(name) : null;
      default -> null;
    };
  }

  private boolean isThread(String type) {
    return headers.isSubtype(type, "java/lang/Thread");
  }

  private boolean readsOnlyForDeadlines() {
    return owner.name.startsWith("java/util/concurrent/") || owner.name.equals("java/lang/Thread");
  }
}
