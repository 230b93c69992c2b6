package dev.heddle.lock;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.FIRST_COME_FIRST_SERVED;
import static dev.heddle.Property.MUTUAL_EXCLUSION;
import static dev.heddle.Property.STARVATION_FREE;

import dev.heddle.Guarantee;
import dev.heddle.internal.Waiting;
import java.io.Serializable;

/**
 * A lock that its holder may take again, to use in place of {@code ReentrantLock}. It waits as a
 * {@link SpinThenParkLock} does or, if fair, as an {@link AbortableClhLock}. Unlike the JDK's, a
 * fair one lets not even {@code tryLock()} overtake a waiter. It is deserialized free.
 */
@Guarantee(
    value = {MUTUAL_EXCLUSION, DEADLOCK_FREE},
    fails = STARVATION_FREE,
    constructorArguments = "false, 0",
    id = "reentrant-mutex",
    bookSection = "8.4")
@Guarantee(
    value = {STARVATION_FREE, FIRST_COME_FIRST_SERVED},
    when = "if fair")
public final class ReentrantMutex extends ReentrantOwnedLock implements Serializable {
  /** Creates a free lock that is not fair. */
  public ReentrantMutex() {
    this(false);
  }

  /** Creates a free lock, which if {@code fair} serves threads in the order of their arrival. */
  public ReentrantMutex(boolean fair) {
    this(fair, Waiting.ROUNDS_BEFORE_PARKING);
  }

  /** Creates a free lock whose waiters spin for this many rounds before they park. */
  public ReentrantMutex(boolean fair, int spins) {
    super(fair, spins);
  }

  private Object writeReplace() {
    return new SerialForm(isFair());
  }

  private record SerialForm(boolean fair) implements Serializable {
    private Object readResolve() {
      return new ReentrantMutex(fair);
    }
  }
}
