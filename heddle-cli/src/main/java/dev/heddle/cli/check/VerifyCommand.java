package dev.heddle.cli.check;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.heddle.check.internal.engine.Outcome;
import dev.heddle.check.internal.report.Report;
import dev.heddle.check.internal.spec.CheckSpec;
import dev.heddle.check.internal.spec.Setting;
import dev.heddle.check.internal.spec.Target;
import dev.heddle.cli.Classpath;
import dev.heddle.cli.Console;
import dev.heddle.cli.ExitCode;
import dev.heddle.history.BadInputException;
import dev.heddle.history.Verdict;
import dev.heddle.history.internal.support.Text;
import dev.heddle.verify.internal.catalogue.Catalogue;
import dev.heddle.verify.internal.catalogue.Claim;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code heddle verify}. */
@Command(
    name = "verify",
    description = "Checks that each stated guarantee holds, and that each stated failure fails.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  heddle verify mcs-lock racy-counter",
      "  heddle verify MyQueue.java",
      "  heddle verify --time 5m"
    })
public final class VerifyCommand implements Callable<ExitCode> {
  private final Console console;

  /** The checks of each class, which may have several ids. */
  private final Map<Class<?>, Map<Claim, Future<Outcome>>> checks = new HashMap<>();

  @Parameters(
      paramLabel = "ID",
      completionCandidates = Ids.class,
      description =
          "Ids from 'heddle list', or classes or .java files with @Guarantee. Default: all ids.")
  private List<String> ids = new ArrayList<>();

  @Option(
      names = {"--classpath", "--class-path", "-cp"},
      paramLabel = "PATH",
      description = "The jars and folders of such classes.")
  private List<String> classpath = new ArrayList<>();

  @Mixin private SearchOptions search = new SearchOptions();

  public VerifyCommand(Console console) {
    this.console = console;
  }

  @Override
  public ExitCode call() {
    Map<String, Target> all = new LinkedHashMap<>();
    if (ids.isEmpty()) {
      Catalogue.entries().forEach(entry -> all.put(entry.id(), entry.target()));
    }
    List<String> names = ids.isEmpty() ? List.copyOf(all.keySet()) : ids;
    // A search of states keeps one core busy, so two checks at once finish sooner.
    int lanes = names.size() > 1 && search.jobs() > 1 ? 2 : 1;
    ExecutorService pool = Executors.newFixedThreadPool(lanes);
    try {
      List<Future<Target>> targets = new ArrayList<>();
      for (String name : names) {
        FutureTask<Target> begun =
            new FutureTask<>(
                () ->
                    begin(
                        all.containsKey(name)
                            ? all.get(name)
                            : Catalogue.target(name, Classpath.parse(classpath), null),
                        pool,
                        lanes));
        begun.run();
        targets.add(begun);
      }
      ExitCode code = ExitCode.HOLDS;
      for (int index = 0; index < names.size(); index++) {
        try {
          code = code.and(report(requireNonNull(await(targets.get(index), pool)), pool));
        } catch (BadInputException e) {
          code = code.and(console.reject(names.get(index), e, search.json));
        }
      }
      return code;
    } finally {
      pool.shutdownNow();
    }
  }

  private Target begin(Target target, ExecutorService pool, int lanes) {
    List<Claim> claims = Claim.of(target.guarantees());
    if (claims.isEmpty()) {
      throw new BadInputException(
          target.name() + " states no @Guarantee; use 'heddle check' on it");
    }
    Map<Claim, Future<Outcome>> known =
        checks.computeIfAbsent(target.type(), type -> new LinkedHashMap<>());
    for (Claim claim : claims) {
      CheckSpec spec =
          search.toSpec(console, target.name()).with(Setting.JOBS, search.jobs() / lanes);
      known.computeIfAbsent(claim, key -> pool.submit(() -> claim.check(target, spec)));
    }
    return target;
  }

  /** Returns the result, or null if an interrupt came before its check began. */
  private static <T> @Nullable T await(Future<T> result, ExecutorService pool) {
    try {
      return result.get();
    } catch (InterruptedException e) {
      // The checks under way now end with what they covered.
      pool.shutdownNow().forEach(waiting -> ((Future<?>) waiting).cancel(false));
      return await(result, pool);
    } catch (CancellationException e) {
      return null;
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException cause
          ? cause
          : new IllegalStateException(e.getCause());
    }
  }

  private ExitCode report(Target target, ExecutorService pool) {
    Map<Claim, Outcome> outcomes = new LinkedHashMap<>();
    Set<Verdict> verdicts = EnumSet.noneOf(Verdict.class);
    for (Map.Entry<Claim, Future<Outcome>> check :
        requireNonNull(checks.get(target.type())).entrySet()) {
      Claim claim = check.getKey();
      Outcome outcome = await(check.getValue(), pool);
      if (outcome == null) {
        verdicts.add(Verdict.UNDECIDED);
      } else {
        outcomes.put(claim, outcome.named(target.name()));
        verdicts.add(claim.judge(outcome));
      }
    }
    if (outcomes.isEmpty()) {
      return console.skip(target.name(), search.json);
    }
    Verdict verdict =
        Stream.of(Verdict.VIOLATED, Verdict.UNDECIDED)
            .filter(verdicts::contains)
            .findFirst()
            .orElse(Verdict.HOLDS);
    if (search.json) {
      console.printJson(target.name(), json -> write(verdict, outcomes, json));
    } else {
      outcomes.forEach((claim, outcome) -> console.print(describe(claim, outcome)));
      if (outcomes.size() < requireNonNull(checks.get(target.type())).size()) {
        console.print(target.name() + ": undecided, as the interrupt came before its other claims");
      }
    }
    return ExitCode.of(verdict);
  }

  private static String describe(Claim claim, Outcome outcome) {
    return switch (claim.judge(outcome)) {
      case HOLDS ->
          outcome.target()
              + ": "
              + claim
              + ", as stated ("
              + Text.count(outcome.effort().executions(), "execution")
              + ")";
      case VIOLATED ->
          outcome.target()
              + " states that it "
              + claim
              + ", but the checker says:\n"
              + Report.of(outcome).text();
      case UNDECIDED -> Report.of(outcome).text();
    };
  }

  private static void write(Verdict verdict, Map<Claim, Outcome> outcomes, JsonGenerator json)
      throws IOException {
    json.writeStringField("verdict", verdict.toString());
    json.writeNumberField(
        "seconds",
        outcomes.values().stream().mapToLong(outcome -> outcome.effort().time().toNanos()).sum()
            / 1e9);
    json.writeArrayFieldStart("claims");
    for (Map.Entry<Claim, Outcome> claim : outcomes.entrySet()) {
      json.writeStartObject();
      json.writeStringField("expected", claim.getKey().expected().toString());
      json.writeBooleanField("withoutRoles", claim.getKey().withoutRoles());
      json.writeStringField("claim", claim.getKey().toString());
      json.writeBooleanField("stands", claim.getKey().judge(claim.getValue()) == Verdict.HOLDS);
      OutcomeJson.write(claim.getValue(), json);
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
