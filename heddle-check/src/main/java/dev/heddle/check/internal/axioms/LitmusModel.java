package dev.heddle.check.internal.axioms;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The memory models of litmus tests. */
public enum LitmusModel {
  SC(Sequential::axioms),
  TSO(Tso::axioms),
  XC(Xc::axioms),
  ARM(Arm::axioms),
  POWER(Power::axioms),
  RELAXED(Relaxed::axioms);

  @SuppressWarnings("ImmutableEnumChecker") // Each is a static method.
  private final Function<Candidate, List<Axiom>> axioms;

  LitmusModel(Function<Candidate, List<Axiom>> axioms) {
    this.axioms = axioms;
  }

  /** Returns the first of its axioms that an execution breaks, or null if it allows that. */
  public @Nullable Axiom objection(Candidate execution) {
    return axioms.apply(execution).stream()
        .filter(axiom -> !axiom.holds())
        .findFirst()
        .orElse(null);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
