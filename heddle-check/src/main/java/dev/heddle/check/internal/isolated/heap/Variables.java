package dev.heddle.check.internal.isolated.heap;

import static dev.heddle.check.internal.unsafe.RawMemory.RAW;
import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.kernel.ExecutionStatus;
import dev.heddle.check.internal.kernel.Waits;
import dev.heddle.check.internal.model.Action;
import dev.heddle.check.internal.model.Origins;
import dev.heddle.check.internal.model.Remark;
import dev.heddle.check.internal.model.Step;
import dev.heddle.check.internal.model.Tagged;
import dev.heddle.check.internal.model.Tags;
import dev.heddle.check.internal.model.Width;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/** Finds the memory that a field number, a VarHandle or an {@code Unsafe} offset refers to. */
public final class Variables {
  /**
   * A field, or the elements of an array type.
   *
   * @param staticTag the tag of the holder's statics, or zero if the variable is not static
   */
  public record Variable(
      Class<?> holder, Class<?> type, long offset, Width width, long staticTag, boolean isFinal) {
    public static Variable of(Field field) {
      Class<?> holder = field.getDeclaringClass();
      return new Variable(
          holder,
          field.getType(),
          RAW.offsetOf(field),
          Width.of(field.getType()),
          Modifier.isStatic(field.getModifiers()) ? tagOfStatics(holder) : 0,
          Modifier.isFinal(field.getModifiers()));
    }
  }

  private final ExecutionStatus status;
  private final Heap heap;
  private final Memory memory;
  private final Initialisers initialisers;
  private final Waits waits;
  private final Code code;
  private final IdentityHashMap<VarHandle, Variable> lastingHandles = new IdentityHashMap<>();
  private final IdentityHashMap<VarHandle, Variable> handles = new IdentityHashMap<>();
  private @Nullable Variable[] fields = new Variable[256];

  public Variables(
      ExecutionStatus status,
      Heap heap,
      Memory memory,
      Initialisers initialisers,
      Waits waits,
      Code code) {
    this.status = status;
    this.heap = heap;
    this.memory = memory;
    this.initialisers = initialisers;
    this.waits = waits;
    this.code = code;
  }

  public void reset() {
    if (!handles.isEmpty()) {
      handles.clear();
    }
  }

  public Variable field(int number) {
    Variable known = number < fields.length ? fields[number] : null;
    return known != null ? known : resolve(number);
  }

  public long tagOf(Variable variable, Object base) {
    return variable.staticTag != 0 ? variable.staticTag : heap.tagOf(base);
  }

  public VarHandle register(VarHandle handle, Field field) {
    if (Origins.isJdk(field.getDeclaringClass().getName())) {
      return handle;
    }
    if (Modifier.isStatic(field.getModifiers())) {
      initialisers.ensure(field.getDeclaringClass());
    }
    return register(handle, Variable.of(field));
  }

  public VarHandle registerElements(VarHandle handle, Class<?> arrayClass) {
    Class<?> type = arrayClass.getComponentType();
    return register(handle, new Variable(arrayClass, type, 0, Width.of(type), 0, false));
  }

  /** Carries out a VarHandle's access. {@code index} matters only for an array. */
  public @Nullable Object throughHandle(
      VarHandle handle,
      @Nullable Object target,
      int index,
      @Nullable Object expected,
      @Nullable Object operand,
      int mode) {
    Variable variable = lastingHandles.get(requireNonNull(handle));
    if (variable == null && (variable = handles.get(handle)) == null) {
      throw status.loseControl("uses a VarHandle that is not to a field or an array");
    }
    Object base =
        variable.staticTag != 0 ? variable.holder : variable.holder.cast(requireNonNull(target));
    long offset = variable.offset;
    Class<?> type = variable.type;
    if (variable.holder.isArray()) {
      if (index < 0 || index >= Array.getLength(base)) {
        throw new ArrayIndexOutOfBoundsException(index);
      }
      offset = variable.width.elementOffset(index);
      type = base.getClass().getComponentType();
    }
    if (AccessMode.action(mode) != Action.READ) {
      if (variable.isFinal) {
        throw new UnsupportedOperationException();
      }
      if (variable.width == Width.REFERENCE && operand != null && !type.isInstance(operand)) {
        throw new ClassCastException("cannot store a " + operand.getClass().getName() + " there");
      }
    }
    return access(tagOf(variable, base), base, offset, variable.width, expected, operand, mode);
  }

  /** Carries out an access by {@code Unsafe}. */
  public @Nullable Object atOffset(
      @Nullable Object base,
      long offset,
      Width width,
      @Nullable Object expected,
      @Nullable Object operand,
      int mode) {
    if (base == null) {
      throw status.loseControl("uses memory outside the heap");
    }
    if (!(base instanceof Tagged) && !isWholeVariable(base, offset, width)) {
      throw status.loseControl("uses Unsafe outside one field or array element");
    }
    long tag = base instanceof Class<?> type ? tagOfStatics(type) : heap.tagOf(base);
    return access(tag, base, offset, width, expected, operand, mode);
  }

  private static boolean isWholeVariable(Object base, long offset, Width width) {
    if (!base.getClass().isArray()) {
      return !Origins.isJdk((base instanceof Class<?> type ? type : base.getClass()).getName());
    }
    Width elements = Width.ofElements(base);
    boolean fits =
        (elements == Width.REFERENCE) == (width == Width.REFERENCE)
            && (elements == Width.BYTE || elements.bytes == width.bytes);
    return fits
        && offset % width.bytes == 0
        && offset >= elements.firstElement
        && offset + width.bytes <= elements.elementOffset(Array.getLength(base));
  }

  private @Nullable Object access(
      long tag,
      Object base,
      long offset,
      Width width,
      @Nullable Object expected,
      @Nullable Object operand,
      int mode) {
    if (AccessMode.isWeak(mode) && waits.actsSpuriously(Remark.Kind.SPURIOUS_CAS_FAILURE)) {
      return false;
    }
    Action action = AccessMode.action(mode);
    if (memory.late.isOn()
        && memory.postpones(
            tag,
            action,
            base,
            offset,
            width,
            action == Action.WRITE ? width.bitsOf(operand) : 0,
            operand)) {
      return width.peekBoxed(base, offset);
    }
    Step step = memory.open(tag, action, base, offset, width);
    if (action != Action.READ) {
      step.operand = width.bitsOf(operand);
      step.referenceOperand = operand;
    }
    if (action == Action.COMPARE_AND_SET) {
      step.expected = width.bitsOf(expected);
      step.referenceExpected = expected;
      step.returnsSuccess = AccessMode.returnsSuccess(mode);
    }
    memory.perform(tag, step);
    return AccessMode.returnsSuccess(mode)
        ? (Object) step.matched()
        : width.box(step.before, step.referenceBefore);
  }

  private VarHandle register(VarHandle handle, Variable variable) {
    (status.trials.isAnyRunning() ? lastingHandles : handles).put(handle, variable);
    return handle;
  }

  private Variable resolve(int number) {
    if (number >= fields.length) {
      fields = Arrays.copyOf(fields, number * 2);
    }
    Variable variable = Variable.of(code.field(number));
    fields[number] = variable;
    return variable;
  }

  // Serial zero is the class's own; its initialiser's objects count from one.
  private static long tagOfStatics(Class<?> type) {
    return Tags.SHARED | Tags.PERSISTENT | Tags.origin(type);
  }
}
