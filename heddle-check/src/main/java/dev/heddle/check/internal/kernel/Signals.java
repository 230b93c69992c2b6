package dev.heddle.check.internal.kernel;

import dev.heddle.check.internal.model.Action;
import dev.heddle.check.internal.model.Step;
import dev.heddle.check.internal.model.Transition;

/** The layout of each thread's two cells, and the transitions on them. */
public final class Signals {
  // The bits of a thread's signals.
  static final long PERMIT = 1;
  static final long INTERRUPTED = 2;
  static final long NOTIFIED = 4;
  static final long LEFT_WAIT = 8;

  // The values of its lifecycle, after zero for new.
  static final long ALIVE = 1;
  static final long ENDED = 2;

  static final Transition LOOK = Transition.of("");
  static final Transition START = Transition.of("start").whenClear(ALIVE | ENDED);
  static final Transition END = Transition.of("end");
  static final Transition JOIN = Transition.of("join").whenClear(ALIVE).otherwise("", "to join");
  static final Transition PARK =
      Transition.of("return from park")
          .whenSet(PERMIT | INTERRUPTED)
          .clearing(PERMIT)
          .otherwise("", "in park, for a permit");
  static final Transition UNPARK = Transition.of("unpark").clearing(PERMIT);
  static final Transition INTERRUPT = Transition.of("interrupt").clearing(PERMIT | INTERRUPTED);
  static final Transition ASK_INTERRUPT = Transition.of("").whenSet(INTERRUPTED);
  static final Transition TAKE_INTERRUPT =
      Transition.of("see the interrupt").whenSet(INTERRUPTED).clearing(INTERRUPTED);

  /** No value passes its guard, so only a timeout or an interrupt ends a wait for it. */
  static final Transition SLEEP = Transition.of("").whenSet(0).otherwise("", "in an endless sleep");

  private Signals() {}

  /** Tells whether the step asks for a thread's interrupt flag, and for nothing else. */
  public static boolean looksForInterrupt(Step step) {
    return step.action == Action.TRANSITION
        && (ASK_INTERRUPT.equals(step.transition) || TAKE_INTERRUPT.equals(step.transition));
  }

  public static boolean interrupts(Step step) {
    return step.action == Action.TRANSITION && INTERRUPT.equals(step.transition);
  }
}
