package dev.heddle.check.internal.axioms;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;

/**
 * An execution that a model may allow or forbid: each thread's events, the write that each read
 * takes, and the order of each location's writes. The relations have herd's names.
 */
public final class Candidate {
  public static final int MOST_EVENTS = Long.SIZE;

  final long reads;
  final long writes;
  final long accesses;

  /** Program order, and its part between accesses to one location. */
  final Relation po;

  final Relation poLoc;

  /** Reads-from, coherence, and from-reads: from a read to the writes that overwrite its value. */
  final Relation rf;

  final Relation co;
  final Relation fr;

  /** Their parts between two threads. */
  final Relation rfe;

  final Relation coe;
  final Relation fre;

  /** From the read to the write of an atomic pair. */
  final Relation rmw;

  private final List<Event> events;
  private final int[] ranks;

  /**
   * Creates one from the events of one thread after another.
   *
   * @param ranks for a write, its place from one among its location's; for a read, the rank of its
   *     write, which is zero for the initial value
   */
  public Candidate(List<Event> events, int[] ranks) {
    this.events = List.copyOf(events);
    this.ranks = ranks.clone();
    reads = where(Event::isRead);
    writes = where(Event::isWrite);
    accesses = reads | writes;
    Relation sameThread = pairs((one, other) -> one.thread() == other.thread());
    Relation sameLocation = sameLocation();
    po = sameThread.and(pairs((one, other) -> one.index() < other.index()));
    poLoc = po.and(sameLocation);
    Relation older =
        Relation.of(ranks.length, (one, other) -> ranks[one] < ranks[other]).and(sameLocation);
    rf =
        Relation.of(ranks.length, (one, other) -> ranks[one] == ranks[other])
            .and(sameLocation)
            .between(writes, reads);
    co = older.between(writes, writes);
    fr = older.between(reads, writes);
    rfe = rf.minus(sameThread);
    coe = co.minus(sameThread);
    fre = fr.minus(sameThread);
    rmw = po.and(pairs((read, write) -> write.partner() == read.index()));
  }

  public List<Event> events() {
    return events;
  }

  /** Returns reads-from, each write's next in coherence, and each read's first overwrite. */
  public List<Edge> communication() {
    List<Edge> edges = new ArrayList<>();
    for (int from = 0; from < ranks.length; from++) {
      for (int to = 0; to < ranks.length; to++) {
        if (rf.has(from, to)) {
          edges.add(new Edge(from, to, "rf"));
        } else if (ranks[to] == ranks[from] + 1
            && (co.has(from, to) || fr.has(from, to))
            && !rmw.has(from, to)) {
          edges.add(new Edge(from, to, co.has(from, to) ? "co" : "fr"));
        }
      }
    }
    return edges;
  }

  long where(Predicate<Event> test) {
    long set = 0;
    for (int event = 0; event < events.size(); event++) {
      set |= test.test(events.get(event)) ? 1L << event : 0;
    }
    return set;
  }

  Relation sameLocation() {
    return pairs((one, other) -> one.location() == other.location()).between(accesses, accesses);
  }

  /** Returns the pairs of accesses that one of these barriers keeps in order. */
  Relation fenced(Barrier... barriers) {
    Relation ordered = Relation.of(ranks.length, (one, other) -> false);
    for (Barrier barrier : barriers) {
      long fences = where(event -> event.barrier() == barrier);
      ordered =
          fences == 0 ? ordered : ordered.or(po.to(fences).then(po).and(pairs(barrier::orders)));
    }
    return ordered.between(accesses, accesses);
  }

  /** Returns the pairs of a read and a later event that has it among these of its sources. */
  Relation dependency(ToLongFunction<Event> sources) {
    return po.and(pairs((read, event) -> (sources.applyAsLong(event) >>> read.index() & 1) != 0));
  }

  /** Each location by itself is sequentially consistent. */
  Axiom coherence() {
    return Axiom.acyclic("coherence").by("po-loc", poLoc).by("rf", rf).by("co", co).by("fr", fr);
  }

  /** No other thread's write comes between the halves of an atomic pair. */
  Axiom atomicity() {
    return Axiom.irreflexive("atomicity")
        .by("fr", fre)
        .by("co", coe)
        .by("same update", Relation.of(ranks.length, (write, read) -> rmw.has(read, write)));
  }

  private Relation pairs(BiPredicate<Event, Event> test) {
    return Relation.of(
        events.size(), (one, other) -> test.test(events.get(one), events.get(other)));
  }
}
