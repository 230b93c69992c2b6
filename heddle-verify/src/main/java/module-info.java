import org.jspecify.annotations.NullMarked;

/** The claims that {@code heddle verify} checks, the catalogue, and the audit. It has no API. */
@NullMarked
@SuppressWarnings("module") // The module that it exports to is compiled later.
module dev.heddle.verify {
  requires dev.heddle.check;
  requires dev.heddle.textbook;
  requires static org.jspecify;
  // Only for the audit, which runs on the class path.
  requires static java.instrument;
  requires static org.objectweb.asm.tree.analysis;

  exports dev.heddle.verify.internal.catalogue to
      dev.heddle.cli;
}
