package dev.heddle.check.internal.engine;

import dev.heddle.Property;
import dev.heddle.check.internal.runtime.Conditions;
import dev.heddle.check.internal.search.Shard;
import java.time.Duration;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the user asked of a check. Null means the default. */
public final class Options {
  public @Nullable Set<Property> properties;
  public @Nullable String operations;
  public @Nullable String roles;
  public @Nullable String scenario;
  public @Nullable String arguments;
  public @Nullable Target specification;
  public @Nullable Integer threads;
  public @Nullable Integer callsPerThread;
  public @Nullable String replay;
  public boolean main;

  /** Whether to set aside the roles that a {@code @Guarantee} states. */
  public boolean ignoreStatedRoles;

  public boolean earlyTimeouts = true;
  public boolean spurious = true;
  public Duration time = Duration.ofSeconds(60);
  public Shard shard = Shard.WHOLE;
  public int jobs = Runtime.getRuntime().availableProcessors();
  public long seed;

  /** Hears, a few times a second, how a long search is going. */
  public Consumer<String> progress = status -> {};

  Conditions conditions() {
    return new Conditions(seed, spurious, earlyTimeouts, false);
  }
}
