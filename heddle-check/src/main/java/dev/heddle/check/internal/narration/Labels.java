package dev.heddle.check.internal.narration;

import static dev.heddle.check.internal.unsafe.RawMemory.RAW;

import dev.heddle.check.internal.isolated.heap.Modes;
import dev.heddle.check.internal.isolated.heap.Shape;
import dev.heddle.check.internal.kernel.ControlledThread;
import dev.heddle.check.internal.kernel.ThreadTable;
import dev.heddle.check.internal.model.Cell;
import dev.heddle.check.internal.model.Origins;
import dev.heddle.check.internal.model.Step;
import dev.heddle.check.internal.model.Width;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Names objects, variables and threads for a report, without running any of the subject's code. */
final class Labels {
  private static final int LONGEST_TEXT = 24;
  private static final int DEEPEST_PATH = 2;

  private final IdentityHashMap<Object, String> names = new IdentityHashMap<>();
  private final Map<String, Integer> counts = new HashMap<>();
  private final Set<Class<?>> namedStatics = new HashSet<>();
  private final List<String> threads = new ArrayList<>();
  private final @Nullable Object subject;

  Labels(ThreadTable table, @Nullable Object subject) {
    this.subject = subject;
    Set<String> taken = new HashSet<>();
    for (int index = 0; index < table.count(); index++) {
      String name = table.nameOf(table.get(index));
      threads.add(
          name.isEmpty() || !taken.add(name)
              ? (name.isEmpty() ? "virtual" : name) + "#" + index
              : name);
      if (table.get(index).body() != null) {
        names.put(table.get(index).body(), threads.get(index));
      }
    }
    if (subject != null) {
      names.put(subject, "this");
      nameFields(subject, "", 0);
    }
  }

  static String simpleName(Class<?> type) {
    if (type.isArray()) {
      return simpleName(type.getComponentType()) + "[]";
    }
    return type.isHidden()
        ? "lambda"
        : Origins.originalNames(type.getName()).replaceFirst(".*[.$](?=\\D)", "");
  }

  List<String> threads() {
    return threads;
  }

  /** Names the objects in the constants of a class whose code ran. */
  void nameConstantsOf(Class<?> type) {
    if (type != null && namedStatics.add(type)) {
      for (Field field : type.getDeclaredFields()) {
        if (Modifier.isStatic(field.getModifiers())
            && !field.getType().isPrimitive()
            && !field.isSynthetic()) {
          name(RAW.getReference(type, RAW.staticFieldOffset(field)), field.getName(), 1);
        }
      }
      nameConstantsOf(type.getNestHost());
    }
  }

  String value(@Nullable Object value) {
    if (value instanceof String text) {
      return "\""
          + (text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT) + "..." : text)
          + "\"";
    } else if (value instanceof Character) {
      return "'" + value + "'";
    } else if (value instanceof Enum<?> constant) {
      return constant.name();
    } else if (value instanceof Class<?> type) {
      return simpleName(type) + ".class";

    } else if (value instanceof ControlledThread thread) {
      return thread.index() < 0 ? "a new thread" : threads.get(thread.index());
    } else if (value == null
        || ((value instanceof Number || value instanceof Boolean)
            && Shape.of(value).kind() == Shape.Kind.LEAF)) {
      return String.valueOf(value);
    }
    String type = simpleName(value.getClass());
    return names.computeIfAbsent(value, key -> type + "#" + counts.merge(type, 1, Integer::sum));
  }

  /** Returns the name of what a step touches. */
  String variable(Step step) {
    Object base = step.base;
    if (base instanceof Cell cell) {
      return value(cell.owner());
    } else if (base.getClass().isArray()) {
      return value(base)
          + "["
          + Width.of(base.getClass().getComponentType()).elementIndex(step.offset)
          + "]";
    }
    Field declared = Modes.fieldOf(step);
    String field = declared == null ? "+" + step.offset : declared.getName();
    if (base instanceof Class<?> type) {
      return simpleName(type) + "." + field;
    }
    if (base == subject) {
      return field;
    }
    return isAtomic(base) && field.equals("value") ? value(base) : value(base) + "." + field;
  }

  // Only what never changes: a name such as head would be wrong for most of the execution.
  private void nameFields(Object object, String path, int depth) {
    for (Shape.Slot slot : Shape.of(object).slots()) {
      Object value =
          slot.width() == Width.REFERENCE ? RAW.getReference(object, slot.offset()) : null;
      if (value != null && slot.isFinal() && !slot.field().isSynthetic()) {
        boolean isContent = isAtomic(object) && value.getClass().isArray() && !path.isEmpty();
        name(
            value,
            isContent ? path.substring(0, path.length() - 1) : path + slot.field().getName(),
            depth + 1);
      }
    }
  }

  private void name(@Nullable Object object, String path, int depth) {
    if (object != null
        && Shape.of(object).kind() != Shape.Kind.LEAF
        && names.putIfAbsent(object, path) == null
        && depth < DEEPEST_PATH) {
      nameFields(object, path + ".", depth);
    }
  }

  private static boolean isAtomic(Object object) {
    return object
        .getClass()
        .getName()
        .startsWith(Origins.COPY_PREFIX + "java.util.concurrent.atomic.Atomic");
  }
}
