package dev.heddle.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.agent.internal.fork.Judge;
import dev.heddle.agent.internal.fork.Launch;
import dev.heddle.agent.internal.fork.Outcomes;
import dev.heddle.agent.internal.protocol.Reply;
import dev.heddle.agent.internal.protocol.SearchLimits;
import dev.heddle.agent.internal.protocol.SubjectId;
import dev.heddle.agent.internal.rewrite.Trust;
import dev.heddle.check.internal.engine.Outcome;
import dev.heddle.check.internal.strategy.StrategyName;
import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** Runs the programs of these tests on the jvm host, in workers that they share. */
final class Hosted {
  static final Launch LAUNCH =
      new Launch(
          Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
              .map(Path::of)
              .toList(),
          List.of("-XX:TieredStopAtLevel=1"),
          Trust.USUAL,
          null);

  private static final Judge JUDGE = new Judge(LAUNCH, true);

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(JUDGE::close));
  }

  private Hosted() {}

  static SearchLimits limits(StrategyName strategy, long schedules) {
    return new SearchLimits(
        0,
        Duration.ofMinutes(2),
        schedules,
        schedules,
        strategy,
        null,
        Duration.ofSeconds(1),
        true,
        true,
        1,
        null);
  }

  static Outcome check(Class<?> program, String arguments, SearchLimits limits) {
    return check(JUDGE, program, arguments, limits);
  }

  static Outcome check(Judge judge, Class<?> program, String arguments, SearchLimits limits) {
    SubjectId subject =
        new SubjectId(program.getSimpleName(), SubjectId.PROGRAM, program.getName(), arguments);
    try {
      Reply reply = judge.judge(subject, limits);
      assertThat(reply).isInstanceOf(Reply.Searched.class);
      return Outcomes.of(subject.name(), (Reply.Searched) reply, limits, Duration.ZERO);
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }
}
