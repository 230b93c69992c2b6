package dev.heddle.bench;

import dev.heddle.bench.hardware.Hardware;
import dev.heddle.cli.Console;
import dev.heddle.cli.ExitCode;
import dev.heddle.cli.Main;
import dev.heddle.verify.internal.audit.Audit;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code heddle audit}. */
@Command(
    name = "audit",
    description =
        "Measures what 'verify' reaches of heddle-core, and which faults in it it catches.")
public final class AuditCommand implements Callable<ExitCode> {
  private final Console console;

  @Parameters(
      paramLabel = "PREFIX",
      description = "Try only the mutants whose names start so. Default: all.")
  private List<String> prefixes = new ArrayList<>();

  @Option(names = "--coverage", description = "Report the coverage, and try no mutant.")
  private boolean onlyCoverage;

  @Option(
      names = "--jcstress",
      description =
          "Instead, check that relaxed memory allows what jcstress sees of the litmus programs.")
  private boolean hardware;

  private AuditCommand(Console console) {
    this.console = console;
  }

  /** Runs the command line and exits. */
  public static void main(String[] arguments) {
    Main.launch(Map.of("audit", AuditCommand::new), arguments);
  }

  @Override
  public ExitCode call() throws IOException, InterruptedException, ExecutionException {
    boolean passes =
        hardware
            ? new Hardware(console).agreesWithChecker()
            : new Audit(console::print, console::showProgress).passes(prefixes, onlyCoverage);
    return passes ? ExitCode.HOLDS : ExitCode.VIOLATED;
  }
}
