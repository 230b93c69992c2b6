package dev.heddle.agent.internal.hooks;

import org.jspecify.annotations.Nullable;

/** A thread of the subject, as the hooks see it. Unless it says otherwise, that thread calls. */
public abstract class Controlled {
  /** Bits of {@link Region}. */
  public int region;

  /** A hash of the user's method that it entered last, which tells places in the code apart. */
  public int method;

  /** Its plain accesses since its last step. */
  public int plainAccesses;

  /** Its volatile reads since its last step, in regions that take no steps. */
  public int hiddenReads;

  /** Whether the wait that it is about to begin is written in the user's code. */
  public boolean mayEndSpuriously;

  public boolean hasBegun;
  public boolean hasRunUserCode;

  /** Waits for the thread's first turn. */
  public abstract void begin();

  public abstract void end();

  /** Makes its next identity hashes independent of how many a library has just drawn. */
  public abstract void seedIdentityHashes();

  /** Hears of an exception that ends the thread, and tells whether to keep it from its handler. */
  public abstract boolean fail(Throwable uncaught);

  /** Comes before an access to a field. For a static one, {@code owner} is a class. */
  public abstract void accessField(Object owner, String field, int access);

  public abstract void accessElements(Object array, int from, int count, int site, int access);

  public abstract void accessMemory(@Nullable Object base, long offset, int access);

  /** Takes a step that does nothing, or no other thread would run while it spins on a field. */
  public abstract void takeBreath();

  /** Comes before a call that runs as one step. */
  public abstract void call(String owner, boolean isTrusted);

  /** Hears that it does something whose other outcomes a search does not try. */
  public abstract void escapeSearch(String action);

  public abstract void lock(Object monitor);

  public abstract void unlock(Object monitor);

  /** Returns false if the wait was interrupted. A time of zero means no limit. */
  public abstract boolean await(Object monitor, long nanos);

  /** Returns whether threads that are not controlled may be waiting too. */
  public abstract boolean signal(Object monitor, boolean all);

  public abstract void park(boolean isAbsolute, long time);

  public abstract void unpark(Thread thread);

  /** Gives it its permit. Any thread may call this. */
  public abstract void unparkFromOutside();

  /** Returns false if the sleep was interrupted. */
  public abstract boolean sleep(long nanos);

  public abstract void pause();

  /** Comes just before the JVM starts a thread. */
  public abstract void start(Thread thread);

  public abstract void interrupt(Thread thread);

  /** Comes before a look at a thread's interrupt status. */
  public abstract void checkInterrupt(Thread thread, boolean clears);

  /** Comes before a look at whether a thread is alive or, if {@code inDetail}, at its state. */
  public abstract void observe(Thread thread, boolean inDetail);

  /** Tells whether an interrupt is kept for it while it waits for its turn. Any thread may ask. */
  public abstract boolean hasKeptInterrupt();

  /** Any thread may ask. */
  public abstract Thread.State state();

  /** Returns a number that, unlike its id, is the same in every execution. */
  public abstract int number();

  /** Returns nanoseconds since 1970, by the virtual clock. */
  public abstract long readClock(boolean isForDeadline);

  /**
   * Waits until a socket or a pipe may have become ready, for at most so many nanoseconds.
   *
   * @return the time that is left
   */
  public abstract long awaitTraffic(long nanos);

  /** Hears that it is about to use a socket or a pipe, which may make another one ready. */
  public abstract void causeTraffic();

  /** Takes over a shutdown hook, or gives it up. Returns false if there was nothing to do. */
  public abstract boolean changeShutdownHook(Thread hook, boolean adds);

  /** Lets go of what it remembers of objects, before the subject asks for a collection. */
  public abstract void collectGarbage();
}
