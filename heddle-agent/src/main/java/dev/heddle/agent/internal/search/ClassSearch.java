package dev.heddle.agent.internal.search;

import dev.heddle.agent.internal.protocol.CallOptions;
import dev.heddle.agent.internal.protocol.Job;
import dev.heddle.agent.internal.protocol.Reply;
import dev.heddle.agent.internal.protocol.SearchLimits;
import dev.heddle.agent.internal.protocol.SubjectId;
import dev.heddle.agent.internal.subject.Calls;
import dev.heddle.check.internal.kind.object.RandomScenarios;
import dev.heddle.check.internal.model.Cause;
import dev.heddle.check.internal.model.Inconclusive;
import dev.heddle.check.internal.model.Tags;
import java.time.Duration;
import java.util.Objects;

/** Samples scenarios of a class's calls, and a few schedules of each. It never holds. */
public final class ClassSearch {
  private static final long SCHEDULES_OF_A_SCENARIO = 20;

  /** If so many scenarios in a row have no results to judge by, the rest will have none either. */
  private static final int MOST_UNUSABLE = 60;

  private ClassSearch() {}

  public static Reply run(Sandbox sandbox, Job.Check job) {
    SubjectId type = job.subject();
    SearchLimits limits = job.limits();
    long deadline = System.nanoTime() + limits.time().toNanos();
    long wanted = Objects.requireNonNullElse(limits.schedules(), Long.MAX_VALUE);
    RandomScenarios scenarios = Calls.scenariosOf(type, Tags.mix(limits.seed()) + limits.shard());
    Reply.Searched total = Reply.Searched.nothing(sandbox.setup.freshness());
    for (int unusable = 0, count = 0;
        total.effort().complete() < wanted && deadline - System.nanoTime() > 0;
        count++) {
      CallOptions options =
          new CallOptions(
              CallOptions.parse(type.key()).given(), RandomScenarios.wordsOf(scenarios.next()));
      SubjectId scenario = new SubjectId(type.name(), type.framework(), type.type(), options.key());
      Duration left = Duration.ofNanos(deadline - System.nanoTime());
      Reply reply =
          Search.run(
              sandbox,
              new Job.Check(
                  scenario,
                  limits.forScenario(limits.seed() + count, left, SCHEDULES_OF_A_SCENARIO)));
      if (reply instanceof Reply.Searched searched) {
        unusable = 0;
        boolean ranOutOfTime = deadline - System.nanoTime() <= 0 && total.effort().complete() > 0;
        total = ranOutOfTime && searched.violation() == null ? total : total.followedBy(searched);
      } else if (!(reply instanceof Reply.Skipped)) {
        return reply;
      } else if (++unusable == MOST_UNUSABLE) {
        return total.stoppedBy(
            Inconclusive.of(
                Cause.UNCONTROLLED,
                "blocks, or gives other results each time, even when its calls run one at a time"));
      }
      if (total.violation() != null || total.obstacle() != null) {
        break;
      }
    }
    return total;
  }
}
