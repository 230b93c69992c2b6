package dev.heddle.check.internal.axioms;

import java.util.List;
import java.util.function.ToLongFunction;

/**
 * ARMv8, which is multi-copy atomic: what the threads observe of each other, and what each must
 * keep in order, form no cycle. Alglave, Deacon, Grisenthwaite, Hacquard and Maranget, "Armed
 * Cats", TOPLAS 2021, with the later rules for dependencies that only pick a value.
 */
final class Arm {
  private Arm() {}

  /** The dependencies from reads. {@code flow} leads on through a later read's value. */
  private record Dependencies(Relation flow, Relation address, Relation data, Relation control) {
    static Dependencies of(Candidate run, Relation forwarding, ToLongFunction<Sources> kind) {
      Relation address = run.dependency(event -> kind.applyAsLong(event.address()));
      Relation data = run.dependency(event -> kind.applyAsLong(event.data()));
      Relation control = run.dependency(event -> kind.applyAsLong(event.control()));
      Relation flow = address.to(run.reads).or(address.or(data).then(forwarding)).plus();
      Relation reach = flow.optional();
      return new Dependencies(flow, reach.then(address), reach.then(data), reach.then(control));
    }

    /** Returns what waits until the branches and addresses before it are known. */
    Relation unspeculated(Candidate run) {
      Relation pending = control.or(address.then(run.po));
      long flushes = run.where(event -> event.barrier() == Barrier.INSTRUCTIONS);
      return pending.to(run.writes).or(pending.to(flushes).then(run.po).to(run.accesses));
    }
  }

  static List<Axiom> axioms(Candidate run) {
    Relation afterWrite = run.poLoc.from(run.writes);
    Relation forwarding = afterWrite.minus(afterWrite.to(run.writes).then(run.poLoc)).to(run.reads);
    Dependencies values = Dependencies.of(run, forwarding, Sources::values);
    Dependencies picks = Dependencies.of(run, forwarding, Sources::picks);

    long acquires = run.where(event -> event.isAwaitedRead() && event.mode().acquires());
    long strongAcquires = acquires & ~run.where(event -> event.is(Event.Trait.WEAK_ACQUIRE));
    long releases = run.where(event -> event.isWrite() && event.mode().releases());
    long fullUpdates =
        run.rmw.image(acquires) & releases & run.where(event -> event.is(Event.Trait.ATOMIC));
    Relation po = run.po.between(run.accesses, run.accesses);

    Relation fence = run.fenced(Barrier.values());
    Relation acquire = po.from(acquires | fullUpdates);
    Relation release = po.to(releases).or(po.between(releases, strongAcquires));
    Relation address = values.address.or(picks.address.to(run.writes));
    Relation control = picks.unspeculated(run);
    Relation overwrite = run.poLoc.to(run.writes);
    Relation forwarded = values.flow.or(run.rmw.then(forwarding).to(acquires));
    Relation local = fence.or(acquire, release, address, picks.data, control, overwrite, forwarded);
    Relation picked =
        picks
            .flow
            .or(picks.address, picks.data, picks.control)
            .minus(run.rmw)
            .then(local.plus())
            .to(run.writes);
    return List.of(
        run.coherence(),
        run.atomicity(),
        Axiom.acyclic("external visibility")
            .by("fence", fence)
            .by("acquire", acquire)
            .by("release", release)
            .by("addr", address)
            .by("data", picks.data)
            .by("ctrl", control)
            .by("po-loc", overwrite)
            .by("forwarded", forwarded)
            .by("pick", picked)
            .by("rf", run.rfe)
            .by("co", run.coe)
            .by("fr", run.fre));
  }
}
