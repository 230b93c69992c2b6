package dev.heddle.cli.html;

import dev.heddle.history.internal.support.Text;
import java.util.List;
import java.util.Locale;

/** A drawing, whose text stays text. */
public final class Svg {
  /** Okabe and Ito's, which the colour-blind can tell apart. */
  private static final List<String> COLOURS =
      List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#808080");

  private final StringBuilder shapes = new StringBuilder();
  private final int width;
  private final int height;

  public Svg(int width, int height) {
    this.width = width;
    this.height = height;
  }

  /** A place in a drawing. */
  public record Point(double x, double y) {}

  /** Returns the colour of the series with this number. */
  public static String colour(int series) {
    return COLOURS.get(series % COLOURS.size());
  }

  public void line(
      double fromX, double fromY, double toX, double toY, String colour, double thickness) {
    add(
        "<line x1='%.1f' y1='%.1f' x2='%.1f' y2='%.1f' stroke='%s' stroke-width='%.1f'/>",
        fromX, fromY, toX, toY, colour, thickness);
  }

  public void dot(double x, double y, String colour, String tip) {
    add(
        "<circle cx='%.1f' cy='%.1f' r='3.5' fill='%s'><title>%s</title></circle>",
        x, y, colour, escape(tip));
  }

  /** Draws the outline of a box around a centre. */
  public void box(double x, double y, double halfWidth, double halfHeight, String colour) {
    add(
        "<rect x='%.1f' y='%.1f' width='%.1f' height='%.1f' rx='5' fill='none' stroke='%s'/>",
        x - halfWidth, y - halfHeight, 2 * halfWidth, 2 * halfHeight, colour);
  }

  /** Draws an arrow that bends towards {@code via}, with its label before its middle. */
  public void arrow(
      Point from, Point via, Point to, String colour, double thickness, String label) {
    add(
        "<path d='M%.1f %.1fQ%.1f %.1f %.1f %.1f' fill='none' stroke='%s' stroke-width='%.1f'/>",
        from.x, from.y, via.x, via.y, to.x, to.y, colour, thickness);
    add(
        "<path d='M2 0L-10 -5V5z' transform='translate(%.1f %.1f) rotate(%.1f)' fill='%s'/>",
        to.x, to.y, Math.toDegrees(Math.atan2(to.y - via.y, to.x - via.x)), colour);
    add(
        "<text x='%.1f' y='%.1f' style='fill:%s'>%s</text>",
        (4 * from.x + 4 * via.x + to.x) / 9 + 6,
        (4 * from.y + 4 * via.y + to.y) / 9 - 3,
        colour,
        escape(label));
  }

  /** Writes text whose {@code start}, {@code middle} or {@code end} is at this place. */
  public void text(double x, double y, String anchor, String text) {
    add("<text x='%.1f' y='%.1f' text-anchor='%s'>%s</text>", x, y + 4, anchor, escape(text));
  }

  @Override
  public String toString() {
    return "<svg xmlns='http://www.w3.org/2000/svg' role='img' width='"
        + width
        + "' viewBox='0 0 "
        + width
        + " "
        + height
        + "' font-family='sans-serif' font-size='12' fill='#767676'>\n"
        + shapes
        + "</svg>";
  }

  static String escape(String text) {
    return Text.printable(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private void add(String pattern, Object... values) {
    shapes.append(String.format(Locale.ROOT, pattern, values)).append('\n');
  }
}
