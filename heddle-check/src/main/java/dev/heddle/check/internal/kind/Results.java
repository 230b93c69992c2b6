package dev.heddle.check.internal.kind;

import dev.heddle.check.internal.isolated.heap.Shape;
import dev.heddle.check.internal.isolated.runtime.Machine;
import dev.heddle.check.internal.isolated.runtime.ThreadPeer;
import dev.heddle.check.internal.isolated.runtime.Tracked;
import dev.heddle.check.internal.model.Cell;
import dev.heddle.check.internal.model.Origins;
import dev.heddle.check.internal.scenario.Call;
import dev.heddle.check.internal.scenario.Literals;
import dev.heddle.check.internal.scenario.ValueType;
import java.lang.reflect.Array;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.Spliterator;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.BaseStream;
import org.jspecify.annotations.Nullable;

/** Turns what a call returned into a value that can be compared across executions, and shown. */
public final class Results {
  /** The result of a method that returns nothing. */
  public static final Object NOTHING = new Shown("");

  private static final Object NULL = new Shown("null");
  private static final Pattern CONCURRENT_TOOL =
      Pattern.compile(
          "heddle\\.java\\.util\\.concurrent\\.(locks\\..*|.*(Future|Task|Executor|Pool).*)");
  private static final int MAX_DEPTH = 6;
  private static final int MAX_ELEMENTS = 10_000;

  /** A value that is compared as the text that shows it. */
  private record Shown(String text) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Shown shown && text.equals(shown.text);
    }

    @Override
    public int hashCode() {
      return text.hashCode();
    }

    @Override
    public String toString() {
      return text;
    }
  }

  /** An exception, which is compared by its class. */
  public record Thrown(String className) {}

  private final Machine machine;
  private final Object subject;

  private Results(Machine machine, Object subject) {
    this.machine = machine;
    this.subject = subject;
  }

  /** Reads {@code value} as its caller would, which may take steps. */
  public static Object of(@Nullable Object value, Object subject, Machine machine) {
    if (value == null) {
      return NULL;
    } else if (value instanceof Integer || value instanceof Boolean) {
      return value;
    } else if (value instanceof Long || value instanceof Short || value instanceof Byte) {
      // A specification may use another type of integer.
      long number = ((Number) value).longValue();
      return number == (int) number ? (Object) (int) number : (Object) number;
    }
    return new Shown(new Results(machine, subject).show(value, 0));
  }

  /** Tells whether a result is null, an empty {@code Optional} or an exception. */
  public static boolean isAbsence(Object result) {
    return result.equals(NULL)
        || result.equals(new Shown("Optional[]"))
        || result instanceof Thrown;
  }

  /** Tells whether a result is the value of a call's last argument. */
  public static boolean isLastArgument(Object result, Call call, Invoker invoker) {
    int last = call.arguments().size() - 1;
    String literal = call.arguments().get(last);
    ValueType type = call.operation().parameters().get(last);
    return Literals.isConstant(type)
        ? result.equals(
            of(Literals.valueOf(literal, type, invoker.sandbox()), NOTHING, invoker.machine()))
        : result.toString().equals(literal);
  }

  /** Returns the result for a view, whose content is no part of the call that returned it. */
  public static Object ofView(@Nullable Object value) {
    return value == null ? NULL : new Shown("a view");
  }

  /** Returns a hash with no collisions to speak of, as a string's own has. */
  public static long hashOf(Object result) {
    if (result instanceof Integer || result instanceof Boolean) {
      return result.hashCode() * 4L + (result instanceof Integer ? 1 : 2);
    }
    long hash = 3;
    for (char letter : result.toString().toCharArray()) {
      hash = Long.rotateLeft((hash + letter) * 0x9e3779b97f4a7c15L, 29);
    }
    return hash;
  }

  public static Object thrown(Throwable thrown) {
    return new Thrown(Origins.originalNames(thrown.getClass().getName()));
  }

  /** Returns "returns 1", "throws X" or "returns", or with {@code verbEnding} empty, "return 1". */
  public static String describe(Object result, String verbEnding) {
    return result instanceof Thrown thrown
        ? "throw" + verbEnding + " " + thrown.className.replaceFirst(".*[.$]", "")
        : ("return" + verbEnding + " " + result).strip();
  }

  private String show(@Nullable Object value, int depth) {
    if (value == null || value == subject) {
      return value == null ? "null" : "this";
    } else if (value instanceof CharSequence text) {
      return "\"" + text + "\"";
    } else if (value instanceof Enum<?> constant) {
      return constant.name();
    } else if (value instanceof Optional<?> optional) {
      return "Optional[" + (optional.isPresent() ? show(optional.get(), depth + 1) : "") + "]";
    }
    Shape shape = Shape.of(value);

    if (value.getClass().isHidden() || Proxy.isProxyClass(value.getClass())) {
      return "a function";
    } else if (shape.kind() == Shape.Kind.LEAF) {
      return Origins.originalNames(value.toString());
    } else if (depth == MAX_DEPTH || isCursor(value)) {
      return nameOf(value);
    } else if (value instanceof Map<?, ?> map) {
      return "{" + elements(map.entrySet(), depth) + "}";
    } else if (value instanceof Map.Entry<?, ?> entry) {
      return show(entry.getKey(), depth + 1) + "=" + show(entry.getValue(), depth + 1);
    } else if (value instanceof Collection<?> collection) {
      return "[" + elements(collection, depth) + "]";
    } else if (shape.kind() != Shape.Kind.OBSERVED) {
      return nameOf(value)
          + (value instanceof Comparable<?> || value instanceof Cloneable ? " " + value : "");
    }
    StringJoiner parts = new StringJoiner(", ");
    if (value.getClass().isArray()) {
      for (int index = 0; index < Math.min(Array.getLength(value), MAX_ELEMENTS); index++) {
        parts.add(show(machine.memory.load(value, index), depth + 1));
      }
      return "[" + parts + "]";
    }
    for (Shape.Slot slot : shape.slots()) {
      if (!slot.field().isSynthetic() && !Modifier.isTransient(slot.field().getModifiers())) {
        parts.add(slot.field().getName() + "=" + show(machine.memory.load(value, slot), depth + 1));
      }
    }
    return nameOf(value) + "(" + parts + ")";
  }

  private static String nameOf(Object value) {
    String name = value.getClass() == Tracked.class ? "Object" : value.getClass().getName();
    return name.substring(name.lastIndexOf('.') + 1);
  }

  /** Tells whether the object's fields say how far some work has got, rather than what it is. */
  private static boolean isCursor(Object value) {
    return value instanceof Iterator<?>
        || value instanceof Enumeration<?>
        || value instanceof Spliterator<?>
        || value instanceof BaseStream<?, ?>
        || value instanceof Throwable
        || value instanceof ThreadPeer
        || value instanceof Cell
        || CONCURRENT_TOOL.matcher(value.getClass().getName()).matches();
  }

  private String elements(Collection<?> collection, int depth) {
    List<String> shown = new ArrayList<>();
    for (Iterator<?> each = collection.iterator();
        each.hasNext() && shown.size() < MAX_ELEMENTS; ) {
      shown.add(show(each.next(), depth + 1));
    }
    if (collection instanceof Set<?> && !(collection instanceof SortedSet<?>)) {
      Collections.sort(shown);
    }
    return String.join(", ", shown);
  }
}
