package dev.heddle.check.internal.report;

import static java.util.stream.Collectors.joining;

import dev.heddle.Property;
import dev.heddle.check.internal.engine.Atomicity;
import dev.heddle.check.internal.engine.Outcome;
import dev.heddle.check.internal.kernel.Waits;
import dev.heddle.check.internal.model.Cause;
import dev.heddle.check.internal.model.Durations;
import dev.heddle.check.internal.model.Mode;
import dev.heddle.check.internal.narration.Counterexample;
import dev.heddle.history.Verdict;
import dev.heddle.history.internal.support.Text;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An outcome in words. */
public final class Report {
  private static final int WIDTH = 100;
  private static final String PASSED = "passed";

  private final Outcome outcome;
  private final Audience audience;

  public Report(Outcome outcome, Audience audience) {
    this.outcome = outcome;
    this.audience = audience;
  }

  /** Returns one for the command line. */
  public static Report of(Outcome outcome) {
    return new Report(outcome, Audience.COMMAND_LINE);
  }

  /** Returns the version of the running JDK. */
  public static String jdk() {
    return System.getProperty("java.version");
  }

  /** Returns holds, passed, violated or undecided. */
  public String verdict() {
    return outcome.hasPassed() ? PASSED : outcome.verdict().toString();
  }

  public String verdictOn(Property property) {
    return outcome.passed().contains(property)
        ? PASSED
        : String.valueOf(outcome.properties().get(property));
  }

  /** Returns the one word that tells a program why it is undecided, or null if it is not. */
  public @Nullable String reason() {
    if (outcome.hasPassed() || outcome.obstacles().isEmpty()) {
      return null;
    }
    boolean wasInterrupted =
        outcome.obstacles().stream().anyMatch(each -> each.cause() == Cause.INTERRUPTED);
    Cause.Group group =
        wasInterrupted ? Cause.Group.INTERRUPTED : outcome.obstacles().get(0).cause().group();
    return group.toString();
  }

  /** Returns why it is not known to hold, or that a replay ran on changed code. */
  public @Nullable String message() {
    Outcome.Evidence evidence = outcome.evidence();
    if (evidence != null) {
      return switch (evidence.change()) {
        case NONE -> null;
        case SAME_STEPS ->
            "The code has changed since this token was made, but it takes the same steps with the same values.";
        case UNKNOWN_STEPS -> "The code has changed since this token was made.";
      };
    }
    List<String> lines = new ArrayList<>();
    if (outcome.hasPassed()) {
      lines.add(
          "No violation showed in "
              + Text.count(outcome.effort().complete(), "complete schedule")
              + ". Others were not tried, so this proves nothing.");
    }
    Explanations explanations = new Explanations(audience, outcome.effort());
    outcome.obstacles().forEach(obstacle -> lines.add(explanations.of(obstacle)));
    return lines.isEmpty() ? null : String.join("\n", lines);
  }

  /** Returns the first line of the report. */
  public String headline() {
    return outcome.properties().keySet().stream()
        .filter(property -> verdictOn(property).equals(verdict()))
        .map(
            property ->
                property
                    + (property == Property.LINEARIZABLE && outcome.isOnlyByHappensBefore()
                        ? " only by happens-before"
                        : ""))
        .collect(joining(", ", outcome.target() + ": " + verdict() + " (", ")"));
  }

  /** Returns why a counterexample is wrong, and what unusual events it needs, in lines. */
  public List<String> conclusion(Counterexample counterexample) {
    List<String> lines = new ArrayList<>(counterexample.conclusion());
    if (counterexample.hasEarlyTimeout()) {
      lines.add(
          audience.word(
              "A timeout fires here while other threads could run, as it may on a slow machine. To assume that none does, use --no-early-timeouts."));
    }
    if (!counterexample.stall().isZero()) {
      lines.add(
          audience.word(
              "This schedule has a stall "
                  + lengthOf(counterexample.stall())
                  + ": so much time passes while a thread could run. "
                  + (counterexample.allStalls().equals(counterexample.stall())
                      ? ""
                      : "With the others, it makes a delay "
                          + lengthOf(counterexample.allStalls())
                          + ". ")
                  + "To allow only shorter ones, use --max-stall."));
    }
    if (counterexample.hasSpuriousEvent()) {
      lines.add(
          audience.word(
              "Java allows a wait to end, and a weak CAS to fail, for no reason: retry in a loop. To assume that none does, use --no-spurious."));
    }
    return lines;
  }

  /** Returns the access modes that mend a violation, or null. */
  public @Nullable String suggestion() {
    Outcome.Evidence evidence = outcome.evidence();
    Outcome.Suggestion suggestion = evidence == null ? null : evidence.suggestion();
    if (suggestion == null) {
      return null;
    }
    StringJoiner lines = new StringJoiner("\n  - make the ");
    lines.add(
        suggestion.isChecked()
            ? "The check passes with these changes, and with none of them weaker:"
            : "These changes mend this counterexample, but the whole check of them was not decided:");
    suggestion
        .edits()
        .forEach(
            (group, mode) ->
                lines.add(
                    "%s of %s at %s %s"
                        .formatted(
                            group.kind().name().toLowerCase(Locale.ROOT),
                            group.variable(),
                            group.source(),
                            mode == Mode.ACQUIRE
                                ? "an acquire"
                                : mode == Mode.RELEASE ? "a release" : mode)));
    boolean concernsElements =
        suggestion.edits().keySet().stream().anyMatch(group -> group.variable().endsWith("[]"));
    return lines
        + (concernsElements
            ? "\nThe elements of an array are plain, even if its field is volatile. Keep "
                + (suggestion.arrays().isEmpty()
                    ? "them"
                    : "those of " + String.join(" and ", suggestion.arrays()))
                + " in an AtomicIntegerArray, AtomicLongArray or AtomicReferenceArray, or use MethodHandles.arrayElementVarHandle."
            : "");
  }

  /** Returns what is wrong with the subject, but broke no property that was asked for. */
  public List<String> warnings() {
    return Stream.concat(
            Stream.ofNullable(outcome.race()),
            outcome.bounds().warnings().stream().map(audience::word))
        .toList();
  }

  /** Returns what a verdict of "holds" or "passed" rests on, besides its bounds. */
  public List<String> assumptions() {
    return outcome.verdict() == Verdict.HOLDS || outcome.hasPassed()
        ? List.copyOf(outcome.bounds().assumptions())
        : List.of();
  }

  /** Returns the suggestion and the warning, as paragraphs. */
  public List<String> advice() {
    String race = outcome.race();
    return Stream.concat(
            Stream.of(
                suggestion(),
                race == null
                    ? null
                    : "Warning: "
                        + race
                        + "\nTo see how, use "
                        + audience.askFor(Property.RACE_FREE)
                        + "."),
            outcome.bounds().warnings().stream()
                .map(warning -> "Warning: " + audience.word(warning)))
        .filter(Objects::nonNull)
        .toList();
  }

  /** Returns the bounds, the effort and the replay token, a line each. */
  public String details() {
    Map<String, String> lines = new LinkedHashMap<>(outcome.bounds().lines());
    lines.computeIfPresent("read as", (heading, text) -> audience.word(text));
    if (!assumptions().isEmpty()) {
      lines.put("assumed", String.join("; ", assumptions()));
    }
    lines.put(
        "searched",
        String.format(
            Locale.ROOT,
            "%s in %.2f s, on JDK %s",
            Text.count(outcome.effort().executions(), "execution"),
            outcome.effort().time().toNanos() / 1e9,
            jdk()));
    Outcome.Evidence evidence = outcome.evidence();
    if (evidence != null) {
      lines.put(
          "replay", audience.replay(Objects.toString(evidence.tokenFile(), evidence.token())));
    }
    int indent = lines.keySet().stream().mapToInt(String::length).max().orElse(0) + 4;
    StringJoiner details = new StringJoiner("\n");
    lines.forEach(
        (heading, text) ->
            details.add(
                ("  " + heading + " ".repeat(indent)).substring(0, indent)
                    + (heading.equals("replay") ? text : wrap(text, indent))));
    return details.toString();
  }

  /** Returns the whole report. */
  public String text() {
    StringJoiner report = new StringJoiner("\n\n").add(headline());
    Stream.ofNullable(message()).forEach(report::add);
    Outcome.Evidence evidence = outcome.evidence();
    if (evidence != null) {
      report.add(StepTable.of(evidence.counterexample()));
      report.add(String.join("\n", conclusion(evidence.counterexample())));
    }
    advice().forEach(report::add);
    report.add(details());
    if (outcome.bounds().facts().get(Atomicity.CONCLUSIONS) instanceof List<?> conclusions) {
      report.add(
          conclusions.stream()
              .map(each -> "\n  - " + wrap(each.toString(), 4))
              .collect(joining("", "Of all its operations:", "")));
    }
    return Text.printable(report.toString());
  }

  /** The checker does not know the deadline of a loop that watches the clock, and so leaps far. */
  private static String lengthOf(Duration stall) {
    return stall.toNanos() < Waits.LONGEST_EARLY_TIMEOUT
        ? "of " + Durations.describe(stall)
        : "until a deadline has passed";
  }

  private static String wrap(String text, int indent) {
    StringBuilder wrapped = new StringBuilder();
    int column = indent;
    for (String word : text.split(" ", -1)) {
      if (column > indent) {
        boolean fits = column + 1 + word.length() <= WIDTH;
        wrapped.append(fits ? " " : "\n" + " ".repeat(indent));
        column = fits ? column + 1 : indent;
      }
      wrapped.append(word);
      column += word.length();
    }
    return wrapped.toString();
  }
}
