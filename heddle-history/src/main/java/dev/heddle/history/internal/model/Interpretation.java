package dev.heddle.history.internal.model;

import dev.heddle.history.Call;
import dev.heddle.history.internal.core.Action;
import dev.heddle.history.internal.core.Effort;
import dev.heddle.history.internal.core.Operation;
import dev.heddle.history.internal.core.Places;
import dev.heddle.history.internal.format.Format;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A history's calls as one model understands them, and what had to be assumed for that. */
public final class Interpretation {
  private final Spec spec;
  private final Places places;
  private final Effort effort;
  private final LateArguments late = new LateArguments();
  private final List<Operation> failed = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final List<String> doubts = new ArrayList<>();
  private List<Operation> live = new ArrayList<>();
  private List<Call> calls;

  private Interpretation(List<Call> recorded, Spec spec, Places places, Effort effort) {
    calls = recorded;
    this.spec = spec;
    this.places = places;
    this.effort = effort;
  }

  /**
   * Interprets the calls.
   *
   * @param independent whether values are [key value] pairs, or null to find out
   * @throws CallException if the model cannot make sense of one
   */
  public static Interpretation of(
      List<Call> recorded,
      Format format,
      Places places,
      Spec spec,
      @Nullable Boolean independent,
      Effort effort) {
    Interpretation interpretation = new Interpretation(recorded, spec, places, effort);
    if (format == Format.PORCUPINE) {
      interpretation.readStructs(Boolean.TRUE.equals(independent));
    } else {
      interpretation.readValues(format, independent);
    }
    return interpretation;
  }

  /** Returns the calls, with the keys taken out of their values. */
  public List<Call> calls() {
    return calls;
  }

  /** Returns the operations that took effect or may have, in the order of their starts. */
  public List<Operation> live() {
    return live;
  }

  public List<Operation> failed() {
    return failed;
  }

  /** Returns what was assumed that could change either verdict. */
  public List<String> warnings() {
    return warnings;
  }

  /** Returns what was assumed that matters only if the history is violated. */
  public List<String> doubts() {
    return doubts;
  }

  private void readStructs(boolean independent) {
    if (!(spec instanceof CustomSpec<?>)) {
      boolean numbered = calls.stream().anyMatch(PorcupineCalls::hasNumberedFunction);
      calls = calls.stream().map(call -> PorcupineCalls.forBuiltIn(call, spec)).toList();
      if (numbered) {
        warnings.add(
            "The calls are numbered, and were read as in Porcupine's own tests: 0 is get, 1 is put"
                + " and 2 is append. If yours differ, give --model a model of your own.");
      }
    } else if (independent) {
      calls = calls.stream().map(PorcupineCalls::onItsKey).toList();
    }
    decode();
  }

  private void readValues(Format format, @Nullable Boolean independent) {
    // Each further pass over a million calls shows in the time, and most histories need none.
    boolean hasLists = false;
    boolean hasLateArguments = false;
    for (Call call : calls) {
      hasLists |= call.argument() instanceof List<?> || call.result() instanceof List<?>;
      hasLateArguments |= format.isJepsens() && LateArguments.isLate(call, spec);
    }
    if (hasLists && !(spec instanceof CustomSpec<?>)) {
      Transactions.refuseUnsupported(calls, spec);
    }
    List<Call> whole = hasLateArguments ? late.fill(calls, spec) : calls;
    calls = Keys.extract(whole, spec, independent);
    boolean guessed = hasLists && independent == null && !spec.hasKeysAsCells();
    boolean mayBeKeyed = guessed && Keys.areAbsent(calls, whole);
    try {
      decode();
    } catch (CallException e) {
      throw mayBeKeyed && canBeRead(whole, true)
          ? e.advising("if each value is a [key value] pair, give --independent yes")
          : e;
    }
    if (mayBeKeyed) {
      doubtOneObject();
    } else if (guessed) {
      doubtKeys(whole);
    }
    if (spec instanceof MultiRegisterSpec && Transactions.isElles(calls.get(0))) {
      doubts.add(
          "These transactions look like Elle's rw-register workload. Heddle judges only strict"
              + " serializability and its own conditions; for an isolation level, use Elle.");
    }
  }

  private void decode() {
    Call unknown = null;
    for (Call call : calls) {
      effort.spend(0);
      if (late.neverCame(call) && !(spec instanceof MultiRegisterSpec && call.argument() != null)) {
        if (call.outcome() == Call.Outcome.FAILED) {
          continue;
        }
        unknown = unknown == null && !Calls.function(call).equals("read") ? call : unknown;
      }
      Operation operation = spec.decode(call);
      boolean happened =
          call.outcome() != Call.Outcome.FAILED || operation.action() == Action.CAS_MISS;
      (happened ? live : failed).add(operation);
    }
    live = spec.inSteps(live);
    if (unknown != null) {
      warnings.add(
          ("The %s %s timed out before an :ok could supply its value, and is judged with nil for"
                  + " it, as by Knossos. Record the value in the :invoke.")
              .formatted(unknown.function(), places.at(unknown)));
    }
  }

  /** Says so if the history, which was read as one object, could also be read as keyed. */
  private void doubtOneObject() {
    Call bare = find(call -> Keys.keyIn(call.argument()) == null);
    Call keyed =
        bare == null ? null : find(call -> Keys.showsKey(call, spec) && !spec.needsArgument(call));
    if (bare != null && keyed != null) {
      warnings.add(
          ("The call %s looks like a [key value] pair, but the one %s has no key, so all were"
                  + " judged as one object. --independent yes or no says which is meant.")
              .formatted(places.at(keyed), places.at(bare)));
    } else if (Keys.couldBeSeveral(calls) && canBeRead(calls, true)) {
      (bare == null ? warnings : doubts)
          .add(
              "The values could be [key value] pairs, but were judged as values of one object."
                  + " Give --independent yes if each key is an object of its own, and else"
                  + " --independent no.");
    }
  }

  /** Says so if only an update with nil in it made the history look keyed. */
  private void doubtKeys(List<Call> whole) {
    if (whole.stream()
            .noneMatch(call -> Keys.showsKey(call, spec) && !Keys.couldStoreAPair(call, spec))
        && canBeRead(whole, false)) {
      warnings.add(
          "The values were taken for [key value] pairs, but could be values of one object. Give"
              + " --independent no if they are, and else --independent yes.");
    }
  }

  private boolean canBeRead(List<Call> whole, boolean keyed) {
    try {
      for (Call call : Keys.extract(whole, spec, keyed)) {
        effort.spend(0);
        spec.decode(call);
      }
      return true;
    } catch (CallException e) {
      return false;
    }
  }

  private @Nullable Call find(Predicate<Call> test) {
    return calls.stream().filter(test).findFirst().orElse(null);
  }
}
