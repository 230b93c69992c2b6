package dev.heddle.check.internal.kind;

import dev.heddle.check.internal.scenario.Call;
import dev.heddle.check.internal.scenario.Subject;
import dev.heddle.check.internal.spec.CheckSpec;
import dev.heddle.check.internal.spec.Setting;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How a subject is made, for a number of threads. */
public final class Construction {
  /** In the arguments of a lock or a barrier, this stands for the number of threads. */
  public static final String THREADS = "n";

  private static final Pattern MENTION = Pattern.compile("(?<=^|,)\\s*" + THREADS + "\\s*(?=,|$)");

  private Construction() {}

  public static boolean mentionsThreads(@Nullable String arguments) {
    return arguments != null && MENTION.matcher(arguments).find();
  }

  public static Call constructor(Subject subject, @Nullable String arguments, int threads) {
    return subject.constructor(
        arguments == null ? null : MENTION.matcher(arguments).replaceAll("" + threads));
  }

  public static String describe(Subject subject, @Nullable String arguments, int threads) {
    return mentionsThreads(arguments)
        ? "new " + subject.type().getSimpleName() + "(" + arguments + "), for n threads"
        : describe(subject, constructor(subject, arguments, threads));
  }

  public static String describe(Subject subject, Call constructor) {
    if (constructor.operation().isExpression()) {
      String expression = constructor.arguments().get(0);
      return (expression.startsWith(subject.type().getSimpleName() + "(") ? "new " : "")
          + expression;
    } else if (constructor.operation().isFactory()) {
      return subject.type().getSimpleName() + "." + constructor;
    }
    return "new "
        + subject.type().getSimpleName()
        + "("
        + String.join(", ", constructor.arguments())
        + ")";
  }

  /** Returns the given arguments or, for a lone {@code int}, the number of threads. */
  public static @Nullable String argumentsOrThreads(Subject subject, CheckSpec spec) {
    return !spec.has(Setting.ARGUMENTS) && subject.takesLoneInt()
        ? THREADS
        : spec.find(Setting.ARGUMENTS);
  }
}
