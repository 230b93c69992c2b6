package dev.heddle.check.internal.axioms;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Forbids a cycle: any in the union of some relations, or one that takes each of them in turn. */
public final class Axiom {
  private final String name;
  private final boolean isUnion;
  private final List<String> names = new ArrayList<>();
  private final List<Relation> relations = new ArrayList<>();

  private Axiom(String name, boolean isUnion) {
    this.name = name;
    this.isUnion = isUnion;
  }

  static Axiom acyclic(String name) {
    return new Axiom(name, true);
  }

  static Axiom irreflexive(String name) {
    return new Axiom(name, false);
  }

  /** Adds a relation. Where several have an edge, a cycle names the first. */
  Axiom by(String relationName, Relation relation) {
    names.add(relationName);
    relations.add(relation);
    return this;
  }

  public String name() {
    return name;
  }

  boolean holds() {
    Relation whole =
        relations.stream()
            .reduce((one, other) -> isUnion ? one.or(other) : one.then(other))
            .orElseThrow();
    return (isUnion ? whole.plus() : whole).isIrreflexive();
  }

  /** Returns a shortest cycle that breaks it, or nothing if it holds. */
  public List<Edge> cycle() {
    return IntStream.range(0, relations.get(0).size())
        .mapToObj(this::cycleThrough)
        .filter(cycle -> !cycle.isEmpty())
        .min(Comparator.comparingInt(List::size))
        .orElse(List.of())
        .stream()
        .filter(edge -> edge.from() != edge.to())
        .toList();
  }

  // Breadth first. Each round keeps one path to each event that it reaches.
  private List<Edge> cycleThrough(int start) {
    int size = relations.get(0).size();
    Map<Integer, List<Edge>> paths = Map.of(start, List.of());
    for (int round = 0; round < (isUnion ? size : relations.size()); round++) {
      Map<Integer, List<Edge>> longer = new TreeMap<>();
      for (int part = isUnion ? 0 : round;
          part < (isUnion ? relations.size() : round + 1);
          part++) {
        extend(paths, part, longer);
      }
      List<Edge> cycle = longer.get(start);
      if (cycle != null && (isUnion || round == relations.size() - 1)) {
        return cycle;
      }
      paths = longer;
    }
    return List.of();
  }

  private void extend(Map<Integer, List<Edge>> paths, int part, Map<Integer, List<Edge>> longer) {
    Relation relation = relations.get(part);
    paths.forEach(
        (from, path) -> {
          for (int to = 0; to < relation.size(); to++) {
            if (relation.has(from, to) && !longer.containsKey(to)) {
              longer.put(
                  to,
                  Stream.concat(path.stream(), Stream.of(new Edge(from, to, names.get(part))))
                      .toList());
            }
          }
        });
  }
}
