package dev.heddle.cli.check;

import dev.heddle.check.internal.axioms.Edge;
import dev.heddle.check.internal.axioms.LitmusModel;
import dev.heddle.check.internal.kind.litmus.Illustration;
import dev.heddle.cli.html.Svg;
import java.util.ArrayList;
import java.util.List;

/** Draws an execution: a column of events for each thread, and arrows between them. */
final class LitmusGraph {
  private static final int COLUMN = 230;
  private static final int ROW = 80;
  private static final int TOP = 70;
  private static final int HALF_HEIGHT = 13;
  private static final double HALF_CHARACTER = 3.6;
  private static final String GREY = "#909090";

  private LitmusGraph() {}

  static String caption(LitmusModel model, Illustration shown) {
    return shown.axiom().isEmpty()
        ? "%s allows %s".formatted(model, shown.state())
        : "%s forbids %s by %s".formatted(model, shown.state(), shown.axiom());
  }

  static Svg draw(Illustration shown) {
    List<Illustration.Node> nodes = shown.nodes();
    int threads = nodes.stream().mapToInt(node -> node.thread() + 1).max().orElse(1);
    int rows = nodes.stream().mapToInt(Illustration.Node::row).max().orElse(0);
    Svg svg = new Svg(threads * COLUMN, TOP + rows * ROW + ROW * 2 / 3);
    for (int thread = 0; thread < threads; thread++) {
      svg.text((thread + 0.5) * COLUMN, HALF_HEIGHT, "middle", "Thread " + thread);
    }
    List<Edge> background = new ArrayList<>(shown.edges());
    for (int index = 1; index < nodes.size(); index++) {
      if (nodes.get(index).row() > 0) {
        background.add(new Edge(index - 1, index, "po"));
      }
    }
    for (Edge edge : background) {
      if (shown.cycle().stream()
          .noneMatch(part -> part.from() == edge.from() && part.to() == edge.to())) {
        arrow(svg, nodes, edge, edge.relation().equals("po") ? GREY : Svg.colour(0), 1);
      }
    }
    shown.cycle().forEach(edge -> arrow(svg, nodes, edge, Svg.colour(1), 3));
    for (Illustration.Node node : nodes) {
      svg.box(x(node), y(node), halfWidth(node), HALF_HEIGHT, GREY);
      svg.text(x(node), y(node), "middle", node.text());
    }
    return svg;
  }

  // An arrow that would cross a box bends round it. Each bends to its own right, so that two
  // between the same events stay apart.
  private static void arrow(
      Svg svg, List<Illustration.Node> nodes, Edge edge, String colour, double thickness) {
    Illustration.Node from = nodes.get(edge.from());
    Illustration.Node to = nodes.get(edge.to());
    double dx = x(to) - x(from);
    double dy = y(to) - y(from);
    double length = Math.hypot(dx, dy);
    boolean isSameThread = from.thread() == to.thread();
    boolean isNext =
        isSameThread
            && to.row() == from.row() + 1
            && (thickness > 1 || edge.relation().equals("po"));
    double bend = isNext ? 0 : isSameThread ? 150 : Math.abs(dx) > COLUMN ? 80 : 30;
    double viaX = (x(from) + x(to)) / 2 - dy / length * bend;
    double viaY = (y(from) + y(to)) / 2 + dx / length * bend;
    svg.arrow(
        border(from, viaX, viaY),
        new Svg.Point(viaX, viaY),
        border(to, viaX, viaY),
        colour,
        thickness,
        edge.relation());
  }

  /** Returns where the line from a box's centre to a point leaves the box. */
  private static Svg.Point border(Illustration.Node node, double towardsX, double towardsY) {
    double dx = towardsX - x(node);
    double dy = towardsY - y(node);
    double scale =
        1 / Math.max(Math.abs(dx) / (halfWidth(node) + 2), Math.abs(dy) / (HALF_HEIGHT + 2));
    return new Svg.Point(x(node) + dx * scale, y(node) + dy * scale);
  }

  private static double halfWidth(Illustration.Node node) {
    return 8 + HALF_CHARACTER * node.text().length();
  }

  private static double x(Illustration.Node node) {
    return (node.thread() + 0.5) * COLUMN;
  }

  private static double y(Illustration.Node node) {
    return TOP + (double) node.row() * ROW;
  }
}
