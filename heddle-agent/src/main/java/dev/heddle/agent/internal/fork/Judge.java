package dev.heddle.agent.internal.fork;

import dev.heddle.agent.internal.protocol.Job;
import dev.heddle.agent.internal.protocol.JvmToken;
import dev.heddle.agent.internal.protocol.Reply;
import dev.heddle.agent.internal.protocol.SearchLimits;
import dev.heddle.agent.internal.protocol.Setup;
import dev.heddle.agent.internal.protocol.SubjectId;
import dev.heddle.agent.internal.rewrite.Trust;
import dev.heddle.agent.internal.state.Freshness;
import dev.heddle.check.internal.model.Cause;
import dev.heddle.check.internal.model.Inconclusive;
import dev.heddle.check.internal.report.Explanations;
import dev.heddle.history.BadInputException;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Judges subjects one after another, in a worker that it replaces whenever that is spoilt. */
public final class Judge implements AutoCloseable {
  /** How long a worker may take beyond a search's time, to start and to confirm a failure. */
  private static final Duration GRACE = Duration.ofSeconds(45);

  private static final Duration TIME_TO_DISCOVER = Duration.ofMinutes(10);

  private final Launch launch;
  private final boolean mayReachOutside;
  private @Nullable Fork fork;

  public Judge(Launch launch, boolean mayReachOutside) {
    this.launch = launch;
    this.mayReachOutside = mayReachOutside;
  }

  Reply.Tests discover(List<String> classes) throws InterruptedException {
    try {
      Reply reply = ask(usualSetup(), new Job.Discover(classes), TIME_TO_DISCOVER);
      if (reply instanceof Reply.Refused refused) {
        throw new BadInputException(refused.message());
      }
      return (Reply.Tests) reply;
    } catch (Fork.Lost e) {
      throw new BadInputException(
          "the search for tests failed. " + Explanations.alone(e.finding), e);
    }
  }

  /**
   * Returns a subject's {@link Reply.Searched}, {@link Reply.Skipped} or {@link Reply.Refused}, or
   * the {@link Reply.Tests} that it consists of.
   */
  public Reply judge(SubjectId subject, SearchLimits limits) throws InterruptedException {
    Setup setup = usualSetup();
    if (limits.replay() != null) {
      JvmToken token = JvmToken.parse(limits.replay());
      setup = setupFor(token.trust(), token.freshness(), subject);
    }
    Duration patience = limits.time().multipliedBy(2).plus(GRACE);
    try {
      Reply reply = ask(setup, new Job.Check(subject, limits), patience);
      while (reply instanceof Reply.Again again) {
        close();
        setup = setupFor(setup.trust(), again.freshness(), subject);
        String suspect = again.suspect();
        reply =
            ask(
                setup,
                suspect == null
                    ? new Job.Check(subject, limits)
                    : new Job.Check(JvmToken.parse(suspect).subject(), limits.replaying(suspect)),
                patience);
        if (suspect != null && reply instanceof Reply.Refused) {
          return undecided(Inconclusive.of(Cause.WOULD_NOT_REPLAY));
        }
      }
      return reply;
    } catch (Fork.Lost e) {
      return undecided(e.finding);
    }
  }

  public static Reply.Searched undecided(Inconclusive why) {
    return Reply.Searched.nothing(Freshness.ALL).stoppedBy(why);
  }

  private Setup usualSetup() {
    return new Setup(launch.trust(), Freshness.ALL, "", mayReachOutside);
  }

  private Setup setupFor(Trust trust, Freshness freshness, SubjectId subject) {
    return new Setup(
        trust, freshness, freshness == Freshness.OWN ? subject.type() : "", mayReachOutside);
  }

  private Reply ask(Setup setup, Job job, Duration patience)
      throws Fork.Lost, InterruptedException {
    if (fork != null && !fork.setup.equals(setup)) {
      close();
    }
    Fork worker = fork == null ? new Fork(launch, setup) : fork;
    fork = worker;
    boolean isReusable = false;
    try {
      Reply reply = worker.ask(job, patience);
      isReusable = !worker.isRetired();
      return reply;
    } finally {
      if (!isReusable) {
        close();
      }
    }
  }

  @Override
  public void close() {
    if (fork != null) {
      fork.close();
      fork = null;
    }
  }
}
