package dev.heddle.history.internal.monitor;

import static dev.heddle.history.internal.core.Operation.NEVER;
import static java.util.Objects.requireNonNull;

import dev.heddle.history.internal.core.Action;
import dev.heddle.history.internal.core.Decision;
import dev.heddle.history.internal.core.Operation;
import dev.heddle.history.internal.core.Orders;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Decides linearizability of a register to which no value is written twice.
 *
 * <p>Gibbons and Korach, "Testing Shared Memories", SIAM J. Comput. 26(4), 1997.
 */
public final class RegisterMonitor {
  // Each read names its write, so a legal order is a series of blocks: a write, its reads, and any
  // chain of compare-and-sets that follows, each with its reads. The order within a block is
  // forced. Sort the blocks by the lesser of their first end and their last start. If that puts A
  // before a B that must precede it, then A must precede B too, so no other order would do.
  private final List<Operation> operations;
  private final Map<@Nullable Object, Version> versions;
  private final Version initial = new Version(null);

  private RegisterMonitor(List<Operation> operations) {
    this.operations = operations;
    versions = new HashMap<>(operations.size());
  }

  /** Decides operations that are in order of their starts, or returns null if it does not apply. */
  public static @Nullable Decision decide(List<Operation> operations, @Nullable Object initial) {
    RegisterMonitor monitor = new RegisterMonitor(operations);
    return monitor.findWriters(initial) ? monitor.decide() : null;
  }

  private Decision decide() {
    int near = NEVER;
    int required = 0;
    for (Operation operation : operations) {
      if (operation.isRequired()) {
        required++;
        if (!attach(operation)) {
          near = Math.min(near, operation.end());
        }
      }
    }
    List<Operation> order = concatenateBlocks();
    Operation late = Orders.firstTooLate(order);
    if (late != null) {
      near = Math.min(near, late.end());
    }
    for (Operation operation : order) {
      required -= operation.isRequired() ? 1 : 0;
    }
    // What no block holds is a cycle of compare-and-sets, with its reads.
    return near == NEVER && required == 0
        ? Decision.holds(order)
        : Decision.violated(operations, near);
  }

  private boolean findWriters(@Nullable Object initialValue) {
    versions.put(initialValue, initial);
    for (Operation operation : operations) {
      Action action = operation.action();
      boolean writes = action == Action.WRITE || action == Action.CAS;
      if (operation.isSkippable()
          || (!writes && action != Action.READ)
          || (writes && versions.put(operation.input(), new Version(operation)) != null)) {
        return false;
      }
    }
    return true;
  }

  private boolean attach(Operation operation) {
    if (operation.action() != Action.READ) {
      return need(requireNonNull(versions.get(operation.input())));
    }
    Version seen = versions.get(operation.output());
    if (seen == null) {
      return false;
    }
    seen.addReader(operation);
    return need(seen);
  }

  /** Notes that a value was in the register, and so was each that it was swapped for. */
  private boolean need(Version needed) {
    for (Version version = needed; !version.needed; ) {
      version.needed = true;
      if (version.writer == null || version.writer.action() != Action.CAS) {
        break;
      }
      Version replaced = versions.get(version.writer.output());
      if (replaced == null || replaced.successor != null) {
        return false;
      }
      replaced.successor = version;
      version = replaced;
    }
    return true;
  }

  private List<Operation> concatenateBlocks() {
    List<Version> heads = new ArrayList<>();
    int[] keys = new int[versions.size()];
    List<Operation> block = new ArrayList<>();
    for (Operation operation : operations) {
      Version head = operation.action() == Action.WRITE ? versions.get(operation.input()) : null;
      if (head != null && head.needed) {
        block.clear();
        head.addBlockTo(block);
        int firstEnd = NEVER;
        int lastStart = 0;
        for (Operation member : block) {
          firstEnd = Math.min(firstEnd, member.end());
          lastStart = Math.max(lastStart, member.start());
        }
        keys[heads.size()] = Math.min(firstEnd, lastStart);
        heads.add(head);
      }
    }
    List<Operation> order = new ArrayList<>(operations.size());
    initial.addBlockTo(order);
    for (Version head : Orders.sorted(heads, keys)) {
      head.addBlockTo(order);
    }
    return order;
  }

  private static final class Version {
    final @Nullable Operation writer;
    @Nullable List<Operation> readers;
    @Nullable Version successor;
    boolean needed;

    Version(@Nullable Operation writer) {
      this.writer = writer;
    }

    void addReader(Operation reader) {
      if (readers == null) {
        readers = new ArrayList<>(2);
      }
      readers.add(reader);
    }

    void addBlockTo(List<Operation> order) {
      for (Version version = this; version != null; version = version.successor) {
        if (version.writer != null) {
          order.add(version.writer);
        }
        if (version.readers != null) {
          order.addAll(version.readers);
        }
      }
    }
  }
}
