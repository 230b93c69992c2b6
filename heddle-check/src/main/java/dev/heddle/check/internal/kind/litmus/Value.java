package dev.heddle.check.internal.kind.litmus;

import dev.heddle.check.internal.axioms.Sources;
import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;

/** What a register holds, and the reads that it came from. */
record Value(long bits, Sources sources) {
  static Value of(long bits) {
    return new Value(bits, Sources.NONE);
  }

  Value map(LongUnaryOperator function) {
    return new Value(function.applyAsLong(bits), sources);
  }

  Value with(Value other, LongBinaryOperator function) {
    return new Value(function.applyAsLong(bits, other.bits), sources.and(other.sources));
  }

  Value pickedBy(Value condition) {
    return new Value(bits, sources.pickedBy(condition.sources));
  }

  /** Returns its lowest bytes, with zeros above. */
  Value unsigned(int bytes) {
    return map(all -> all & (-1L >>> (Long.SIZE - Byte.SIZE * bytes)));
  }

  /** Returns its lowest bytes, with their sign above. */
  Value signed(int bytes) {
    int unused = Long.SIZE - Byte.SIZE * bytes;
    return map(all -> all << unused >> unused);
  }
}
