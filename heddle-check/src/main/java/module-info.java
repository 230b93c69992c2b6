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
  requires static org.objectweb.asm.tree.analysis;
  requires static org.jspecify;

  exports dev.heddle.check;
  exports dev.heddle.check.internal.engine to
      dev.heddle.agent,
      dev.heddle.cli,
      dev.heddle.junit,
      dev.heddle.simulate,
      dev.heddle.verify;
  exports dev.heddle.check.internal.isolated.heap to
      dev.heddle.cli,
      dev.heddle.simulate;
  exports dev.heddle.check.internal.isolated.rewrite to
      dev.heddle.agent,
      dev.heddle.cli,
      dev.heddle.simulate,
      dev.heddle.verify;
  exports dev.heddle.check.internal.isolated.runtime to
      dev.heddle.simulate,
      dev.heddle.verify;
  exports dev.heddle.check.internal.kernel to
      dev.heddle.simulate,
      dev.heddle.verify;
  exports dev.heddle.check.internal.kind to
      dev.heddle.agent,
      dev.heddle.cli,
      dev.heddle.simulate;
  exports dev.heddle.check.internal.axioms to
      dev.heddle.cli;
  exports dev.heddle.check.internal.kind.litmus to
      dev.heddle.cli;
  exports dev.heddle.check.internal.kind.object to
      dev.heddle.agent;
  exports dev.heddle.check.internal.kind.program to
      dev.heddle.agent;
  exports dev.heddle.check.internal.model to
      dev.heddle.agent,
      dev.heddle.cli,
      dev.heddle.junit,
      dev.heddle.simulate,
      dev.heddle.verify;
  exports dev.heddle.check.internal.narration to
      dev.heddle.agent,
      dev.heddle.cli;
  exports dev.heddle.check.internal.report to
      dev.heddle.agent,
      dev.heddle.cli,
      dev.heddle.junit,
      dev.heddle.simulate,
      dev.heddle.verify;
  exports dev.heddle.check.internal.scan to
      dev.heddle.cli;
  exports dev.heddle.check.internal.scenario to
      dev.heddle.agent,
      dev.heddle.simulate;
  exports dev.heddle.check.internal.spec to
      dev.heddle.agent,
      dev.heddle.cli,
      dev.heddle.simulate,
      dev.heddle.verify;
  exports dev.heddle.check.internal.states to
      dev.heddle.cli;
  exports dev.heddle.check.internal.strategy to
      dev.heddle.agent,
      dev.heddle.cli,
      dev.heddle.junit;
  exports dev.heddle.check.internal.unsafe to
      dev.heddle.simulate;
}
