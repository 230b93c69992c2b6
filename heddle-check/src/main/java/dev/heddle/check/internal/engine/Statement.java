package dev.heddle.check.internal.engine;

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
public final class Statement {
  private Statement() {}

  /** Returns the options under the guarantee that fits them best, if the target has any. */
  static Options apply(Target target, Options given) {
    Guarantee stated = given.guarantee != null ? given.guarantee : choose(target, given);
    if (stated == null) {
      return given;
    }
    Options options = given.copy();
    options.guarantee = stated;
    options.arguments = either(given.arguments, stated.constructorArguments());
    options.sections = either(given.sections, stated.sections());
    options.races = either(given.races, stated.races());
    options.draws = either(given.draws, stated.draws());
    options.wrapper = stated.wrapper() == void.class ? null : stated.wrapper();
    options.permits = either(given.permits, stated.permits());
    options.threads = either(given.threads, stated.threads());
    options.callsPerThread = either(given.callsPerThread, stated.operationsPerThread());
    options.roles = either(given.roles, given.ignoreStatedRoles ? "" : stated.roles());
    options.operations = either(given.operations, given.roles == null ? stated.operations() : "");
    if (given.specification == null && stated.specification() != void.class) {
      options.specification = target.beside(stated.specification());
    }
    Set<Property> properties = given.properties == null ? defaultsOf(stated) : given.properties;
    if ((given.properties == null || given.guarantee != null)
        && !Collections.disjoint(properties, Request.PROGRESS)) {
      options.methods = either(given.methods, stated.methods());
    }
    if (!given.namesCalls() && (given.properties == null || states(stated, given.properties))) {
      options.scenarios = List.of(stated.scenarios());
      options.program = stated.program() == void.class ? null : stated.program();
      options.mainArguments = either(given.mainArguments, stated.programArguments());
    }
    return options;
  }

  /** Returns all that it takes to confirm that a guarantee's properties hold. */
  public static Set<Property> promisesOf(Guarantee stated) {
    Set<Property> properties = EnumSet.copyOf(List.of(stated.value()));
    if (stated.holdsUnder() == MemoryModel.RELAXED && !Request.PROGRESS.containsAll(properties)) {
      properties.add(Property.RACE_FREE);
    }
    return properties;
  }

  /**
   * Returns the properties that a check takes from a guarantee: those that hold, and the failures
   * that make the class wrong. That a lock can starve a thread is no fault of it.
   */
  static Set<Property> defaultsOf(Guarantee stated) {
    Set<Property> properties = EnumSet.noneOf(Property.class);
    Collections.addAll(properties, stated.fails());
    if (stated.value().length > 0) {
      properties.removeAll(Request.PROGRESS);
      properties.remove(Property.FIRST_COME_FIRST_SERVED);
    }
    if (List.of(stated.value()).stream().anyMatch(Request.WEAKER_CONSISTENCY::contains)) {
      properties.removeAll(Request.CONSISTENCY);
    }
    Collections.addAll(properties, stated.value());
    return properties;
  }

  private static @Nullable Guarantee choose(Target target, Options given) {
    Guarantee[] all = target.guarantees().toArray(Guarantee[]::new);
    if (all.length == 0 || target.program() != null) {
      return null;
    }
    for (Guarantee stated : all) {
      if (given.properties != null
          && states(stated, given.properties)
          && stated.when().isEmpty()
          && stated.methods().equals(Objects.toString(given.methods, ""))) {
        return stated;
      }
    }
    return all[0];
  }

  private static boolean states(Guarantee stated, Set<Property> properties) {
    Set<Property> named = new HashSet<>(List.of(stated.value()));
    Collections.addAll(named, stated.fails());
    named.add(Property.RACE_FREE);
    return named.containsAll(properties);
  }

  private static @Nullable String either(@Nullable String given, String stated) {
    return given != null || stated.isEmpty() ? given : stated;
  }

  private static @Nullable Integer either(@Nullable Integer given, int stated) {
    return given != null || stated == 0 ? given : (Integer) stated;
  }
}
