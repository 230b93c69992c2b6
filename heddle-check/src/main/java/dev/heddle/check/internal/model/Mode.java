package dev.heddle.check.internal.model;

import java.util.Locale;

/** How strongly an access or a fence is ordered. A full fence counts as volatile. */
public enum Mode {
  PLAIN,
  OPAQUE,
  ACQUIRE,
  RELEASE,
  VOLATILE;

  public boolean acquires() {
    return this == ACQUIRE || this == VOLATILE;
  }

  public boolean releases() {
    return this == RELEASE || this == VOLATILE;
  }

  /** Returns the weakest mode that orders all that this and {@code other} do. */
  public Mode and(Mode other) {
    if (this == PLAIN || (this == OPAQUE && other != PLAIN)) {
      return other;
    }
    return other == PLAIN || other == OPAQUE || other == this ? this : VOLATILE;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
