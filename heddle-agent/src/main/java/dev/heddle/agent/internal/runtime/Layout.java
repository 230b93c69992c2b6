package dev.heddle.agent.internal.runtime;

import dev.heddle.agent.internal.hooks.Natives;
import dev.heddle.agent.internal.rewrite.FieldName;
import java.util.HashMap;
import java.util.Map;

/** Where fields and elements lie, so that an access by name and one by offset are seen to meet. */
public final class Layout {
  private static final Map<String, Slot> SLOTS = new HashMap<>();
  private static final int MARK = 0x5eed_5eed;

  // Where the first element lies, which may depend on whether it needs 8 bytes.
  private static final long NARROW_START = find(new int[] {MARK}, Integer.BYTES);
  private static final long WIDE_START = find(new long[] {MARK}, Long.BYTES);

  /**
   * A field's place.
   *
   * @param user the class through which it was last reached
   * @param type the first letter of its descriptor, or zero if the field was not found
   */
  record Slot(Class<?> user, Class<?> declarer, long offset, char type, boolean isStatic) {}

  private Layout() {}

  /** Resolves a field of an object or, if it is static, of a class. */
  static Slot slotOf(Object owner, String field) {
    Slot slot = SLOTS.get(field);
    if (slot == null || (slot.isStatic ? slot.user != owner : !slot.declarer.isInstance(owner))) {
      slot = resolve(owner, FieldName.decode(field));
      SLOTS.put(field, slot);
    }
    return slot;
  }

  private static Slot resolve(Object owner, FieldName field) {
    Class<?> user = field.isStatic() ? (Class<?>) owner : owner.getClass();
    Class<?> declarer = user;
    while (declarer != null && !declarer.getName().equals(field.owner())) {
      declarer = declarer.getSuperclass();
    }
    for (; declarer != null; declarer = declarer.getSuperclass()) {
      long offset = Natives.offsetOf(declarer, field.name());
      if (offset >= 0) {
        return new Slot(user, declarer, offset, field.type(), field.isStatic());
      }
    }
    long unique = Integer.toUnsignedLong(field.name().hashCode()) << Integer.SIZE >>> 1;
    return new Slot(user, user, unique, '\0', field.isStatic());
  }

  static int elementSize(Object array) {
    return array instanceof byte[] ? 1 : Natives.elementSize(array.getClass());
  }

  static long offsetOf(int index, int elementSize) {
    return (elementSize == Long.BYTES ? WIDE_START : NARROW_START) + (long) index * elementSize;
  }

  public static long indexAt(Object array, long offset) {
    return (offset - offsetOf(0, elementSize(array))) / elementSize(array);
  }

  private static long find(Object array, int size) {
    long offset = Long.BYTES;
    while (Natives.getBits(array, offset, size) != MARK) {
      offset += size;
    }
    return offset;
  }
}
