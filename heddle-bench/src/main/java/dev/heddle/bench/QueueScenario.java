package dev.heddle.bench;

import static java.util.stream.Collectors.joining;

import java.util.List;

/** The scenario whose executions are counted. A number is an offer of it, and zero a poll. */
final class QueueScenario {
  static final List<List<Integer>> THREADS =
      List.of(List.of(1, 0, 2), List.of(0, 3, 0), List.of(4, 5, 0));

  private QueueScenario() {}

  static String text() {
    return THREADS.stream()
        .map(
            calls ->
                calls.stream()
                    .map(call -> call == 0 ? "poll()" : "offer(" + call + ")")
                    .collect(joining(", ")))
        .collect(joining(" || "));
  }
}
