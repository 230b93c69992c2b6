package dev.heddle.check.internal.scan;

import dev.heddle.check.internal.isolated.rewrite.ClassSource;
import dev.heddle.check.internal.isolated.rewrite.Names;
import dev.heddle.history.BadInputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InnerClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Tells from its class file whether a class looks meant for several threads. */
public final class Picker {
  private static final Pattern TOOL =
      Pattern.compile(
          "L?java/util/concurrent/(atomic/.*|locks/.*|Concurrent.*|CopyOnWrite.*|.*Blocking(Queue|Deque).*|Semaphore;?|CountDownLatch;?)");

  private static final Pattern ATOMIC_ACCESS =
      Pattern.compile("(weakC|c)ompareAnd.*|getAnd.*|putOrdered.*|.*(Volatile|Release|Acquire)");

  private static final Pattern COLLECTION =
      Pattern.compile("java/util/(Collection|Set|List|Queue|Map)");

  private static final int NO_SUBJECT =
      Opcodes.ACC_INTERFACE | Opcodes.ACC_ENUM | Opcodes.ACC_SYNTHETIC;

  private static final int MOST_REMEMBERED = 500;

  private final ClassSource source;
  private final Map<String, Optional<ClassNode>> classes = new HashMap<>();

  public Picker(ClassSource source) {
    this.source = source;
  }

  /**
   * Returns why the class of this binary name is worth checking, or null if it is not.
   *
   * @param evenIfHidden whether a top-level class counts that is not public
   */
  public @Nullable String reasonFor(String name, boolean evenIfHidden) {
    // A shaded class is another library's.
    ClassNode type = name.contains(".shaded.") ? null : read(name.replace('.', '/'));
    return type == null || !canBeSubject(type, evenIfHidden) ? null : reasonFor(type, true);
  }

  private @Nullable String reasonFor(ClassNode type, boolean mayWrap) {
    List<FieldNode> wrapped = new ArrayList<>();
    boolean isCollection = false;
    String reason = null;
    for (ClassNode owner = type;
        owner != null;
        owner = owner.superName == null ? null : read(owner.superName)) {
      if (owner.name.equals("java/lang/Throwable")
          || owner.name.equals("java/lang/Thread")
          || isAnnotated(owner, "NotThreadSafe")) {
        return null;
      }
      // What the JDK's other classes do inside, such as a stream or a loader, is not the library's.
      boolean counts =
          owner == type
              || !Names.isJdk(owner.name)
              || owner.name.startsWith("java/util/concurrent/");
      reason = reason == null && counts ? signIn(owner) : reason;
      wrapped.addAll(counts ? owner.fields : List.of());
      isCollection |=
          owner.interfaces.stream().anyMatch(each -> COLLECTION.matcher(each).matches());
    }
    return reason != null || !isCollection || !mayWrap ? reason : wrappedAmong(wrapped);
  }

  /** A collection that keeps its elements in a concurrent one is meant to be one too. */
  private @Nullable String wrappedAmong(List<FieldNode> fields) {
    for (FieldNode field : fields) {
      String name = field.desc.replaceFirst("^\\[*L(.*);$", "$1");
      ClassNode type =
          is(field.access, Opcodes.ACC_STATIC) || Names.isJdk(name) || !name.contains("/")
              ? null
              : read(name);
      if (type != null && reasonFor(type, false) != null) {
        return "wraps a " + simpleName(name);
      }
    }
    return null;
  }

  private boolean canBeSubject(ClassNode type, boolean evenIfHidden) {
    boolean hasFactory =
        type.methods.stream()
            .anyMatch(
                method ->
                    is(method.access, Opcodes.ACC_STATIC)
                        && is(method.access, Opcodes.ACC_PUBLIC)
                        && method.desc.endsWith(")L" + type.name + ";"));
    for (InnerClassNode nested : type.innerClasses) {
      if (nested.name.equals(type.name)) {
        ClassNode outer = nested.outerName == null ? null : read(nested.outerName);
        if (outer == null
            || !is(nested.access, Opcodes.ACC_STATIC)
            || !is(nested.access, Opcodes.ACC_PUBLIC)
            || !(evenIfHidden || is(outer.access, Opcodes.ACC_PUBLIC))) {
          return false;
        }
      }
    }
    return !is(type.access, NO_SUBJECT)
        && (evenIfHidden || is(type.access, Opcodes.ACC_PUBLIC))
        && (hasFactory || !is(type.access, Opcodes.ACC_ABSTRACT));
  }

  private static @Nullable String signIn(ClassNode type) {
    if (isAnnotated(type, "ThreadSafe")) {
      return "is annotated @ThreadSafe";
    }
    for (MethodNode method : type.methods) {
      String sign = is(method.access, Opcodes.ACC_STATIC) ? null : signIn(method);
      if (sign != null) {
        return sign;
      }
    }
    for (FieldNode field : type.fields) {
      if (has(field.invisibleAnnotations, "GuardedBy")
          || has(field.visibleAnnotations, "GuardedBy")) {
        return "has a field that is @GuardedBy a lock";
      } else if (!is(field.access, Opcodes.ACC_STATIC) && TOOL.matcher(field.desc).matches()) {
        return "uses " + simpleName(field.desc);
      } else if (!is(field.access, Opcodes.ACC_STATIC)
          && is(field.access, Opcodes.ACC_VOLATILE)
          && !isLazyView(field)) {
        return "has a volatile field";
      }
    }
    return null;
  }

  private static @Nullable String signIn(MethodNode method) {
    if (is(method.access, Opcodes.ACC_SYNCHRONIZED)) {
      return "uses synchronized";
    }
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction.getOpcode() == Opcodes.MONITORENTER) {
        return "uses synchronized";
      } else if (instruction instanceof MethodInsnNode call) {
        boolean makesTool =
            method.name.equals("<init>")
                && (TOOL.matcher(call.owner).matches()
                    || (call.owner.equals("java/util/Collections")
                        && call.name.startsWith("synchronized")));
        if (makesTool
            || (call.owner.matches(".*/(Unsafe|VarHandle)")
                && ATOMIC_ACCESS.matcher(call.name).matches())) {
          return "uses "
              + simpleName(call.owner)
              + (call.name.equals("<init>") ? "" : "." + call.name);
        }
      }
    }
    return null;
  }

  /** Many a class that is not thread-safe caches its key set in a volatile field. */
  private static boolean isLazyView(FieldNode field) {
    return is(field.access, Opcodes.ACC_TRANSIENT) && field.desc.startsWith("Ljava/");
  }

  private static boolean isAnnotated(ClassNode type, String name) {
    return has(type.visibleAnnotations, name) || has(type.invisibleAnnotations, name);
  }

  private static boolean has(@Nullable List<AnnotationNode> annotations, String name) {
    return annotations != null
        && annotations.stream().anyMatch(each -> simpleName(each.desc).equals(name));
  }

  private static String simpleName(String descriptor) {
    return descriptor.replaceFirst("^L(?=.*;$)", "").replaceFirst(".*[/$]", "").replace(";", "");
  }

  private static boolean is(int access, int flags) {
    return (access & flags) != 0;
  }

  private @Nullable ClassNode read(String name) {
    Optional<ClassNode> known = classes.get(name);
    if (known == null) {
      byte[] bytes = Names.isJdk(name) ? ClassSource.readJdk(name) : source.read(name);
      ClassNode type = new ClassNode();
      try {
        if (bytes != null) {
          new ClassReader(bytes).accept(type, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
        }
      } catch (IndexOutOfBoundsException | IllegalArgumentException e) {
        throw new BadInputException("the class file of " + name + " is damaged; build it again", e);
      }
      known = Optional.of(type).filter(each -> name.equals(each.name));
      if (classes.size() == MOST_REMEMBERED) {
        classes.clear();
      }
      classes.put(name, known);
    }
    return known.orElse(null);
  }
}
