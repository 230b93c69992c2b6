package dev.heddle.simulate.internal.run;

import dev.heddle.MemoryModel;
import dev.heddle.check.internal.engine.Usage;
import dev.heddle.check.internal.isolated.rewrite.Rewriter;
import dev.heddle.check.internal.isolated.rewrite.Sandbox;
import dev.heddle.check.internal.isolated.runtime.Carrier;
import dev.heddle.check.internal.isolated.runtime.Machine;
import dev.heddle.check.internal.kind.Invoker;
import dev.heddle.check.internal.model.Conditions;
import dev.heddle.check.internal.model.Execution;
import dev.heddle.check.internal.model.Inconclusive;
import dev.heddle.check.internal.model.MemoryRules;
import dev.heddle.check.internal.model.Tracking;
import dev.heddle.check.internal.report.Explanations;
import dev.heddle.check.internal.scenario.Call;
import dev.heddle.check.internal.scenario.Section;
import dev.heddle.check.internal.scenario.Subject;
import dev.heddle.check.internal.spec.CheckSpec;
import dev.heddle.check.internal.spec.Setting;
import dev.heddle.check.internal.spec.Target;
import dev.heddle.history.BadInputException;
import dev.heddle.simulate.internal.hardware.Design;
import dev.heddle.simulate.internal.timing.SimulatedCalls;
import dev.heddle.simulate.internal.timing.Simulator;
import java.lang.reflect.Modifier;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs one target on simulated machines of one design. The same inputs give the same figures. */
public final class Simulation {
  /** For a run that has been told to stop. */
  private static final Duration GRACE = Duration.ofSeconds(5);

  private final Usage usage;
  private final CheckSpec spec;
  private final Load load;
  private final Design design;
  private final @Nullable String arguments;
  private final Rewriter rewriter;

  /**
   * Prepares to run a target, used as {@code options} say.
   *
   * @throws BadInputException if it cannot be used so
   */
  public Simulation(Target target, CheckSpec spec, Load load, Design design) {
    this.spec = spec;
    this.load = load;
    this.design = design;
    usage = Usage.of(target, spec);
    arguments = spec.has(Setting.ARGUMENTS) ? spec.find(Setting.ARGUMENTS) : usualArguments();
    rewriter = Rewriter.literal(usage.target().source(), SimulatedCalls.REDIRECTION);
  }

  /** Returns what the threads call. */
  public String describe() {
    if (usage.barrier() != null) {
      return usage.barrier();
    }
    List<String> names =
        usage.sections().isEmpty()
            ? OperationCaller.namesIn(usage)
            : usage.sections().stream().map(Section::toString).toList();
    return load.mix() != null ? load.mix() : String.join(", ", names);
  }

  /**
   * Runs it with each of these numbers of cores, within the options' time and jobs.
   *
   * @throws BadInputException if the subject cannot be made, or lacks a class
   */
  public List<Run> run(List<Integer> coreCounts) {
    for (int cores : coreCounts) {
      if (cores < 1 || cores > Simulator.MOST_CORES) {
        throw new BadInputException(
            "--cores must each be from 1 to " + Simulator.MOST_CORES + ", was " + cores);
      }
    }
    long deadline = System.nanoTime() + spec.get(Setting.TIME).toNanos();
    ExecutorService carriers =
        Executors.newFixedThreadPool(
            spec.get(Setting.JOBS), body -> new Carrier(body, "heddle-simulate"));
    try {
      List<Future<Run>> runs =
          coreCounts.stream()
              .map(cores -> carriers.submit(() -> runOnCarrier(cores, deadline)))
              .toList();
      return runs.stream().map(run -> await(run, deadline + GRACE.toNanos())).toList();
    } finally {
      carriers.shutdownNow();
    }
  }

  private static Run await(Future<Run> run, long deadline) {
    try {
      return run.get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } catch (TimeoutException e) {
      throw new BadInputException(
          "did not come back, within the time, from JDK code that cannot be simulated", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  private Run runOnCarrier(int cores, long deadline) {
    int threads = usage.roles().isEmpty() ? cores : OperationCaller.threadsOn(cores, usage.roles());
    Call constructor = usage.constructor(arguments, threads);
    String made =
        "new "
            + usage.subject().type().getSimpleName()
            + "("
            + String.join(", ", constructor.arguments())
            + ")";
    MemoryRules rules =
        new MemoryRules(
            MemoryModel.SC, MemoryRules.Races.IGNORED, Set.of(), false, Map.of(), Map.of(), true);
    Conditions conditions =
        new Conditions(load.seed(), false, false).withDraws(0).with(Tracking.LITERAL).under(rules);
    Sandbox sandbox = new Sandbox(rewriter);
    try (Machine machine = new Machine(sandbox, () -> System.nanoTime() - deadline > 0)) {
      while (true) {
        Simulator simulator =
            new Simulator(
                design, cores, load.seed(), machine, usage.target().source().plainLoader());
        Invoker invoker = new Invoker(machine, sandbox, usage.subject(), constructor);
        Measurement measurement =
            new Measurement(
                load, threads, invoker, simulator, caller(threads, invoker, simulator, machine));
        try {
          Execution execution =
              SimulatedCalls.answeredBy(
                  simulator,
                  sandbox,
                  () -> machine.run(measurement, simulator, conditions, List.of(simulator)));
          Inconclusive unseen = execution.unobserved();
          return measurement.toRun(
              cores,
              made,
              unseen == null ? null : predicateOf(unseen),
              measurement.isComplete() ? null : problem(execution));
        } catch (Simulator.Restart e) {
          // The machine remembers which initialiser it was, so this ends.
        }
      }
    }
  }

  private Caller caller(int threads, Invoker invoker, Simulator simulator, Machine machine) {
    String await = usage.barrier();
    if (await == null) {
      return usage.sections().isEmpty()
          ? new OperationCaller(usage, load, threads, invoker, machine)
          : new SectionCaller(usage, load, invoker, simulator);
    }
    List<Call> awaits =
        IntStream.range(0, threads)
            .mapToObj(thread -> usage.subject().callBy(thread, await))
            .toList();
    return (subject, thread, random) -> {
      invoker.bind(awaits.get(thread)).on(subject);
      return Caller.Result.DONE;
    };
  }

  /**
   * A guarantee's arguments are tiny, to keep a search short, so they come last unless they scale.
   */
  private @Nullable String usualArguments() {
    Subject subject = usage.subject();
    if (Usage.mentionsThreads(usage.statedArguments())) {
      return subject.takesLoneInt() ? "n" : usage.statedArguments();
    }
    if (Arrays.stream(subject.type().getDeclaredConstructors())
        .anyMatch(
            each -> each.getParameterCount() == 0 && !Modifier.isPrivate(each.getModifiers()))) {
      return "";
    }
    if (subject.takesLoneInt() && OperationCaller.holdsElements(subject.type())) {
      return Integer.toString(load.keys());
    }
    return usage.statedArguments() == null && subject.takesLoneInt() && usage.roles().isEmpty()
        ? "n"
        : usage.statedArguments();
  }

  private static String problem(Execution execution) {
    return switch (execution.ending()) {
      case FAILED -> "threw " + execution.failure().description();
      case CANCELLED -> "ran out of time; allow more with --time, or lower --calls";
      case TOO_LONG, UNCONTROLLED -> predicateOf(execution.problem());
      default -> "got stuck: no call returns any more";
    };
  }

  /** Returns a finding's sentence without its subject and its full stop. */
  private static String predicateOf(Inconclusive finding) {
    return Explanations.alone(finding).replaceAll("^It |\\.$", "");
  }
}
