package dev.heddle.agent.internal.hooks;

import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;

/** The hooks' way to the host, for what concerns no one thread's steps. */
public abstract class Control {
  /** Null until the worker has started. */
  public static @Nullable Control installed;

  /** Whether the present execution has started a thread, so that its accesses matter. */
  public static boolean isWatching;

  /** The regions whose accesses are not reported. */
  public static int unwatchedRegions;

  /** Whether plain accesses are being checked for races. */
  public static boolean detectsRaces;

  /** Has a bit for the low 12 bits of each switch point's site, which rules most others out. */
  public static long @Nullable [] switchPointFilter;

  /** Whether a user's initialiser is running, and the classes that it uses are being noted. */
  public static boolean notesClassUse;

  /** Whether a thread that is not controlled has run the user's code. */
  public static boolean hasSeenStrayThread;

  /** Hears that a user's class begins to be initialised by the JVM. */
  public abstract void initialising(Class<?> type, boolean canBeRepeated);

  public abstract void initialised(Class<?> type);

  /** Hears of a use of a class's statics, and makes them fresh if they are stale. */
  public abstract void using(Class<?> type);

  /** Tells whether a static field has lost "final", so that its class can be initialised again. */
  public abstract boolean wasFinal(Field field);

  /** Hears that a thread which is not controlled notifies a monitor. */
  public abstract void notifiedFromOutside(Object monitor);

  /** Ends the subject instead of the JVM. It does not return. */
  public abstract void exit(int status);

  /** Hears that the subject is about to use a file, or something else outside the JVM. */
  public abstract void reachOutside(@Nullable Object path, String action);
}
