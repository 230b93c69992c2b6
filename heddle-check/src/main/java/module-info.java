import org.jspecify.annotations.NullMarked;

/** The model checker, for use in tests. Start from {@link dev.heddle.check.Heddle}. */
@NullMarked
@SuppressWarnings("module") // The modules that it exports to are compiled later.
module dev.heddle.check {
  requires transitive dev.heddle.core;
  requires transitive dev.heddle.history;
  requires jdk.unsupported;
  // The published jar has a private copy of ASM.
  requires static org.objectweb.asm;
  requires static org.objectweb.asm.commons;
  requires static org.objectweb.asm.tree;
  requires static org.jspecify;

  exports dev.heddle.check;
  exports dev.heddle.check.internal.engine to
      dev.heddle.cli,
      dev.heddle.simulate,
      dev.heddle.verify;
  exports dev.heddle.check.internal.graph to
      dev.heddle.cli;
  exports dev.heddle.check.internal.judge to
      dev.heddle.simulate;
  exports dev.heddle.check.internal.jvm to
      dev.heddle.simulate;
  exports dev.heddle.check.internal.litmus to
      dev.heddle.cli;
  exports dev.heddle.check.internal.memory to
      dev.heddle.simulate;
  exports dev.heddle.check.internal.report to
      dev.heddle.cli;
  exports dev.heddle.check.internal.rewrite to
      dev.heddle.simulate,
      dev.heddle.verify;
  exports dev.heddle.check.internal.runtime to
      dev.heddle.cli,
      dev.heddle.simulate,
      dev.heddle.verify;
  exports dev.heddle.check.internal.scenario to
      dev.heddle.simulate;
  exports dev.heddle.check.internal.search to
      dev.heddle.cli;
}
