package dev.heddle.check.internal.engine;

import dev.heddle.Property;
import dev.heddle.check.internal.kind.Worker;
import dev.heddle.check.internal.kind.consensus.ConsensusPlan;
import dev.heddle.check.internal.kind.consensus.ConsensusRun;
import dev.heddle.check.internal.model.Cancelled;
import dev.heddle.check.internal.model.Conditions;
import dev.heddle.check.internal.model.Lasso;
import dev.heddle.check.internal.model.Schedule;
import dev.heddle.check.internal.narration.Narrator;
import dev.heddle.check.internal.states.LassoRun;
import dev.heddle.check.internal.states.Valences;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A consensus protocol's states on some inputs, each with the values that can still be decided.
 *
 * @param title the threads' calls
 * @param steps for each node, the step that leads to it
 */
public record ValenceTree(String title, List<Valences.Node> nodes, List<String> steps) {
  /** Returns the tree of a case that failed or else of a small one, if it can be had in time. */
  static @Nullable ValenceTree of(
      ConsensusPlan protocol, @Nullable FailingCase failed, Workers workers) {
    workers.allow(Confirmation.GRACE);
    try {
      return workers
          .onFirst(
              core -> {
                ConsensusRun run =
                    protocol.runForTree(core.forStates(), failed == null ? null : failed.where());
                return Optional.ofNullable(of(core.forStates(), run, protocol.conditions()));
              })
          .orElse(null);
    } catch (Cancelled e) {
      return null; // The verdict stands without its picture.
    }
  }

  private static @Nullable ValenceTree of(Worker worker, ConsensusRun run, Conditions conditions) {
    List<Valences.Node> nodes = Valences.treeOf(worker.machine, run, conditions, run::decided);
    return nodes.isEmpty()
        ? null
        : new ValenceTree(
            run.title(),
            nodes,
            nodes.stream().map(node -> stepTo(node, worker, run, conditions)).toList());
  }

  private static String stepTo(
      Valences.Node node, Worker worker, ConsensusRun run, Conditions conditions) {
    if (node.thread() < 0) {
      return node.parent() < 0 ? "start" : "time passes";
    }
    String thread = "T" + (node.thread() + 1) + ": ";
    if (node.isDraw()) {
      return thread + "draw " + node.decisions().get(node.decisions().size() - 1);
    }
    Lasso route = Lasso.ending(Property.AGREEMENT, node.decisions());
    Replayer.run(
        worker,
        run,
        conditions.forReport(Schedule.EMPTY),
        new LassoRun(worker.machine, run, route, true));
    return thread + new Narrator(worker.machine, run).lastStepOf(node.thread());
  }
}
