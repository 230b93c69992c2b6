package dev.heddle.check.internal.spec;

import dev.heddle.Guarantee;
import dev.heddle.MemoryModel;
import dev.heddle.Property;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Fills in, from a target's {@code @Guarantee}, the options that the user left open. */
public final class GuaranteeDefaults {
  private GuaranteeDefaults() {}

  /** Returns the spec under the guarantee that fits it best, if its target has any. */
  public static CheckSpec apply(CheckSpec given) {
    Target target = given.get(Setting.TARGET);
    Guarantee stated =
        given.has(Setting.GUARANTEE) ? given.get(Setting.GUARANTEE) : choose(target, given);
    if (stated == null) {
      return given;
    }
    CheckSpec spec =
        given
            .with(Setting.GUARANTEE, stated)
            .with(Setting.WRAPPER, ifStated(stated.wrapper()))
            .orElse(Setting.ARGUMENTS, ifStated(stated.constructorArguments()))
            .orElse(Setting.SECTIONS, ifStated(stated.sections()))
            .orElse(Setting.RACES, ifStated(stated.races()))
            .orElse(Setting.DRAWS, ifStated(stated.draws()))
            .orElse(Setting.PERMITS, ifStated(stated.permits()))
            .orElse(Setting.THREADS, ifStated(stated.threads()))
            .orElse(Setting.CALLS_PER_THREAD, ifStated(stated.operationsPerThread()))
            .orElse(
                Setting.ROLES,
                given.get(Setting.IGNORES_STATED_ROLES) ? null : ifStated(stated.roles()))
            .orElse(
                Setting.OPERATIONS,
                given.has(Setting.ROLES) ? null : ifStated(stated.operations()));
    if (stated.specification() != void.class) {
      spec = spec.orElse(Setting.SPECIFICATION, target.beside(stated.specification()));
    }
    Set<Property> asked = given.find(Setting.PROPERTIES);
    if ((asked == null || given.has(Setting.GUARANTEE))
        && !Collections.disjoint(
            asked == null ? defaultsOf(stated) : asked, PropertyGroups.PROGRESS)) {
      spec = spec.orElse(Setting.METHODS, ifStated(stated.methods()));
    }
    if (!given.namesCalls() && (asked == null || states(stated, asked))) {
      spec =
          spec.with(Setting.SCENARIOS, List.of(stated.scenarios()))
              .with(Setting.PROGRAM, ifStated(stated.program()))
              .orElse(Setting.MAIN_ARGUMENTS, ifStated(stated.programArguments()));
    }
    return spec;
  }

  /** Returns all that it takes to confirm that a guarantee's properties hold. */
  public static Set<Property> promisesOf(Guarantee stated) {
    Set<Property> properties = EnumSet.copyOf(List.of(stated.value()));
    if (stated.holdsUnder() == MemoryModel.RELAXED
        && !PropertyGroups.PROGRESS.containsAll(properties)) {
      properties.add(Property.RACE_FREE);
    }
    return properties;
  }

  /**
   * Returns the properties that a check takes from a guarantee: those that hold, and the failures
   * that make the class wrong. That a lock can starve a thread is no fault of it.
   */
  public static Set<Property> defaultsOf(Guarantee stated) {
    Set<Property> properties = EnumSet.noneOf(Property.class);
    Collections.addAll(properties, stated.fails());
    if (stated.value().length > 0) {
      properties.removeAll(PropertyGroups.PROGRESS);
      properties.remove(Property.FIRST_COME_FIRST_SERVED);
    }
    if (List.of(stated.value()).stream().anyMatch(PropertyGroups.WEAKER_CONSISTENCY::contains)) {
      properties.removeAll(PropertyGroups.CONSISTENCY);
    }
    Collections.addAll(properties, stated.value());
    return properties;
  }

  private static @Nullable Guarantee choose(Target target, CheckSpec given) {
    List<Guarantee> all = target.guarantees();
    if (all.isEmpty() || target.program() != null) {
      return null;
    }
    for (Guarantee stated : all) {
      if (given.has(Setting.PROPERTIES)
          && states(stated, given.properties())
          && stated.when().isEmpty()
          && stated.methods().equals(Objects.toString(given.find(Setting.METHODS), ""))) {
        return stated;
      }
    }
    return all.get(0);
  }

  private static boolean states(Guarantee stated, Set<Property> properties) {
    Set<Property> named = new HashSet<>(List.of(stated.value()));
    Collections.addAll(named, stated.fails());
    named.add(Property.RACE_FREE);
    return named.containsAll(properties);
  }

  private static @Nullable String ifStated(String member) {
    return member.isEmpty() ? null : member;
  }

  private static @Nullable Class<?> ifStated(Class<?> member) {
    return member == void.class ? null : member;
  }

  private static @Nullable Integer ifStated(int member) {
    return member == 0 ? null : (Integer) member;
  }
}
