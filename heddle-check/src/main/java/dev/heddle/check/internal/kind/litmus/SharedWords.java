package dev.heddle.check.internal.kind.litmus;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.isolated.rewrite.Sandbox;
import dev.heddle.check.internal.isolated.runtime.Machine;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.LongUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A test's locations: an {@code AtomicLongArray}, rewritten as it is for any subject of a check.
 */
final class SharedWords {
  private final Class<?> type;
  private final List<String> names;
  private final Map<String, Method> methods = new HashMap<>();
  private @Nullable Object words;

  SharedWords(Sandbox sandbox, List<String> names) {
    type = sandbox.counterpart(AtomicLongArray.class);
    this.names = names;
    Stream.of(type.getMethods()).forEach(method -> methods.put(method.getName(), method));
  }

  /** Makes them anew, all zero. */
  void renew(Machine machine) throws ReflectiveOperationException {
    words = type.getConstructor(int.class).newInstance(names.size());
    machine.share(words);
  }

  long read(String name) {
    return (Long) requireNonNull(call("getOpaque", names.indexOf(name)));
  }

  void write(String name, long value) {
    call("setOpaque", names.indexOf(name), value);
  }

  /** Replaces a value atomically, and returns the old one. */
  long update(String name, LongUnaryOperator function) {
    // The exchanges that fail are as if the one that succeeds had begun a little earlier.
    for (long guess = 0; ; ) {
      long found =
          (Long)
              requireNonNull(
                  call(
                      "compareAndExchange",
                      names.indexOf(name),
                      guess,
                      function.applyAsLong(guess)));
      if (found == guess) {
        return found;
      }
      guess = found;
    }
  }

  private @Nullable Object call(String method, Object... arguments) {
    try {
      return requireNonNull(methods.get(method)).invoke(words, arguments);
    } catch (ReflectiveOperationException e) {
      throw e.getCause() instanceof Error error ? error : new LinkageError(method, e);
    }
  }
}
