package dev.heddle.agent.internal.runtime;

import java.util.Arrays;
import java.util.stream.IntStream;

/** An immutable set of sites. A site is the hash of a field, or of a method that uses arrays. */
public final class SiteSet {
  public static final SiteSet EMPTY = new SiteSet(new int[0]);

  private final int[] sorted;

  /** A bit for each value of a site's low bits, which rules most sites out without a search. */
  final long[] filter = new long[64];

  private SiteSet(int[] sorted) {
    this.sorted = sorted;
    for (int site : sorted) {
      filter[site >>> 6 & 63] |= 1L << site;
    }
  }

  public SiteSet and(IntStream more) {
    return new SiteSet(IntStream.concat(stream(), more).distinct().sorted().toArray());
  }

  public IntStream stream() {
    return IntStream.of(sorted);
  }

  public int size() {
    return sorted.length;
  }

  boolean contains(int site) {
    return (filter[site >>> 6 & 63] >>> site & 1) != 0 && Arrays.binarySearch(sorted, site) >= 0;
  }
}
