package dev.heddle.cli;

import dev.heddle.cli.check.CheckCommand;
import dev.heddle.cli.check.ListCommand;
import dev.heddle.cli.check.LitmusCommand;
import dev.heddle.cli.check.VerifyCommand;
import dev.heddle.cli.history.HistoryCommand;
import dev.heddle.cli.merge.MergeCommand;
import dev.heddle.cli.scan.ScanCommand;
import dev.heddle.cli.simulate.SimulateCommand;
import dev.heddle.cli.test.TestCommand;
import dev.heddle.history.BadInputException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point: picks the command, and turns how it ended into an exit code. */
@Command(
    name = "heddle",
    description = "Checks concurrent Java and recorded histories.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT)
public final class Main {
  static final String INTERRUPTED = "heddle: interrupted; what has no report is undecided";

  private Main() {}

  /** Runs the command line and exits. */
  public static void main(String[] arguments) {
    Interruption.install();
    launch(commands(), arguments);
  }

  /** Runs the command line, with these commands by name, and exits. */
  public static void launch(
      Map<String, Function<Console, Callable<ExitCode>>> commands, String[] arguments) {
    // The launcher can tell whether standard error is a terminal; Java cannot.
    boolean terminal = Boolean.getBoolean("heddle.terminal");
    Console console = new Console(System.in, System.out, System.err, terminal);
    // Whatever else prints, such as a subject's logger, must not corrupt a report.
    System.setOut(System.err);
    // Not exit(), which would run any shutdown hooks that the code under check left in the JDK.
    Runtime.getRuntime().halt(run(commands, console, arguments));
  }

  /** Runs the command line and returns its exit status. */
  public static int run(Console console, String... arguments) {
    return run(commands(), console, arguments);
  }

  private static int run(
      Map<String, Function<Console, Callable<ExitCode>>> commands,
      Console console,
      String[] arguments) {
    try {
      return dispatch(new LinkedHashMap<>(commands), console, arguments).status();
    } catch (ParameterException e) {
      console.warn(describe(e));
      return ExitCode.BAD_INPUT.status();
    } catch (BadInputException e) {
      console.warn("heddle: " + e.getMessage());
      return ExitCode.BAD_INPUT.status();
    } catch (Exception | Error e) {
      if (e instanceof InterruptedException || Thread.currentThread().isInterrupted()) {
        console.warn(INTERRUPTED);
        return ExitCode.UNDECIDED.status();
      }
      StringWriter trace = new StringWriter();
      e.printStackTrace(new PrintWriter(trace));
      console.warn(
          "heddle: a fault in Heddle itself; please report it.\n"
              + trace.toString().replace('\t', ' '));
      return ExitCode.INTERNAL_FAULT.status();
    }
  }

  static Map<String, Function<Console, Callable<ExitCode>>> commands() {
    Map<String, Function<Console, Callable<ExitCode>>> commands = new LinkedHashMap<>();
    commands.put("check", CheckCommand::new);
    commands.put("test", TestCommand::new);
    commands.put("scan", ScanCommand::new);
    commands.put("list", ListCommand::new);
    commands.put("verify", VerifyCommand::new);
    commands.put("history", HistoryCommand::new);
    commands.put("litmus", LitmusCommand::new);
    commands.put("simulate", SimulateCommand::new);
    commands.put("merge", MergeCommand::new);
    commands.put("completion", CompletionCommand::new);
    return commands;
  }

  private static ExitCode dispatch(
      Map<String, Function<Console, Callable<ExitCode>>> commands,
      Console console,
      String[] arguments)
      throws Exception {
    if (arguments.length > 0 && commands.containsKey(arguments[0])) {
      // Reflecting on the other commands would only delay the start.
      commands.keySet().removeIf(name -> !name.equals(arguments[0]));
    }
    CommandLine parser = parser(commands, console);
    ParseResult parsed = parser.setExpandAtFiles(false).parseArgs(arguments);
    ParseResult chosen = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
    if (parsed.isVersionHelpRequested() || chosen.isVersionHelpRequested()) {
      console.print(Version.describe());
    } else if (parsed.isUsageHelpRequested() || chosen.isUsageHelpRequested()) {
      console.print(chosen.commandSpec().commandLine().getUsageMessage(Ansi.OFF).stripTrailing());
    } else if (chosen.commandSpec().userObject() instanceof Callable<?> command) {
      return (ExitCode) command.call();
    } else {
      console.warn(parser.getUsageMessage(Ansi.OFF).stripTrailing());
      return ExitCode.BAD_INPUT;
    }
    return ExitCode.HOLDS;
  }

  static CommandLine parser(
      Map<String, Function<Console, Callable<ExitCode>>> commands, Console console) {
    CommandLine parser = new CommandLine(new Main());
    commands.forEach((name, command) -> parser.addSubcommand(name, command.apply(console)));
    // Not in the annotation, from which every command would inherit it.
    parser
        .getCommandSpec()
        .usageMessage()
        .footer(
            "In a checkout only:",
            "  bench       Measures Heddle beside its peers.",
            "  audit       Measures what verify reaches and catches in heddle-core.",
            "",
            "Examples:",
            "  heddle check java.util.concurrent.ConcurrentLinkedDeque",
            "  heddle history run.edn --model cas-register",
            "  heddle check --help",
            "",
            "Exit codes: 0 holds, 1 violated, 2 bad usage or input, 3 undecided,",
            "70 a fault in Heddle.");
    return parser;
  }

  private static String describe(ParameterException problem) {
    StringWriter message = new StringWriter();
    PrintWriter lines = new PrintWriter(message);
    lines.print("heddle: " + problem.getMessage() + "\n");
    UnmatchedArgumentException.printSuggestions(problem, lines);
    lines.print("See '" + problem.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return message.toString();
  }
}
