package dev.heddle.agent.internal.rewrite;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;

/** Knows the supertypes and fields of classes, without loading them. */
final class ClassHeaders {
  private final Function<String, byte @Nullable []> classFiles;
  private final Map<String, Optional<Header>> headers = new ConcurrentHashMap<>();

  private record Header(List<String> supertypes, Map<String, Integer> fields) {}

  /** A field, as the class that declares it has it. */
  record Declared(String owner, int modifiers) {}

  /** Creates one that reads a class file, if there is one, by its internal name. */
  ClassHeaders(Function<String, byte @Nullable []> classFiles) {
    this.classFiles = classFiles;
  }

  /** Learns of a class that may have no file. */
  void add(ClassNode type) {
    headers.put(type.name, Optional.of(headerOf(type)));
  }

  /** Resolves a field as the JVM does, or returns null if it cannot be found. */
  @Nullable Declared field(String owner, String name) {
    Header header = find(owner);
    if (header == null) {
      return null;
    }
    Integer modifiers = header.fields.get(name);
    if (modifiers != null) {
      return new Declared(owner, modifiers);
    }
    for (String supertype : header.supertypes) {
      Declared inherited = field(supertype, name);
      if (inherited != null) {
        return inherited;
      }
    }
    return null;
  }

  boolean isSubtype(String type, String supertype) {
    if (type.equals(supertype)) {
      return true;
    }
    Header header = find(type);
    return header != null && header.supertypes.stream().anyMatch(up -> isSubtype(up, supertype));
  }

  private @Nullable Header find(String name) {
    Optional<Header> known = headers.get(name);
    if (known == null) {
      known = Optional.ofNullable(classFiles.apply(name)).flatMap(ClassHeaders::read);
      headers.put(name, known);
    }
    return known.orElse(null);
  }

  private static Optional<Header> read(byte[] classFile) {
    ClassNode type = new ClassNode();
    try {
      new ClassReader(classFile).accept(type, ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      return Optional.empty(); // The JVM reports a damaged class if the subject comes to use it.
    }
    return Optional.of(headerOf(type));
  }

  private static Header headerOf(ClassNode type) {
    List<String> supertypes = new ArrayList<>(type.interfaces);
    if (type.superName != null) {
      supertypes.add(type.superName);
    }
    Map<String, Integer> fields = new HashMap<>();
    for (FieldNode field : type.fields) {
      fields.put(field.name, field.access);
    }
    return new Header(supertypes, fields);
  }
}
