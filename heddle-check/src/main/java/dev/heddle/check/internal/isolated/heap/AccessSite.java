package dev.heddle.check.internal.isolated.heap;

import dev.heddle.check.internal.model.Mode;
import dev.heddle.check.internal.model.Origins;

/** An instruction that accesses memory. */
public final class AccessSite {
  /** The numbers for an access that no instruction of the subject's makes, as by reflection. */
  public static final int UNKNOWN_PLAIN = -1;

  static final int UNKNOWN_VOLATILE = -2;

  /** Whose code it is. */
  public enum Author {
    USER,

    /** An atomic variable, whose caller chose the mode. */
    JDK_ATOMIC,

    /** The rest of {@code java.util.concurrent}, which races by design. */
    JDK_CONCURRENT,
    JDK_OTHER,

    /** A stand-in. */
    MODEL;

    /** Tells by a class's binary name and its source file. */
    public static Author of(String className, String file) {
      String concurrent = Origins.COPY_PREFIX + "java.util.concurrent.";
      if (!Origins.isCopy(className)) {
        return USER;
      } else if (file.startsWith("StandIn")) {
        return file.startsWith("StandInStringBuilder") ? JDK_OTHER : MODEL;
      } else if (className.startsWith(concurrent)) {
        return className.startsWith(concurrent + "atomic.Atomic") ? JDK_ATOMIC : JDK_CONCURRENT;
      }
      return JDK_OTHER;
    }
  }

  final Author author;
  final Mode mode;
  private final String file;
  private final int line;

  public AccessSite(Author author, String file, int line, Mode mode) {
    this.author = author;
    this.file = file;
    this.line = line;
    this.mode = mode;
  }

  String source() {
    return file + ":" + line;
  }
}
