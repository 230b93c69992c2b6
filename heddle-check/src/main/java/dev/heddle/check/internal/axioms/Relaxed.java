package dev.heddle.check.internal.axioms;

import dev.heddle.check.internal.model.Mode;
import java.util.List;

/**
 * Java's access modes, as the checker has them: RC11 (Lahav, Vafeiadis, Kang, Hur and Dreyer, PLDI
 * 2017), in which a plain read binds nothing after it and only updates carry a release on.
 */
final class Relaxed {
  private Relaxed() {}

  static List<Axiom> axioms(Candidate run) {
    long fences = run.where(event -> event.barrier() != null);
    long releases = run.where(event -> !event.isRead() && event.mode().releases());
    long acquires = run.where(event -> !event.isWrite() && event.mode().acquires());
    long volatiles = run.where(event -> event.mode() == Mode.VOLATILE);
    long plainReads = run.where(event -> event.isRead() && event.mode() == Mode.PLAIN);
    Relation synchronises =
        run.po
            .from(fences)
            .optional()
            .from(releases)
            .then(run.rf.then(run.rmw).star())
            .then(run.rf)
            .then(run.po.to(fences).optional())
            .to(acquires);
    Relation happensBefore = run.po.or(synchronises).plus();
    Relation coherence = run.rf.or(run.co, run.fr).plus();
    Relation direct =
        run.po.or(
            run.po.then(happensBefore).then(run.po),
            happensBefore.and(run.sameLocation()),
            run.co,
            run.fr);
    Relation order =
        happensBefore
            .from(fences)
            .optional()
            .then(direct)
            .then(happensBefore.to(fences).optional())
            .or(happensBefore.then(coherence).then(happensBefore).between(fences, fences))
            .between(volatiles, volatiles);
    return List.of(
        run.atomicity(),
        Axiom.acyclic("no load buffering").by("po", run.po).by("rf", run.rf),
        Axiom.irreflexive("coherence")
            .by("hb", happensBefore.from(~plainReads))
            .by("com", coherence),
        Axiom.acyclic("one order of volatiles").by("sc", order));
  }
}
