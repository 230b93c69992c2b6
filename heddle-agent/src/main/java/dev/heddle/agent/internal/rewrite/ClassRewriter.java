package dev.heddle.agent.internal.rewrite;

import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_SYNCHRONIZED;
import static org.objectweb.asm.Opcodes.ASM9;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.MONITORENTER;
import static org.objectweb.asm.Opcodes.V1_5;

import dev.heddle.agent.internal.hooks.Region;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.commons.JSRInlinerAdapter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Rewrites one class as its treatment says. */
final class ClassRewriter {
  /** The JIT may replace a method that has one of these, or count on its shape. */
  private static final Pattern SPECIAL_TO_THE_JIT =
      Pattern.compile(".*[/$](IntrinsicCandidate|ForceInline|Compiled|ChangesCurrentThread);");

  /** Their methods also reach arrays through other arrays, or are called with no hook before. */
  private static final Set<String> TAKES_USERS_ARRAYS =
      Set.of("java/util/Arrays", "java/lang/String", "java/lang/AbstractStringBuilder");

  private final byte[] original;
  private final Treatment treatment;
  private final ClassHeaders headers;
  private final Origin origin;

  /** The methods that would be too large with a hook at each plain access. */
  private final Set<String> huge = new HashSet<>();

  /** Where a class comes from. */
  enum Origin {
    JDK,
    CLASS_PATH,
    /** It was generated, or found by a class loader of the subject's. */
    ELSEWHERE
  }

  ClassRewriter(byte[] original, Treatment treatment, Origin origin, ClassHeaders headers) {
    this.original = original;
    this.treatment = treatment;
    this.origin = origin;
    this.headers = headers;
  }

  byte[] rewrite() {
    while (true) {
      try {
        return attempt();
      } catch (MethodTooLargeException e) {
        if (!huge.add(e.getMethodName() + e.getDescriptor())) {
          throw e;
        }
      }
    }
  }

  private byte[] attempt() {
    ClassReader reader = new ClassReader(original);
    ClassNode type = new ClassNode();
    reader.accept(inliningSubroutines(type), ClassReader.EXPAND_FRAMES);
    headers.add(type);
    if ((type.version & 0xffff) < V1_5) {
      type.version = V1_5; // The first that can load a class as a constant.
    }
    if (treatment == Treatment.USER && huge.isEmpty()) {
      MethodReferences.bridge(type);
    }
    InitialiserRewriter statics =
        treatment == Treatment.USER
            ? new InitialiserRewriter(type, headers, origin == Origin.CLASS_PATH)
            : null;
    for (MethodNode method : type.methods) {
      if (method.instructions.size() > 0) {
        rewrite(type, method, statics);
      }
    }
    if (statics != null) {
      statics.rewriteInitialiser();
      SerialVersions.keep(type, reader, headers);
    } else if (origin == Origin.JDK) {
      JdkPatches.apply(type);
    }
    ClassWriter writer = new ClassWriter(reader, ClassWriter.COMPUTE_MAXS);
    type.accept(writer);
    return writer.toByteArray();
  }

  /** Old compilers made subroutines of {@code finally}, around which no handler can be put. */
  private static ClassVisitor inliningSubroutines(ClassNode type) {
    return new ClassVisitor(ASM9, type) {
      @Override
      public MethodVisitor visitMethod(
          int access,
          String name,
          String descriptor,
          @Nullable String signature,
          String @Nullable [] exceptions) {
        MethodVisitor method = super.visitMethod(access, name, descriptor, signature, exceptions);
        return (type.version & 0xffff) > V1_5
            ? method
            : new JSRInlinerAdapter(method, access, name, descriptor, signature, exceptions);
      }
    };
  }

  private void rewrite(ClassNode type, MethodNode method, @Nullable InitialiserRewriter statics) {
    Treatment own =
        origin == Origin.JDK
            ? JdkTreatments.of(type.name, method.name)
            : Trust.onlyLooksForMock(type.name, method.name) ? Treatment.PURE : treatment;
    boolean isInitialiser = method.name.equals("<clinit>");
    boolean isHuge =
        huge.contains(method.name + method.desc)
            || (isInitialiser && huge.contains(InitialiserRewriter.REPEAT + "()V"));
    boolean takesSteps = !isInitialiser || (statics != null && statics.canBeRepeated && !isHuge);
    boolean needsRegion = needsRegion(method, own);
    if (own.showsAccesses() && takesSteps && !isAnnotated(method, "IntrinsicCandidate;")) {
      new AccessRewriter(type, method, headers).rewrite(!isHuge);
    } else if (own == Treatment.TRUSTED && !isInitialiser && !isHuge) {
      new AccessRewriter(type, method, headers).rewriteArrayReads();
    }
    if ((method.access & ACC_PUBLIC) != 0 && TAKES_USERS_ARRAYS.contains(type.name)) {
      new AccessRewriter(type, method, headers).rewriteArrayParameters();
    }
    if (statics != null && !(isInitialiser && isHuge)) {
      statics.hookUses(method);
    }
    if (own == Treatment.TRUSTED && Trust.callsRealMethodOfSpy(type.name)) {
      new Code().hook("reflect").atStartOf(method);
    }
    BlockingRewriter blocking = new BlockingRewriter(type, method, headers);
    blocking.rewrite();
    if (isInitialiser && statics == null) {
      enter(type, method, enter(Region.ATOMIC | Region.INITIALISING | Region.LASTING));
    } else if (needsRegion && !isInitialiser) {
      addRegion(type, method, own);
    }
    blocking.awaitFirstTurn();
    numberFirstLine(method);
  }

  /** A thread may stop in the code that was put first, which then needs a line for its stack. */
  private static void numberFirstLine(MethodNode method) {
    boolean hasCodeBefore = false;
    for (AbstractInsnNode each : method.instructions) {
      if (each instanceof LineNumberNode first) {
        if (hasCodeBefore) {
          LabelNode start = new LabelNode();
          new Code().add(start).add(new LineNumberNode(first.line, start)).atStartOf(method);
        }
        return;
      }
      hasCodeBefore |= each.getOpcode() >= 0;
    }
  }

  private static Code enter(int region) {
    return new Code().push(region).hook("enter");
  }

  private static void addRegion(ClassNode type, MethodNode method, Treatment own) {
    switch (own) {
      case USER -> {
        Bracket bracket = Bracket.keepingInt(type, method);
        bracket.aroundReturns(
            new Code()
                .push(AccessRewriter.siteOf(type, method))
                .hook("enterUserCode")
                .local(ISTORE, bracket.slot()),
            () -> new Code().local(ILOAD, bracket.slot()).hook("leaveUserCode"));
      }
      case PURE -> enter(type, method, enter(Region.ATOMIC));
      case UNCONTROLLED -> enter(type, method, enter(Region.UNCONTROLLED));
      default ->
          enter(
              type,
              method,
              new Code()
                  .push(type.name.replace('/', '.'))
                  .push(own == Treatment.TRUSTED)
                  .hook("enterOneStep"));
    }
  }

  private static void enter(ClassNode type, MethodNode method, Code entry) {
    Bracket bracket = Bracket.keepingInt(type, method);
    bracket.around(
        entry.local(ISTORE, bracket.slot()),
        () -> new Code().local(ILOAD, bracket.slot()).hook("leave"));
  }

  private boolean needsRegion(MethodNode method, Treatment own) {
    return switch (own) {
      case SEEN, TRANSPARENT, UNTOUCHED -> false;
      case USER, UNCONTROLLED -> true;
      case TRUSTED, OPAQUE -> !isAnnotated(method, "IntrinsicCandidate;");
      case PURE -> !isSpecialToTheJit(method) && mayReachAStep(method);
    };
  }

  private static boolean mayReachAStep(MethodNode method) {
    for (AbstractInsnNode each : method.instructions) {
      if (each.getOpcode() == MONITORENTER) {
        return true;
      } else if (each instanceof MethodInsnNode call && !call.owner.startsWith("[")) {
        Treatment callee = JdkTreatments.of(call.owner, call.name);
        if (callee == Treatment.SEEN || callee == Treatment.OPAQUE || callee == Treatment.TRUSTED) {
          return true;
        }
      }
    }
    return (method.access & ACC_SYNCHRONIZED) != 0;
  }

  private boolean isAnnotated(MethodNode method, String suffix) {
    return origin == Origin.JDK
        && method.visibleAnnotations != null
        && method.visibleAnnotations.stream().anyMatch(each -> each.desc.endsWith(suffix));
  }

  private static boolean isSpecialToTheJit(MethodNode method) {
    return method.visibleAnnotations != null
        && method.visibleAnnotations.stream()
            .anyMatch(each -> SPECIAL_TO_THE_JIT.matcher(each.desc).matches());
  }
}
