package dev.heddle.cli.check;

import dev.heddle.agent.internal.fork.Launch;
import dev.heddle.agent.internal.rewrite.Trust;
import dev.heddle.history.BadInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.SourceVersion;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the jvm host, for {@code check} and {@code test}. */
public final class HostOptions {
  @Option(
      names = "--trust",
      split = ",",
      paramLabel = "PACKAGES",
      description = "Count each call of these as one step, as for logging, mocks and assertions.")
  private List<String> trusted = new ArrayList<>();

  @Option(
      names = "--distrust",
      split = ",",
      paramLabel = "PACKAGES",
      description = "Search inside these too, though they are trusted by default.")
  private List<String> distrusted = new ArrayList<>();

  @Option(
      names = "--jvm-arg",
      paramLabel = "ARG",
      description = "An argument for the JVM that runs the subject, as in --jvm-arg=-Xmx4g.")
  private List<String> jvmArguments = new ArrayList<>();

  /** Tells whether any of them was given. */
  boolean isUsed() {
    return !trusted.isEmpty() || !distrusted.isEmpty() || !jvmArguments.isEmpty();
  }

  public Launch launch(List<Path> classpath, @Nullable Path folder) {
    return new Launch(
        classpath,
        jvmArguments,
        new Trust(namesIn(trusted, "--trust"), namesIn(distrusted, "--distrust")),
        folder);
  }

  private static List<String> namesIn(List<String> given, String option) {
    List<String> names =
        given.stream().map(name -> name.strip().replaceFirst("\\.\\*?$", "")).toList();
    for (String name : names) {
      if (!SourceVersion.isName(name)) {
        throw new BadInputException(
            option
                + " takes names of packages or classes, as in com.acme.log, and was given '"
                + name
                + "'");
      }
    }
    return names;
  }
}
