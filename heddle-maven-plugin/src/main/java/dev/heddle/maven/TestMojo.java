package dev.heddle.maven;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.heddle.cli.Console;
import dev.heddle.cli.ExitCode;
import dev.heddle.cli.Main;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.jspecify.annotations.Nullable;

/** Runs the module's JUnit tests, unchanged, under many schedules, and fails on a violation. */
@Mojo(
    name = "test",
    defaultPhase = LifecyclePhase.VERIFY,
    requiresDependencyResolution = ResolutionScope.TEST,
    threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven sets the parameters.
public final class TestMojo extends AbstractMojo {
  @Parameter(defaultValue = "${project.testClasspathElements}", readonly = true, required = true)
  List<String> classpath;

  @Parameter(
      defaultValue = "${project.build.testOutputDirectory}",
      readonly = true,
      required = true)
  File testClasses;

  @Parameter(defaultValue = "${project.basedir}", readonly = true, required = true)
  File basedir;

  /** Methods as {@code Class#method}, classes or packages. Default: all of the module's tests. */
  @Parameter(property = "heddle.tests")
  List<String> tests = List.of();

  /** How many schedules of each test must run. By default up to 1,000 do, and 10 are enough. */
  @Parameter(property = "heddle.schedules")
  @Nullable String schedules;

  /** The time for each test, as in 30s or 5m. Default: 20s. */
  @Parameter(property = "heddle.time")
  @Nullable String time;

  /** The longest that a thread which could run is held up. Default: 1s. */
  @Parameter(property = "heddle.maxStall")
  @Nullable String maxStall;

  /** How many tests run at once. Default: one for each core. */
  @Parameter(property = "heddle.jobs")
  @Nullable String jobs;

  /** The token of a failing schedule, to run it again. */
  @Parameter(property = "heddle.replay")
  @Nullable String replay;

  /** Arguments for the JVM that runs the tests. */
  @Parameter(property = "heddle.jvmArguments")
  List<String> jvmArguments = List.of();

  /** Any other options of {@code heddle test}, such as {@code --trust=com.acme.log}. */
  @Parameter(property = "heddle.options")
  List<String> options = List.of();

  /** Where JUnit XML and a page for each violation go. */
  @Parameter(
      property = "heddle.reports",
      defaultValue = "${project.build.directory}/heddle-reports")
  File reports;

  /** Whether to fail the build, too, if a test is undecided or all were skipped. */
  @Parameter(property = "heddle.failIfUndecided", defaultValue = "false")
  boolean failIfUndecided;

  /** Whether to do nothing. */
  @Parameter(property = "heddle.skip", defaultValue = "${skipTests}")
  boolean skip;

  @Override
  public void execute() throws MojoExecutionException, MojoFailureException {
    if (skip || !hasTestClasses()) {
      getLog().info(skip ? "Heddle is skipped." : "There are no tests for Heddle to run.");
      return;
    }
    Console console =
        new Console(
            InputStream.nullInputStream(),
            linesTo(getLog()::info),
            linesTo(getLog()::error),
            false);
    int status = Main.run(console, arguments().toArray(String[]::new));
    if (status == ExitCode.VIOLATED.status()) {
      throw new MojoFailureException(
          "A schedule makes a test fail. See above, or "
              + new File(reports, "index.html")
              + ". To run it again, give its token as -Dheddle.replay.");
    } else if (status == ExitCode.UNDECIDED.status() && failIfUndecided) {
      throw new MojoFailureException("A test is undecided, or all were skipped. See above.");
    } else if (status == ExitCode.UNDECIDED.status()) {
      getLog().warn("A test is undecided, or all were skipped.");
    } else if (status != ExitCode.HOLDS.status()) {
      throw new MojoExecutionException("Heddle could not run the tests. See above.");
    }
  }

  private boolean hasTestClasses() throws MojoExecutionException {
    if (!testClasses.isDirectory()) {
      return false;
    }
    try (Stream<Path> files = Files.walk(testClasses.toPath())) {
      return files.anyMatch(file -> file.toString().endsWith(".class"));
    } catch (IOException e) {
      throw new MojoExecutionException("Cannot read " + testClasses, e);
    }
  }

  private List<String> arguments() {
    List<String> arguments =
        new ArrayList<>(List.of("test", "--dir=" + basedir, "--reports=" + reports));
    classpath.stream()
        .filter(entry -> new File(entry).exists())
        .forEach(entry -> arguments.add("--classpath=" + entry));
    Stream.ofNullable(schedules).forEach(value -> arguments.add("--schedules=" + value));
    Stream.ofNullable(time).forEach(value -> arguments.add("--time=" + value));
    Stream.ofNullable(maxStall).forEach(value -> arguments.add("--max-stall=" + value));
    Stream.ofNullable(jobs).forEach(value -> arguments.add("--jobs=" + value));
    Stream.ofNullable(replay).forEach(value -> arguments.add("--replay=" + value));
    arguments.add("--jvm-arg=-Dbasedir=" + basedir);
    jvmArguments.forEach(value -> arguments.add("--jvm-arg=" + value));
    arguments.addAll(options);
    arguments.addAll(tests.isEmpty() ? List.of(testClasses.getPath()) : tests);
    return arguments;
  }

  /** The console writes whole lines, and flushes after each report. */
  private static PrintStream linesTo(Consumer<String> log) {
    return new PrintStream(
        new ByteArrayOutputStream() {
          @Override
          public void flush() {
            toString(UTF_8).lines().forEach(log);
            reset();
          }
        },
        false,
        UTF_8);
  }
}
