package dev.heddle.stack;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.LOCK_FREE;
import static dev.heddle.Property.WAIT_FREE;
import static java.util.Objects.requireNonNull;

import dev.heddle.Guarantee;
import dev.heddle.internal.Arguments;
import dev.heddle.internal.EliminationArray;
import dev.heddle.internal.Node;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A {@link TreiberStack} for heavy contention, with the same contract. A push and a pop that have
 * each lost a race for the top try to meet elsewhere, and if they do, neither touches the stack.
 *
 * <p>Hendler, Shavit and Yerushalmi, "A Scalable Lock-free Stack Algorithm", SPAA 2004.
 */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE, LOCK_FREE},
    fails = WAIT_FREE,
    operations = "push,pop",
    constructorArguments = "1, 1",
    id = {"elimination-backoff-stack", "elimination-array"},
    bookSection = "11.4")
public final class EliminationBackoffStack<E> extends LinkedStack<E> implements Serializable {
  // Invariant: a node is on offer only while its push is open and it is not in the list. A pair
  // that meets linearizes as the push and then the pop, at the CAS that takes the offer.
  // Progress: a visit takes a bounded number of steps, and follows another call's success.
  // A call starts at the first slot, where few threads find each other, and doubles its range of
  // slots with each race that it loses, so that many spread out.
  private static final int DEFAULT_SPINS = 64;

  private final EliminationArray<Node<E>> offers;

  /** Creates an empty stack with a slot for every two processors. */
  public EliminationBackoffStack() {
    this((Runtime.getRuntime().availableProcessors() + 1) / 2, DEFAULT_SPINS);
  }

  /**
   * Creates an empty stack.
   *
   * @param slots in how many places calls can meet, from 1 to 65,536
   * @param spins how often a call looks for a partner before it tries the stack again; at least 1
   */
  public EliminationBackoffStack(int slots, int spins) {
    offers = new EliminationArray<>(slots, Arguments.atLeast(1, spins, "spins"));
  }

  @Override
  public void push(E element) {
    Node<E> node = new Node<>(requireNonNull(element, "element"));
    for (int range = 1; !tryPush(node); range = offers.widen(range)) {
      if (offers.offer(offers.pick(range), node)) {
        return;
      }
    }
  }

  @Override
  public @Nullable E pop() {
    for (int range = 1; ; range = offers.widen(range)) {
      Node<E> first = top(); // An empty pop linearizes here.
      if (first == null) {
        return null;
      }
      E element = tryPop(first);
      if (element != null) {
        return element;
      }
      Node<E> offered = offers.await(offers.pick(range));
      if (offered != null) {
        return offered.element();
      }
    }
  }

  private Object writeReplace() {
    return new SerialForm<>(new ArrayList<>(this));
  }

  private record SerialForm<E>(List<E> newestFirst) implements Serializable {
    private Object readResolve() {
      return new EliminationBackoffStack<E>().pushInReverse(newestFirst);
    }
  }
}
