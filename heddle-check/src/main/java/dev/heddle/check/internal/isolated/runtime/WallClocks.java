package dev.heddle.check.internal.isolated.runtime;

import dev.heddle.check.internal.model.Shortcut;
import java.time.Clock;
import java.time.InstantSource;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Calendar;

/** Makes the clocks of {@code java.time} and the calendars show the execution's own time. */
public final class WallClocks {
  private WallClocks() {}

  public static Clock current() {
    return in(ZoneId.systemDefault());
  }

  /** Returns a clock that stands at a new reading. */
  public static Clock in(ZoneId zone) {
    if (Sync.takes(Shortcut.FIRST_STEPS)) {
      return Clock.system(zone);
    }
    Hooks.readsClock();
    return Clock.fixed(SystemReplacements.now(), zone);
  }

  /** Returns what to read once in place of {@code source}. */
  public static InstantSource of(InstantSource source) {
    Class<?> type = source.getClass();
    if (type == Clock.systemUTC().getClass() || type == InstantSource.system().getClass()) {
      return in(source instanceof Clock clock ? clock.getZone() : ZoneOffset.UTC);
    } else if (type.getClassLoader() == null && !type.getName().endsWith("FixedClock")) {
      Hooks.uncontrolled("reads a clock that is made from another");
    }
    return source;
  }

  /** Follows the making of a calendar that shows the present. */
  public static void set(Calendar calendar) {
    calendar.setTimeInMillis(current().millis());
  }
}
