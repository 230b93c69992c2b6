package dev.heddle.check.internal.scenario;

import dev.heddle.history.BadInputException;
import dev.heddle.history.internal.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How many threads call at once, and how often each.
 *
 * @param threads the most threads
 * @param callsOfTwo the most calls for each of two threads, or of one
 * @param callsOfMore the most calls for each of three or more
 */
public record Shapes(int threads, int callsOfTwo, int callsOfMore) {
  /** The most calls before the concurrent ones. */
  public static final int PREFIX = 2;

  /** Leaves room in a scenario for the prefix and the final calls. */
  private static final int MOST_CONCURRENT_CALLS = 24;

  /** Returns the shapes for the user's bounds, either of which may be absent. */
  public static Shapes of(@Nullable Integer threads, @Nullable Integer callsPerThread, int roles) {
    if ((threads != null && threads < 1) || (callsPerThread != null && callsPerThread < 1)) {
      throw new BadInputException("--threads and --ops-per-thread must be at least 1");
    }
    if (threads != null && threads < roles) {
      throw new BadInputException(
          "--roles needs " + roles + " threads, but --threads is " + threads);
    }
    int calls = callsPerThread == null ? 2 : callsPerThread;
    Shapes shapes =
        new Shapes(
            threads == null ? Math.max(3, roles) : threads,
            calls,
            threads != null && callsPerThread != null ? calls : 1);
    if (Math.max(2L * calls, (long) shapes.threads * shapes.callsOfMore) > MOST_CONCURRENT_CALLS) {
      throw new BadInputException(
          "--threads times --ops-per-thread may be at most " + MOST_CONCURRENT_CALLS);
    }
    return shapes;
  }

  /**
   * Returns each way to give the threads their numbers of calls, the smallest first.
   *
   * @param roles each thread's role; of equal ones, the earlier never has fewer calls if symmetric
   */
  List<int[]> lengths(List<Role> roles, boolean symmetric) {
    List<int[]> all = new ArrayList<>();
    collect(new int[roles.size()], 0, roles, symmetric, all);
    all.sort(
        Comparator.comparingInt((int[] lengths) -> Arrays.stream(lengths).sum())
            .thenComparingInt(Shapes::active));
    return all;
  }

  /** Returns the shapes in which two threads, if there are two, make one call each. */
  Shapes least(List<Role> roles) {
    return new Shapes(Math.min(2, Math.min(threads, roles.size())), 1, 1);
  }

  /** Returns the bounds in words. */
  public String describe(int slots) {
    int most = Math.min(threads, slots);
    String few =
        "up to "
            + Text.count(Math.min(most, 2), "thread")
            + " with "
            + Text.count(callsOfTwo, "call")
            + " each";
    if (most <= 2) {
      return few;
    }
    return callsOfMore == callsOfTwo
        ? "up to " + most + " threads with " + Text.count(callsOfMore, "call") + " each"
        : few + " and " + most + " with " + callsOfMore;
  }

  private void collect(
      int[] lengths, int thread, List<Role> roles, boolean symmetric, List<int[]> all) {
    int active = active(lengths);
    if (active > threads || (active > 2 && Arrays.stream(lengths).max().orElse(0) > callsOfMore)) {
      return;
    }
    if (thread == lengths.length) {
      if (active >= Math.min(2, lengths.length)) {
        all.add(lengths.clone());
      }
      return;
    }
    int most = callsOfTwo;
    if (thread > 0 && roles.get(thread).equals(roles.get(thread - 1))) {
      most = symmetric || lengths[thread - 1] == 0 ? lengths[thread - 1] : most;
    }
    for (int length = 0; length <= most; length++) {
      lengths[thread] = length;
      collect(lengths, thread + 1, roles, symmetric, all);
    }
    lengths[thread] = 0;
  }

  private static int active(int[] lengths) {
    return (int) Arrays.stream(lengths).filter(length -> length > 0).count();
  }
}
