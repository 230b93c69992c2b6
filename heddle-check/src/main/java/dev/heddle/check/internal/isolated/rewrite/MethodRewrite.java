package dev.heddle.check.internal.isolated.rewrite;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/** Rewrites one method: its entry, its monitors and its handlers here, the rest by delegation. */
final class MethodRewrite {

  private static final String FATAL = "java/lang/VirtualMachineError";

  private final Rewriter rewriter;
  private final ClassNode type;
  private final MethodNode method;

  private MethodRewrite(Rewriter rewriter, ClassNode type, MethodNode method) {
    this.rewriter = rewriter;
    this.type = type;
    this.method = method;
  }

  static void apply(Rewriter rewriter, ClassNode type, MethodNode method) {
    MethodRewrite rewrite = new MethodRewrite(rewriter, type, method);
    if (rewrite.is(Opcodes.ACC_NATIVE)) {
      rewrite.replaceNative();
    } else if (!rewrite.is(Opcodes.ACC_ABSTRACT)) {
      rewrite.rewriteBody();
    }
  }

  private void rewriteBody() {
    AbstractInsnNode[] original = method.instructions.toArray();
    MethodInsnNode delegation = method.name.equals("<init>") ? constructorCall() : null;
    List<TryCatchBlockNode> beforeDelegation = new ArrayList<>();
    for (TryCatchBlockNode block : method.tryCatchBlocks) {
      if (delegation != null && indexOf(block.start) < indexOf(delegation)) {
        beforeDelegation.add(block);
      }
    }
    Set<AbstractInsnNode> boundedPauses = rewriter.pauses.boundedPausesIn(method);
    DependencyHooks dependencies =
        rewriter.followsDependencies ? new DependencyHooks(rewriter, type, method) : null;
    if (rewriter.purpose == Rewriter.Purpose.STATES) {
      StatementHooks.add(rewriter.pauses, boundedPauses, type.name, method);
    } else {
      LoopHooks.add(rewriter, boundedPauses, method);
    }
    if (dependencies != null) {
      dependencies.add();
    }
    Sites sites = new Sites(rewriter, type);
    AccessHooks accesses = new AccessHooks(rewriter, type, method, sites);
    CallHooks calls = new CallHooks(rewriter, type, method, sites, boundedPauses);
    boolean freezes = delegation != null && hasFinalFields();
    boolean constructed = delegation == null;
    for (AbstractInsnNode instruction : original) {
      sites.pass(instruction);
      if (freezes && instruction.getOpcode() == Opcodes.RETURN) {
        new Emit().load(Emit.OBJECT, 0).hook("freeze", "(O)V").before(method, instruction);
      }
      if (instruction == delegation) {
        constructed = true;
        trackNewObject(delegation);
      }
      if (instruction instanceof MethodInsnNode call) {
        if (call != delegation
            && call.name.equals("<init>")
            && call.owner.matches("java/lang/\\w+Error")
            && !Names.isCopy(type.name)) {
          new Emit().op(Opcodes.DUP).hook("madeError", "(O)V").after(method, call);
        }
        calls.add(call);
      } else {
        accesses.add(instruction, constructed);
      }
    }
    if (is(Opcodes.ACC_SYNCHRONIZED)) {
      synchronise();
    }
    int initialiser = rewriter.initialiserOf(type.name);
    if (initialiser >= 0
        && (is(Opcodes.ACC_STATIC) || delegation != null)
        && !method.name.equals("<clinit>")
        && !(method.name.startsWith("lambda$") && Names.isCopy(type.name))) {
      prepend(new Emit().push(initialiser).hook("initialise", "(I)V"));
    }
    bypassHandlers(beforeDelegation);
  }

  private boolean hasFinalFields() {
    for (FieldNode field : type.fields) {
      if ((field.access & (Opcodes.ACC_FINAL | Opcodes.ACC_STATIC)) == Opcodes.ACC_FINAL) {
        return true;
      }
    }
    return false;
  }

  /** Returns a constructor's call of {@code super} or {@code this}. */
  private @Nullable MethodInsnNode constructorCall() {
    int unconstructed = 0;
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction.getOpcode() == Opcodes.NEW) {
        unconstructed++;
      } else if (instruction instanceof MethodInsnNode call
          && call.name.equals("<init>")
          && unconstructed-- == 0) {
        return call;
      }
    }
    return null;
  }

  private void trackNewObject(MethodInsnNode delegation) {
    if (Names.isJdk(delegation.owner) && !delegation.owner.equals(Names.OBJECT)) {
      new Emit().load(Emit.OBJECT, 0).hook("born", "(O)V").after(method, delegation);
    }
  }

  private void synchronise() {
    method.access &= ~Opcodes.ACC_SYNCHRONIZED;
    for (AbstractInsnNode instruction : method.instructions.toArray()) {
      if (instruction.getOpcode() >= Opcodes.IRETURN && instruction.getOpcode() <= Opcodes.RETURN) {
        monitor(new Emit(), "monitorExit").before(method, instruction);
      }
    }
    LabelNode start = new LabelNode();
    LabelNode handler = new LabelNode();
    prepend(monitor(new Emit(), "monitorEnter").add(start));
    Object[] locals = is(Opcodes.ACC_STATIC) ? new Object[0] : new Object[] {Names.OBJECT};
    Emit exit = new Emit().handler(handler, "java/lang/Throwable", locals);
    method.instructions.add(monitor(exit, "monitorExit").op(Opcodes.ATHROW).code);
    method.tryCatchBlocks.add(new TryCatchBlockNode(start, handler, handler, null));
  }

  private Emit monitor(Emit code, String hook) {
    if (is(Opcodes.ACC_STATIC)) {
      code.push(Type.getObjectType(type.name));
    } else {
      code.load(Emit.OBJECT, 0);
    }
    return code.hook(hook, "(O)V");
  }

  /** Puts code at the start of the method, on its first source line. */
  private void prepend(Emit code) {
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction instanceof LineNumberNode first) {
        LabelNode start = new LabelNode();
        code.code.insert(new LineNumberNode(first.line, start));
        code.code.insert(start);
        break;
      }
    }
    method.instructions.insert(code.code);
  }

  /** Lets an ended execution, or an exhausted stack or heap, pass every catch and finally. */
  private void bypassHandlers(List<TryCatchBlockNode> untouchable) {
    LabelNode rethrow = new LabelNode();
    List<TryCatchBlockNode> bypasses = new ArrayList<>();
    for (TryCatchBlockNode block : method.tryCatchBlocks) {
      boolean catchesErrors =
          block.type == null || block.type.endsWith("Error") || block.type.endsWith("/Throwable");
      if (catchesErrors && !untouchable.contains(block)) {
        bypasses.add(new TryCatchBlockNode(block.start, block.end, rethrow, FATAL));
      }
    }
    if (!bypasses.isEmpty()) {
      method.instructions.add(
          new Emit()
              .handler(rethrow, FATAL)
              .op(Opcodes.DUP)
              .hook("bypassing", "(O)V")
              .op(Opcodes.ATHROW)
              .code);
      method.tryCatchBlocks.addAll(0, bypasses);
    }
  }

  private void replaceNative() {
    method.access &= ~(Opcodes.ACC_NATIVE | Opcodes.ACC_SYNCHRONIZED);
    Emit body = new Emit();
    if (Names.isCopy(type.name) && method.name.equals("VMSupportsCS8")) {
      body.op(Opcodes.ICONST_1).op(Opcodes.IRETURN);
    } else {
      String name = type.name.replace('/', '.') + "." + method.name;
      body.hookWithText("uncontrolled", "calls the native method " + name);
      body.op(Opcodes.ACONST_NULL).op(Opcodes.ATHROW);
    }
    method.instructions = body.code;
  }

  private boolean is(int flag) {
    return (method.access & flag) != 0;
  }

  private int indexOf(AbstractInsnNode instruction) {
    return method.instructions.indexOf(instruction);
  }
}
