package dev.heddle.agent.internal.protocol;

import dev.heddle.Property;
import dev.heddle.check.internal.narration.Counterexample;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A failing schedule, in words.
 *
 * @param thrown the subject's exception, or null for a deadlock or an exit
 */
public record Violation(
    Property property,
    String scenario,
    List<String> threads,
    List<Row> rows,
    List<String> conclusion,
    @Nullable Thrown thrown,
    boolean hasSpuriousEnd,
    Duration stall,
    Duration allStalls,
    String token)
    implements Serializable {
  /** A {@link Counterexample.Row} that can be sent. */
  public record Row(int thread, Counterexample.Kind kind, String text, String source)
      implements Serializable {}

  /**
   * An exception of a class that only the worker can load.
   *
   * @param heading its class and its message
   */
  public record Thrown(
      String heading,
      List<StackTraceElement> stack,
      @Nullable Thrown cause,
      List<Thrown> suppressed)
      implements Serializable {}

  public Counterexample counterexample() {
    return new Counterexample(
        scenario,
        threads,
        rows.stream()
            .map(row -> new Counterexample.Row(row.thread, row.kind, row.text, row.source))
            .toList(),
        conclusion,
        false,
        hasSpuriousEnd,
        stall,
        allStalls);
  }
}
