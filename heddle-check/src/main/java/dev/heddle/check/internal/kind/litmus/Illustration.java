package dev.heddle.check.internal.kind.litmus;

import dev.heddle.check.internal.axioms.Axiom;
import dev.heddle.check.internal.axioms.Candidate;
import dev.heddle.check.internal.axioms.Edge;
import dev.heddle.check.internal.axioms.Event;
import dev.heddle.check.internal.axioms.LitmusModel;
import dev.heddle.check.internal.model.Cancelled;
import dev.heddle.check.internal.model.Mode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An execution with the outcome that a test asks about, and what a model makes of it.
 *
 * @param state its final state
 * @param edges its communication
 * @param axiom the axiom that it breaks, or empty if the model allows it
 * @param cycle the cycle that breaks that axiom
 */
public record Illustration(
    String state, List<Node> nodes, List<Edge> edges, String axiom, List<Edge> cycle) {
  /** An event, at its place in its thread. */
  public record Node(int thread, int row, String text) {}

  /**
   * Returns an allowed execution whose state satisfies the formula, or fails that of a {@code
   * forall}; or else a forbidden one. Returns null if there is no such, or no time to find one.
   */
  public static @Nullable Illustration of(Litmus test, LitmusModel model, Duration time) {
    long deadline = System.nanoTime() + time.toNanos();
    // One that breaks coherence is seldom the point of a test, so it comes last.
    List<Illustration> found = new ArrayList<>();
    try {
      for (boolean isCoherent : new boolean[] {true, false}) {
        if (found.isEmpty() || (model == LitmusModel.RELAXED && !found.get(0).axiom.isEmpty())) {
          new Candidates(
                  test, model, isCoherent, deadline, each -> consider(test, model, each, found))
              .generate();
        }
      }
    } catch (Cancelled e) {
      return null;
    }
    return found.isEmpty() ? null : found.get(0);
  }

  private static void consider(
      Litmus test, LitmusModel model, Candidates.Found each, List<Illustration> best) {
    boolean isAskedAbout =
        test.conclusion.filter.test(each.state())
            && test.conclusion.formula.test(each.state()) != test.quantifier().equals("forall");
    if (isAskedAbout && each.runs().stream().noneMatch(run -> run.isCut || run.fault != null)) {
      Candidate execution = each.execution();
      Axiom broken = model.objection(execution);
      if (best.isEmpty() || (broken == null && !best.get(0).axiom.isEmpty())) {
        best.add(
            0,
            new Illustration(
                test.describe(each.state()),
                execution.events().stream()
                    .map(event -> new Node(event.thread(), event.index(), describe(test, event)))
                    .toList(),
                execution.communication(),
                broken == null ? "" : broken.name(),
                broken == null ? List.of() : broken.cycle()));
      }
    }
  }

  private static String describe(Litmus test, Event event) {
    if (event.barrier() != null) {
      return event.text().endsWith("Fence") || test.dialect != Dialect.JAVA
          ? event.text()
          : "release barrier";
    }
    boolean isJavas = test.dialect == Dialect.JAVA;
    String mode =
        event.mode() == (isJavas ? Mode.PLAIN : Mode.OPAQUE)
            ? ""
            : " (" + (isJavas ? event.mode() : event.text().split("\\s", 2)[0]) + ")";
    return (event.isRead() ? "R " : "W ")
        + test.cells.names().get(event.location())
        + "="
        + test.cells.describe(event.value())
        + mode;
  }
}
