package dev.heddle.check.internal.isolated.heap;

import dev.heddle.check.internal.kernel.Locations;
import dev.heddle.check.internal.model.Width;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The old contents of memory that outlives an execution. */
final class UndoLog {
  record Entry(
      long tag, Object base, long offset, Width width, long bits, @Nullable Object reference) {
    boolean hasChanged() {
      return width.peek(base, offset) != bits || width.peekReference(base, offset) != reference;
    }
  }

  private final List<Entry> entries = new ArrayList<>();
  private final Locations saved = new Locations();
  private int savedCount;

  /** Remembers a location's content, unless it was remembered earlier in this execution. */
  void save(long tag, Object base, long offset, Width width) {
    // A byte array can be written at one offset in several widths.
    if (saved.numberOf(tag, offset * 16 + width.bytes) == savedCount) {
      savedCount++;
      entries.add(
          new Entry(
              tag,
              base,
              offset,
              width,
              width.peek(base, offset),
              width.peekReference(base, offset)));
    }
  }

  List<Entry> entries() {
    return entries;
  }

  /** Keeps the present contents of the statics of {@code type} for good. */
  void commit(Class<?> type) {
    entries.removeIf(entry -> entry.base == type);
    // Later writes to them must be saved anew. Saving another location twice does no harm.
    saved.clear();
    savedCount = 0;
  }

  void undo() {
    for (int i = entries.size() - 1; i >= 0; i--) {
      Entry entry = entries.get(i);
      entry.width.poke(entry.base, entry.offset, entry.bits, entry.reference);
    }
    entries.clear();
    saved.clear();
    savedCount = 0;
  }
}
