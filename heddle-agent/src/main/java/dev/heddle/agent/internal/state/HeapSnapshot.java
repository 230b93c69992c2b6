package dev.heddle.agent.internal.state;

import dev.heddle.agent.internal.hooks.Natives;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The contents of some classes' static fields and of the objects that those reach. */
final class HeapSnapshot {
  private static final int REFERENCE = 0;

  private final Predicate<Class<?>> isFollowed;
  private final IdentityHashMap<Object, Contents> saved = new IdentityHashMap<>();
  private final Map<Class<?>, Fields> instanceFields = new HashMap<>();

  /** The offsets of fields, and the size of each in bytes, or {@link #REFERENCE}. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Fields(long[] offsets, int[] sizes) {}

  private interface Contents {
    void restore();
  }

  /** Creates an empty one, which follows references to arrays and to objects of some classes. */
  HeapSnapshot(Predicate<Class<?>> isFollowed) {
    this.isFollowed = isFollowed;
  }

  /** Saves the present state of these classes, in place of any earlier one. */
  void save(Collection<Class<?>> classes) {
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Object> pending = new ArrayDeque<>();
    for (Class<?> type : classes) {
      save(type, layOut(declaredFields(type).filter(HeapSnapshot::isStatic)), pending);
    }
    for (Object next = pending.poll(); next != null; next = pending.poll()) {
      Class<?> type = next.getClass();
      if (type.isArray() && seen.add(next)) {
        saveArray(next, pending);
      } else if (!type.isArray() && fieldsOf(type).offsets.length > 0 && seen.add(next)) {
        save(next, fieldsOf(type), pending);
      }
    }
  }

  void restore() {
    for (Contents contents : saved.values()) {
      contents.restore();
    }
  }

  private void saveArray(Object array, Deque<Object> pending) {
    int length = Array.getLength(array);
    Object copy = Array.newInstance(array.getClass().getComponentType(), length);
    System.arraycopy(array, 0, copy, 0, length);
    saved.put(array, () -> System.arraycopy(copy, 0, array, 0, length));
    if (copy instanceof Object[] elements) {
      Arrays.stream(elements).filter(Objects::nonNull).forEach(pending::add);
    }
  }

  private void save(Object holder, Fields fields, Deque<Object> pending) {
    int count = fields.offsets.length;
    long[] bits = new long[count];
    @Nullable Object[] references = new Object[count];
    for (int i = 0; i < count; i++) {
      if (fields.sizes[i] != REFERENCE) {
        bits[i] = Natives.getBits(holder, fields.offsets[i], fields.sizes[i]);
      } else {
        Object reference = Natives.getReference(holder, fields.offsets[i]);
        references[i] = reference;
        if (reference != null) {
          pending.add(reference);
        }
      }
    }
    saved.put(
        holder,
        () -> {
          for (int i = 0; i < count; i++) {
            if (fields.sizes[i] != REFERENCE) {
              Natives.putBits(holder, fields.offsets[i], fields.sizes[i], bits[i]);
            } else if (Natives.getReference(holder, fields.offsets[i]) != references[i]) {
              Natives.putReference(holder, fields.offsets[i], references[i]);
            }
          }
        });
  }

  private Fields fieldsOf(Class<?> type) {
    return instanceFields.computeIfAbsent(
        type,
        key ->
            layOut(
                Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
                    .takeWhile(each -> isFollowed.test(type))
                    .flatMap(HeapSnapshot::declaredFields)
                    .filter(field -> !isStatic(field))));
  }

  private static Fields layOut(Stream<Field> declared) {
    List<Field> fields = declared.toList();
    return new Fields(
        fields.stream()
            .mapToLong(field -> Natives.offsetOf(field.getDeclaringClass(), field.getName()))
            .toArray(),
        fields.stream()
            .map(Field::getType)
            .mapToInt(
                type -> type.isPrimitive() ? Natives.elementSize(type.arrayType()) : REFERENCE)
            .toArray());
  }

  private static Stream<Field> declaredFields(Class<?> type) {
    try {
      return Stream.of(type.getDeclaredFields())
          .filter(field -> Natives.offsetOf(type, field.getName()) >= 0);
    } catch (LinkageError e) {
      return Stream.empty(); // A field's type is an optional class that is missing.
    }
  }

  private static boolean isStatic(Field field) {
    return Modifier.isStatic(field.getModifiers());
  }
}
