import org.jspecify.annotations.NullMarked;

/** Runs JUnit tests under many schedules. Start from {@link dev.heddle.junit.Interleaved}. */
@NullMarked
module dev.heddle.junit {
  requires dev.heddle.agent;
  requires dev.heddle.check;
  requires java.management;
  requires transitive org.junit.jupiter.api;
  requires static org.jspecify;

  exports dev.heddle.junit;

  opens dev.heddle.junit to
      org.junit.platform.commons;
}
