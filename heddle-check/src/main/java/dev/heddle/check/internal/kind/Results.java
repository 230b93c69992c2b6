package dev.heddle.check.internal.kind;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.model.Origins;
import dev.heddle.check.internal.scenario.Call;
import dev.heddle.check.internal.scenario.Literals;
import dev.heddle.check.internal.scenario.Recipe;
import dev.heddle.check.internal.scenario.ValueType;
import org.jspecify.annotations.Nullable;

/** Turns what a call returned into a value that can be compared across executions, and shown. */
public final class Results {
  /** The result of a method that returns nothing. */
  public static final Object NOTHING = new Shown("");

  private static final Object NULL = new Shown("null");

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

  private Results() {}

  /** Reads {@code value} as its caller would, which may take steps. */
  public static Object of(@Nullable Object value, Object subject, Invoker invoker) {
    Object simple = ofSimple(value);
    return simple != null
        ? simple
        : new Shown(new ResultReader(invoker, subject, false, false).show(value));
  }

  /** Returns the result for null, a boolean or an integer, and null for any other value. */
  public static @Nullable Object ofSimple(@Nullable Object value) {
    if (value == null) {
      return NULL;
    } else if (value instanceof Integer || value instanceof Boolean) {
      return value;
    } else if (value instanceof Long || value instanceof Short || value instanceof Byte) {
      // A specification may use another type of integer.
      long number = ((Number) value).longValue();
      return number == (int) number ? (Object) (int) number : (Object) number;
    }
    return null;
  }

  /** Returns the result for what a {@link ResultReader} has read. */
  public static Object ofText(String text) {
    return new Shown(text);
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
    Recipe recipe = requireNonNull(Literals.parse(literal, type));
    try {
      return recipe.nature() == Recipe.Nature.CONSTANT
          ? result.equals(of(recipe.make(invoker), NOTHING, invoker))
          : result.toString().replaceAll("^\\w+\\$|\\w+=", "").equals(literal);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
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

  /** Tells whether a result is that of a method without one, or only the subject itself. */
  public static boolean saysNothing(Object result) {
    return result.equals(NOTHING) || result.equals(new Shown("this"));
  }
}
