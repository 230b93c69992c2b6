package dev.heddle.check.internal.states;

import dev.heddle.check.internal.isolated.runtime.CounterDrift;
import dev.heddle.check.internal.isolated.runtime.Machine;
import dev.heddle.check.internal.kernel.CallNumbers;
import dev.heddle.check.internal.kernel.Scheduler;
import dev.heddle.check.internal.model.Conditions;
import dev.heddle.check.internal.model.Ending;
import dev.heddle.check.internal.model.Fork;
import dev.heddle.check.internal.model.StateSink;
import dev.heddle.check.internal.model.Workload;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;

/** Long executions, which show what a search of the nearest states does not. */
public final class LongWalks {
  private static final int EVEN_WALKS = 4;
  private static final int STALLED_WALKS = 12;
  private static final int SURVEY_LENGTH = 2000;
  private static final int SAMPLE_EVERY = 5;
  private static final int AUDIT_LENGTH = 6000;
  private static final StateSink NOWHERE = new StateSink() {};

  private final Machine machine;
  private final Workload workload;
  private final ProgressGoals goals;
  private final Conditions conditions;
  private final int sizeLimit;

  public LongWalks(
      Machine machine,
      Workload workload,
      ProgressGoals goals,
      Conditions conditions,
      int sizeLimit) {
    this.machine = machine;
    this.workload = workload;
    this.goals = goals;
    this.conditions = conditions;
    this.sizeLimit = sizeLimit;
  }

  /** Shows random executions to {@code survey}. */
  public void survey(CounterSurvey survey) {
    for (int seed = 0; seed < EVEN_WALKS + STALLED_WALKS; seed++) {
      int length = seed < EVEN_WALKS ? SURVEY_LENGTH : SURVEY_LENGTH / 4;
      run(
          new Walk(
              seed,
              length,
              List.of(),
              step -> {
                if (step % SAMPLE_EVERY == 0) {
                  survey.sample(machine, workload);
                }
              }));
      survey.endExecution();
    }
  }

  /** Shows {@code survey} the execution with these decisions. */
  public void survey(CounterSurvey survey, List<Integer> decisions) {
    run(new Walk(0, decisions.size(), decisions, step -> survey.sample(machine, workload)));
    survey.endExecution();
  }

  /**
   * Tells whether random executions keep to these places in the code. They do not if a large value
   * of a counter makes a thread do what no small one does, or soon will.
   */
  public boolean stayWithin(Set<Long> places) {
    boolean[] strayed = {false};
    for (int seed = 0; seed < EVEN_WALKS + STALLED_WALKS && !strayed[0]; seed++) {
      try (CounterDrift drift = new CounterDrift(machine)) {
        Ending ending =
            run(
                new Walk(
                    seed,
                    AUDIT_LENGTH,
                    List.of(),
                    step -> {
                      drift.progress(step, AUDIT_LENGTH);
                      strayed[0] |= !places.contains(machine.scheduler.current().place());
                    }));
        strayed[0] |= ending == Ending.FAILED || drift.nearsALimit();
      }
    }
    return !strayed[0];
  }

  private Ending run(Walk walk) {
    return machine.run(workload, walk, conditions).ending();
  }

  private final class Walk extends StateStrategy {
    private final int seed;
    private final int length;
    private final List<Integer> script;
    private final IntConsumer watcher;
    private SplittableRandom random = new SplittableRandom(0);
    private int steps;
    private int stallAt;
    private long stalled;

    Walk(int seed, int length, List<Integer> script, IntConsumer watcher) {
      super(LongWalks.this.machine, LongWalks.this.workload);
      this.seed = seed;
      this.length = length;
      this.script = script;
      this.watcher = watcher;
    }

    @Override
    public void begin() {
      random = new SplittableRandom(seed);
      steps = 0;
      stalled = 0;
      stallAt = seed < EVEN_WALKS ? Integer.MAX_VALUE : random.nextInt(60);
    }

    @Override
    int decide(Fork fork, long options) {
      if (steps == length) {
        return PRUNE;
      }
      if (steps > 0) {
        watcher.accept(steps);
      }
      if (++steps <= script.size()) {
        return ifAmong(options, script.get(steps - 1));
      }
      return switch (fork) {
        case THREAD -> pickThread(options);
        case CALL -> pickCall(options);
        case SPURIOUS -> 0;
        case FREE, CHANCE -> any(options);
      };
    }

    private int pickThread(long options) {
      Scheduler scheduler = machine.scheduler;
      int last = scheduler.lastScheduled();
      if (stalled == 0 && steps > stallAt && scheduler.thread(last).call() != CallNumbers.NONE) {
        stalled = 1L << last;
      }
      long awake = options & ~stalled;
      return (awake >>> last & 1) != 0 && random.nextInt(3) != 0 ? last : any(awake);
    }

    private int pickCall(long options) {
      long growing = goals.growingOptions(machine.scheduler.current().index());
      long allowed =
          growing != 0 && machine.states.read(workload, NOWHERE) > sizeLimit
              ? options & ~growing
              : options;
      // Every other walk leans to one call, so that what calls move both ways drifts too.
      int favourite = seed / 2 % Long.bitCount(options);
      boolean leans = seed % 2 == 1 && (allowed >>> favourite & 1) != 0 && random.nextBoolean();
      return leans ? favourite : any(allowed);
    }

    private int any(long options) {
      long rest = options;
      for (int skip = options == 0 ? 0 : random.nextInt(Long.bitCount(options)); skip > 0; skip--) {
        rest &= rest - 1;
      }
      return rest == 0 ? PRUNE : Long.numberOfTrailingZeros(rest);
    }
  }
}
