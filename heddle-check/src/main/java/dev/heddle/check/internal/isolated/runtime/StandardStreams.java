package dev.heddle.check.internal.isolated.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.model.Shortcut;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What the subject has as {@code System.out} and {@code System.err} in one execution. */
public final class StandardStreams {
  private static final PrintStream OUTPUT = new Silent();
  private static final PrintStream ERRORS = new Silent();

  private @Nullable PrintStream output = OUTPUT;
  private @Nullable PrintStream errors = ERRORS;

  /** Discards what it is given. */
  static final class Silent extends PrintStream {
    private Silent() {
      super(OutputStream.nullOutputStream(), false, UTF_8);
    }

    // The inherited one calls toString, which makes steps, while it holds a real monitor.
    @Override
    @SuppressWarnings("AnnotateFormatMethod")
    public PrintStream format(Locale locale, String format, @Nullable Object... arguments) {
      Machine machine = Carrier.machine();
      if (arguments != null
          && Arrays.stream(arguments).anyMatch(argument -> argument instanceof Tracked)) {
        machine.status.doWithout(Shortcut.LOCKLESS_PRINTING); // Its toString runs under the lock.
      }
      boolean locks = !machine.status.takes(Shortcut.LOCKLESS_PRINTING);
      if (locks) {
        Hooks.monitorEnter(this);
      }
      try {
        return append(String.format(locale, format, arguments));
      } finally {
        if (locks) {
          Hooks.monitorExit(this);
        }
      }
    }

    @Override
    @SuppressWarnings("AnnotateFormatMethod")
    public PrintStream format(String format, @Nullable Object... arguments) {
      return format(Locale.getDefault(Locale.Category.FORMAT), format, arguments);
    }

    @Override
    public void close() {
      flush(); // Other executions use it too.
    }
  }

  void reset() {
    output = OUTPUT;
    errors = ERRORS;
  }

  public static @Nullable PrintStream output() {
    return Carrier.machine().streams.output;
  }

  public static @Nullable PrintStream errors() {
    return Carrier.machine().streams.errors;
  }

  @Replaces("java/lang/System.setOut")
  public static void setOutput(@Nullable PrintStream stream) {
    beforeChange(stream).output = stream;
  }

  @Replaces("java/lang/System.setErr")
  public static void setErrors(@Nullable PrintStream stream) {
    beforeChange(stream).errors = stream;
  }

  @Replaces({"java/lang/IO.print", "java/lang/IO.println"})
  public static void print(@Nullable Object value) {
    requireSilent(output()).print(value);
  }

  @Replaces("java/lang/IO.println")
  public static void printLine() {
    print("");
  }

  @Replaces("java/lang/Throwable.printStackTrace")
  public static void printStackTrace(Throwable thrown) {
    requireNonNull(thrown);
    requireSilent(errors());
  }

  /** Precedes a call on a silent stream, which a real one makes under its monitor. */
  static void enter(Machine machine, Silent stream) {
    if (!machine.status.takes(Shortcut.LOCKLESS_PRINTING)
        && !machine.status.trials.isAnyRunning()
        && !machine.status.isLiteral()) {
      Hooks.monitorEnter(stream);
      Hooks.monitorExit(stream);
    }
  }

  private static PrintStream requireSilent(@Nullable PrintStream stream) {
    if (!(stream instanceof Silent silent)) {
      throw Carrier.machine()
          .status
          .loseControl("has the JDK print to a standard stream that it has replaced");
    }
    enter(Carrier.machine(), silent);
    return silent;
  }

  private static StandardStreams beforeChange(@Nullable PrintStream stream) {
    Machine machine = Carrier.machine();
    machine.status.requireOrdinaryCode();
    if (machine.threads.concurrent) {
      machine.status.noteUnobserved("replaces a standard stream while other threads may use it");
    }
    machine.share(stream);
    return machine.streams;
  }
}
