package dev.heddle.verify.internal.catalogue;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;

/** Corrects the name of a target that a user has mistyped. */
final class Spelling {
  private static final int MOST_SUGGESTIONS = 3;
  private static final List<String> JDK_PACKAGES =
      List.of(
          "java.util.concurrent.",
          "java.util.concurrent.atomic.",
          "java.util.concurrent.locks.",
          "java.util.");

  private Spelling() {}

  /** Returns the targets that {@code typed} most likely stands for, if any. */
  static List<String> resembling(String typed) {
    for (String home : JDK_PACKAGES) {
      if (Class.forName(Object.class.getModule(), home + typed) != null) {
        return List.of(home + typed);
      }
    }
    String plain = plain(typed);
    int tolerated = Math.min(3, plain.length() / 4);
    TreeMap<Integer, List<String>> byDistance = new TreeMap<>();
    for (Catalogue.Entry entry : Catalogue.entries()) {
      int distance =
          Math.min(
              distance(plain, plain(entry.id())),
              distance(plain, plain(entry.type().getSimpleName())));
      boolean isPart = plain.length() >= 3 && plain(entry.id()).contains(plain);
      if (distance <= tolerated || isPart) {
        byDistance
            .computeIfAbsent(Math.min(distance, tolerated + 1), key -> new ArrayList<>())
            .add(entry.id());
      }
    }
    return byDistance.values().stream()
        .limit(1)
        .flatMap(List::stream)
        .limit(MOST_SUGGESTIONS)
        .toList();
  }

  private static String plain(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[-_ ]", "");
  }

  /** Counts the insertions, deletions, changes and swaps of neighbours between two words. */
  private static int distance(String one, String other) {
    int[][] edits = new int[one.length() + 1][other.length() + 1];
    for (int i = 0; i <= one.length(); i++) {
      for (int j = 0; j <= other.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int changed = edits[i - 1][j - 1] + (one.charAt(i - 1) == other.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(changed, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
        if (i > 1
            && j > 1
            && one.charAt(i - 1) == other.charAt(j - 2)
            && one.charAt(i - 2) == other.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[one.length()][other.length()];
  }
}
