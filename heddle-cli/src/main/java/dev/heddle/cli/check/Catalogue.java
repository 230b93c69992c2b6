package dev.heddle.cli.check;

import static java.util.Objects.requireNonNull;

import dev.heddle.Guarantee;
import dev.heddle.check.internal.engine.Target;
import dev.heddle.queue.MichaelScottQueue;
import dev.heddle.queue.SpscArrayQueue;
import dev.heddle.stack.TreiberStack;
import dev.heddle.textbook.counter.RacyCounter;
import dev.heddle.textbook.queue.IQueue;
import dev.heddle.textbook.queue.RecyclingQueue;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The algorithms that Heddle ships, by the ids that their {@code @Guarantee} gives them. */
final class Catalogue {
  private static final List<Class<?>> CLASSES =
      List.of(
          RacyCounter.class,
          SpscArrayQueue.class,
          IQueue.class,
          MichaelScottQueue.class,
          RecyclingQueue.class,
          TreiberStack.class);

  /** One id of one class. */
  record Entry(String id, Class<?> type, Guarantee guarantee) {}

  private Catalogue() {}

  static List<Entry> entries() {
    List<Entry> entries = new ArrayList<>();
    for (Class<?> type : CLASSES) {
      Guarantee guarantee = requireNonNull(type.getAnnotation(Guarantee.class));
      for (String id : guarantee.id()) {
        entries.add(new Entry(id, type, guarantee));
      }
    }
    return entries;
  }

  /** Returns the algorithm with this id, or else the class or source file of this name. */
  static Target target(String name, List<Path> classpath, @Nullable Target beside) {
    // No id has a dot or a capital, and reading the annotations would delay every other check.
    for (Entry entry : name.matches("[a-z0-9-]+") ? entries() : List.<Entry>of()) {
      if (entry.id.equals(name)) {
        return Target.of(name, entry.type);
      }
    }
    return Target.find(name, classpath, beside);
  }
}
