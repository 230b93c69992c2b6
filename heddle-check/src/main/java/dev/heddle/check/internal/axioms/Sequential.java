package dev.heddle.check.internal.axioms;

import java.util.List;

/** Sequential consistency: all accesses have one order, which is each thread's own. */
final class Sequential {
  private Sequential() {}

  static List<Axiom> axioms(Candidate run) {
    return List.of(
        run.atomicity(),
        Axiom.acyclic("sequential consistency")
            .by("po", run.po.between(run.accesses, run.accesses))
            .by("rf", run.rf)
            .by("co", run.co)
            .by("fr", run.fr));
  }
}
