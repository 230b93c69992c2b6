package dev.heddle.simulate.internal.timing;

import static dev.heddle.check.internal.unsafe.RawMemory.RAW;

import dev.heddle.check.internal.isolated.runtime.Tracked;
import dev.heddle.check.internal.model.Origins;
import dev.heddle.check.internal.model.Width;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where HotSpot puts the fields of a class as it was written. The rewritten class has one field
 * more, so its own offsets would be wrong.
 */
final class Layout {
  private static final int ALIGNMENT = 8;

  /** What HotSpot leaves free after the JDK's {@code @Contended} fields. */
  private static final int CONTENDED_PADDING = 128;

  /** The first offset that a field can have. */
  private static final int HEADER = (int) Width.BYTE.elementOffset(0) - Integer.BYTES;

  /** By the offset in the rewritten class. */
  private final Map<Long, Variable> variables = new HashMap<>();

  private long end = HEADER;

  /** A field, as in {@code Node.next}. */
  record Variable(long offset, String name) {}

  /** Lays out a rewritten class's objects, or else its static fields. */
  Layout(Class<?> rewritten, boolean statics, ClassLoader originals) {
    for (Class<?> type = rewritten;
        type != null && type != Tracked.class;
        type = statics ? null : type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (Modifier.isStatic(field.getModifiers()) == statics) {
          add(field, originalOf(field, originals));
        }
      }
    }
  }

  /** Returns the bytes that an array takes. */
  static long sizeOf(Object array) {
    return aligned(
        Width.of(array.getClass().getComponentType()).elementOffset(Array.getLength(array)));
  }

  /** Returns a class's name without its package. */
  static String nameOf(Class<?> type) {
    String name = Origins.originalNames(type.getTypeName());
    return name.substring(name.lastIndexOf('.') + 1).replace('$', '.');
  }

  long size() {
    return aligned(end);
  }

  /** Returns the field at this offset of the rewritten class, if there is one. */
  @Nullable Variable at(long offset) {
    return variables.get(offset);
  }

  private void add(Field field, @Nullable Field original) {
    // What only a stand-in has comes first, where the header is.
    long offset = original == null ? 0 : RAW.offsetOf(original);
    variables.put(
        RAW.offsetOf(field),
        new Variable(offset, nameOf(field.getDeclaringClass()) + "." + field.getName()));
    end =
        Math.max(
            end,
            offset
                + Width.of(field.getType()).bytes
                + (original != null && isContended(original) ? CONTENDED_PADDING : 0));
  }

  private static @Nullable Field originalOf(Field field, ClassLoader originals) {
    try {
      String owner = Origins.originalNames(field.getDeclaringClass().getName());
      return Class.forName(owner, false, originals).getDeclaredField(field.getName());
    } catch (ClassNotFoundException | NoSuchFieldException e) {
      return null;
    }
  }

  private static boolean isContended(Field field) {
    return Origins.isJdk(field.getDeclaringClass().getName())
        && Stream.of(
                field.getDeclaredAnnotations(), field.getDeclaringClass().getDeclaredAnnotations())
            .flatMap(Arrays::stream)
            .anyMatch(
                annotation -> annotation.annotationType().getSimpleName().equals("Contended"));
  }

  private static long aligned(long bytes) {
    return (bytes + ALIGNMENT - 1) & -ALIGNMENT;
  }
}
