package dev.heddle.agent.internal.fork;

import dev.heddle.agent.internal.protocol.CallOptions;
import dev.heddle.agent.internal.protocol.JvmToken;
import dev.heddle.agent.internal.protocol.Reply;
import dev.heddle.agent.internal.protocol.SearchLimits;
import dev.heddle.agent.internal.protocol.SubjectId;
import dev.heddle.check.internal.engine.Checker;
import dev.heddle.check.internal.engine.Outcome;
import dev.heddle.check.internal.engine.TokenFiles;
import dev.heddle.check.internal.kind.Bounds;
import dev.heddle.check.internal.kind.object.RandomScenarios;
import dev.heddle.check.internal.model.Cause;
import dev.heddle.check.internal.model.Inconclusive;
import dev.heddle.check.internal.model.Shard;
import dev.heddle.check.internal.spec.CheckSpec;
import dev.heddle.check.internal.spec.Setting;
import dev.heddle.check.internal.spec.Target;
import dev.heddle.history.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Checks a program, or the calls of a class, on the jvm host. */
public final class JvmCheck {
  /** How many schedules are sampled for a bug where the user has not asked for this host. */
  private static final long SCHEDULES_AFTER_HANDOVER = 2_000;

  private JvmCheck() {}

  /**
   * Searches, or replays, as a spec says.
   *
   * @param wasChosen whether the user asked for this host, and not the other one
   */
  public static Outcome run(Target target, CheckSpec spec, Launch launch, boolean wasChosen) {
    long begun = System.nanoTime();
    spec.validate();
    String replay = spec.has(Setting.REPLAY) ? TokenFiles.resolve(spec.get(Setting.REPLAY)) : null;
    boolean isClass =
        replay == null
            ? !Checker.isProgram(target, spec)
            : JvmToken.parse(replay).subject().isClass();
    SearchLimits limits = limitsOf(spec, wasChosen, replay);
    SubjectId subject =
        isClass
            ? new SubjectId(
                target.name(), SubjectId.CALLS, target.type().getName(), CallOptions.of(spec).key())
            : new SubjectId(
                target.name(),
                SubjectId.PROGRAM,
                target.type().getName(),
                Objects.requireNonNullElse(spec.find(Setting.MAIN_ARGUMENTS), ""));
    if (limits.replay() != null) {
      SubjectId recorded = JvmToken.parse(limits.replay()).subject();
      if (!(recorded.isProgram() || isClass) || !recorded.type().equals(subject.type())) {
        throw new BadInputException(
            target.name() + ": this replay token was made for " + recorded.name());
      }
      subject = recorded;
    }
    Bounds calls =
        isClass
            ? new RandomScenarios(CallOptions.parse(subject.key()).specFor(target.type())).bounds()
            : null;
    Path classes = Scratch.folder();
    List<Path> classpath = new ArrayList<>(List.of(classes));
    classpath.addAll(launch.classpath());
    classpath.addAll(ClassPaths.algorithms());
    Launch whole =
        new Launch(
            classpath,
            launch.jvmArguments(),
            launch.trust().butNot(subject.type()),
            launch.folder());
    Reply reply;
    try (Judge judge = new Judge(whole, !isClass && (wasChosen || spec.has(Setting.SCHEDULES)))) {
      write(target.source().compiled(), classes);
      reply = judge.judge(subject, limits);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      reply = Judge.undecided(Inconclusive.of(Cause.INTERRUPTED));
    } finally {
      Scratch.delete(classes);
    }
    if (reply instanceof Reply.Refused refused) {
      throw new BadInputException(target.name() + ": " + refused.message());
    }
    Outcome outcome =
        Outcomes.of(
            target.name(),
            (Reply.Searched) reply,
            limits,
            Duration.ofNanos(System.nanoTime() - begun),
            calls);
    Shard shard = spec.get(Setting.SHARD);
    if (shard.count() > 1) {
      String search =
          Integer.toHexString(
              Objects.hash(
                  target.checksum(),
                  subject.key(),
                  limits.strategy().name(),
                  limits.maxStall(),
                  limits.preemptions()));
      outcome
          .bounds()
          .fact("shard", shard.toString())
          .fact("search", search)
          .fact("sharesScenario", true)
          .line("shard", shard + " of the search");
    }
    return outcome;
  }

  private static SearchLimits limitsOf(CheckSpec spec, boolean wasChosen, @Nullable String replay) {
    Long wanted = spec.find(Setting.SCHEDULES);

    return new SearchLimits(
        spec.get(Setting.SEED),
        spec.get(Setting.TIME),
        wanted != null || wasChosen ? wanted : Long.valueOf(SCHEDULES_AFTER_HANDOVER),
        wanted,
        spec.strategy(),
        spec.find(Setting.PREEMPTIONS),
        spec.find(Setting.MAX_STALL),
        spec.get(Setting.EARLY_TIMEOUTS),
        spec.get(Setting.SPURIOUS),
        spec.get(Setting.SHARD).number(),
        replay);
  }

  private static void write(Map<String, byte[]> classes, Path folder) {
    try {
      for (Map.Entry<String, byte[]> type : classes.entrySet()) {
        Path file = folder.resolve(type.getKey().replace('.', '/') + ".class");
        Files.createDirectories(file.getParent());
        Files.write(file, type.getValue());
      }
    } catch (IOException e) {
      throw new BadInputException("cannot write to " + folder + ": " + e.getMessage(), e);
    }
  }
}
