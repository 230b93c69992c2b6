package dev.heddle.check.internal.narration;

import java.time.Duration;
import java.util.List;

/**
 * A schedule that breaks a property, in words.
 *
 * @param scenario the calls, or empty for a program
 * @param conclusion why it is wrong, in lines
 * @param stall the most time that passes in it while a thread could run
 * @param allStalls the sum of all such times
 */
public record Counterexample(
    String scenario,
    List<String> threads,
    List<Row> rows,
    List<String> conclusion,
    boolean hasEarlyTimeout,
    boolean hasSpuriousEvent,
    Duration stall,
    Duration allStalls) {

  /** What a row says. */
  public enum Kind {
    CALL,
    RETURN,
    /** A call that had no rival, with its result. */
    WHOLE_CALL,
    STEP,
    /** What became of a thread: an exception, a timeout, or a wait without end. */
    NOTE,
    /** A point in the execution as a whole, such as the start of a loop. */
    MARK
  }

  /** One line of a thread's column. {@code source} is empty if there is none. */
  public record Row(int thread, Kind kind, String text, String source) {}
}
