package dev.heddle.check.internal.narration;

import dev.heddle.check.internal.isolated.runtime.Machine;
import dev.heddle.check.internal.kernel.ControlledThread;
import dev.heddle.check.internal.kernel.ThreadTable;
import dev.heddle.check.internal.model.Lasso;
import dev.heddle.check.internal.states.LassoRun;
import dev.heddle.check.internal.states.ProgressGoals;
import dev.heddle.history.internal.support.Text;
import java.util.List;

/** Says in words why a lasso breaks its property. */
public final class Liveness {
  private final ThreadTable threads;
  private final Lasso lasso;
  private final ProgressGoals goals;

  private Liveness(ThreadTable threads, Lasso lasso, ProgressGoals goals) {
    this.threads = threads;
    this.lasso = lasso;
    this.goals = goals;
  }

  /** Explains the machine's last execution, in which {@code run} confirmed {@code lasso}. */
  public static List<String> explain(
      Machine machine, Lasso lasso, LassoRun run, ProgressGoals goals) {
    Liveness liveness = new Liveness(machine.threads, lasso, goals);
    return switch (lasso.kind()) {
      case ENDING -> List.of();
      case STUCK -> List.of(liveness.stuck());
      case LOOP -> List.of(liveness.loop(), repetition(run));
      case OVERTAKING ->
          List.of(
              liveness.overtaking(),
              "The doorway was taken to end where a thread first waits: where it blocks, or spins in a loop that it cannot leave alone.");
    };
  }

  private static String repetition(LassoRun run) {
    return run.isExact()
        ? "The loop ends in exactly the state that it began in."
        : "The loop ends in the state that it began in, up to counters that grow and nodes that pile up. It was run "
            + Text.count(run.laps(), "time")
            + " in a row.";
  }

  private String stuck() {
    return inCall(lasso.victim(), "waits")
        + (lasso.needsFairness()
            ? " for ever: every thread that is in a call waits, and no other need call again."
            : ", and will for ever if the other threads stop here.");
  }

  private String loop() {
    String fair = ", although every thread that can run gets its turns.";
    if (lasso.needsOracle()) {
      return "This is a livelock: nothing more finishes" + fair;
    }
    return switch (lasso.property()) {
      case OBSTRUCTION_FREE -> inCall(lasso.victim(), "runs alone") + ", and never returns.";
      case LOCK_FREE ->
          inCall(lasso.victim(), "takes steps without end") + ", and no call returns.";
      case WAIT_FREE -> inCall(lasso.victim(), "takes steps without end") + ", and never returns.";
      case STARVATION_FREE -> inCall(lasso.victim(), "starves") + fair;
      default -> inCall(lasso.victim(), "stays") + " and no call returns" + fair;
    };
  }

  private String overtaking() {
    return threads.nameOf(threads.current)
        + " enters first, although it began only once "
        + inCall(lasso.victim(), "was waiting")
        + ".";
  }

  private String inCall(int index, String verb) {
    ControlledThread thread = threads.get(index);
    return threads.nameOf(thread) + " " + verb + " in " + goals.nameOf(index, thread.call());
  }
}
