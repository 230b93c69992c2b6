package dev.heddle.cli.check;

import dev.heddle.MemoryModel;
import dev.heddle.Property;
import dev.heddle.agent.internal.fork.JvmCheck;
import dev.heddle.agent.internal.fork.Launch;
import dev.heddle.agent.internal.fork.Outcomes;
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
import dev.heddle.history.internal.support.Text;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the host for a check, and hands the subject over where the isolated one cannot decide.
 */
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
    if (host == Host.JVM || hasJvmOptions || replaysOnJvm) {
      String unfit = replaysOnJvm ? null : whyUnfitForJvm();
      if (unfit != null) {
        throw new BadInputException(target.name() + ": the jvm host " + unfit);
      }
      return JvmCheck.run(target, spec, launch, host == Host.JVM || replaysOnJvm);
    } else if (host == Host.ISOLATED || spec.isReplay()) {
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
      if (!lacksClass(e) || !Checker.isProgram(target, spec) || whyUnfitForJvm() != null) {
        throw e;
      }
      // A plain JVM needs a class only when it is used, and libraries have many optional ones.
      return JvmCheck.run(target, spec, launch, false);
    }
    boolean isExact =
        first.obstacles().stream()
                .noneMatch(each -> each.cause().group() == Cause.Group.UNCONTROLLED)
            && !failsAtOnceInALibrary(first);
    if (isExact || whyUnfitForJvm() != null || Thread.currentThread().isInterrupted()) {
      return first;
    }
    Duration left = spec.get(Setting.TIME).minusNanos(System.nanoTime() - begun);
    Duration least = spec.get(Setting.TIME).dividedBy(4);
    Outcome second =
        JvmCheck.run(
            target,
            spec.with(Setting.TIME, left.compareTo(least) > 0 ? left : least),
            launch,
            false);
    boolean onlySampled =
        second.obstacles().stream().anyMatch(each -> each.cause() == Cause.ONLY_SAMPLED);
    return onlySampled && first.evidence() == null ? withSamples(first, second) : second;
  }

  /** Keeps the isolated host's reason, which says more than that the other one only samples. */
  private static Outcome withSamples(Outcome first, Outcome second) {
    first
        .bounds()
        .line(
            "host",
            "isolated; then jvm, where "
                + Text.count(second.effort().complete(), "sampled schedule")
                + " showed no violation. To let that pass, use --schedules");
    return first;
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
    boolean isClass = !Checker.isProgram(target, spec);
    if (isClass && !Checker.isPlainObject(target, spec)) {
      return "takes programs, and classes that are their own specification. Use --host isolated";
    } else if (spec.get(Setting.MEMORY) != MemoryModel.SC) {
      return "has only --memory sc";
    } else if (spec.has(Setting.PROPERTIES)
        && !Outcomes.propertiesOf(isClass).containsAll(spec.properties())) {
      return "decides only deadlock-free and " + (isClass ? "linearizable" : "no-exception");
    }
    return null;
  }
}
