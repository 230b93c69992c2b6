package dev.heddle.check.internal.kind.litmus;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.axioms.Barrier;
import dev.heddle.check.internal.axioms.Sources;
import dev.heddle.check.internal.isolated.rewrite.Sandbox;
import dev.heddle.check.internal.isolated.runtime.Machine;
import dev.heddle.check.internal.isolated.runtime.Sync;
import dev.heddle.check.internal.model.Mode;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.IntToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A test's cells: an {@code AtomicLongArray}, rewritten as it is for any subject of a check. */
final class SharedWords implements Port {
  private final Class<?> type;
  private final Map<String, Method> methods = new HashMap<>();
  private IntToLongFunction initial = cell -> 0;
  private @Nullable Object words;

  SharedWords(Sandbox sandbox) {
    type = sandbox.counterpart(AtomicLongArray.class);
    Stream.of(type.getMethods()).forEach(method -> methods.put(method.getName(), method));
  }

  /**
   * Makes them anew. Each holds its difference from its initial value, which only an access's width
   * gives a meaning to.
   */
  void renew(Machine machine, int count, IntToLongFunction initialValues)
      throws ReflectiveOperationException {
    initial = initialValues;
    words = type.getConstructor(int.class).newInstance(count);
    machine.share(words);
  }

  long read(int cell, int bytes) {
    return Value.of((Long) requireNonNull(call("getOpaque", cell)) ^ initial.applyAsLong(cell))
        .unsigned(bytes)
        .bits();
  }

  @Override
  public Value load(Request request) {
    return decode(request, call(nameOf("get", request.mode()), request.cell()));
  }

  @Override
  public void store(Request request, Value value) {
    call(nameOf("set", request.mode()), request.cell(), encode(request, value));
  }

  @Override
  public Value update(Request request, UnaryOperator<Value> function) {
    // The exchanges that fail are as if the one that succeeds had begun a little earlier.
    for (Value guess = decode(request, 0L); ; ) {
      Value found = compareAndExchange(request, guess, function.apply(guess));
      if (found.equals(guess)) {
        return found;
      }
      guess = found;
    }
  }

  @Override
  public Value compareAndExchange(Request request, Value expected, Value replacement) {
    return decode(
        request,
        call(
            nameOf("compareAndExchange", request.mode()),
            request.cell(),
            encode(request, expected),
            encode(request, replacement)));
  }

  @Override
  public void fence(Line line, Barrier barrier, Mode mode) {
    Sync.fence(mode);
  }

  @Override
  public void branch(Sources condition) {
    // No model that the machine runs a test under looks at dependencies.
  }

  @Override
  public boolean storeExclusive(Request request, Value value) {
    throw new IllegalStateException("neither x86 nor Java has exclusives");
  }

  @Override
  public boolean either() {
    throw new IllegalStateException("no instruction of x86 or Java has a choice");
  }

  // The bytes beyond the access's width stay as they began.
  private long encode(Request request, Value value) {
    return value
        .map(bits -> bits ^ initial.applyAsLong(request.cell()))
        .unsigned(request.bytes())
        .bits();
  }

  private Value decode(Request request, @Nullable Object word) {
    return Value.of((Long) requireNonNull(word) ^ initial.applyAsLong(request.cell()))
        .unsigned(request.bytes());
  }

  private static String nameOf(String action, Mode mode) {
    return action
        + switch (mode) {
          case PLAIN -> "Plain";
          case OPAQUE -> "Opaque";
          case ACQUIRE -> "Acquire";
          case RELEASE -> "Release";
          case VOLATILE -> "";
        };
  }

  private @Nullable Object call(String method, Object... arguments) {
    try {
      return requireNonNull(methods.get(method)).invoke(words, arguments);
    } catch (ReflectiveOperationException e) {
      throw e.getCause() instanceof Error error ? error : new LinkageError(method, e);
    }
  }
}
