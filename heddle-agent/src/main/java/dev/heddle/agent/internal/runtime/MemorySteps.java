package dev.heddle.agent.internal.runtime;

import dev.heddle.agent.internal.hooks.Access;
import dev.heddle.agent.internal.hooks.Control;
import java.lang.reflect.Array;
import org.jspecify.annotations.Nullable;

/** Turns accesses to memory, and calls that are one step, into steps and checks for races. */
final class MemorySteps {

  /** How much of a range of elements is checked, unless the search is exhaustive. */
  private static final int SAMPLED_ELEMENTS = 16;

  /** The variable that every call which runs as one step is taken to write. */
  private static final Object ATOMIC_CALLS = new Object();

  private MemorySteps() {}

  static void field(
      ScheduledThread self, boolean isHidden, Object owner, String field, int access) {

    Layout.Slot slot = Layout.slotOf(owner, field);
    Object holder = slot.isStatic() ? slot.declarer() : owner;
    access(
        self,
        isHidden,
        holder,
        slot.offset(),
        field.hashCode(),
        access | slot.type() << Access.TYPE_SHIFT);
  }

  static void elements(
      ScheduledThread self,
      boolean isHidden,
      Object array,
      int from,
      int count,
      int site,
      int access) {
    if (from < 0 || !array.getClass().isArray()) {
      return;
    }
    Rules rules = self.scheduler.run.rules;
    int size = Layout.elementSize(array);
    int length = Math.min(count, Array.getLength(array) - from);
    if (length == 1) {
      int type = array.getClass().getName().charAt(1) << Access.TYPE_SHIFT;
      access(self, isHidden, array, Layout.offsetOf(from, size), site, access | type);
    } else if (length > 1 && !isHidden && rules.switchPoints().contains(site)) {
      self.scheduler.run.noteEscape("copies a part of an array that another thread uses");
      access(self, false, array, Layout.offsetOf(from, size), site, access);
    } else if (Control.detectsRaces) {
      int checked =
          rules.detection() == Rules.Detection.ALL ? length : Math.min(length, SAMPLED_ELEMENTS);
      for (int index = from; index < from + checked; index++) {
        access(self, isHidden, array, Layout.offsetOf(index, size), site, access);
      }
    }
  }

  static void memory(
      ScheduledThread self, boolean isHidden, @Nullable Object base, long offset, int access) {
    boolean isBuffer = base == null || base instanceof byte[];
    if (isBuffer && !isHidden && (base == null || access >>> Access.TYPE_SHIFT != 'B')) {
      self.scheduler.run.noteEscape(
          "uses a buffer, in which accesses of different widths may overlap");
    }
    int site = base == null ? -1 : base.getClass().getName().hashCode();
    site += base == null || base.getClass().isArray() ? 0 : (int) offset;
    access(self, isHidden, base, offset, site, access);
  }

  static void call(ScheduledThread self, String owner, boolean isTrusted) {
    if (isTrusted) {
      self.scheduler.run.trustedCalls.add(owner);
    } else if (self.scheduler.run.escape == null) {
      self.scheduler.run.noteEscape("calls " + owner + ", whose accesses are not seen");
    }
    self.site = owner.hashCode();
    self.take(Operation.CALL, ATOMIC_CALLS, 0);
  }

  /** Takes a step on something that orders threads, or notes that it happened out of sight. */
  static void synchronise(
      ScheduledThread self,
      int region,
      Operation operation,
      Object target,
      long offset,
      int access) {
    if (region == 0 && Control.isWatching) {
      self.take(operation, target, offset);
    }
    haveSynchronised(self, region, target, offset, access);
  }

  static void haveSynchronised(
      ScheduledThread self, int region, Object target, long offset, int access) {
    RaceDetector races = self.scheduler.races;
    Rules.Detection detection = self.scheduler.run.rules.detection();
    if (!Control.isWatching || !Control.detectsRaces) {
      return;
    } else if (region == 0) {
      races.synchronise(self, races.variables.of(target, offset), access);
    } else if (detection == Rules.Detection.ALL) {
      races.access(self, target, offset, RaceDetector.HIDDEN, access);
    }
  }

  private static void access(
      ScheduledThread self,
      boolean isHidden,
      @Nullable Object owner,
      long offset,
      int site,
      int access) {
    Rules rules = self.scheduler.run.rules;
    RaceDetector races = self.scheduler.races;
    boolean synchronises = (access & Access.SYNCHRONISES) != 0;
    if (!isHidden && (synchronises || rules.switchPoints().contains(site))) {
      self.site = site;
      self.valueType = (char) (access >>> Access.TYPE_SHIFT);
      self.take(operationOf(access), owner, offset);
    }
    if (!Control.detectsRaces) {
      return;
    } else if (synchronises && !isHidden) {
      races.synchronise(self, races.variables.of(owner, offset), access);
    } else {
      races.access(self, owner, offset, isHidden ? RaceDetector.HIDDEN : site, access);
    }
  }

  private static Operation operationOf(int access) {
    return (access & Access.WRITES) == 0
        ? Operation.READ
        : (access & Access.READS) == 0 ? Operation.WRITE : Operation.UPDATE;
  }
}
