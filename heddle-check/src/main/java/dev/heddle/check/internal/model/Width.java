package dev.heddle.check.internal.model;

import static dev.heddle.check.internal.unsafe.RawMemory.RAW;
import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** The type of a memory location. Primitive values travel as the bits of a {@code long}. */
public enum Width {
  BOOLEAN(boolean[].class),
  BYTE(byte[].class),
  CHAR(char[].class),
  SHORT(short[].class),
  INT(int[].class),
  LONG(long[].class),
  FLOAT(float[].class),
  DOUBLE(double[].class),
  REFERENCE(Object[].class);

  private static final Width[] ALL = values();

  public final long firstElement;
  public final long bytes;
  private final Class<?> arrayClass;

  Width(Class<?> arrayClass) {
    this.arrayClass = arrayClass;
    firstElement = RAW.arrayBaseOffset(arrayClass);
    bytes = RAW.arrayIndexScale(arrayClass);
  }

  public static Width at(int ordinal) {
    return ALL[ordinal];
  }

  /** Returns the width of a variable of {@code type}. */
  public static Width of(Class<?> type) {
    for (int i = 0; type.isPrimitive(); i++) {
      if (ALL[i].arrayClass.getComponentType() == type) {
        return ALL[i];
      }
    }
    return REFERENCE;
  }

  public static Width ofElements(Object array) {
    return array instanceof Object[] ? REFERENCE : of(array.getClass().getComponentType());
  }

  /** Returns where an element lies in an array of this type. */
  public long elementOffset(int index) {
    return firstElement + index * bytes;
  }

  /** Returns the index of the element at {@code offset} in an array of this type. */
  public long elementIndex(long offset) {
    return (offset - firstElement) / bytes;
  }

  /** Returns the bits there, without a step. */
  public long peek(Object base, long offset) {
    // By size, as a switch on an enum goes through a table, and this is in every step.
    if (this == REFERENCE) {
      return 0;
    }
    return bytes == Integer.BYTES
        ? RAW.getInt(base, offset)
        : bytes == Long.BYTES
            ? RAW.getLong(base, offset)
            : bytes == Byte.BYTES ? RAW.getByte(base, offset) : RAW.getShort(base, offset);
  }

  /** Returns the reference there, if it is one, without a step. */
  public @Nullable Object peekReference(Object base, long offset) {
    return this == REFERENCE ? RAW.getReference(base, offset) : null;
  }

  /** Returns the value there, boxed, without a step. */
  public @Nullable Object peekBoxed(Object base, long offset) {
    return box(peek(base, offset), peekReference(base, offset));
  }

  /** Stores bits or a reference there, without a step. */
  public void poke(Object base, long offset, long bits, @Nullable Object reference) {
    switch (this) {
      case INT, FLOAT -> RAW.putInt(base, offset, (int) bits);
      case LONG, DOUBLE -> RAW.putLong(base, offset, bits);
      case BOOLEAN, BYTE -> RAW.putByte(base, offset, (byte) bits);
      case CHAR, SHORT -> RAW.putShort(base, offset, (short) bits);
      case REFERENCE -> RAW.putReference(base, offset, reference);
    }
  }

  /** Stores a boxed value there, without a step. */
  public void pokeBoxed(Object base, long offset, @Nullable Object value) {
    poke(base, offset, bitsOf(value), value);
  }

  /** Returns {@code bits} as {@link #peek} would read them back. */
  public long narrow(long bits) {
    return switch (this) {
      case INT, FLOAT -> (int) bits;
      case BOOLEAN, BYTE -> (byte) bits;
      case CHAR, SHORT -> (short) bits;
      case LONG, DOUBLE, REFERENCE -> bits;
    };
  }

  long add(long left, long right) {
    return switch (this) {
      case FLOAT ->
          Float.floatToRawIntBits(
              Float.intBitsToFloat((int) left) + Float.intBitsToFloat((int) right));
      case DOUBLE ->
          Double.doubleToRawLongBits(
              Double.longBitsToDouble(left) + Double.longBitsToDouble(right));
      default -> narrow(left + right);
    };
  }

  /** Returns the Java value of a location's content. */
  public @Nullable Object box(long bits, @Nullable Object reference) {
    return switch (this) {
      case REFERENCE -> reference;
      case BOOLEAN -> (Object) (bits != 0);
      case BYTE -> (Object) (byte) bits;
      case CHAR -> (Object) (char) bits;
      case SHORT -> (Object) (short) bits;
      case INT -> (Object) (int) bits;
      case LONG -> (Object) bits;
      case FLOAT -> (Object) Float.intBitsToFloat((int) bits);
      case DOUBLE -> (Object) Double.longBitsToDouble(bits);
    };
  }

  public long bitsOf(@Nullable Object boxed) {
    if (this == REFERENCE) {
      return 0;
    }
    if (boxed instanceof Boolean truth) {
      return truth ? 1 : 0;
    }
    Number number = numberOf(requireNonNull(boxed));
    return switch (this) {
      case FLOAT -> Float.floatToRawIntBits(number.floatValue());
      case DOUBLE -> Double.doubleToRawLongBits(number.doubleValue());
      default -> narrow(number.longValue());
    };
  }

  /** Returns a boxed number, or a boxed character as one. */
  public static Number numberOf(Object boxed) {
    return boxed instanceof Character character ? (Number) (int) character : (Number) boxed;
  }
}
