package dev.heddle.agent.internal.rewrite;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.ACC_VOLATILE;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.DUP2_X1;
import static org.objectweb.asm.Opcodes.DUP2_X2;
import static org.objectweb.asm.Opcodes.DUP_X2;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.LASTORE;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.POP2;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.SALOAD;
import static org.objectweb.asm.Opcodes.SASTORE;

import dev.heddle.agent.internal.hooks.Access;
import dev.heddle.check.internal.model.Origins;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Puts a hook before each access that a method makes to memory that may be shared. */
final class AccessRewriter {
  private static final String UNSAFE = "jdk/internal/misc/Unsafe";
  private static final Pattern UNSAFE_ACCESS =
      Pattern.compile(
          "(get|put|getAnd[A-Za-z]+?|(?:weakC|c)ompareAnd(?:Set|Exchange))"
              + "(Boolean|Byte|Char|Short|Int|Long|Float|Double|Reference)(\\w*)");
  private static final Pattern ONLY_READS_ARRAYS =
      Pattern.compile(
          "<init>|valueOf|copyOf.*|(deepE|e)quals|(deepH|h)ash(Code)?|(deepT|t)oString|asList"
              + "|stream|binarySearch|mismatch|compare.*|format.*|join|append|insert|invoke.*|newInstance");

  private final ClassNode owner;
  private final MethodNode method;
  private final ClassHeaders headers;

  /** What names this method's accesses to arrays, as a field's name does for fields. */
  private final int site;

  AccessRewriter(ClassNode owner, MethodNode method, ClassHeaders headers) {
    this.owner = owner;
    this.method = method;
    this.headers = headers;
    site = siteOf(owner, method);
  }

  static int siteOf(ClassNode owner, MethodNode method) {
    return (owner.name.hashCode() * 31 + method.name.hashCode()) * 31 + method.desc.hashCode();
  }

  /** Hooks the accesses. The plain ones may be left out, to keep a huge method within limits. */
  void rewrite(boolean hooksPlain) {
    AbstractInsnNode superCall = Bracket.superCallOf(method);
    boolean hasThis = superCall == null;
    for (AbstractInsnNode each : method.instructions.toArray()) {
      int opcode = each.getOpcode();
      hasThis |= each == superCall;
      if (each instanceof FieldInsnNode field) {
        if (hasThis || opcode != PUTFIELD || !field.owner.equals(owner.name)) {
          hookField(field, hooksPlain);
        }
      } else if (each instanceof MethodInsnNode call) {
        hookCall(call);
      } else if (hooksPlain && opcode >= IALOAD && opcode <= SALOAD) {
        hookElement(each, new Code().op(DUP2), Access.READS);
      } else if (hooksPlain && (opcode == LASTORE || opcode == DASTORE)) {
        hookElement(each, new Code().op(DUP2_X2, POP2, DUP2_X2), Access.WRITES);
      } else if (hooksPlain && opcode >= IASTORE && opcode <= SASTORE) {
        hookElement(each, new Code().op(DUP_X2, POP, DUP2_X1), Access.WRITES);
      }
    }
    if (!hooksPlain) {
      new Code().push("runs a method too large to watch").hook("accessUnseen").atStartOf(method);
    }
  }

  private void hookElement(AbstractInsnNode access, Code copyOfOperands, int kind) {
    copyOfOperands.push(site).push(kind).hook("element").before(access, method);
  }

  private void hookField(FieldInsnNode field, boolean hooksPlain) {
    ClassHeaders.Declared declared = headers.field(field.owner, field.name);
    // One that cannot be found may be volatile.
    int modifiers = declared == null ? ACC_VOLATILE : declared.modifiers();
    boolean isVolatile = (modifiers & ACC_VOLATILE) != 0;
    if (isConstant(declared) || (!isVolatile && !hooksPlain)) {
      return;
    }
    int opcode = field.getOpcode();
    boolean isStatic = opcode == GETSTATIC || opcode == PUTSTATIC;
    Code code = new Code();
    if (isStatic) {
      code.pushClass(field.owner);
    } else if (opcode == GETFIELD) {
      code.op(DUP);
    } else if (Type.getType(field.desc).getSize() == 2) {
      code.op(DUP2_X1, POP2, DUP_X2);
    } else {
      code.op(DUP2, POP);
    }
    String declarer = declared == null ? field.owner : declared.owner();
    int kind = opcode == GETSTATIC || opcode == GETFIELD ? Access.READS : Access.WRITES;
    code.push(
            new FieldName(declarer.replace('/', '.'), field.name, field.desc.charAt(0), isStatic)
                .encode())
        .push(isVolatile ? kind | Access.SYNCHRONISES : kind)
        .hook("field")
        .before(field, method);
  }

  /** A user's constructor may let another thread see a final field before it is set. */
  private static boolean isConstant(ClassHeaders.@Nullable Declared field) {
    return field != null
        && (field.modifiers() & ACC_FINAL) != 0
        && ((field.modifiers() & (ACC_STATIC | ACC_SYNTHETIC)) != 0
            || Origins.isJdk(field.owner().replace('/', '.')));
  }

  /** Hooks what a trusted method reads of arrays, which may be the user's. */
  void rewriteArrayReads() {
    for (AbstractInsnNode each : method.instructions.toArray()) {
      if (each.getOpcode() >= IALOAD && each.getOpcode() <= SALOAD) {
        hookElement(each, new Code().op(DUP2), Access.READS);
      } else if (each instanceof MethodInsnNode call
          && (call.name.equals("arraycopy") || call.owner.equals("java/util/Arrays"))) {
        hookCall(call);
      } else if (each instanceof MethodInsnNode call && usesArrayByReflection(call)) {
        new Code().hook("reflect").before(call, method);
      }
    }
  }

  /** Hooks the arrays that a method of the JDK is given, and whose accesses it hides. */
  void rewriteArrayParameters() {
    int slot = (method.access & ACC_STATIC) == 0 ? 1 : 0;
    for (Type type : Type.getArgumentTypes(method.desc)) {
      if (type.getSort() == Type.ARRAY) {
        new Code()
            .local(ALOAD, slot)
            .push(accessOf(method.name))
            .hook("hiddenArray")
            .atStartOf(method);
      }
      slot += type.getSize();
    }
  }

  private static int accessOf(String callee) {
    return ONLY_READS_ARRAYS.matcher(callee).matches() ? Access.READS : Access.WRITES;
  }

  private static boolean usesArrayByReflection(MethodInsnNode call) {
    return call.owner.equals("java/lang/reflect/Array") && call.name.matches("[gs]et(?!Len).*");
  }

  private void hookCall(MethodInsnNode call) {
    if (call.owner.equals(UNSAFE)) {
      hookUnsafe(call);
    } else if (call.owner.equals("java/lang/System") && call.name.equals("arraycopy")) {
      Arguments arguments = new Arguments(method, call);
      arguments.push(0, 1, 4).push(site).push(Access.READS).hook("elements");
      arguments.push(2, 3, 4).push(site).push(Access.WRITES).hook("elements");
      arguments.restore().before(call, method);
    } else if (call.name.equals("clone") && call.owner.startsWith("[")) {
      new Code().op(DUP).push(site).push(Access.READS).hook("wholeArray").before(call, method);
    } else if (call.name.equals("clone") && call.owner.equals("java/lang/Object")) {
      new Code().push("clones an object").hook("accessUnseen").before(call, method);
    } else if (usesArrayByReflection(call)) {
      new Code().hook("reflect").before(call, method);
    } else if (call.desc.lastIndexOf('[', call.desc.indexOf(')')) > 0 && hidesAccesses(call)) {
      hookArrayArguments(call);
    }
  }

  /** A string builder's own fields show each use of its array, and a var handle has own hooks. */
  private boolean hidesAccesses(MethodInsnNode call) {
    return !owner.name.startsWith("java/lang/")
        && !call.owner.equals("java/lang/invoke/VarHandle")
        && Origins.isJdk(call.owner.replace('/', '.'))
        && !JdkTreatments.of(call.owner).showsAccesses();
  }

  private void hookArrayArguments(MethodInsnNode call) {
    int kind = accessOf(call.name);
    Arguments arguments = new Arguments(method, call);
    Type[] types = Type.getArgumentTypes(call.desc);
    for (int i = 0; i < types.length; i++) {
      if (types[i].getSort() == Type.ARRAY) {
        arguments.push(i).push(site).push(kind).hook("wholeArray");
      }
    }
    arguments.restore().before(call, method);
  }

  private void hookUnsafe(MethodInsnNode call) {
    Matcher name = UNSAFE_ACCESS.matcher(call.name);
    if (call.desc.startsWith("(Ljava/lang/Object;J") && name.matches()) {
      String verb = name.group(1);
      int kind = (verb.equals("put") ? 0 : Access.READS) | (verb.equals("get") ? 0 : Access.WRITES);
      boolean isPlain = verb.length() == 3 && name.group(3).matches("|Unaligned");
      int type =
          switch (name.group(2)) {
            case "Boolean" -> 'Z';
            case "Long" -> 'J';
            case "Reference" -> 'L';
            default -> name.group(2).charAt(0);
          };
      Arguments arguments = new Arguments(method, call);
      arguments
          .push(0, 1)
          .push(type << Access.TYPE_SHIFT | kind | (isPlain ? 0 : Access.SYNCHRONISES))
          .hook("memory");
      arguments.restore().before(call, method);
    } else if (name.matches() || call.name.matches("(copy|set).*Memory|[gp][eu]tAddress")) {
      new Code().push("uses raw memory").hook("accessUnseen").before(call, method);
    }
  }
}
