package dev.heddle.textbook.monitor;

import static dev.heddle.MemoryModel.SC;
import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.MUTUAL_EXCLUSION;
import static dev.heddle.Property.NO_EXCEPTION;
import static dev.heddle.Property.STARVATION_FREE;
import static java.util.Objects.checkIndex;
import static java.util.Objects.requireNonNull;

import dev.heddle.Guarantee;
import dev.heddle.internal.Arguments;
import dev.heddle.lock.TicketLock;
import dev.heddle.textbook.internal.Together;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Rooms of which at most one is occupied at a time, by any number of threads. The last thread to
 * leave a room runs its exit handler before anyone enters any room. Newcomers stay out of the
 * occupied room once somebody waits, and rooms take turns, so a thread can starve only on its way
 * into the monitor.
 */
@Guarantee(
    value = {MUTUAL_EXCLUSION, DEADLOCK_FREE},
    constructorArguments = "n",
    id = "rooms",
    bookSection = "exercise 97")
@Guarantee(
    value = {MUTUAL_EXCLUSION, STARVATION_FREE},
    holdsUnder = SC,
    when = "if fair",
    constructorArguments = "n, true",
    threads = 2)
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = Rooms.HandlerRunsAlone.class)
public final class Rooms {
  // Invariant: whoever empties a room counts all the waiters of the next as inside, and opens their
  // door. So nobody can overtake them, and if anyone waits then some room is occupied.
  private final Lock lock;
  private final Condition opened;
  private final Room[] rooms;

  @SuppressWarnings("ThreadLocalUsage") // Each object needs its own.
  private final ThreadLocal<Room> own = new ThreadLocal<>();

  private int current;
  private int inside;

  /** Creates this many empty rooms, numbered from zero. */
  public Rooms(int rooms) {
    this(rooms, false);
  }

  /** Creates this many empty rooms, at which nobody starves if the monitor is {@code fair}. */
  public Rooms(int rooms, boolean fair) {
    this.lock = fair ? new TicketLock() : new ReentrantLock();
    this.opened = lock.newCondition();
    this.rooms = new Room[Arguments.atLeast(1, rooms, "rooms")];
    Arrays.setAll(this.rooms, room -> new Room());
  }

  /** Makes the last thread to leave {@code room} run {@code handler}, which must not call here. */
  public void setExitHandler(int room, Runnable handler) {
    rooms[checkIndex(room, rooms.length)].exitHandler = requireNonNull(handler, "handler");
  }

  /**
   * Waits, without regard to interrupts, until the caller is in {@code room}.
   *
   * @throws IllegalStateException if the caller is in a room already
   */
  public void enter(int room) {
    Room wanted = rooms[checkIndex(room, rooms.length)];
    if (own.get() != null) {
      throw new IllegalStateException("the caller is in a room already");
    }
    lock.lock();
    try {
      if (inside == 0 || (current == room && nextWanted() < 0)) {
        current = room;
        inside++;
      } else {
        wanted.waiting++;
        for (boolean door = wanted.door; door == wanted.door; ) {
          opened.awaitUninterruptibly();
        }
      }
    } finally {
      lock.unlock();
    }
    own.set(wanted);
  }

  /**
   * Leaves the caller's room. If the exit handler throws, so does this, but the room is left.
   *
   * @throws IllegalStateException if the caller is in no room
   */
  public void exit() {
    Room left = own.get();
    if (left == null) {
      throw new IllegalStateException("the caller is in no room");
    }
    own.remove();
    lock.lock();
    try {
      if (--inside == 0) {
        left.exitHandler.run();
      }
    } finally {
      admitIfEmpty();
      lock.unlock();
    }
  }

  private void admitIfEmpty() {
    int next = inside == 0 ? nextWanted() : -1;
    if (next >= 0) {
      Room room = rooms[next];
      current = next;
      inside = room.waiting;
      room.waiting = 0;
      room.door = !room.door;
      opened.signalAll();
    }
  }

  /** Returns the first room with waiters, going round from after the current one, or -1. */
  private int nextWanted() {
    for (int step = 1; step <= rooms.length; step++) {
      int room = (current + step) % rooms.length;
      if (rooms[room].waiting > 0) {
        return room;
      }
    }
    return -1;
  }

  private static final class Room {
    volatile Runnable exitHandler = () -> {};
    boolean door; // Flips to admit the waiters, and not again until they have all been and gone.
    int waiting;
  }

  static final class HandlerRunsAlone {
    private HandlerRunsAlone() {}

    public static void main(String[] arguments) {
      Rooms rooms = new Rooms(2);
      AtomicIntegerArray used = new AtomicIntegerArray(2);
      rooms.setExitHandler(0, () -> used.set(0, 0));
      rooms.setExitHandler(1, () -> used.set(1, 0));
      Together.run(
          3,
          thread -> {
            int room = thread % 2;
            rooms.enter(room);
            used.set(room, 1);
            assert used.get(1 - room) == 0 : "entered before the other room's handler ran";
            assert used.get(room) == 1 : "the handler ran with a thread inside";
            rooms.exit();
          });
      assert used.get(0) + used.get(1) == 0 : "a handler did not run";
    }
  }
}
