package dev.heddle.check.internal.isolated.rewrite;

import dev.heddle.check.internal.isolated.jdk.JdkMethods;
import dev.heddle.check.internal.isolated.jdk.JdkPolicy;
import dev.heddle.check.internal.isolated.runtime.ReflectionReplacements;
import dev.heddle.check.internal.model.Mode;
import dev.heddle.check.internal.model.Origins;
import dev.heddle.check.internal.model.Shortcut;
import java.util.Set;
import java.util.stream.IntStream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Adds hooks to a method's calls, or replaces them, according to where they may lead. */
final class CallHooks {
  private static final String REFLECTION = Type.getInternalName(ReflectionReplacements.class);

  private final Rewriter rewriter;
  private final MethodNode method;
  private final Sites sites;
  private final Set<AbstractInsnNode> boundedPauses;
  private final boolean inCopy;

  CallHooks(
      Rewriter rewriter,
      ClassNode type,
      MethodNode method,
      Sites sites,
      Set<AbstractInsnNode> boundedPauses) {
    this.boundedPauses = boundedPauses;
    this.sites = sites;
    this.rewriter = rewriter;
    this.method = method;
    inCopy = Names.isCopy(type.name);
  }

  void add(MethodInsnNode call) {
    if (Names.isChecker(call.owner)) {
      return;
    }
    if (call.owner.equals(Names.OBJECT) && call.name.equals("<init>")) {
      call.owner = Names.TRACKED;
      return;
    }

    if (call.name.equals("<init>")
        && call.owner.startsWith("java/lang/ref/")
        && call.owner.endsWith("Reference")) {
      boolean hasQueue = Type.getArgumentTypes(call.desc).length == 2;
      Emit referent =
          hasQueue ? new Emit().op(Opcodes.DUP2).op(Opcodes.POP) : new Emit().op(Opcodes.DUP);
      referent.hook("retain", "(O)V").before(method, call);
    }
    String declarer = declarerOf(call);
    if (!inCopy && !Origins.isUsers(declarer.replace('/', '.'))) {
      OwnCalls.add(method, call, declarer);
    }
    if (!inCopy && JdkMethods.mayBeSpurious(declarer, call.name)) {
      bracket(call, "allowSpurious");
    } else if (!inCopy && Names.isCopy(declarer) && call.name.equals("awaitTermination")) {
      bracket(call, "awaitTermination");
    } else if (!inCopy
        && !rewriter.isLiteral()
        && boundedPauses.contains(call)
        && rewriter.pauses.isPauseMethod(call)) {
      bracket(call, "pausing");
    }
    if (Names.isJdk(declarer)
        && !replace(call, declarer)
        && !redirectToStandIn(call)
        && !AtomicHooks.replace(method, call, sites)) {
      guard(call, declarer);
    }
  }

  private void bracket(MethodInsnNode call, String hook) {
    new Emit().push(1).hook(hook, "(Z)V").before(method, call);
    new Emit().push(0).hook(hook, "(Z)V").after(method, call);
  }

  private String declarerOf(MethodInsnNode call) {
    if (call.owner.charAt(0) == '[') {
      return Names.OBJECT;
    }
    if (Names.isJdk(call.owner) && !mayBeInherited(call)) {
      return call.owner;
    }
    Hierarchy.Member member = rewriter.hierarchy.resolve(call.owner, call.name, call.desc);
    Shortcut hiding =
        member == null || keepsPoolsQueue(call)
            ? rewriter.hierarchy.shortcutHiding(call.owner)
            : null;
    if (hiding != null) {
      new Emit().hookWithText("giveUp", hiding.name()).before(method, call);
    } else if (member == null && rewriter.hierarchy.hasStandIn(call.owner)) {
      // The JVM would throw a NoSuchMethodError, which the subject could catch.
      String shown = Origins.originalNames(call.owner.replace('/', '.')) + "." + call.name;
      new Emit()
          .hookWithText("uncontrolled", "uses " + shown + ", which the checker does not model,")
          .before(method, call);
    }
    return member == null ? call.owner : member.owner();
  }

  /** Tells whether user code gives a pool a queue that it may go on to use, as a model cannot. */
  private boolean keepsPoolsQueue(MethodInsnNode call) {
    return !inCopy
        && call.name.equals("<init>")
        && call.owner.endsWith("/ThreadPoolExecutor")
        && !(call.getPrevious() instanceof MethodInsnNode last
            && last.name.equals("<init>")
            && last.owner.endsWith("Queue"));
  }

  // Reading the JDK's class files takes time, and for other methods the owner says enough.
  private static boolean mayBeInherited(MethodInsnNode call) {
    return switch (call.name) {
      case "wait",
          "notify",
          "notifyAll",
          "getClass",
          "hashCode",
          "printStackTrace",
          "getStackTrace",
          "addSuppressed",
          "initCause",
          "setStackTrace" ->
          true;
      default -> false;
    };
  }

  private boolean replace(MethodInsnNode call, String declarer) {
    if (declarer.equals(Names.OBJECT) && call.name.equals("clone")) {
      new Emit().op(Opcodes.DUP).before(method, call);
      atSite().hook("cloned", "(OO)O").after(method, call);
      return true;
    }
    boolean superHash = call.getOpcode() == Opcodes.INVOKESPECIAL && call.name.equals("hashCode");
    Replacements.Replacement replacement =
        superHash && declarer.equals(Names.OBJECT)
            ? Replacements.find("java/lang/System", "identityHashCode", operandsOf(call))
            : Replacements.find(declarer, call.name, operandsOf(call));
    if (replacement == null) {
      return false;
    }
    Emit code =
        (call.name.equals("arraycopy") ? atSite() : new Emit())
            .callStatic(replacement.owner(), replacement.name(), replacement.descriptor());
    Type result = Type.getReturnType(call.desc);
    if (!result.equals(Type.getReturnType(replacement.descriptor()))) {
      code.cast(result);
    }
    code.insteadOf(method, call);
    return true;
  }

  /** Sends the JDK's private ways to its current thread to the stand-ins. */
  private boolean redirectToStandIn(MethodInsnNode call) {
    String random = Names.COPY + "java/util/concurrent/ThreadLocalRandom";
    Emit code =
        switch (call.name) {
          case "currentCarrierThread" ->
              new Emit()
                  .op(Opcodes.POP)
                  .callStatic(Names.COPY + "java/lang/Thread", "currentThread", call.desc);
          case "getThreadLocalRandomProbe" ->
              new Emit().op(Opcodes.POP).callStatic(random, "getProbe", call.desc);
          case "advanceThreadLocalRandomProbe" ->
              new Emit()
                  .op(Opcodes.SWAP)
                  .op(Opcodes.POP)
                  .callStatic(random, "advanceProbe", call.desc);
          default -> null;
        };
    if (code != null) {
      code.insteadOf(method, call);
    }
    return code != null;
  }

  /** Watches a call into JDK code that runs unchanged. */
  private void guard(MethodInsnNode call, String declarer) {
    String className = declarer.replace('/', '.');

    String shown = call.name.equals("<init>") ? className : className + "." + call.name;
    boolean hasReceiver = call.getOpcode() != Opcodes.INVOKESTATIC && !call.name.equals("<init>");

    if (JdkMethods.isUncontrolled(declarer, call.name) || call.desc.contains("L" + Names.COPY)) {
      new Emit().hookWithText("uncontrolled", "uses " + shown).before(method, call);
      return;
    }
    if (JdkMethods.isUnobserved(declarer, call.name)
        || (!hasReceiver && !JdkPolicy.isSelfContained(className))) {
      new Emit().hookWithText("unobserved", "uses " + shown).before(method, call);
    }
    if (guardReflection(call, declarer) || declarer.equals("java/lang/ProcessHandle")) {
      return;
    }
    boolean harmless = JdkPolicy.isHarmless(className);
    boolean dispatched =
        declarer.equals(Names.OBJECT)
            ? call.name.equals("equals") || call.name.equals("toString")
            : !harmless;
    boolean entered = hasReceiver && dispatched;
    boolean lends =
        call.desc.lastIndexOf('[', call.desc.indexOf(')')) >= 0
            && !(hasReceiver && rewriter.hierarchy.isInterface(declarer))
            // A handle's target is rewritten code, or was noted when the handle was made.
            && !(declarer.equals("java/lang/invoke/MethodHandle")
                && call.name.matches("invoke(Exact)?"));
    if (harmless
        && !inCopy
        && Type.getReturnType(call.desc).getSort() == Type.ARRAY
        && !declarer.startsWith("java/lang/invoke/")) {
      new Emit().op(Opcodes.DUP).hook("filled", "(O)V").after(method, call);
    }
    if (!inCopy) {
      showArguments(call, declarer, hasReceiver);
    }
    if (entered && call.name.equals("array") && declarer.startsWith("java/nio/")) {
      new Emit().op(Opcodes.DUP).hook("kept", "(O)V").after(method, call);
    }
    if (entered || lends) {
      boolean isFactory = call.name.equals("of") || declarer.equals(Names.STRING_BUILDER);
      surround(call, entered, lends, !harmless && !isFactory);
    }
  }

  /** Shows the arguments that may have state of their own which the call may look into. */
  private void showArguments(MethodInsnNode call, String declarer, boolean hasReceiver) {
    Type[] arguments = Type.getArgumentTypes(call.desc);
    int[] shown =
        IntStream.range(0, arguments.length)
            .filter(index -> arguments[index].getSort() == Type.OBJECT)
            .filter(
                index ->
                    arguments[index].equals(Emit.OBJECT)
                        ? JdkMethods.looksIntoObjects(declarer)
                        : !JdkPolicy.isHarmless(arguments[index].getClassName()))
            .toArray();
    if (shown.length > 0 && !declarer.equals("java/lang/invoke/MethodHandle")) {
      Emit code = new Emit();
      int[] slots = code.spill(arguments, method.maxLocals);
      for (int index : shown) {
        code.op(hasReceiver ? Opcodes.DUP : Opcodes.ACONST_NULL)
            .load(Emit.OBJECT, slots[index])
            .hook("pass", "(OO)V");
      }
      code.reload(arguments, slots).before(method, call);
    }
  }

  private void surround(MethodInsnNode call, boolean entered, boolean lends, boolean mayKeep) {
    Type[] arguments = Type.getArgumentTypes(call.desc);
    Emit before = lends ? atSite() : new Emit();
    Emit after = lends ? atSite() : new Emit();
    int[] slots = before.spill(arguments, method.maxLocals);
    int free = slots[arguments.length];
    if (entered) {
      before.op(Opcodes.DUP).hook("enter", "(O)V");
    }
    for (int i = 0; i < arguments.length; i++) {
      before.load(arguments[i], slots[i]);
      if (lends && arguments[i].getSort() == Type.ARRAY) {
        before.push(mayKeep ? 1 : 0).hook("lend", "(OZ)O").cast(arguments[i]);
        if (mayKeep || JdkMethods.fillsArray(call.name)) {
          before.op(Opcodes.DUP).store(Emit.OBJECT, free);
          after.load(Emit.OBJECT, slots[i]).load(Emit.OBJECT, free++).hook("reclaim", "(OO)V");
        }
      }
    }
    before.before(method, call);
    after.after(method, call);
  }

  private boolean guardReflection(MethodInsnNode call, String declarer) {
    Type[] operands = operandsOf(call);
    boolean onField =
        declarer.equals("java/lang/reflect/Field")
            && operands.length > 1
            && operands[1].equals(Emit.OBJECT)
            && (call.name.startsWith("get") || call.name.startsWith("set"));
    boolean invokes =
        (declarer.equals("java/lang/reflect/Method") && call.name.equals("invoke"))
            || (declarer.equals("java/lang/reflect/Constructor")
                && call.name.equals("newInstance"));
    boolean looksUp =
        declarer.equals("java/lang/invoke/MethodHandles$Lookup")
            && Set.of("findVirtual", "findStatic", "unreflect", "unreflectConstructor")
                .contains(call.name);
    if (!onField && !invokes && !looksUp) {
      return false;
    }
    Type[] arguments = Type.getArgumentTypes(call.desc);
    Emit code = new Emit();
    int[] slots = code.spill(arguments, method.maxLocals);
    String access = "(Ljava/lang/reflect/Field;Ljava/lang/Object;";
    if (!onField) {
      (invokes ? code.op(Opcodes.DUP) : code.load(Emit.OBJECT, slots[0]))
          .callStatic(REFLECTION, "beforeIndirectCall", "(Ljava/lang/Object;)V");
    } else if (arguments.length == 1) {
      code.op(Opcodes.DUP)
          .load(Emit.OBJECT, slots[0])
          .callStatic(REFLECTION, "beforeGet", access + ")V");
    } else {
      code.op(Opcodes.DUP).reload(arguments, slots).box(arguments[1]);
      code.callStatic(REFLECTION, "beforeSet", access + "Ljava/lang/Object;)V");
    }
    code.reload(arguments, slots).before(method, call);
    return true;
  }

  private Emit atSite() {
    return new Emit().push(sites.next(Mode.PLAIN)).hook("at", "(I)V");
  }

  private static Type[] operandsOf(MethodInsnNode call) {
    String receiver = call.getOpcode() == Opcodes.INVOKESTATIC ? "" : Emit.OBJECT.getDescriptor();
    return Type.getArgumentTypes("(" + receiver + call.desc.substring(1));
  }
}
