package dev.heddle.history;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Takes the figures of docs/history-performance.md that the command does not print. */
public final class HistoryTimer {
  private static final int WARM_UP_ROUNDS = 30;
  private static final int ROUNDS = 21;

  private HistoryTimer() {}

  /**
   * With {@code parse FILE...}, only reads. With {@code MODEL FILE...}, prints the median warm
   * search time of all the files in seconds, and how many hold and how many do not.
   */
  public static void main(String[] arguments) {
    List<History> histories =
        Arrays.stream(arguments).skip(1).map(file -> History.read(Path.of(file))).toList();
    if (arguments[0].equals("parse")) {
      return;
    }
    // Porcupine's reading of the etcd logs, so that both answer the same question.
    HistoryChecker checker = HistoryChecker.of(arguments[0]).failedCasIsObserved(true);
    double[] seconds = new double[WARM_UP_ROUNDS + ROUNDS];
    int holding = 0;
    for (int round = 0; round < seconds.length; round++) {
      holding = 0;
      for (History history : histories) {
        Report report = checker.check(history);
        seconds[round] += report.searchTime().toNanos() / 1e9;
        holding += report.verdict() == Verdict.HOLDS ? 1 : 0;
      }
    }
    Arrays.sort(seconds, WARM_UP_ROUNDS, seconds.length);
    double median = seconds[WARM_UP_ROUNDS + ROUNDS / 2];
    System.out.printf(Locale.ROOT, "%.4f %d %d%n", median, holding, histories.size() - holding);
  }
}
