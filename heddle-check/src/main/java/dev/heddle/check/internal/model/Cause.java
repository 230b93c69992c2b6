package dev.heddle.check.internal.model;

import java.util.Locale;

/** What can make a finding {@link Inconclusive}. A comment's brackets list the details. */
public enum Cause {
  /** The subject did what the checker cannot follow (what). */
  UNCONTROLLED(Group.UNCONTROLLED, true),
  /** It did what the checker can run but not see (what). */
  UNOBSERVED(Group.UNCONTROLLED, false),
  WIDE_ACCESS(Group.UNCONTROLLED, false),
  FROZEN_CLOCK(Group.UNCONTROLLED, true),
  STALL_IN_STATES(Group.UNCONTROLLED, true),
  DIVERGED(Group.UNCONTROLLED, true),
  WOULD_NOT_REPLAY(Group.UNCONTROLLED, true),
  /** A worker is in code that cannot be stopped. */
  STUCK(Group.UNCONTROLLED, true),

  /** An execution is too long (the limit). */
  TOO_MANY_STEPS(Group.TIME, true),
  /** An execution loops for too long (the limit). */
  TOO_MANY_ROUNDS(Group.TIME, true),
  /** The strategy cannot cover so many threads (the limit). */
  TOO_MANY_THREADS_TO_COVER(Group.TIME, true),
  /** Its executions end, but are too long for the strategy to cover. */
  TOO_LONG_TO_COVER(Group.TIME, true),
  /** States cannot hold so many threads (the limit). */
  TOO_MANY_THREADS_FOR_STATES(Group.TIME, true),
  TOO_MANY_STATES(Group.TIME, true),
  POSSIBLE_LIVELOCK(Group.TIME, false),
  UNCONFIRMED_LOOP(Group.TIME, true),
  DIFFERS_WHEN_GROWN(Group.TIME, true),
  OUT_OF_TIME(Group.TIME, true),
  /** One execution has taken much of the time, and has not ended. */
  STILL_RUNNING(Group.TIME, true),
  OUT_OF_TIME_TO_CONFIRM(Group.TIME, true),
  OUT_OF_TIME_TO_REPLAY(Group.TIME, true),
  /** The strategy only samples, and no number of schedules was asked for. */
  ONLY_SAMPLED(Group.TIME, true),
  INTERRUPTED(Group.INTERRUPTED, true),

  /** An execution starts too many threads (the limit). */
  TOO_MANY_THREADS(Group.MEMORY, true),
  TOO_MANY_REAL_THREADS(Group.MEMORY, true),
  /** An execution has too many writes for a weak model to order (the limit). */
  TOO_MANY_WRITES(Group.MEMORY, true),
  TOO_MANY_OBJECTS(Group.MEMORY, true),
  STATE_TOO_LARGE(Group.MEMORY, true),
  /** A graph of states has used up its budget (its size). */
  STATES_FILL_MEMORY(Group.MEMORY, true),
  STACK_OVERFLOW(Group.MEMORY, true),
  SUBJECT_OUT_OF_MEMORY(Group.MEMORY, true),
  WORKER_OUT_OF_MEMORY(Group.MEMORY, true),
  CHECKER_OUT_OF_MEMORY(Group.MEMORY, true),

  /** A lone call has two results (the call, one result, the other). */
  NONDETERMINISTIC(Group.SPECIFICATION, true),
  /** An operation never returns on its own (its name). */
  ONLY_BLOCKS(Group.SPECIFICATION, false),
  /** A result cannot be read (what it is). */
  UNCOMPARABLE(Group.SPECIFICATION, false),
  /** A dependency that may keep state is only a stub (its interface). */
  FORGETFUL_STUB(Group.SPECIFICATION, false),
  /** With no concurrent call, it gave results that it does not give as the specification. */
  DIFFERS_ALONE(Group.SPECIFICATION, true),
  RETURN_TOGETHER(Group.SPECIFICATION, false),
  MEET_BY_CHANCE(Group.SPECIFICATION, true),

  /** A call threw where exceptions are not in question (the class, the call, the threads). */
  THREW(Group.UNEXERCISED, false),
  ONLY_THREW(Group.UNEXERCISED, false),
  NOTHING_OBSERVABLE(Group.UNEXERCISED, false),
  /** An operation takes an id that only another hands out (the two names). */
  TAKES_ITS_OWN_IDS(Group.UNEXERCISED, false),
  /** One of all the operations was rejected (why). */
  CANNOT_BE_CALLED(Group.UNEXERCISED, false),
  BLOCKS_IN_CONSTRUCTOR(Group.UNEXERCISED, true),
  BLOCKS_IN_PREFIX(Group.UNEXERCISED, true),
  ENDLESS_TRANSACTION(Group.UNEXERCISED, false),
  TRANSACTION_NOT_RUN(Group.UNEXERCISED, true),
  ONE_WIRE(Group.UNEXERCISED, false),
  TOO_FEW_THREADS(Group.UNEXERCISED, false),
  /** A shard got no scenario (the shard). */
  EMPTY_SHARD(Group.UNEXERCISED, true);

  /** The reason that a program is given. Its text is part of the JSON format. */
  public enum Group {
    TIME,
    MEMORY,
    UNCONTROLLED,
    SPECIFICATION,
    UNEXERCISED,
    INTERRUPTED;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final Group group;
  private final boolean recurs;

  Cause(Group group, boolean recurs) {
    this.group = group;
    this.recurs = recurs;
  }

  public Group group() {
    return group;
  }

  /** Tells whether other executions of the same calls would meet it too. */
  public boolean recurs() {
    return recurs;
  }
}
