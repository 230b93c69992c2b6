package dev.heddle.check.internal.kind.lock;

import static java.util.stream.Collectors.joining;

import dev.heddle.check.internal.memory.Moment;
import dev.heddle.check.internal.scenario.Section;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells whether critical sections that must exclude each other are ordered by happens-before. */
final class SectionOrder {
  private final List<Stay> stays = new ArrayList<>();

  private record Stay(int thread, Section section, Moment entry, Moment exit) {}

  void clear() {
    stays.clear();
  }

  /** Notes a thread's stay in a section, which makes its earlier ones there needless. */
  void add(int thread, Section section, Moment entry, Moment exit) {
    stays.removeIf(stay -> stay.thread == thread && stay.section.equals(section));
    stays.add(new Stay(thread, section, entry, exit));
  }

  /** Returns what is wrong with entering a section at this moment, or null. */
  @Nullable String fault(int thread, Section section, Moment entry, int permits) {
    List<Stay> unordered =
        stays.stream()
            .filter(stay -> !section.sharesWith(stay.section) && !stay.exit.happensBefore(entry))
            .toList();
    // Stays that follow each other took one permit between them.
    List<Stay> latest =
        unordered.stream()
            .filter(
                stay ->
                    unordered.stream()
                        .noneMatch(
                            next -> !next.equals(stay) && stay.exit.happensBefore(next.entry)))
            .toList();
    boolean mixed = latest.stream().anyMatch(stay -> section.shared() || stay.section.shared());
    return !mixed && latest.size() < permits
        ? null
        : "T%d enters its critical section, but that of %s does not happen before it. So it need not see what was written there."
            .formatted(
                thread + 1,
                latest.stream().map(stay -> "T" + (stay.thread + 1)).collect(joining(" and ")));
  }
}
