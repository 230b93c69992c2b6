package dev.heddle.check.internal.states;

import dev.heddle.Property;
import dev.heddle.check.subjects.RandomLock;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Decides a {@link RandomLock}'s properties from their definitions, sharing nothing with the
 * checker.
 */
final class LockModel {
  private static final int OUTSIDE = 0;
  private static final int ENTERING = 1;
  private static final int INSIDE = 2;
  private static final int LEAVING = 3;

  private final String[] ways;
  private final Map<Point, List<Move>> moves = new HashMap<>();

  private record Place(int phase, int instruction) {}

  private record Point(List<Place> places, int bits) {
    int phase(int thread) {
      return places.get(thread).phase;
    }
  }

  private record Move(Point from, int thread, boolean returns, Point to) {}

  LockModel(String ways) {
    this.ways = ways.split(" ", -1);
    Deque<Point> open =
        new ArrayDeque<>(List.of(new Point(Collections.nCopies(2, new Place(OUTSIDE, 0)), 0)));
    for (Point point = open.poll(); point != null; point = open.poll()) {
      if (moves.putIfAbsent(point, List.of(move(point, 0), move(point, 1))) == null) {
        moves.get(point).forEach(move -> open.add(move.to));
      }
    }
  }

  boolean breaks(Property property) {
    return moves.keySet().stream()
        .anyMatch(point -> breaks(property, point, 0) || breaks(property, point, 1));
  }

  private boolean breaks(Property property, Point point, int victim) {
    int rival = 1 - victim;
    Predicate<Move> noneReturns = move -> !move.returns;
    Predicate<Move> victimStays = move -> move.thread != victim || !move.returns;
    Predicate<Move> alone = move -> move.thread == victim && !move.returns;
    return switch (property) {
      case MUTUAL_EXCLUSION -> point.phase(0) == INSIDE && point.phase(1) == INSIDE;
      case OBSTRUCTION_FREE -> cycles(point, alone, victim);
      case LOCK_FREE -> cycles(point, noneReturns, victim);
      case WAIT_FREE -> cycles(point, victimStays, victim);
      case DEADLOCK_FREE -> cyclesFairly(point, noneReturns, victim);
      case STARVATION_FREE -> cyclesFairly(point, victimStays, victim);
      default ->
          point.phase(victim) == ENTERING
              && cycles(point, alone, victim)
              && reach(point, victimStays).stream()
                  .filter(idle -> idle.phase(rival) == OUTSIDE)
                  .flatMap(idle -> reach(idle, victimStays).stream())
                  .anyMatch(later -> later.phase(rival) == INSIDE);
    };
  }

  private boolean cyclesFairly(Point point, Predicate<Move> allowed, int victim) {
    return cycles(point, allowed, victim)
        && (point.phase(1 - victim) == OUTSIDE || cycles(point, allowed, 1 - victim));
  }

  /** Tells whether a cycle through the point has a move of this thread. */
  private boolean cycles(Point point, Predicate<Move> allowed, int thread) {
    return reach(point, allowed).stream()
        .map(from -> moves.get(from).get(thread))
        .anyMatch(move -> allowed.test(move) && reach(move.to, allowed).contains(point));
  }

  private Set<Point> reach(Point start, Predicate<Move> allowed) {
    Set<Point> reached = new HashSet<>(Set.of(start));
    Deque<Point> open = new ArrayDeque<>(reached);
    while (!open.isEmpty()) {
      moves.get(open.remove()).stream()
          .filter(move -> allowed.test(move) && reached.add(move.to))
          .forEach(move -> open.add(move.to));
    }
    return reached;
  }

  private Move move(Point from, int thread) {
    Place place = from.places.get(thread);
    boolean entering = place.phase < INSIDE;
    String code = ways[2 * thread + (entering ? 0 : 1)];
    String instruction = code.substring(place.instruction * RandomLock.INSTRUCTION);
    int variable = instruction.charAt(1) - '0';
    int value = instruction.charAt(2) - '0';
    boolean jumps = instruction.charAt(0) != 'w' && (from.bits >> variable & 1) == value;
    int bits =
        instruction.charAt(0) == 'r'
            ? from.bits
            : (from.bits & ~(1 << variable)) | value << variable;
    int next = jumps ? instruction.charAt(3) - '0' : place.instruction + 1;
    boolean returns = next * RandomLock.INSTRUCTION >= code.length();
    List<Place> places = new ArrayList<>(from.places);
    places.set(
        thread,
        returns
            ? new Place(entering ? INSIDE : OUTSIDE, 0)
            : new Place(entering ? ENTERING : LEAVING, next));
    return new Move(from, thread, returns, new Point(places, bits));
  }
}
