package dev.heddle.check.internal.axioms;

import dev.heddle.check.internal.model.Mode;
import java.util.List;

/**
 * x86: only a write may be passed, by a read, and not if either is locked or a fence parts them.
 */
final class Tso {
  private Tso() {}

  static List<Axiom> axioms(Candidate run) {
    long locked =
        run.where(
            event ->
                event.is(Event.Trait.ATOMIC)
                    || event.is(Event.Trait.EXCLUSIVE)
                    || (event.isWrite() && event.mode() == Mode.VOLATILE));
    Relation passing = run.po.between(run.writes & ~locked, run.reads & ~locked);
    return List.of(
        run.coherence(),
        run.atomicity(),
        Axiom.acyclic("total store order")
            .by("po", run.po.between(run.accesses, run.accesses).minus(passing))
            .by("fence", run.fenced(Barrier.FULL, Barrier.DRAIN))
            .by("rf", run.rfe)
            .by("co", run.co)
            .by("fr", run.fr));
  }
}
