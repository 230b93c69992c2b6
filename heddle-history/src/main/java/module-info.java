import org.jspecify.annotations.NullMarked;

/** Records histories of concurrent calls, and judges them against a sequential model. */
@NullMarked
@SuppressWarnings("module") // The modules that it exports to are compiled later.
module dev.heddle.history {
  requires java.compiler;
  requires static com.fasterxml.jackson.core; // The published jar has a private copy.
  requires static org.jspecify;

  exports dev.heddle.history;
  exports dev.heddle.history.internal.judge to
      dev.heddle.cli;
  exports dev.heddle.history.internal.support to
      dev.heddle.agent,
      dev.heddle.check,
      dev.heddle.cli,
      dev.heddle.junit,
      dev.heddle.simulate;
  exports dev.heddle.history.internal.value to
      dev.heddle.cli;
}
