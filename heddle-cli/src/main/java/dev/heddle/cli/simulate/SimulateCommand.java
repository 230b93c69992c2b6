package dev.heddle.cli.simulate;

import dev.heddle.check.internal.isolated.heap.Faults;
import dev.heddle.check.internal.spec.CheckSpec;
import dev.heddle.check.internal.spec.Target;
import dev.heddle.cli.Console;
import dev.heddle.cli.ExitCode;
import dev.heddle.cli.check.SearchOptions;
import dev.heddle.cli.check.SubjectOptions;
import dev.heddle.cli.html.HtmlPage;
import dev.heddle.history.BadInputException;
import dev.heddle.simulate.internal.hardware.Design;
import dev.heddle.simulate.internal.hardware.DesignFile;
import dev.heddle.simulate.internal.run.Load;
import dev.heddle.simulate.internal.run.Simulation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code heddle simulate}. */
@Command(
    name = "simulate",
    description = "Shows how a class scales, on a simulated machine with up to 64 cores.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  heddle simulate tas-lock mcs-lock --cores 2,8,64",
      "  heddle simulate MyLock.java --machine numa --html curves.html"
    })
public final class SimulateCommand implements Callable<ExitCode> {
  private final Console console;

  @Parameters(
      arity = "1..*",
      paramLabel = "TARGET",
      description = "A class name, a .java file, or an id from 'heddle list'.")
  private List<String> targets = new ArrayList<>();

  @Option(
      names = "--cores",
      split = ",",
      paramLabel = "N",
      description = "The numbers of cores, each with one thread. Default: 1,2,4,8,16,32,64.")
  private List<Integer> cores = List.of(1, 2, 4, 8, 16, 32, 64);

  @Option(
      names = "--machine",
      paramLabel = "NAME",
      description = "A machine file, or bus, numa, cacheless-bus or cacheless-numa. Default: bus.")
  private String machine = "bus";

  @Mixin private SubjectOptions subject = new SubjectOptions();

  @Option(
      names = "--mix",
      paramLabel = "WEIGHTS",
      description = "How often each operation or section is chosen, as in get=90,put=10.")
  private @Nullable String mix;

  @Option(
      names = "--calls",
      paramLabel = "N",
      description =
          "How many calls to measure, of all threads together. Default: ${DEFAULT-VALUE}.")
  private int calls = Load.USUAL.calls();

  @Option(
      names = "--work",
      paramLabel = "CYCLES",
      description = "The mean private work before each call. Default: ${DEFAULT-VALUE}.")
  private int work = Load.USUAL.work();

  @Option(
      names = "--hold",
      paramLabel = "CYCLES",
      description = "The private work in a critical section. Default: ${DEFAULT-VALUE}.")
  private int hold = Load.USUAL.hold();

  @Option(
      names = "--keys",
      paramLabel = "N",
      description = "A collection's keys, of which it starts with half. Default: ${DEFAULT-VALUE}.")
  private int keys = Load.USUAL.keys();

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Fixes the calls, random numbers and the subject's alignment. Default: 0.")
  private long seed;

  @Option(names = "--html", paramLabel = "FILE", description = "Also write a page with the curves.")
  private @Nullable Path html;

  @Mixin private SearchOptions search = new SearchOptions();

  public SimulateCommand(Console console) {
    this.console = console;
  }

  @Override
  public ExitCode call() {
    Design design = DesignFile.read(machine);
    Load load = new Load(mix, calls, work, hold, keys, seed);
    if (html != null) {
      HtmlPage.checkWritable(html, targets, "a target to simulate");
      HtmlPage.checkWritable(html, List.of(machine), "the machine file");
    }
    ExitCode code = ExitCode.HOLDS;
    List<Scaling> scalings = new ArrayList<>();
    List<String> errors = new ArrayList<>();
    for (String name : targets) {
      try {
        Scaling scaling = simulate(name, load, design);
        if (search.json) {
          console.printJson(name, json -> ScalingJson.write(scaling, json));
        } else {
          console.print((scalings.isEmpty() ? "" : "\n") + ScalingText.of(scaling));
        }
        scalings.add(scaling);
        code =
            code.and(
                scaling.runs().stream().allMatch(run -> run.problem() == null)
                    ? ExitCode.HOLDS
                    : ExitCode.UNDECIDED);
      } catch (BadInputException e) {
        code = code.and(console.reject(name, e, search.json));
        errors.add(String.valueOf(e.getMessage()));
      }
    }
    if (html != null) {
      Curves.page(scalings, errors).write(html);
    }
    return code;
  }

  private Scaling simulate(String name, Load load, Design design) {
    CheckSpec spec = subject.addTo(search.toSpec(console, name));
    Target target = subject.find(name, null);
    try {
      Simulation simulation = new Simulation(target, spec, load, design);
      return new Scaling(name, design.name(), simulation.describe(), load, simulation.run(cores));
    } catch (NoClassDefFoundError | TypeNotPresentException e) {
      throw new BadInputException(name + ": " + Faults.describeLinkage(e).getMessage(), e);
    } catch (BadInputException e) {
      throw new BadInputException(name + ": " + e.getMessage(), e);
    }
  }
}
