package dev.heddle.bench.hardware;

import dev.heddle.MemoryModel;
import dev.heddle.check.internal.engine.Checker;
import dev.heddle.check.internal.spec.CheckSpec;
import dev.heddle.check.internal.spec.Setting;
import dev.heddle.check.internal.spec.Target;
import dev.heddle.cli.Console;
import dev.heddle.history.Verdict;
import dev.heddle.history.internal.support.Text;
import dev.heddle.textbook.memory.LitmusProgram;
import dev.heddle.textbook.memory.Word;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.openjdk.jcstress.infra.collectors.DiskReadCollector;
import org.openjdk.jcstress.infra.collectors.InProcessCollector;

/** Checks that {@code relaxed} allows each outcome that jcstress sees on this processor. */
public final class Hardware {
  private final Console console;

  public Hardware(Console console) {
    this.console = console;
  }

  /** Prints a line for each program and mode, and tells whether all that was seen is allowed. */
  public boolean agreesWithChecker() throws IOException, InterruptedException {
    boolean agrees = true;
    for (var program : Chosen.PROGRAMS.entrySet()) {
      for (Word.Access access : Word.Access.values()) {
        LitmusProgram instance = program.getValue().apply(access);
        String mode = access.name().toLowerCase(Locale.ROOT).replace('_', '-');
        StringJoiner line = new StringJoiner("; ", program.getKey() + ", " + mode + ": ", "");
        line.setEmptyValue(
            program.getKey()
                + ", "
                + mode
                + ": not run, as it needs "
                + instance.threads()
                + " cores");
        console.showProgress(program.getKey() + ", " + mode);
        for (Map.Entry<String, Long> seen :
            observe(program.getKey(), access, instance.threads()).entrySet()) {
          boolean allowed = isAllowed(instance.getClass(), mode, seen.getKey());
          agrees &= allowed;
          line.add(
              seen.getKey()
                  + " "
                  + Text.count(seen.getValue(), "time")
                  + (allowed ? "" : " BUT NOT ALLOWED"));
        }
        console.print(line.toString());
      }
    }
    return agrees;
  }

  private static boolean isAllowed(Class<?> program, String mode, String outcome) {
    CheckSpec spec =
        CheckSpec.DEFAULTS
            .with(Setting.MAIN, true)
            .with(Setting.MAIN_ARGUMENTS, mode + " " + outcome)
            .with(Setting.MEMORY, MemoryModel.RELAXED)
            .with(Setting.ADVISES, false);
    return Checker.check(Target.of(program.getSimpleName(), program), spec).verdict()
        == Verdict.VIOLATED;
  }

  private static Map<String, Long> observe(String program, Word.Access access, int threads)
      throws IOException, InterruptedException {
    if (threads > Runtime.getRuntime().availableProcessors()) {
      return Map.of();
    }
    Path folder = Files.createTempDirectory("heddle-jcstress");
    try {
      Path log = folder.resolve("log");
      new ProcessBuilder(
              Path.of(System.getProperty("java.home"), "bin", "java").toString(),
              "-cp",
              System.getProperty("java.class.path"),
              "org.openjdk.jcstress.Main",
              "-t",
              (threads == 2 ? TwoThreads.class : FourThreads.class).getName(),
              "-m",
              "quick",
              "-f",
              "1",
              "-fsm",
              "1",
              "-iters",
              "5",
              "-time",
              "200",
              "-sc",
              "false",
              "-jvmArgs",
              "-D%s=%s -D%s=%s".formatted(Chosen.PROGRAM, program, Chosen.ACCESS, access))
          .directory(folder.toFile())
          .redirectErrorStream(true)
          .redirectOutput(log.toFile())
          .start()
          .waitFor();
      Map<String, Long> counts = countsIn(folder);
      if (counts.isEmpty()) {
        throw new IllegalStateException("jcstress saw nothing:\n" + Files.readString(log));
      }
      return counts;
    } finally {
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }

  private static Map<String, Long> countsIn(Path folder) throws IOException {
    InProcessCollector results = new InProcessCollector();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(each -> each.toString().endsWith(".bin.gz")).toList()) {
        DiskReadCollector reader = new DiskReadCollector(file.toString(), results);
        reader.dump();
        reader.close();
      }
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
    Map<String, Long> counts = new TreeMap<>();
    results
        .getTestResults()
        .forEach(
            result ->
                result
                    .getStateKeys()
                    .forEach(
                        key ->
                            counts.merge(key.replace(" ", ""), result.getCount(key), Long::sum)));
    counts.values().removeIf(count -> count == 0);
    return counts;
  }
}
