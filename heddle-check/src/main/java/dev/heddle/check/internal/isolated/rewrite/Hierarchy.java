package dev.heddle.check.internal.isolated.rewrite;

import dev.heddle.check.internal.model.Shortcut;
import dev.heddle.history.BadInputException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/** Reads classes under their new names, and resolves fields and methods as the JVM will. */
final class Hierarchy {
  /** What the static fields of an interface move to, since there they would have to be final. */
  static final String STATICS_SUFFIX = "$$Statics";

  private static final ClassSource OWN_CLASSES =
      new ClassSource(Map.of(), Hierarchy.class.getClassLoader());

  /** A field or method, and the class that declares it. */
  record Member(String owner, int access) {
    boolean is(int flag) {
      return (access & flag) != 0;
    }
  }

  /** A class without its code. Members map name and descriptor to access flags. */
  private record Outline(
      int access,
      @Nullable String parent,
      List<String> interfaces,
      Map<String, Integer> members,
      boolean isLocalToParent) {}

  private final ClassSource source;
  private final Names names;
  private final Map<String, Optional<Outline>> outlines = new HashMap<>();

  Hierarchy(ClassSource source, Names names) {
    this.source = source;
    this.names = names;
  }

  /** Passes the class that is to be loaded under this name to {@code visitor}, if there is one. */
  boolean read(String name, ClassVisitor visitor, int options) {
    boolean copy = Names.isCopy(name);
    String standIn = copy ? names.standInFor(name) : null;
    byte[] bytes = standIn == null ? null : OWN_CLASSES.read(standIn);
    // A nested class that its stand-in lacks, such as an interface, is copied.
    if (bytes == null) {
      bytes = copy ? ClassSource.readJdk(name.substring(Names.COPY.length())) : source.read(name);
    }
    if (bytes == null) {
      return false;
    }
    Remapper renamer =
        new Remapper(Opcodes.ASM9) {
          @Override
          public String map(String original) {
            return original.equals(standIn) ? name : names.rename(original, copy);
          }
        };
    try {
      new ClassReader(bytes).accept(new ClassRemapper(visitor, renamer), options);
    } catch (IndexOutOfBoundsException e) {
      throw new BadInputException("the class file of " + name + " is damaged; build it again", e);
    }
    return true;
  }

  boolean wasAskedFor(String name) {
    return outlines.containsKey(name);
  }

  boolean isInterface(String name) {
    Outline outline = outline(name);
    return outline != null && (outline.access & Opcodes.ACC_INTERFACE) != 0;
  }

  /** Returns the field or method that a reference through {@code owner} means, or null. */
  @Nullable Member resolve(String owner, String name, String descriptor) {
    String key = name + ':' + descriptor;
    for (String type = owner; type != null; ) {
      Outline outline = outline(type);
      if (outline == null) {
        return null;
      }
      Integer access = outline.members.get(key);
      if (access != null) {
        return new Member(type, access);
      }
      type = name.equals("<init>") ? null : outline.parent;
    }
    return resolveInInterfaces(owner, key);
  }

  /**
   * Returns the class to initialise before {@code name} is used, or null if that would run nothing.
   * A class with no initialiser of its own still has a lock, which threads can deadlock on. It
   * needs none if only its superclass's code can name it, or if it is the JDK's.
   */
  @Nullable String initialiserOf(String name) {
    Outline outline = Names.isRewritten(name) ? outline(name) : null;
    if (outline == null) {
      return null;
    } else if (outline.members.containsKey("<clinit>:()V")) {
      return isInterface(name) ? name + STATICS_SUFFIX : name;
    }
    String inherited = outline.parent == null ? null : initialiserOf(outline.parent);
    boolean needsLock = inherited != null && !Names.isCopy(inherited) && !outline.isLocalToParent;
    return !names.takes(Shortcut.FIRST_STEPS)
            && (needsLock || !interfacesInitialisedWith(name).isEmpty())
        ? name
        : inherited;
  }

  /** Returns what a class initialises after its superclass, in the order of JVMS 5.5. */
  List<String> interfacesInitialisedWith(String name) {
    return isInterface(name) || names.takes(Shortcut.FIRST_STEPS)
        ? List.of()
        : withDefaultsAbove(name).distinct().toList();
  }

  /** Returns the initialisers of the interfaces above a type that have methods with bodies. */
  private Stream<String> withDefaultsAbove(String name) {
    Outline outline = Names.isRewritten(name) ? outline(name) : null;
    return outline == null
        ? Stream.empty()
        : outline.interfaces.stream().flatMap(this::withDefaultsFrom);
  }

  /** Returns those of an interface too, as a lambda that implements it initialises them. */
  Stream<String> withDefaultsFrom(String name) {
    Outline outline = Names.isRewritten(name) ? outline(name) : null;
    boolean hasDefault =
        outline != null
            && outline.members.entrySet().stream()
                .anyMatch(
                    member ->
                        member.getKey().contains("(")
                            && (member.getValue() & (Opcodes.ACC_ABSTRACT | Opcodes.ACC_STATIC))
                                == 0);
    return Stream.concat(
        withDefaultsAbove(name), Stream.ofNullable(hasDefault ? initialiserOf(name) : null));
  }

  /** Returns the shortcut by which a model stands in for {@code name} or a superclass, if any. */
  @Nullable Shortcut shortcutHiding(String name) {
    if (Names.isCopy(name) && names.standInFor(name) != null) {
      return Names.shortcutFor(name.substring(Names.COPY.length()));
    }
    Outline outline = Names.isRewritten(name) ? outline(name) : null;
    return outline == null || outline.parent == null ? null : shortcutHiding(outline.parent);
  }

  /** Tells whether a stand-in takes the place of {@code name} or a superclass. */
  boolean hasStandIn(String name) {
    if (Names.isCopy(name) && names.standInFor(name) != null) {
      return true;
    }
    Outline outline = Names.isRewritten(name) ? outline(name) : null;
    return outline != null && outline.parent != null && hasStandIn(outline.parent);
  }

  private @Nullable Member resolveInInterfaces(String type, String key) {
    Outline outline = outline(type);
    if (outline == null) {
      return null;
    }
    for (String parent : outline.interfaces) {
      Outline declared = outline(parent);
      Integer access = declared == null ? null : declared.members.get(key);
      Member found = access != null ? new Member(parent, access) : resolveInInterfaces(parent, key);
      if (found != null) {
        return found;
      }
    }
    return outline.parent == null ? null : resolveInInterfaces(outline.parent, key);
  }

  private @Nullable Outline outline(String name) {
    Optional<Outline> known = outlines.get(name);
    if (known == null) {
      known = Optional.ofNullable(readOutline(name));
      outlines.put(name, known);
    }
    return known.orElse(null);
  }

  private @Nullable Outline readOutline(String name) {
    ClassNode type = new ClassNode();
    int options = ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG;
    if (Names.isJdk(name)) {
      byte[] bytes = ClassSource.readJdk(name);
      if (bytes == null) {
        return null;
      }
      new ClassReader(bytes).accept(type, options);
    } else if (!read(name, type, options)) {
      return null;
    }
    Map<String, Integer> members = new HashMap<>();
    for (FieldNode field : type.fields) {
      members.put(field.name + ':' + field.desc, field.access);
    }
    for (MethodNode method : type.methods) {
      members.put(method.name + ':' + method.desc, method.access);
    }
    return new Outline(
        type.access,
        type.superName,
        type.interfaces,
        members,
        type.outerClass != null && type.outerClass.equals(type.superName));
  }
}
