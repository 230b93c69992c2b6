import org.jspecify.annotations.NullMarked;

/** The {@code heddle} command. It has no API: its contract is the command line. */
@NullMarked
module dev.heddle.cli {
  requires com.fasterxml.jackson.core;
  requires dev.heddle.agent;
  requires dev.heddle.check;
  requires dev.heddle.simulate;
  requires dev.heddle.verify;
  requires info.picocli;
  requires java.compiler;
  requires java.xml;
  requires static org.jspecify;
  requires static org.objectweb.asm; // Only for a checkout's launcher.

  opens dev.heddle.cli to
      info.picocli;
  opens dev.heddle.cli.check to
      info.picocli;
  opens dev.heddle.cli.history to
      info.picocli;
  opens dev.heddle.cli.merge to
      info.picocli;
  opens dev.heddle.cli.scan to
      info.picocli;
  opens dev.heddle.cli.simulate to
      info.picocli;
  opens dev.heddle.cli.test to
      info.picocli;
}
