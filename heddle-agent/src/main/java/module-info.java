import org.jspecify.annotations.NullMarked;

/** The jvm host. It has no API. */
@NullMarked
@SuppressWarnings({"module", "requires-automatic"}) // Those it exports to are compiled later.
module dev.heddle.agent {
  requires dev.heddle.check;
  requires java.instrument;
  requires java.management;
  // The published jar has a private copy of ASM, and a worker uses the subject's JUnit.
  requires static junit;
  requires static org.jspecify;
  requires static org.junit.platform.engine;
  requires static org.objectweb.asm;
  requires static org.objectweb.asm.commons;
  requires static org.objectweb.asm.tree;

  exports dev.heddle.agent.internal.fork to
      dev.heddle.cli,
      dev.heddle.junit;
  exports dev.heddle.agent.internal.protocol to
      dev.heddle.cli,
      dev.heddle.junit;
  exports dev.heddle.agent.internal.rewrite to
      dev.heddle.cli,
      dev.heddle.junit;
  exports dev.heddle.agent.internal.worker to
      dev.heddle.junit;
}
