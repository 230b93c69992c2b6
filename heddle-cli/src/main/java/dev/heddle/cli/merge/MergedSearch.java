package dev.heddle.cli.merge;

import static java.util.stream.Collectors.joining;

import dev.heddle.history.internal.support.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The shards of one target's search, as one verdict. */
final class MergedSearch {
  private static final int MOST_NAMED = 20;

  private final String target;
  private final TreeMap<Integer, ShardReport> shards = new TreeMap<>();
  private final ShardReport first;

  /** Takes at least one report, and rejects any that does not fit the first. */
  MergedSearch(String target, List<JsonObject> reports) {
    this.target = target;
    first = ShardReport.of(reports.get(0));
    for (JsonObject json : reports) {
      ShardReport report = ShardReport.of(json);
      report.requireSameSearch(first);
      shards.merge(report.shard().number(), report, ShardReport::or);
    }
  }

  ShardVerdict verdict() {
    return combine(ShardReport::verdict);
  }

  private ShardVerdict combine(Function<ShardReport, ShardVerdict> part) {
    List<ShardVerdict> verdicts =
        shards.values().stream().filter(each -> !each.isEmpty()).map(part).toList();
    if (verdicts.contains(ShardVerdict.VIOLATED)) {
      return ShardVerdict.VIOLATED;
    }
    return verdicts.isEmpty()
            || verdicts.contains(ShardVerdict.UNDECIDED)
            || shards.size() < first.shard().count()
        ? ShardVerdict.UNDECIDED
        : verdicts.contains(ShardVerdict.PASSED) ? ShardVerdict.PASSED : ShardVerdict.HOLDS;
  }

  private Map<String, Object> properties() {
    Map<String, Object> properties = new LinkedHashMap<>();
    for (String name : first.properties().keySet()) {
      properties.put(
          name,
          combine(each -> each.properties().getOrDefault(name, ShardVerdict.UNDECIDED)).toString());
    }
    return properties;
  }

  private List<Integer> missing() {
    return IntStream.rangeClosed(1, first.shard().count())
        .filter(number -> !shards.containsKey(number))
        .boxed()
        .toList();
  }

  private Optional<ShardReport> violation() {
    return shards.values().stream()
        .filter(each -> each.verdict() == ShardVerdict.VIOLATED)
        .findFirst();
  }

  private long executions() {
    return shards.values().stream()
        .mapToLong(each -> each.json().number("executions").longValue())
        .sum();
  }

  private double seconds() {
    return shards.values().stream()
        .mapToDouble(each -> each.json().number("seconds").doubleValue())
        .sum();
  }

  /** Returns what keeps the shards from covering the search, a sentence each. */
  private List<String> gaps() {
    List<String> gaps = new ArrayList<>();
    List<Integer> missing = missing();
    if (!missing.isEmpty()) {
      gaps.add(
          "No report of shard "
              + missing.stream()
                  .limit(MOST_NAMED)
                  .map(number -> number + "/" + first.shard().count())
                  .collect(joining(", "))
              + (missing.size() > MOST_NAMED
                  ? ", nor of " + (missing.size() - MOST_NAMED) + " more."
                  : "."));
    }
    boolean allEmpty = shards.values().stream().allMatch(ShardReport::isEmpty);
    for (ShardReport each : shards.values()) {
      if (each.verdict() == ShardVerdict.UNDECIDED && (allEmpty || !each.isEmpty())) {
        gaps.add("Shard " + each.shard() + " is undecided. " + each.json().textOr("message", ""));
      }
    }
    return gaps;
  }

  /** A shard that is missing was not exercised. One of an earlier release gives no reason. */
  private String reason() {
    return shards.values().stream()
        .filter(each -> each.verdict() == ShardVerdict.UNDECIDED && !each.isEmpty())
        .map(each -> each.json().textOr("reason", "time"))
        .findFirst()
        .orElse("unexercised");
  }

  private Map<String, Object> bounds() {
    Map<String, Object> bounds = new LinkedHashMap<>();
    shards.values().forEach(each -> each.bounds().members().forEach(bounds::putIfAbsent));
    for (String count : List.of("scenarios", "states", "sampled", "forStates", "schedules")) {
      LongStream counts =
          shards.values().stream()
              .map(ShardReport::bounds)
              .filter(each -> each.has(count))
              .mapToLong(each -> each.number(count).longValue());
      if (bounds.containsKey(count)) {
        boolean isShared = count.equals("scenarios") && bounds.containsKey("sharesScenario");
        bounds.put(count, isShared ? counts.max().orElse(0) : counts.sum());
      }
    }
    // A bound that any shard needed limits the whole.
    for (ShardReport each : shards.values()) {
      if (Boolean.TRUE.equals(each.bounds().members().get("abstracted"))) {
        bounds.put("abstracted", true);
      }
      if (each.bounds().has("size")) {
        bounds.merge(
            "size",
            each.bounds().number("size"),
            (least, own) -> Math.min(((Number) least).intValue(), ((Number) own).intValue()));
      }
    }
    bounds.keySet().removeAll(Set.of("shard", "empty", "sharesScenario"));
    return bounds;
  }

  private List<Object> warnings() {
    return listed("warnings");
  }

  private List<Object> assumptions() {
    return verdict() == ShardVerdict.HOLDS || verdict() == ShardVerdict.PASSED
        ? listed("assumed")
        : List.of();
  }

  private List<Object> listed(String member) {
    return shards.values().stream()
        .<Object>flatMap(
            each ->
                each.json().members().get(member) instanceof List<?> all
                    ? all.stream()
                    : Stream.empty())
        .distinct()
        .toList();
  }

  /** Returns the members of a report like that of {@code check}. */
  JsonObject toJson() {
    Map<String, Object> members = new LinkedHashMap<>();
    members.put("verdict", verdict().toString());
    members.put("seconds", seconds());
    members.put("properties", new JsonObject(target, properties()));
    members.put("executions", executions());
    members.put("bounds", new JsonObject(target, bounds()));
    members.put("jdk", first.json().text("jdk"));
    members.put("shards", first.shard().count());
    members.put("missing", missing());
    if (verdict() == ShardVerdict.UNDECIDED) {
      members.put("reason", reason());
      members.put("message", String.join("\n", gaps()));
    }
    if (!warnings().isEmpty()) {
      members.put("warnings", warnings());
    }
    if (!assumptions().isEmpty()) {
      members.put("assumed", assumptions());
    }
    violation()
        .ifPresent(
            found ->
                found
                    .json()
                    .members()
                    .forEach(
                        (name, value) -> {
                          if (Set.of("suggestion", "replay", "counterexample").contains(name)) {
                            members.put(name, value);
                          }
                        }));
    return new JsonObject(target, members);
  }

  /** Returns the report for people. */
  String describe() {
    String verdict = verdict().toString();
    boolean isWeaker = bounds().containsKey("precedence");
    StringJoiner lines = new StringJoiner("\n");
    lines.add(
        properties().entrySet().stream()
            .filter(property -> property.getValue().equals(verdict))
            .map(Map.Entry::getKey)
            .map(
                name ->
                    isWeaker && name.equals("linearizable")
                        ? name + " only by happens-before"
                        : name)
            .collect(joining(", ", target + ": " + verdict + " (", ")\n")));
    gaps().forEach(gap -> lines.add(gap + "\n"));
    if (!assumptions().isEmpty()) {
      lines.add(
          assumptions().stream().map(String::valueOf).collect(joining("; ", "Assumed: ", ".\n")));
    }
    warnings().forEach(warning -> lines.add("Warning: " + warning + "\n"));
    violation()
        .ifPresent(
            found -> {
              JsonObject counterexample = found.json().object("counterexample");
              lines.add(
                  "Shard "
                      + found.shard()
                      + " found it"
                      + (counterexample.has("scenario")
                          ? ", in " + counterexample.text("scenario")
                          : "")
                      + ".");
              lines.add(counterexample.text("explanation") + "\n");
            });
    lines.add("  shards    " + shards.size() + " of " + first.shard().count());
    lines.add("  memory    " + first.bounds().text("memory"));
    lines.add(
        String.format(
            Locale.ROOT,
            "  searched  %s in %.2f s together, on JDK %s",
            Text.count(executions(), "execution"),
            seconds(),
            first.json().text("jdk")));
    violation()
        .ifPresent(found -> lines.add("  replay    --replay " + found.json().text("replay")));
    return lines.toString();
  }
}
