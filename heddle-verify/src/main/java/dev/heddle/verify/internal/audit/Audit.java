package dev.heddle.verify.internal.audit;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.spec.Target;
import dev.heddle.history.Verdict;
import dev.heddle.verify.internal.catalogue.Catalogue;
import dev.heddle.verify.internal.catalogue.Claim;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.objectweb.asm.Type;

/** Measures what the claims reach of the core, and which planted faults they catch. */
public final class Audit {
  /** The share of the mutants that change behaviour which must be caught. */
  private static final double TARGET = 0.95;

  private static final int LANES = 2;

  private final Consumer<String> report;
  private final Consumer<String> progress;

  /** Makes an audit that gives its findings to {@code report}, a line at a time. */
  public Audit(Consumer<String> report, Consumer<String> progress) {
    this.report = report;
    this.progress = progress;
  }

  /**
   * Runs it, in a JVM that has {@link Probes} as an agent.
   *
   * @param prefixes how the names of the mutants to try start; none for all
   */
  public boolean passes(List<String> prefixes, boolean onlyCoverage)
      throws IOException, InterruptedException, ExecutionException {
    Core core = new Core();
    List<Callable<ProbedClaim>> checks = new ArrayList<>();
    Set<Class<?>> seen = new HashSet<>();
    for (Catalogue.Entry entry : Catalogue.entries()) {
      if (seen.add(entry.type()) && core.names().contains(Type.getInternalName(entry.type()))) {
        Target target = entry.target();
        for (Claim claim : Claim.of(target.guarantees())) {
          if (claim.expected() == Verdict.HOLDS) {
            checks.add(() -> ProbedClaim.check(core, target, claim));
          }
        }
      }
    }
    List<ProbedClaim> claims = new ArrayList<>(runAll(checks));
    Probes.stop();
    claims.sort(Comparator.comparing(ProbedClaim::time));
    Survey survey = new Survey(core, claims);
    Set<String> harmless = harmlessMutants();
    boolean covered = reportCoverage(survey, harmless);
    return (onlyCoverage || tryMutants(survey, claims, harmless, prefixes)) && covered;
  }

  private boolean reportCoverage(Survey survey, Set<String> harmless) {
    List<String> lines =
        survey.concurrentLines.stream().filter(line -> !survey.reached(line)).toList();
    List<Mutant> outcomes =
        survey.outcomes.values().stream()
            .filter(outcome -> !survey.reached(outcome.probe()))
            .toList();
    report.accept("unreached lines: " + String.join(" ", lines));
    outcomes.forEach(
        outcome ->
            report.accept(
                (harmless.contains(outcome.name()) ? "unreached, as explained: " : "unreached: ")
                    + describe(outcome)));
    report.accept(
        share(
            "lines of concurrent methods reached",
            survey.concurrentLines.size() - lines.size(),
            survey.concurrentLines.size()));
    report.accept(
        share(
            "outcomes of tests of shared values reached",
            survey.outcomes.size() - outcomes.size(),
            survey.outcomes.size()));
    return outcomes.stream().map(Mutant::name).allMatch(harmless::contains);
  }

  private boolean tryMutants(
      Survey survey, List<ProbedClaim> claims, Set<String> harmless, List<String> prefixes)
      throws InterruptedException, ExecutionException {
    List<Mutant> chosen =
        survey.mutants.stream()
            .filter(
                mutant ->
                    prefixes.isEmpty() || prefixes.stream().anyMatch(mutant.name()::startsWith))
            .toList();
    List<Mutant> tried =
        chosen.stream().filter(mutant -> !harmless.contains(mutant.name())).toList();
    List<Boolean> caught =
        runAll(
            tried.stream()
                .<Callable<Boolean>>map(mutant -> () -> isCaught(mutant, claims))
                .toList());
    for (Mutant.Kind kind : Mutant.Kind.values()) {
      List<Boolean> ofKind =
          IntStream.range(0, tried.size())
              .filter(index -> tried.get(index).kind() == kind)
              .mapToObj(caught::get)
              .toList();
      report.accept(
          share(kind + " mutants caught", Collections.frequency(ofKind, true), ofKind.size()));
    }
    report.accept(
        share("mutants caught", Collections.frequency(caught, true), tried.size())
            + ", besides "
            + (chosen.size() - tried.size())
            + " that change no behaviour");
    return Collections.frequency(caught, true) >= TARGET * tried.size();
  }

  /** Only a counterexample counts, though "undecided" would stop a build too. */
  private boolean isCaught(Mutant mutant, List<ProbedClaim> claims) {
    progress.accept(mutant.name());
    if (claims.stream()
        .anyMatch(
            claim ->
                claim.hits().reached(mutant.probe())
                    && claim.checkWith(mutant.className(), mutant.file()) == Verdict.VIOLATED)) {
      return true;
    }
    report.accept("missed: " + describe(mutant));
    return false;
  }

  private static Set<String> harmlessMutants() throws IOException {
    try (InputStream in = requireNonNull(Audit.class.getResourceAsStream("harmless-mutants.txt"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .collect(Collectors.toSet());
    }
  }

  private static <T> List<T> runAll(List<Callable<T>> tasks)
      throws InterruptedException, ExecutionException {
    ExecutorService pool = Executors.newFixedThreadPool(LANES);
    try {
      List<T> results = new ArrayList<>();
      for (Future<T> result : pool.invokeAll(tasks)) {
        results.add(result.get());
      }
      return results;
    } finally {
      pool.shutdownNow();
    }
  }

  private static String describe(Mutant mutant) {
    return mutant.name() + " at " + mutant.place();
  }

  private static String share(String what, int part, int whole) {
    return String.format(
        Locale.ROOT,
        "%s: %d of %d (%.1f%%)",
        what,
        part,
        whole,
        whole == 0 ? 100 : 100.0 * part / whole);
  }
}
