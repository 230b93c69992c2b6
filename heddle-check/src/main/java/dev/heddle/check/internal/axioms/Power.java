package dev.heddle.check.internal.axioms;

import java.util.List;

/**
 * POWER, where a write may reach one thread before another. Alglave, Maranget and Tautschnig,
 * "Herding Cats", TOPLAS 2014.
 */
final class Power {
  private Power() {}

  static List<Axiom> axioms(Candidate run) {
    Relation preserved = preservedOrder(run);
    Relation strong = run.fenced(Barrier.FULL);
    Relation fence = strong.or(run.fenced(Barrier.LIGHT, Barrier.STORES));
    Relation happensBefore = preserved.or(fence, run.rfe).star();
    Relation cumulative = run.rfe.optional().then(fence).then(happensBefore);
    Relation communication = run.rfe.or(run.fre.or(run.coe).then(run.rfe.optional()));
    Relation propagation =
        cumulative
            .between(run.writes, run.writes)
            .or(communication.optional().then(cumulative.star()).then(strong).then(happensBefore));
    long exclusives = run.where(event -> event.is(Event.Trait.EXCLUSIVE));
    return List.of(
        run.coherence(),
        run.atomicity(),
        Axiom.acyclic("no thin air").by("ppo", preserved).by("fence", fence).by("rf", run.rfe),
        // A loop of propagation alone is shown as the steps that it is made of.
        Axiom.acyclic("propagation").by("com", communication).by("fence", strong),
        Axiom.irreflexive("observation")
            .by("fr", run.fre)
            .by("prop", propagation)
            .by("hb", happensBefore),
        Axiom.acyclic("propagation").by("co", run.co).by("prop", propagation),
        Axiom.acyclic("exclusives")
            .by("co", run.co)
            .by("po", run.po.between(exclusives, exclusives)));
  }

  // An access is first initiated (i) and then committed (c). So ic says that one is initiated
  // before another is committed, and likewise for the others. They are a least fixed point.
  private static Relation preservedOrder(Candidate run) {
    Relation address = run.dependency(event -> event.address().values());
    Relation computed = address.or(run.dependency(event -> event.data().values()));
    Relation control = run.dependency(event -> event.control().values());
    long flushes = run.where(event -> event.barrier() == Barrier.INSTRUCTIONS);
    Relation ci = control.to(flushes).then(run.po).or(run.poLoc.and(run.coe.then(run.rfe)));
    Relation ii = computed.or(run.rf.minus(run.rfe), run.poLoc.and(run.fre.then(run.rfe)));
    Relation cc = computed.or(run.poLoc, control, address.then(run.po));
    Relation ic = ii.or(cc);
    for (boolean grew = true; grew; ) {
      Relation nextCi = ci.or(ci.then(ii), cc.then(ci));
      Relation nextIi = ii.or(ci, ic.then(ci), ii.then(ii));
      Relation nextCc = cc.or(ci, ci.then(ic), cc.then(cc));
      Relation nextIc = ic.or(ii, cc, ic.then(cc), ii.then(ic));
      grew =
          !(nextCi.isSameAs(ci)
              && nextIi.isSameAs(ii)
              && nextCc.isSameAs(cc)
              && nextIc.isSameAs(ic));
      ci = nextCi;
      ii = nextIi;
      cc = nextCc;
      ic = nextIc;
    }
    return ii.between(run.reads, run.reads).or(ic.between(run.reads, run.writes));
  }
}
