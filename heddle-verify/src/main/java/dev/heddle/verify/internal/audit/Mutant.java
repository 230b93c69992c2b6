package dev.heddle.verify.internal.audit;

import java.util.Locale;

/**
 * A class with one fault.
 *
 * @param name what lasts while other methods change, such as {@code Node.take:plain-write-0}
 * @param probe what a check must reach to notice it
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Mutant(String name, Kind kind, String place, String probe, String className, byte[] file) {
  enum Kind {
    /** A test of a shared value never has an outcome that needs a second thread. */
    VALIDATION,
    /** A CAS that fails is taken to have succeeded. */
    RETRY,
    /** A CAS only writes, or another atomic update is a read and then a write. */
    PLAIN_WRITE,
    /** A lock or monitor is not taken. */
    LOCK;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }
}
