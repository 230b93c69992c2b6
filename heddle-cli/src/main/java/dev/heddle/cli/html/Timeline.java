package dev.heddle.cli.html;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the page shows of one target. All text is shown as text.
 *
 * <p>Times are positions from zero on any one scale, such as the index of an event or a step. Each
 * is one unit wide, so a call from 3 to 3 is visible, and holds a point or a step at 3.
 *
 * @param verdict {@code holds}, {@code passed}, {@code violated}, {@code undecided} or {@code
 *     error}
 * @param summary the report, shown with its line breaks
 * @param schedule what the user steps through, which may be nothing
 * @param keys the keys by which the user can filter, which may be none
 * @param openingKey an index into the keys, or {@link #NO_KEY} to open with all of them
 */
public record Timeline(
    String title,
    String verdict,
    String summary,
    List<Lane> lanes,
    List<Event> events,
    List<Step> schedule,
    @Nullable Tree tree,
    List<Key> keys,
    int openingKey) {

  /** The point of a call that has none. */
  public static final int NO_POINT = -1;

  /** The key of a call or a step that has none. */
  public static final int NO_KEY = -1;

  /** Checks that each step is in a lane. */
  public Timeline {
    for (Step step : schedule) {
      Objects.checkIndex(step.lane(), lanes.size());
    }
  }

  /** Creates one without keys. */
  public Timeline(
      String title,
      String verdict,
      String summary,
      List<Lane> lanes,
      List<Event> events,
      List<Step> schedule,
      @Nullable Tree tree) {
    this(title, verdict, summary, lanes, events, schedule, tree, List.of(), NO_KEY);
  }

  /** Creates one without a tree or keys. */
  public Timeline(
      String title,
      String verdict,
      String summary,
      List<Lane> lanes,
      List<Event> events,
      List<Step> schedule) {
    this(title, verdict, summary, lanes, events, schedule, null);
  }

  /** Returns the same with a tree. */
  public Timeline with(Tree newTree) {
    return new Timeline(
        title, verdict, summary, lanes, events, schedule, newTree, keys, openingKey);
  }

  /** Returns one for a target that has only a message. */
  public static Timeline ofMessage(String title, String verdict, String message) {
    return new Timeline(title, verdict, message, List.of(), List.of(), List.of());
  }

  /** A key or an object, on which some of the calls are made. */
  public record Key(String name, boolean violated) {}

  /** A thread and its calls. */
  public record Lane(String name, List<Bar> calls) {}

  /**
   * A call.
   *
   * @param detail what pointing at it adds, such as its line
   * @param point when it takes effect, or {@link #NO_POINT}
   * @param key an index into the keys, or {@link #NO_KEY}
   * @param open whether it may still take effect after its end
   */
  public record Bar(
      int start, int end, String text, String detail, Mark mark, int point, int key, boolean open) {
    /** Creates one without a key, which is over at its end. */
    public Bar(int start, int end, String text, String detail, Mark mark, int point) {
      this(start, end, text, detail, mark, point, NO_KEY, false);
    }
  }

  /** How a call is drawn. */
  public enum Mark {
    PLAIN,
    /** It had no effect. */
    FAILED,
    /** It timed out, or never returned. */
    OPEN,
    /** It timed out, and the order relies on its effect. */
    ASSUMED,
    /** It is part of the conflict. */
    CONFLICT,
    /** It is the call of the conflict that cannot be placed. */
    CULPRIT
  }

  /** Something drawn across all lanes, such as an injected fault. */
  public record Event(int time, String text) {}

  /**
   * One step of a schedule.
   *
   * @param lane an index into the lanes
   * @param location such as {@code Stack.java:41}
   * @param state the model's state after it, or empty if there is no model
   * @param key an index into the keys, or {@link #NO_KEY}
   * @param legal false for a call that cannot be placed, whose state is the one before it
   */
  public record Step(
      int time, int lane, String text, String location, String state, int key, boolean legal) {
    /** Creates one without a state or a key. */
    public Step(int time, int lane, String text, String location) {
      this(time, lane, text, location, "", NO_KEY, true);
    }
  }

  /** A consensus protocol's states, each after its parent. */
  public record Tree(String title, List<Node> nodes) {}

  /**
   * One state.
   *
   * @param parent an index into the nodes, or -1
   * @param step what leads to it
   * @param values those that can still be decided
   * @param sequel {@code settled}, {@code open}, {@code critical}, {@code disagreeing}, {@code
   *     repeated} or {@code cut}
   */
  public record Node(int parent, String step, List<String> values, String sequel) {}
}
