package dev.heddle.check.internal.kind;

import dev.heddle.Property;
import dev.heddle.check.internal.spec.CheckSpec;
import dev.heddle.history.BadInputException;
import java.util.List;

/** A kind of subject, such as a lock: what can be asked of it, and how it is run. */
public interface Kind {
  /** Returns the name by which replay tokens know it, and which must not change. */
  String name();

  /** Returns what a message says of such a subject, as in "runs as a lock". */
  String description();

  /** Returns the properties that only this kind has, the one to decide by default first. */
  List<Property> properties();

  /** Returns the properties to decide if none is asked for. */
  default List<Property> usualProperties() {
    return List.of(properties().get(0), Property.DEADLOCK_FREE);
  }

  /**
   * Checks the settings that only some kinds take.
   *
   * @throws BadInputException if one does not apply
   */
  default void validate(CheckSpec spec) {}

  /** Tells whether a few calls decide some properties, and calls without end the rest. */
  default boolean searchesProgressApart() {
    return true;
  }

  /** Tells whether it exists to order other data, which is then raced on if it fails. */
  default boolean guardsData() {
    return false;
  }

  Plan plan(CheckSpec spec);
}
