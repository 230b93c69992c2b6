package dev.heddle.check.internal.model;

import dev.heddle.MemoryModel;
import java.util.Map;
import java.util.Set;

/**
 * What an execution's reads may return, and what becomes of its races.
 *
 * @param declaredRaces the fields that race by design, each as {@code next} or {@code Node.next}
 * @param trustsJdk whether {@code java.util.concurrent} is taken to order what its documentation
 *     says, which it partly does by means that Java does not promise
 * @param edits the modes to try in place of those in the source
 * @param watched where states are tracked, the only variables whose writes can be missed, each with
 *     whether those are part of a state
 * @param missesWrites false to search only the executions that are sequentially consistent
 */
public record MemoryRules(
    MemoryModel model,
    Races races,
    Set<String> declaredRaces,
    boolean trustsJdk,
    Map<AccessGroup, Mode> edits,
    Map<Integer, Boolean> watched,
    boolean missesWrites) {
  public static final MemoryRules SEQUENTIAL = of(MemoryModel.SC, Races.IGNORED);

  /** What a data race does. */
  public enum Races {
    IGNORED,
    NOTED,

    /** It ends the execution. */
    FORBIDDEN
  }

  public static MemoryRules of(MemoryModel model, Races races) {
    return new MemoryRules(model, races, Set.of(), true, Map.of(), Map.of(), true);
  }

  public boolean isWeak() {
    return model != MemoryModel.SC;
  }

  /** Tells whether a read may miss a write although it has seen a later one of the same thread. */
  public boolean isWeakerThanTso() {
    return model == MemoryModel.RELAXED || model == MemoryModel.ARM;
  }

  /** Tells whether a verdict can depend on what happens before what. */
  public boolean judgesOrder() {
    return isWeak() || races == Races.FORBIDDEN;
  }

  public MemoryRules with(Races other) {
    return new MemoryRules(model, other, declaredRaces, trustsJdk, edits, watched, missesWrites);
  }

  public MemoryRules withoutMisses() {
    return new MemoryRules(model, races, declaredRaces, trustsJdk, edits, watched, false);
  }

  /** Returns those for a new search, with these modes. */
  public MemoryRules editing(Map<AccessGroup, Mode> modes) {
    return new MemoryRules(
        model, races, declaredRaces, trustsJdk, Map.copyOf(modes), Map.of(), true);
  }

  public MemoryRules watching(Map<Integer, Boolean> variables) {
    return new MemoryRules(
        model, races, declaredRaces, trustsJdk, edits, Map.copyOf(variables), missesWrites);
  }
}
