package dev.heddle.check.internal.isolated.heap;

import static dev.heddle.check.internal.unsafe.RawMemory.RAW;

import dev.heddle.check.internal.isolated.jdk.JdkPolicy;
import dev.heddle.check.internal.model.Cell;
import dev.heddle.check.internal.model.Origins;
import dev.heddle.check.internal.model.Tagged;
import dev.heddle.check.internal.model.Width;
import java.lang.ref.Reference;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;

/** The layout of a class's objects, and how far the checker sees into them. */
public final class Shape {
  /** How far the checker sees into an object. */
  public enum Kind {
    /** Immutable or stateless, and leads to nothing of the subject's. */
    LEAF,
    /** A JDK object or lambda that never changes, but may refer to the subject's objects. */
    HOLDER,
    /** An array or an object of a rewritten class, whose every access is seen. */
    OBSERVED,
    /** Has state that unchanged JDK code reads and writes. */
    OPAQUE
  }

  /** A field of the objects. */
  public record Slot(Field field, long offset, Width width) {
    public boolean isFinal() {
      return Modifier.isFinal(field.getModifiers());
    }
  }

  private static final ClassValue<Shape> SHAPES =
      new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
          return new Shape(type);
        }
      };

  private final Kind kind;
  private final List<Slot> slots;
  final long[] offsets;
  final Width[] widths;
  final long[] references;
  final int id;

  private Shape(Class<?> type) {
    kind = kindOf(type);
    id = type.getName().hashCode();
    slots = kind == Kind.LEAF ? List.of() : slotsOf(type);
    offsets = new long[slots.size()];
    widths = new Width[slots.size()];
    long[] links = new long[slots.size()];
    int count = 0;
    for (int index = 0; index < offsets.length; index++) {
      offsets[index] = slots.get(index).offset;
      widths[index] = slots.get(index).width;
      if (widths[index] == Width.REFERENCE) {
        links[count++] = offsets[index];
      }
    }
    references = Arrays.copyOf(links, count);
  }

  public static Shape of(Object object) {
    return SHAPES.get(object.getClass());
  }

  public Kind kind() {
    return kind;
  }

  /** Returns the instance fields that hold the subject's state, a superclass's first. */
  public List<Slot> slots() {
    return slots;
  }

  private static Kind kindOf(Class<?> type) {
    if (type.isArray() || Tagged.class.isAssignableFrom(type)) {
      return Kind.OBSERVED;
    }
    if (type.isHidden() || Proxy.isProxyClass(type)) {
      return Kind.HOLDER;
    }
    if (Origins.isChecker(type.getName()) || ClassLoader.class.isAssignableFrom(type)) {
      return Kind.LEAF;
    }
    Class<?> jdkClass = type;
    while (!Origins.isJdk(jdkClass.getName())) {
      jdkClass = jdkClass.getSuperclass();
    }
    String name = jdkClass.getName();
    boolean isCursor =
        Iterator.class.isAssignableFrom(jdkClass) || Spliterator.class.isAssignableFrom(jdkClass);
    if ((isCursor || !JdkPolicy.isHarmless(name)) && !Enum.class.isAssignableFrom(type)) {
      return Kind.OPAQUE;
    }
    if (jdkClass != type || Throwable.class.isAssignableFrom(type)) {
      return Kind.OBSERVED;
    }
    return name.matches(
            "java\\.(util\\.(Optional$|KeyValue|Immutable|Comparators\\$Null)|lang\\.ref\\.\\w+Reference).*")
        ? Kind.HOLDER
        : Kind.LEAF;
  }

  private static List<Slot> slotsOf(Class<?> type) {
    if (type == null || type == Tagged.class || type == Enum.class) {
      return List.of();
    }
    List<Slot> slots = new ArrayList<>(slotsOf(type.getSuperclass()));
    for (Field field : type.getDeclaredFields()) {
      if (!Modifier.isStatic(field.getModifiers()) && holdsSubjectState(field)) {
        slots.add(new Slot(field, RAW.objectFieldOffset(field), Width.of(field.getType())));
      }
    }
    return List.copyOf(slots);
  }

  private static boolean holdsSubjectState(Field field) {
    Class<?> owner = field.getDeclaringClass();
    if (owner == Throwable.class) {
      return field.getName().equals("cause");
    }
    if (owner == Reference.class) {
      return field.getName().equals("referent");
    }
    return owner != Cell.class || field.getName().equals("value");
  }
}
