package dev.heddle.simulate.internal.timing;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.model.Width;
import dev.heddle.simulate.internal.hardware.Caches;
import dev.heddle.simulate.internal.hardware.Design;
import dev.heddle.simulate.internal.hardware.Line;
import dev.heddle.simulate.internal.hardware.Setting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Gives objects addresses. Each core allocates from a buffer of its own, in its node's memory, one
 * object after another. Nothing is ever collected or moved.
 */
final class AddressSpace {
  /**
   * The lines between two cores' buffers. It is odd, so that they do not start in the same sets.
   */
  private static final long BUFFER_LINES = (1L << 32) + 67;

  private final Design design;
  private final Caches caches;
  private final ClassLoader originals;
  private final int lineBytes;
  private final Buffer[] buffers = new Buffer[Long.SIZE + 1];
  private final IdentityHashMap<Object, Block> blocks = new IdentityHashMap<>();
  private final Map<Class<?>, Layout> layouts = new HashMap<>();

  private static final class Buffer {
    final int index;
    final List<Line> lines = new ArrayList<>();
    long top;

    Buffer(int index) {
      this.index = index;
    }
  }

  /** An object's place. An array has no layout. */
  private static final class Block {
    final Buffer buffer;
    final long start;
    final @Nullable Layout layout;

    /**
     * The variable that first referred to it, for an array or an atomic, whose class says little.
     */
    @Nullable String alias;

    Block(Buffer buffer, long start, @Nullable Layout layout) {
      this.buffer = buffer;
      this.start = start;
      this.layout = layout;
    }
  }

  /** Creates one in which the first object lies {@code skew} words after the start of a line. */
  AddressSpace(Design design, Caches caches, ClassLoader originals, long skew) {
    this.design = design;
    this.caches = caches;
    this.originals = originals;
    lineBytes = design.get(Setting.LINE_BYTES);
    Arrays.setAll(buffers, Buffer::new);
    buffers[0].top = Math.floorMod(skew * Long.BYTES, lineBytes);
  }

  /** Places an object that a core has just made, and returns how many new lines that took. */
  int allocate(int core, Object object, long now) {
    Buffer buffer = buffers[core];
    int known = buffer.lines.size();
    if (!blocks.containsKey(object)) {
      place(object, buffer);
    }
    for (int line = known; line < buffer.lines.size(); line++) {
      caches.zero(core, buffer.lines.get(line), now);
    }
    return buffer.lines.size() - known;
  }

  /** Keeps what a core makes from now on off the lines of what it has made. */
  void startAfresh(int core) {
    buffers[core].top = (long) buffers[core].lines.size() * lineBytes;
  }

  /** Returns the address of a field or element, by its offset in the rewritten object. */
  Address of(Object base, long offset, Width width) {
    Block block = blockOf(base);
    Layout.Variable field = block.layout == null ? null : block.layout.at(offset);
    if (block.alias == null && field == null) {
      block.alias = Layout.nameOf(base.getClass());
    }
    return address(
        block,
        field == null ? offset : field.offset(),
        width.bytes,
        block.alias != null ? block.alias : requireNonNull(field).name());
  }

  /** Returns the address of the header word that holds an object's monitor. */
  Address ofMonitor(Object object) {
    return address(
        blockOf(object),
        0,
        Long.BYTES,
        "the monitor of "
            + Layout.nameOf(object instanceof Class<?> type ? type : object.getClass()));
  }

  /** Notes that {@code value} is being stored in the variable of this name. */
  void refer(String variable, Object value) {
    Class<?> type = value.getClass();
    if (type.isArray() || type.getPackageName().endsWith("java.util.concurrent.atomic")) {
      Block block = blocks.get(value);
      if (block != null && block.alias == null) {
        block.alias = type.isArray() ? variable + "[]" : variable;
      }
    }
  }

  /** Gives an object's variables a name. */
  void name(Object object, String name) {
    blockOf(object).alias = name;
  }

  private Block blockOf(Object object) {
    Block block = blocks.get(object);
    if (block == null) {
      // Classes, and what their initialisers or unseen code made, lie apart from each other.
      startAfresh(Long.SIZE);
      block = place(object, buffers[Long.SIZE]);
    }
    return block;
  }

  private Block place(Object object, Buffer buffer) {
    Layout layout =
        object.getClass().isArray()
            ? null
            : object instanceof Class<?> type
                ? new Layout(type, true, originals)
                : layouts.computeIfAbsent(
                    object.getClass(), type -> new Layout(type, false, originals));
    Block block = new Block(buffer, buffer.top, layout);
    buffer.top += layout == null ? Layout.sizeOf(object) : layout.size();
    int home = design.nodeOf(buffer.index % Long.SIZE);
    while ((long) buffer.lines.size() * lineBytes < buffer.top) {
      buffer.lines.add(new Line(buffer.index * BUFFER_LINES + buffer.lines.size(), home));
    }
    blocks.put(object, block);
    return block;
  }

  private Address address(Block block, long offset, long bytes, String name) {
    long address = block.start + offset;
    long within = address % lineBytes;
    long first = within * Long.SIZE / lineBytes;
    long count = Math.max(1, bytes * Long.SIZE / lineBytes);
    return new Address(
        block.buffer.lines.get((int) (address / lineBytes)),
        -1L >>> (Long.SIZE - count) << first,
        name);
  }
}
