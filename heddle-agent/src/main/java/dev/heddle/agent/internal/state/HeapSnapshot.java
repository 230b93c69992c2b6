package dev.heddle.agent.internal.state;

import dev.heddle.agent.internal.hooks.Natives;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.Arrays;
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

/** The contents of some classes' static fields, and of the objects that those reach. */
final class HeapSnapshot {
  private static final int REFERENCE = 0;

  private final Predicate<Object> isFollowed;
  private final IdentityHashMap<Object, Runnable> restorers = new IdentityHashMap<>();
  private final Map<Class<?>, Fields> instanceFields = new HashMap<>();
  private final Map<Class<?>, Fields> staticFields = new HashMap<>();

  /** The offsets of fields, and the size of each in bytes, or {@link #REFERENCE}. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Fields(long[] offsets, int[] sizes, boolean areFinal) {}

  /** Creates an empty one, which follows references from arrays and from some other objects. */
  HeapSnapshot(Predicate<Object> isFollowed) {
    this.isFollowed = isFollowed;
  }

  /** Returns the objects that a class's statics reach, short of other enums' constants' fields. */
  Set<Object> reach(Class<?> type) {
    Set<Object> reached = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Object> pending = new ArrayDeque<>();
    addReferences(type, staticsOf(type), pending);
    for (Object next = pending.poll(); next != null; next = pending.poll()) {
      if (!reached.add(next)
          || (next instanceof Enum<?> constant && constant.getDeclaringClass() != type)) {
        continue;
      }
      if (next instanceof Object[] elements) {
        Arrays.stream(elements).filter(Objects::nonNull).forEach(pending::add);
      } else if (!next.getClass().isArray() && isFollowed.test(next)) {
        addReferences(next, fieldsOf(next.getClass()), pending);
      }
    }
    return reached;
  }

  /** Tells whether any of a class's statics, or of what they reach, could ever change. */
  boolean canChange(Class<?> type, Set<Object> reached) {
    return !staticsOf(type).areFinal
        || reached.stream()
            .anyMatch(
                each ->
                    each.getClass().isArray()
                        ? Array.getLength(each) > 0
                        : !(each instanceof Enum<?>)
                            && isFollowed.test(each)
                            && !fieldsOf(each.getClass()).areFinal);
  }

  boolean has(Object object) {
    return restorers.containsKey(object);
  }

  /** Saves the present state of a class, and of what it reaches. */
  void save(Class<?> type, Set<Object> reached, boolean replacesEarlier) {
    if (replacesEarlier || !has(type)) {
      save(type, staticsOf(type));
    }
    for (Object each : reached) {
      if ((has(each) && !replacesEarlier)
          || (each instanceof Enum<?> constant && constant.getDeclaringClass() != type)) {
        continue;
      }
      if (each.getClass().isArray()) {
        saveArray(each);
      } else if (isFollowed.test(each)) {
        save(each, fieldsOf(each.getClass()));
      }
    }
  }

  void restore() {
    for (Runnable restorer : restorers.values()) {
      restorer.run();
    }
  }

  private static void addReferences(Object holder, Fields fields, Deque<Object> pending) {
    for (int i = 0; i < fields.offsets.length; i++) {
      Object reference =
          fields.sizes[i] == REFERENCE ? Natives.getReference(holder, fields.offsets[i]) : null;
      if (reference != null) {
        pending.add(reference);
      }
    }
  }

  private void saveArray(Object array) {
    int length = Array.getLength(array);
    Object copy = Array.newInstance(array.getClass().getComponentType(), length);
    System.arraycopy(array, 0, copy, 0, length);
    restorers.put(array, () -> System.arraycopy(copy, 0, array, 0, length));
  }

  private void save(Object holder, Fields fields) {
    int count = fields.areFinal ? 0 : fields.offsets.length;
    long[] bits = new long[count];
    @Nullable Object[] references = new Object[count];
    for (int i = 0; i < count; i++) {
      if (fields.sizes[i] == REFERENCE) {
        references[i] = Natives.getReference(holder, fields.offsets[i]);
      } else {
        bits[i] = Natives.getBits(holder, fields.offsets[i], fields.sizes[i]);
      }
    }
    restorers.put(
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

  private Fields staticsOf(Class<?> type) {
    return staticFields.computeIfAbsent(
        type, key -> layOut(declaredFields(type).filter(HeapSnapshot::isStatic)));
  }

  private Fields fieldsOf(Class<?> type) {
    return instanceFields.computeIfAbsent(
        type,
        key ->
            layOut(
                Stream.<Class<?>>iterate(
                        type, each -> each != null && each != Enum.class, Class::getSuperclass)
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
            .toArray(),
        fields.stream().allMatch(field -> Modifier.isFinal(field.getModifiers())));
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
