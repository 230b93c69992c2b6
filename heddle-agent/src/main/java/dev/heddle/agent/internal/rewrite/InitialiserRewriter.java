package dev.heddle.agent.internal.rewrite;

import static org.objectweb.asm.Opcodes.ACC_ENUM;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_INTERFACE;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.DCONST_0;
import static org.objectweb.asm.Opcodes.FCONST_0;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.LCONST_0;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.RETURN;

import dev.heddle.check.internal.model.Origins;
import java.lang.reflect.Field;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Lets a user's class be initialised again, so that each schedule starts with fresh statics. */
public final class InitialiserRewriter {
  // The body of <clinit> moves to a method that first clears the static fields, which therefore
  // lose "final". Wherever the JVM would initialise the class, a hook runs that method if the class
  // is marked as stale. An interface's fields must stay final, and the JDK remembers an enum's
  // constants, so these are initialised once, and their objects are restored instead.

  /** The method that initialises a class again. */
  public static final String REPEAT = "heddle$initialise";

  private static final String INITIALISER = "<clinit>";

  private static final Set<String> FORMERLY_FINAL = ConcurrentHashMap.newKeySet();

  private final ClassNode type;
  private final ClassHeaders headers;
  private final boolean hasStatics;
  final boolean canBeRepeated;

  InitialiserRewriter(ClassNode type, ClassHeaders headers, boolean hasClassFile) {
    this.type = type;
    this.headers = headers;
    hasStatics =
        type.fields.stream().anyMatch(InitialiserRewriter::isVariable)
            || type.methods.stream().anyMatch(method -> method.name.equals(INITIALISER));
    canBeRepeated =
        hasStatics
            && hasClassFile
            && (type.access & (ACC_INTERFACE | ACC_ENUM | ACC_SYNTHETIC)) == 0
            && type.fields.stream()
                .noneMatch(
                    field ->
                        isVariable(field)
                            && field.name.matches("serial(VersionUID|PersistentFields)"));
  }

  public static boolean wasFinal(Field field) {
    return FORMERLY_FINAL.contains(field.getDeclaringClass().getName() + "." + field.getName());
  }

  private static boolean isVariable(FieldNode field) {
    return (field.access & ACC_STATIC) != 0
        && (field.value == null || (field.access & ACC_FINAL) == 0);
  }

  /** Puts a hook before each use of a class's statics that a method makes. */
  void hookUses(MethodNode method) {
    boolean usesOwnClass = (method.access & ACC_STATIC) != 0 || method.name.equals("<init>");
    for (AbstractInsnNode each : method.instructions.toArray()) {
      if (each instanceof FieldInsnNode field
          && (field.getOpcode() == GETSTATIC || field.getOpcode() == PUTSTATIC)
          && !(usesOwnClass && field.owner.equals(type.name))) {
        ClassHeaders.Declared declared = headers.field(field.owner, field.name);
        String declarer = declared == null ? field.owner : declared.owner();
        if (!Origins.isJdk(declarer.replace('/', '.'))) {
          new Code()
              .pushClass(field.owner)
              .hook(declarer.equals(field.owner) ? "use" : "useSuperclasses")
              .before(field, method);
        }
      }
    }
    if (usesOwnClass && !method.name.equals(INITIALISER)) {
      if (hasStatics) {
        new Code().pushClass(type.name).hook("use").atStartOf(method);
      } else if (!Origins.isJdk(type.superName.replace('/', '.'))) {
        new Code().pushClass(type.name).hook("useSuperclasses").atStartOf(method);
      }
    }
  }

  /** Tells the host when the JVM initialises the class, and lets that be repeated if it can be. */
  void rewriteInitialiser() {
    if (!hasStatics) {
      return;
    }
    MethodNode initialiser =
        type.methods.stream()
            .filter(method -> method.name.equals(INITIALISER))
            .findFirst()
            .orElseGet(() -> addInitialiser(new Code()));
    if (canBeRepeated) {
      initialiser.name = REPEAT;
      initialiser.access = ACC_PRIVATE | ACC_STATIC | ACC_SYNTHETIC;
      clearFields().atStartOf(initialiser);
      initialiser = addInitialiser(new Code().call(type.name, REPEAT, "()V"));
    }
    Bracket bracket = Bracket.keepingInt(type, initialiser);
    bracket.around(
        new Code()
            .pushClass(type.name)
            .push(canBeRepeated)
            .hook("enterInitialiser")
            .local(ISTORE, bracket.slot()),
        () ->
            new Code().local(ILOAD, bracket.slot()).pushClass(type.name).hook("leaveInitialiser"));
  }

  private MethodNode addInitialiser(Code body) {
    MethodNode initialiser = new MethodNode(ACC_STATIC, INITIALISER, "()V", null, null);
    body.op(RETURN).atStartOf(initialiser);
    type.methods.add(initialiser);
    return initialiser;
  }

  private Code clearFields() {
    Code code = new Code();
    for (FieldNode field : type.fields) {
      if (isVariable(field)) {
        if ((field.access & ACC_FINAL) != 0) {
          FORMERLY_FINAL.add(type.name.replace('/', '.') + "." + field.name);
        }
        field.access &= ~ACC_FINAL;
        code.add(field.value == null ? new InsnNode(zeroOf(field)) : new LdcInsnNode(field.value));
        code.add(new FieldInsnNode(PUTSTATIC, type.name, field.name, field.desc));
      }
    }
    return code;
  }

  private static int zeroOf(FieldNode field) {
    return switch (field.desc.charAt(0)) {
      case 'L', '[' -> ACONST_NULL;
      case 'J' -> LCONST_0;
      case 'F' -> FCONST_0;
      case 'D' -> DCONST_0;
      default -> ICONST_0;
    };
  }
}
