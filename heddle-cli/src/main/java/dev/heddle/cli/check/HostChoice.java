package dev.heddle.cli.check;

import dev.heddle.MemoryModel;
import dev.heddle.Property;
import dev.heddle.agent.internal.fork.Launch;
import dev.heddle.agent.internal.fork.ProgramCheck;
import dev.heddle.agent.internal.protocol.JvmToken;
import dev.heddle.check.internal.engine.Checker;
import dev.heddle.check.internal.engine.Outcome;
import dev.heddle.check.internal.engine.TokenFiles;
import dev.heddle.check.internal.model.Cause;
import dev.heddle.check.internal.spec.CheckSpec;
import dev.heddle.check.internal.spec.Setting;
import dev.heddle.check.internal.spec.Target;
import dev.heddle.history.BadInputException;
import dev.heddle.history.Verdict;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses the host for a check, and hands a program over where the isolated one cannot decide. */
final class HostChoice {
  /** What {@code --host} takes. */
  enum Host {
    AUTO,
    ISOLATED,
    JVM;

    static Host parse(String name) {
      return Stream.of(values())
          .filter(host -> host.name().toLowerCase(Locale.ROOT).equals(name))
          .findFirst()
          .orElseThrow(
              () ->
                  new BadInputException(
                      "--host must be auto, isolated or jvm, was '" + name + "'"));
    }
  }

  private static final Set<Property> DECIDED_ON_JVM =
      Set.of(Property.NO_EXCEPTION, Property.DEADLOCK_FREE);

  private final Target target;
  private final CheckSpec spec;
  private final Launch launch;

  HostChoice(Target target, CheckSpec spec, Launch launch) {
    this.target = target;
    this.spec = spec;
    this.launch = launch;
  }

  static boolean isJvmToken(@Nullable String replay) {
    return replay != null && JvmToken.isOne(TokenFiles.resolve(replay));
  }

  /**
   * Checks the target.
   *
   * @param hasJvmOptions whether options were given that only the jvm host has
   */
  Outcome check(Host host, boolean hasJvmOptions) {
    boolean replaysOnJvm = isJvmToken(spec.find(Setting.REPLAY));
    if (host == Host.ISOLATED && (hasJvmOptions || replaysOnJvm)) {
      throw new BadInputException(
          (replaysOnJvm ? "this replay token needs" : "--trust, --distrust and --jvm-arg need")
              + " the jvm host; leave out --host isolated");
    }
    String unfit = replaysOnJvm ? null : whyUnfitForJvm();
    if (host == Host.JVM || hasJvmOptions || replaysOnJvm) {
      if (unfit != null) {
        throw new BadInputException(target.name() + ": the jvm host " + unfit);
      }
      return ProgramCheck.run(target, spec, launch, host == Host.JVM || replaysOnJvm);
    } else if (host == Host.ISOLATED || unfit != null || spec.isReplay()) {
      return isolated();
    }
    return isolatedOrElseJvm();
  }

  private Outcome isolated() {
    Outcome outcome = Checker.check(target, spec);
    outcome.bounds().fact("host", "isolated").line("host", "isolated");
    return outcome;
  }

  private Outcome isolatedOrElseJvm() {
    long begun = System.nanoTime();
    Outcome first;
    try {
      first = isolated();
    } catch (BadInputException e) {
      if (!lacksClass(e)) {
        throw e;
      }
      // A plain JVM needs a class only when it is used, and libraries have many optional ones.
      return ProgramCheck.run(target, spec, launch, false);
    }
    boolean isExact =
        first.obstacles().stream()
                .noneMatch(each -> each.cause().group() == Cause.Group.UNCONTROLLED)
            && !failsAtOnceInALibrary(first);
    if (isExact || Thread.currentThread().isInterrupted()) {
      return first;
    }
    Duration left = spec.get(Setting.TIME).minusNanos(System.nanoTime() - begun);
    Duration least = spec.get(Setting.TIME).dividedBy(4);
    return ProgramCheck.run(
        target, spec.with(Setting.TIME, left.compareTo(least) > 0 ? left : least), launch, false);
  }

  /** A library may look at its class loader or its own class files, which that host replaces. */
  private boolean failsAtOnceInALibrary(Outcome outcome) {
    return outcome.properties().get(Property.NO_EXCEPTION) == Verdict.VIOLATED
        && outcome.effort().executions() <= spec.get(Setting.JOBS)
        && launch.classpath().stream().anyMatch(Files::isRegularFile);
  }

  private static boolean lacksClass(BadInputException problem) {
    return Stream.iterate(problem.getCause(), Objects::nonNull, Throwable::getCause)
        .anyMatch(
            cause ->
                cause instanceof NoClassDefFoundError || cause instanceof ClassNotFoundException);
  }

  private @Nullable String whyUnfitForJvm() {
    if (!Checker.isProgram(target, spec)) {
      return "runs programs and tests, and makes no calls of a class's operations. Use --main, 'heddle test' or --host isolated";
    } else if (spec.get(Setting.MEMORY) != MemoryModel.SC) {
      return "has only --memory sc";
    } else if (spec.has(Setting.PROPERTIES) && !DECIDED_ON_JVM.containsAll(spec.properties())) {
      return "decides only no-exception and deadlock-free";
    }
    return null;
  }
}
