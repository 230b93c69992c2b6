package dev.heddle.check.internal.isolated.heap;

import static dev.heddle.check.internal.unsafe.RawMemory.RAW;
import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.kernel.ExecutionStatus;
import dev.heddle.check.internal.kernel.ThreadTable;
import dev.heddle.check.internal.model.Execution;
import dev.heddle.check.internal.model.Tagged;
import dev.heddle.check.internal.model.Tags;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Knows which objects more than one thread can reach. */
public final class Heap {
  // This is dynamic escape analysis. An object belongs to the thread that made it until a
  // reference to it is stored in a shared object, and accesses to it are no steps until then. A
  // push that makes a node, sets its two fields and then links it by a compare-and-set therefore
  // has one step, and not three. That store marks the node, and all that the node leads to, as
  // shared.

  private final ExecutionStatus status;
  private final ThreadTable threads;

  private final SideTags sideTags = new SideTags();
  private final ArrayDeque<Object> reached = new ArrayDeque<>();

  /** Whether a field of a {@code Thread} object was written, if states are tagged. */
  boolean changedThreadObject;

  /** The objects of this execution, if a guess of {@link LateAccesses} may name one. */
  private @Nullable List<Object> births;

  public Heap(ExecutionStatus status, ThreadTable threads) {
    this.status = status;
    this.threads = threads;
  }

  public void reset() {
    sideTags.clear();
    reached.clear();
    changedThreadObject = false;
  }

  /** Tags an object that the current thread has just made. */
  public void born(Object object) {
    announce(object);
    if (object instanceof Tagged tagged) {
      tagged.tag = threads.newTag();
    } else {
      sideTags.add(object, threads.newTag());
    }
  }

  /** Announces an object that the current thread has just made. */
  public void announce(Object object) {
    threads.observe(object);
    if (births != null) {
      births.add(object);
    }
    if (status.isLiteral()) {
      status.observers.allocated(object);
    }
  }

  void listBirths(boolean isWanted) {
    births = isWanted ? new ArrayList<>() : null;
  }

  /** Returns the listed object with this identity, or null if it has not been made. */
  @Nullable Object bornAs(long identity) {
    return requireNonNull(births).stream()
        .filter(object -> (knownTag(object) & Tags.IDENTITY) == identity)
        .findFirst()
        .orElse(null);
  }

  /** Tells whether the object with this tag was made with the subject, or before it. */
  boolean isPartOfSubject(long tag) {
    long serial = (tag & Tags.IDENTITY) - Tags.origin(0);
    return (tag & Tags.PERSISTENT) != 0 || (serial >= 0 && serial <= threads.birthsInSetUp);
  }

  /**
   * Names the variable that a location belongs to. An array is one variable, and so is a field in
   * all the objects that calls make, as those come and go.
   */
  int variableOf(long tag, Object base, long offset) {
    long owner = isPartOfSubject(tag) ? tag & Tags.IDENTITY : Shape.of(base).id;
    return variableOf(owner, base.getClass().isArray() ? 0 : offset);
  }

  static int variableOf(long owner, long offset) {
    return (int) (((owner * 1021 + offset) * 0x9e3779b97f4a7c15L) >>> 32) | 2;
  }

  /** Names the variable of a {@code ThreadLocal}. */
  public int variableOf(Object local) {
    return variableOf(knownTag(local), local, 0);
  }

  /** Returns the tag of {@code object}, or zero if it has none yet. */
  public long knownTag(Object object) {
    return object instanceof Tagged tagged ? tagged.tag : sideTags.get(object);
  }

  /** Returns the tag of {@code object}. One of unknown origin is taken to be shared. */
  public long tagOf(Object object) {
    long tag = knownTag(object);
    return tag != 0 ? tag : adopt(object);
  }

  /** Tells whether only the current thread can reach the object with this tag. */
  public boolean isLocal(long tag, Object object) {
    if ((tag & ~Tags.SERIAL & ~Tags.KEPT) == threads.current.origin) {
      return true;
    }
    if (Tags.isShared(tag)) {
      return false;
    }
    if (status.trials.isAnyRunning()) {
      return true;
    }
    status.noteUnobserved(
        "passes an object to another thread through JDK code that is not modelled");
    publish(object);
    return false;
  }

  public void markKept(Object array) {
    if (knownTag(array) == 0) {
      born(array);
    }
    sideTags.set(array, knownTag(array) | Tags.KEPT);
  }

  /** Marks all that {@code root} leads to as shared. */
  public void publish(@Nullable Object root) {
    if (root != null && mayNeedMarking(root)) {
      mark(root, Tags.SHARED);
    }
  }

  /**
   * Marks all that {@code root} leads to as outliving the execution.
   *
   * @return false if some of it cannot be put back as it was
   */
  boolean persist(@Nullable Object root, long extraFlags) {
    return root == null || mark(root, Tags.SHARED | Tags.PERSISTENT | extraFlags);
  }

  /** Returns an identity hash that is the same in every execution with the same seed. */
  public int identityHash(Object object) {
    long identity;
    if (object instanceof Class<?> type) {
      identity = type.getName().hashCode();
    } else if (object instanceof Enum<?> constant) {
      identity = constant.name().hashCode();
    } else if (object instanceof String || isBox(object)) {
      identity = object.hashCode();
    } else {
      long tag = tagOf(object);
      identity = tag & Tags.IDENTITY;
      // Tables that a static initialiser filled outlive a change of seed.
      if ((tag & Tags.PERSISTENT) == 0 && !status.trials.isAnyRunning()) {
        status.dependOn(Execution.Dependency.SEED);
        identity += Tags.mix(status.conditions().seed());
      }
    }
    return (int) (Tags.mix(identity) >>> 33);
  }

  private static boolean isBox(Object object) {
    return object instanceof Boolean
        || object instanceof Character
        || (object instanceof Number && Shape.of(object).kind() == Shape.Kind.LEAF);
  }

  private long adopt(Object object) {
    if (status.trials.isAnyRunning() && Shape.of(object).kind() != Shape.Kind.LEAF) {
      born(object);
    } else {
      publish(object);
      if (knownTag(object) == 0) {
        sideTags.add(object, status.newKernelTag());
      }
    }
    return knownTag(object);
  }

  private boolean mark(Object root, long flags) {
    boolean restorable = true;
    for (Object object = root; object != null; object = reached.pollLast()) {
      Shape shape = Shape.of(object);
      if (shape.kind() == Shape.Kind.LEAF
          || (shape.kind() != Shape.Kind.HOLDER && !flag(object, flags))) {
        continue;
      }
      restorable &= shape.kind() != Shape.Kind.OPAQUE;
      if (object instanceof Object[] elements) {
        for (Object element : elements) {
          reach(element);
        }
      }
      for (long offset : shape.references) {
        reach(RAW.getReference(object, offset));
      }
    }
    return restorable;
  }

  private void reach(@Nullable Object object) {
    if (object != null && mayNeedMarking(object)) {
      reached.addLast(object);
    }
  }

  private static boolean mayNeedMarking(Object object) {
    return object instanceof Tagged tagged
        ? !Tags.isShared(tagged.tag)
        : !(object instanceof Integer);
  }

  /** Adds {@code flags} to the object's tag. Returns false if it was shared already. */
  private boolean flag(Object object, long flags) {
    long tag = knownTag(object);
    if (Tags.isShared(tag)) {
      return false;
    }
    if (tag == 0) {
      tag = (flags & Tags.PERSISTENT) != 0 ? threads.newTag() : status.newKernelTag();
    }
    if (object instanceof Tagged tagged) {
      tagged.tag = tag | flags;
    } else {
      sideTags.set(object, tag | flags);
    }
    return true;
  }
}
