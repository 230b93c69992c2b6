package dev.heddle.verify.internal.catalogue;

import static java.util.stream.Collectors.joining;

import dev.heddle.Guarantee;
import dev.heddle.MemoryModel;
import dev.heddle.Property;
import dev.heddle.check.internal.engine.Checker;
import dev.heddle.check.internal.engine.Outcome;
import dev.heddle.check.internal.spec.CheckSpec;
import dev.heddle.check.internal.spec.GuaranteeDefaults;
import dev.heddle.check.internal.spec.Setting;
import dev.heddle.check.internal.spec.Target;
import dev.heddle.history.Verdict;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** One thing that a {@code @Guarantee} says, and so one run of the checker. */
public record Claim(
    Guarantee guarantee, Set<Property> properties, Verdict expected, boolean withoutRoles) {
  /** Returns all that the guarantees say, in their order. */
  public static List<Claim> of(List<Guarantee> guarantees) {
    List<Claim> claims = new ArrayList<>();
    for (Guarantee guarantee : guarantees) {
      if (guarantee.value().length > 0) {
        claims.add(
            new Claim(guarantee, EnumSet.copyOf(List.of(guarantee.value())), Verdict.HOLDS, false));
      }
      for (Property property : guarantee.fails()) {
        claims.add(new Claim(guarantee, Set.of(property), Verdict.VIOLATED, false));
      }
      for (Property property : guarantee.failsWithoutRoles()) {
        claims.add(new Claim(guarantee, Set.of(property), Verdict.VIOLATED, true));
      }
    }
    return claims;
  }

  public Outcome check(Target target, CheckSpec spec) {
    return Checker.check(
        target,
        spec.with(Setting.GUARANTEE, guarantee)
            .with(
                Setting.PROPERTIES,
                expected == Verdict.HOLDS ? GuaranteeDefaults.promisesOf(guarantee) : properties)
            .with(Setting.MEMORY, memory())
            .with(Setting.DEEP, false)
            .with(Setting.ADVISES, spec.get(Setting.ADVISES) && expected == Verdict.HOLDS)
            .with(Setting.IGNORES_STATED_ROLES, withoutRoles));
  }

  /** Returns whether the claim stands, given what the checker found. */
  public Verdict judge(Outcome outcome) {
    boolean isWeaker = outcome.isOnlyByHappensBefore() && !guarantee.onlyByHappensBefore();
    boolean isStronger =
        !outcome.isOnlyByHappensBefore()
            && guarantee.onlyByHappensBefore()
            && outcome.verdict() == Verdict.HOLDS;
    if (expected == Verdict.HOLDS && (isWeaker || isStronger)) {
      return Verdict.VIOLATED;
    }
    return outcome.verdict() == expected
        ? Verdict.HOLDS
        : outcome.verdict() == Verdict.UNDECIDED ? Verdict.UNDECIDED : Verdict.VIOLATED;
  }

  /** Tells whether its memory model goes without saying. */
  public boolean hasUsualMemory() {
    return memory() == (expected == Verdict.HOLDS ? MemoryModel.RELAXED : MemoryModel.SC);
  }

  MemoryModel memory() {
    return expected == Verdict.HOLDS ? guarantee.holdsUnder() : guarantee.failsUnder();
  }

  /** Tells whether it says no less than its properties do alone, in Java as it really runs. */
  public boolean isGeneral() {
    return scope().isEmpty()
        && (expected != Verdict.HOLDS
            || Collections.disjoint(properties, List.of(guarantee.fails())));
  }

  /** Returns a property with all that limits the claim. */
  public String describe(Property property) {
    boolean isWeaker =
        property == Property.LINEARIZABLE
            && expected == Verdict.HOLDS
            && guarantee.onlyByHappensBefore();
    return property + (isWeaker ? " only by happens-before" : "") + limits();
  }

  private String limits() {
    return scope() + (hasUsualMemory() ? "" : " under " + memory());
  }

  /** Returns to what the claim is limited, such as " for contains", or nothing. */
  private String scope() {
    return (guarantee.methods().isEmpty() ? "" : " for " + guarantee.methods())
        + (guarantee.when().isEmpty() ? "" : " " + guarantee.when())
        + (withoutRoles ? " without its roles" : "");
  }

  @Override
  public String toString() {
    return (expected == Verdict.HOLDS ? "holds " : "fails ")
        + properties.stream().map(Property::toString).collect(joining(", "))
        + (expected == Verdict.HOLDS && guarantee.onlyByHappensBefore()
            ? " (only by happens-before)"
            : "")
        + limits();
  }
}
