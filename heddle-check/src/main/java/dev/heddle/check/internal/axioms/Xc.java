package dev.heddle.check.internal.axioms;

import java.util.List;

/**
 * The example model of Sorin, Hill and Wood, "A Primer on Memory Consistency and Cache Coherence",
 * chapter 5. All accesses have one order, which keeps a thread's own only across a fence or at one
 * address. A read may take its thread's write before that has its place.
 */
final class Xc {
  private Xc() {}

  static List<Axiom> axioms(Candidate run) {
    return List.of(
        run.coherence(),
        run.atomicity(),
        Axiom.acyclic("memory order")
            .by("fence", run.fenced(Barrier.values()))
            .by("po-loc", run.poLoc.minus(run.poLoc.between(run.writes, run.reads)))
            .by("rf", run.rfe)
            .by("co", run.co)
            .by("fr", run.fr));
  }
}
