package dev.heddle.cli.merge;

import dev.heddle.check.internal.model.Shard;
import dev.heddle.history.BadInputException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Function;

/** What one shard found. A search that was not sharded is shard 1/1. */
record ShardReport(
    JsonObject json, Shard shard, ShardVerdict verdict, Map<String, ShardVerdict> properties) {
  static ShardReport of(JsonObject json) {
    String name = json.object("bounds").textOr("shard", Shard.WHOLE.toString());
    Shard shard;
    try {
      shard = Shard.parse(name);
    } catch (BadInputException e) {
      throw new BadInputException(json.place() + ": \"shard\" must be K/N, was '" + name + "'", e);
    }
    Map<String, ShardVerdict> properties = new LinkedHashMap<>();
    JsonObject stated = json.object("properties");
    stated
        .members()
        .keySet()
        .forEach(property -> properties.put(property, verdictIn(stated, property)));
    return new ShardReport(json, shard, verdictIn(json, "verdict"), properties);
  }

  private static ShardVerdict verdictIn(JsonObject json, String member) {
    String word = json.text(member);
    return Arrays.stream(ShardVerdict.values())
        .filter(verdict -> verdict.toString().equals(word))
        .findFirst()
        .orElseThrow(
            () ->
                json.reject(
                    "\""
                        + member
                        + "\" must be holds, passed, violated or undecided, was '"
                        + word
                        + "'"));
  }

  JsonObject bounds() {
    return json.object("bounds");
  }

  /** Tells whether there were too few scenarios for it to get one. */
  boolean isEmpty() {
    return bounds().has("empty");
  }

  /** Returns the more telling of two runs of one shard, as when a job was retried. */
  ShardReport or(ShardReport again) {
    return again.verdict == ShardVerdict.VIOLATED
            || (verdict == ShardVerdict.UNDECIDED && !isEmpty())
        ? again
        : this;
  }

  /** Rejects a shard of another search. */
  void requireSameSearch(ShardReport first) {
    require("its number of shards", first, each -> Integer.toString(each.shard.count()));
    require("its JDK", first, each -> each.json.text("jdk"));
    if (shard.count() > 1) {
      require("its version of Heddle", first, each -> each.json.text("heddle"));
    }
    require(
        "its list of properties",
        first,
        each -> new TreeSet<>(each.properties.keySet()).toString());
    require("its memory model", first, each -> each.bounds().text("memory"));
    require("its seed", first, each -> each.bounds().number("seed").toString());
    if (shard.count() > 1) {
      require(
          "the digest of its options and class files", first, each -> each.bounds().text("search"));
    } else if (!first.json.place().equals(json.place())) {
      throw json.reject(
          "is a second whole search, beside " + first.json.place() + "; run each with --shard K/N");
    }
  }

  private void require(String what, ShardReport first, Function<ShardReport, String> aspect) {
    if (!aspect.apply(this).equals(aspect.apply(first))) {
      throw json.reject(
          "is a shard of another search: %s is %s, but in %s it is %s"
              .formatted(what, aspect.apply(this), first.json.place(), aspect.apply(first)));
    }
  }
}
