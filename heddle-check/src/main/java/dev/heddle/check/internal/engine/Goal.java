package dev.heddle.check.internal.engine;

import static java.util.stream.Collectors.joining;

import dev.heddle.MemoryModel;
import dev.heddle.Property;
import dev.heddle.check.internal.kind.Kind;
import dev.heddle.check.internal.kind.Plan;
import dev.heddle.check.internal.model.Shortcut;
import dev.heddle.check.internal.spec.CheckSpec;
import dev.heddle.check.internal.spec.GuaranteeDefaults;
import dev.heddle.check.internal.spec.PropertyGroups;
import dev.heddle.check.internal.spec.Setting;
import dev.heddle.history.BadInputException;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * What is to be decided of a target, once its kind and its {@code @Guarantee} have had their say.
 */
record Goal(Kind kind, Set<Property> properties) {
  static Goal of(CheckSpec spec) {
    Set<Property> properties = EnumSet.noneOf(Property.class);
    if (spec.has(Setting.PROPERTIES)) {
      properties.addAll(spec.properties());
    } else if (spec.has(Setting.GUARANTEE)) {
      properties.addAll(GuaranteeDefaults.defaultsOf(spec.get(Setting.GUARANTEE)));
    }
    Kind kind = Kinds.of(spec, properties);
    if (properties.isEmpty()) {
      properties.addAll(kind.usualProperties());
    }
    Set<Property> possible =
        EnumSet.of(Property.DEADLOCK_FREE, Property.NO_EXCEPTION, Property.RACE_FREE);
    possible.addAll(PropertyGroups.PROGRESS);
    possible.addAll(kind.properties());
    if (!possible.containsAll(properties)) {
      throw new BadInputException(
          kind.description()
              + ", so --property takes "
              + possible.stream().map(Property::toString).collect(joining(", ")));
    }
    if (!kind.equals(Kinds.PROGRAM) && spec.has(Setting.MAIN_ARGUMENTS)) {
      throw new BadInputException(
          kind.description() + ", so --args does not apply; give its constructor's with --new");
    }
    kind.validate(spec.with(Setting.PROPERTIES, properties));
    if (spec.has(Setting.METHODS) && Collections.disjoint(properties, PropertyGroups.PROGRESS)) {
      throw new BadInputException(
          "--methods needs --property starvation-free, obstruction-free, lock-free or wait-free");
    }
    return new Goal(kind, properties);
  }

  /**
   * Returns the parts that have a plan each: what finitely many calls decide, and then the rest.
   */
  List<Goal> parts() {
    Set<Property> finite = EnumSet.copyOf(properties);
    finite.removeAll(PropertyGroups.PROGRESS);
    finite.remove(Property.FIRST_COME_FIRST_SERVED);
    if (finite.isEmpty() || finite.equals(properties) || !kind.searchesProgressApart()) {
      return List.of(this);
    }
    // Endless rounds cover a lock's other properties too, and go further than a few.
    Set<Property> endless = EnumSet.copyOf(properties);
    endless.remove(Property.RACE_FREE);
    if (!kind.equals(Kinds.LOCK)) {
      endless.removeAll(finite);
    }
    return List.of(new Goal(kind, finite), new Goal(kind, endless));
  }

  /**
   * Tells whether {@link Shortcut#SEQUENTIAL_MEMORY} could help: order is judged, and only accesses
   * that meet could spoil it. Sections that overlap could too.
   */
  boolean mayAssumeSequential(MemoryModel model) {
    return properties.contains(Property.RACE_FREE)
        ? !kind.guardsData() || properties.contains(kind.properties().get(0))
        : model != MemoryModel.SC;
  }

  Plan plan(CheckSpec spec) {
    return kind.plan(spec.with(Setting.PROPERTIES, properties));
  }
}
