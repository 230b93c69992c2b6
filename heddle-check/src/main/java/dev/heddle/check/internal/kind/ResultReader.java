package dev.heddle.check.internal.kind;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.isolated.heap.Shape;
import dev.heddle.check.internal.isolated.runtime.Machine;
import dev.heddle.check.internal.isolated.runtime.ThreadPeer;
import dev.heddle.check.internal.isolated.runtime.Tracked;
import dev.heddle.check.internal.model.Cell;
import dev.heddle.check.internal.model.Origins;
import dev.heddle.check.internal.scenario.ValueType;
import java.lang.ref.Reference;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import java.util.stream.BaseStream;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads an object as its caller could, into text that is the same in every execution. */
public final class ResultReader {
  // Text says what an object holds, but not which object it is: the two locks of a racy registry
  // read alike. So the reader also lists each object whose identity a caller can depend on, and
  // each random id. Two executions agree if the same places in their lists are equal.
  //
  // An iterator, a stream, a future or a function has no content until it is used, and using it
  // beside other calls would race with them. The reader only lists those, for a reader that runs
  // when all calls have returned.

  private static final Pattern CONCURRENT_TOOL =
      Pattern.compile(
          "heddle\\.java\\.util\\.concurrent\\.(locks\\..*|Semaphore|CountDownLatch|.*(Executor|Pool).*)");

  private static final Pattern RANDOM_UUID =
      Pattern.compile(
          "\\p{XDigit}{8}-?\\p{XDigit}{4}-?4\\p{XDigit}{3}-?[89abAB]\\p{XDigit}{3}-?\\p{XDigit}{12}");

  /** A word that is long, or fairly long and has a digit. */
  private static final Pattern RANDOM_WORD =
      Pattern.compile("[\\w+/-]{16,}|(?=[\\w+/-]*\\d)[\\w+/-]{6,}");

  private static final String ADDRESS_OR_TIME = "@\\p{XDigit}+|\\d{10,}";

  private static final long LEAST_RANDOM_NUMBER = 1 << 16;
  private static final String AN_ID = "<id>";

  private static final int MOST_OBJECTS = 50_000;
  private static final int MOST_DEPTH = 200;

  /** A cursor may have no end. */
  private static final int MOST_FROM_A_CURSOR = 200;

  private final Invoker invoker;
  private final Machine machine;
  private final Object subject;
  private final boolean hasRandomIds;
  private final boolean isAlone;
  private final List<Object> path = new ArrayList<>();
  private final List<Mark> marks = new ArrayList<>();
  private final List<Object> deferred = new ArrayList<>();
  private boolean isLive;
  private int objects;

  /**
   * An object whose identity counts, or a random id.
   *
   * @param name what a report calls it
   */
  public record Mark(Object value, String name) {
    public boolean isSameAs(Mark other) {
      return value == other.value || (value instanceof String id && id.equals(other.value));
    }
  }

  private record Element(String text, List<Mark> marks) {}

  /**
   * Creates one for one call.
   *
   * @param hasRandomIds whether large numbers and long words are random ids, as a UUID always is
   * @param isAlone whether all calls have returned
   */
  public ResultReader(Invoker invoker, Object subject, boolean hasRandomIds, boolean isAlone) {
    this.invoker = invoker;
    this.subject = subject;
    this.hasRandomIds = hasRandomIds;
    this.isAlone = isAlone;
    machine = invoker.machine();
  }

  /** Returns the identities and ids that were met, in order. */
  public List<Mark> marks() {
    return marks;
  }

  /** Returns the objects that can be read only when all calls have returned. */
  public List<Object> deferred() {
    return deferred;
  }

  /** Reads an object that the subject goes on changing, but not its private links to the rest. */
  public String showLive(@Nullable Object value) {
    boolean was = isLive;
    isLive = true;
    String text = show(value);
    isLive = was;
    return text;
  }

  /** Reads an object, which may take steps and run the subject's code. */
  public String show(@Nullable Object value) {
    if (value == null || value == subject) {
      return value == null ? "null" : "this";
    } else if (value instanceof String text) {
      return "\"" + withoutIds(text) + "\"";
    } else if (value instanceof Enum<?> constant) {
      return constant.name();
    } else if (Shape.of(value).kind() == Shape.Kind.LEAF) {
      return leaf(value);
    }
    for (Object outer : path) {
      if (outer == value) {
        return "the " + nameOf(value) + " around it";
      }
    }
    if (++objects > MOST_OBJECTS || path.size() == MOST_DEPTH) {
      invoker.limits().cannotCompare("an object that is too large to read");
      return nameOf(value);
    }
    path.add(value);
    try {
      return composite(value);
    } finally {
      path.remove(path.size() - 1);
    }
  }

  /** Returns an exception's message and its own fields. */
  public String detailsOf(Throwable thrown) {
    // Once such an exception is common, the JVM throws one that has no message.
    boolean isJvms =
        thrown instanceof NullPointerException
            || thrown instanceof ArrayIndexOutOfBoundsException
            || thrown instanceof ClassCastException
            || thrown instanceof ArithmeticException
            || thrown instanceof ArrayStoreException;
    String message = isJvms || thrown instanceof TimeoutException ? null : thrown.getMessage();
    StringJoiner parts = new StringJoiner(", ");
    if (message != null) {
      parts.add(show(Origins.originalNames(message).replaceAll(ADDRESS_OR_TIME, "")));
    }
    for (Shape.Slot slot : Shape.of(thrown).slots()) {
      if (Origins.isUsers(slot.field().getDeclaringClass().getName())) {
        parts.add(slot.field().getName() + "=" + showLive(machine.memory.load(thrown, slot)));
      }
    }
    Throwable cause = thrown.getCause();
    return (cause == null ? parts : parts.add(show(cause))).toString();
  }

  private String composite(Object value) {
    String cursor = cursorKindOf(value);
    if (cursor != null) {
      if (isAlone) {
        return cursor + use(value);
      }
      deferred.add(value);
      return cursor;
    }
    if (Identities.count(value)) {
      marks.add(new Mark(value, nameOf(value)));
    }
    if (value instanceof Optional<?> optional) {
      return "Optional[" + (optional.isPresent() ? show(optional.get()) : "") + "]";
    } else if (value instanceof Map<?, ?> map) {
      return "{" + elements(map.entrySet()) + "}";
    } else if (value instanceof Map.Entry<?, ?> entry) {
      return show(entry.getKey()) + "=" + show(entry.getValue());
    } else if (value instanceof Collection<?> collection) {
      return "[" + elements(collection) + "]";
    } else if (value instanceof CharSequence text) {
      return show(text.toString());
    } else if (value instanceof Throwable thrown) {
      return nameOf(value) + "(" + detailsOf(thrown) + ")";
    } else if (value instanceof Reference<?> reference) {
      return nameOf(value) + "(" + show(reference.get()) + ")";
    } else if (value instanceof ThreadPeer
        || value instanceof Cell
        || CONCURRENT_TOOL.matcher(value.getClass().getName()).matches()) {
      return nameOf(value) + countOf(value);
    } else if (value instanceof Number && Origins.isCopy(value.getClass().getName())) {
      return nameOf(value) + "(value=" + value + ")";
    } else if (value.getClass().isArray()) {
      StringJoiner parts = new StringJoiner(", ", "[", "]");
      for (int index = 0; index < Array.getLength(value); index++) {
        parts.add(show(machine.memory.load(value, index)));
      }
      return parts.toString();
    }
    return nameOf(value)
        + "("
        + (Shape.of(value).kind() == Shape.Kind.OPAQUE ? opaque(value) : fields(value))
        + ")";
  }

  private String leaf(Object value) {
    String text = Origins.originalNames(value.toString());
    boolean isRandomNumber =
        hasRandomIds
            && (value instanceof Long || value instanceof Integer || value instanceof BigInteger)
            && Math.abs(((Number) value).doubleValue()) >= LEAST_RANDOM_NUMBER;
    if (isRandomNumber || (value instanceof UUID id && (id.version() == 4 || hasRandomIds))) {
      return markId(text);
    } else if (!(value instanceof Number)
        && text.endsWith("@" + Integer.toHexString(System.identityHashCode(value)))) {
      marks.add(new Mark(value, nameOf(value)));
      return nameOf(value);
    }
    return text;
  }

  private String withoutIds(String text) {
    String rest =
        text.length() < 32 ? text : RANDOM_UUID.matcher(text).replaceAll(id -> markId(id.group()));
    return hasRandomIds ? RANDOM_WORD.matcher(rest).replaceAll(id -> markId(id.group())) : rest;
  }

  private String markId(String id) {
    invoker.limits().assume("random ids in results are compared up to renaming");
    marks.add(new Mark(id, "id"));
    return AN_ID;
  }

  private String fields(Object value) {
    StringJoiner parts = new StringJoiner(", ");
    for (Shape.Slot slot : Shape.of(value).slots()) {
      if (Identities.isCachedHash(slot.field())) {
        continue;
      }
      Object part = machine.memory.load(value, slot);
      boolean isHidden =
          isLive && part != null && part != subject && isLink(part) && !hasAccessor(slot.field());
      if (isHidden) {
        invoker
            .limits()
            .assume("what a live result refers to privately, inside the subject, is not compared");
      }
      parts.add(
          slot.field().getName() + "=" + (isHidden ? nameOf(requireNonNull(part)) : show(part)));
    }
    return parts.toString();
  }

  /** Tells whether an object may be a piece of the subject's own structure. */
  private boolean isLink(Object part) {
    return (part instanceof Object[] || Origins.isUsers(part.getClass().getName()))
        && !(part instanceof Enum<?> || part instanceof Record)
        && machine.isShared(part);
  }

  private static boolean hasAccessor(Field field) {
    return Modifier.isPublic(field.getModifiers())
        || Arrays.stream(field.getDeclaringClass().getMethods())
            .anyMatch(
                each ->
                    each.getName().equalsIgnoreCase(field.getName())
                        || each.getName().equalsIgnoreCase("get" + field.getName()));
  }

  private String opaque(Object value) {
    String content = OpaqueContent.of(value);
    if (content == null) {
      invoker.limits().cannotCompare("a " + value.getClass().getName());
    }
    return content == null ? "" : content;
  }

  /** A semaphore or a latch shows its count. Other tools hold only the state of their waits. */
  private String countOf(Object tool) {
    for (Method method : tool.getClass().getMethods()) {
      if (method.getName().matches("availablePermits|getCount")) {
        return "(" + invoke(method, tool) + ")";
      }
    }
    return "";
  }

  private String elements(Collection<?> collection) {
    List<Element> elements = new ArrayList<>();
    int first = marks.size();
    for (Iterator<?> each = collection.iterator(); each.hasNext(); ) {
      if (elements.size() == MOST_OBJECTS) {
        invoker.limits().cannotCompare("a collection that is too large to read");
        break;
      }
      String text = show(each.next());
      List<Mark> own = marks.subList(first, marks.size());
      elements.add(new Element(text, List.copyOf(own)));
      own.clear();
    }
    boolean isUnordered = collection instanceof Set<?> && !(collection instanceof SortedSet<?>);
    if (isUnordered) {
      elements.sort(Comparator.comparing(Element::text));
    }
    for (int i = 0; i < elements.size(); i++) {
      // Elements of a set that read alike come in no fixed order, so neither would their marks.
      String text = elements.get(i).text;
      boolean isTied =
          (i > 0 && text.equals(elements.get(i - 1).text))
              || (i + 1 < elements.size() && text.equals(elements.get(i + 1).text));
      if (!isTied || !(collection instanceof Set<?>)) {
        marks.addAll(elements.get(i).marks);
      }
    }
    return elements.stream().map(Element::text).collect(Collectors.joining(", "));
  }

  private @Nullable String cursorKindOf(Object value) {
    if (value instanceof Collection<?>) {
      return null;
    } else if (value instanceof Iterator<?>
        || value instanceof Enumeration<?>
        || value instanceof Spliterator<?>) {
      return "an iterator";
    } else if (value instanceof BaseStream<?, ?>) {
      return "a stream";
    } else if (value.getClass().isHidden() || Proxy.isProxyClass(value.getClass())) {
      return "a function";
    }
    return invoker.futureType().isInstance(value) ? "a future" : null;
  }

  private String use(Object value) {
    if (value instanceof Iterator<?> iterator) {
      return drain(iterator);
    } else if (value instanceof Enumeration<?> enumeration) {
      return drain(enumeration.asIterator());
    } else if (value instanceof Spliterator<?> spliterator) {
      return drain(Spliterators.iterator(spliterator));
    } else if (value instanceof BaseStream<?, ?> stream) {
      return drain(stream.sequential().iterator());
    } else if (Proxy.isProxyClass(value.getClass())) {
      return "";
    }
    return value.getClass().isHidden() ? function(value) : outcome(value);
  }

  private String drain(Iterator<?> cursor) {
    StringJoiner parts = new StringJoiner(", ", " of [", "]");
    for (int count = 0; cursor.hasNext(); count++) {
      if (count == MOST_FROM_A_CURSOR) {
        invoker
            .limits()
            .assume(
                "iterators and streams are compared by their first "
                    + MOST_FROM_A_CURSOR
                    + " elements");
        break;
      }
      parts.add(show(cursor.next()));
    }
    return parts.toString();
  }

  private String function(Object lambda) {
    for (Class<?> type : lambda.getClass().getInterfaces()) {
      Method method = ValueType.abstractMethodOf(type);
      if (method != null
          && method.getParameterCount() == 0
          && method.getReturnType() != void.class) {
        return " that gives " + show(invoke(method, lambda));
      }
    }
    invoker
        .limits()
        .assume("a returned function with parameters or effects is compared by what it captured");
    StringJoiner captured = new StringJoiner(", ", " of (", ")");
    for (Shape.Slot slot : Shape.of(lambda).slots()) {
      captured.add(showLive(machine.memory.load(lambda, slot)));
    }
    return captured.toString();
  }

  // A timeout this long fires only when no thread can run, and so none can complete the future.
  private String outcome(Object future) {
    try {
      Method get = invoker.futureType().getMethod("get", long.class, TimeUnit.class);
      return " of " + show(get.invoke(future, 1L, TimeUnit.DAYS));
    } catch (InvocationTargetException e) {
      Throwable thrown = requireNonNull(e.getCause());
      machine.screen(thrown);
      if (thrown instanceof TimeoutException) {
        // Whoever completes it later completes it for all who share it.
        marks.add(new Mark(future, "future"));
        return " that never completes";
      } else if (thrown instanceof UnsupportedOperationException) {
        invoker.limits().cannotCompare("a future that cannot be waited for");
      }
      return thrown.getCause() == null
          ? " that throws " + nameOf(thrown)
          : " that fails with " + show(thrown.getCause());
    } catch (ReflectiveOperationException e) {
      throw machine.status.reject(new IllegalStateException(e));
    }
  }

  private @Nullable Object invoke(Method method, Object target) {
    try {
      method.trySetAccessible();
      return method.invoke(target);
    } catch (InvocationTargetException e) {
      machine.screen(requireNonNull(e.getCause()));
      return e.getCause();
    } catch (IllegalAccessException e) {
      invoker.limits().cannotCompare("a " + nameOf(target));
      return null;
    }
  }

  private static String nameOf(Object value) {
    Class<?> type = value.getClass();
    String name =
        type == Tracked.class ? "Object" : type.isHidden() ? "function" : type.getTypeName();
    return name.substring(name.lastIndexOf('.') + 1);
  }
}
