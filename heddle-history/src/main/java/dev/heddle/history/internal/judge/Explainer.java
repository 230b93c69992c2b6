package dev.heddle.history.internal.judge;

import dev.heddle.history.Call;
import dev.heddle.history.Condition;
import dev.heddle.history.Conflict;
import dev.heddle.history.internal.core.Decision;
import dev.heddle.history.internal.core.Operation;
import dev.heddle.history.internal.core.Orders;
import dev.heddle.history.internal.core.Places;
import dev.heddle.history.internal.model.Spec;
import dev.heddle.history.internal.support.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns a violation into a few calls, the one to blame, and what it could have returned. */
final class Explainer {
  private static final int MOST_SHOWN = 12;
  private static final int FEW_ENOUGH = 4;
  private static final long STEPS_FOR_A_PREFIX = 300_000;

  private final Spec spec;
  private final Oracle oracle;
  private final List<Operation> live;
  private final List<Operation> failed;
  private final Places places;
  private final boolean mayCount;
  private final Consumer<Conflict> publish;

  /** Creates one that publishes each better explanation, as time may run out before the best. */
  Explainer(
      Spec spec,
      Oracle oracle,
      List<Operation> live,
      List<Operation> failed,
      Condition condition,
      Places places,
      Consumer<Conflict> publish) {
    this.spec = spec;
    this.oracle = oracle;
    this.live = live;
    this.failed = failed;
    this.places = places;
    mayCount = condition == Condition.LINEARIZABLE && spec.isLock();
    this.publish = publish;
  }

  void explain(Decision violation) {
    if (oracle.isRealTime()) {
      explainInRealTime(violation, true);
      return;
    }
    List<Operation> conflict = Shrinker.shrink(spec, oracle, violation);
    List<Operation> required = conflict.stream().filter(Operation::isRequired).toList();
    Comparator<Operation> lastWithResult =
        Comparator.comparing(Operation::hasOutput).thenComparingInt(Operation::end);
    Operation culprit = original(Collections.max(required, lastWithResult), live);
    publish.accept(describe(conflict, culprit, List.of()));
    if (!culprit.isStep()) {
      LegalResults legal = new LegalResults(spec, oracle, culprit);
      legal.addByTrial(live);
      publish.accept(describe(conflict, culprit, legal.results()));
    }
  }

  private void explainInRealTime(Decision violation, boolean mayGoBack) {
    List<Operation> whole = violation.operations();
    List<Operation> conflict = Shrinker.shrink(spec, oracle, violation);
    oracle.allow(STEPS_FOR_A_PREFIX, 2);
    Operation culprit = original(Prefixes.firstFailure(conflict, oracle), whole);
    publish.accept(describe(conflict, culprit, List.of()));
    List<Operation> earlier = Prefixes.upTo(whole, culprit.end() - 1);
    Decision before = oracle.insist(earlier);
    Conflict counted =
        mayCount && conflict.stream().filter(Operation::isRequired).count() > FEW_ENOUGH
            ? LockBalance.explain(whole, failed, culprit, spec, places)
            : null;
    if (counted != null && !before.isViolated()) {
      publish.accept(counted);
    } else if (before.isHeld() && !culprit.isStep()) {
      LegalResults legal = new LegalResults(spec, oracle, culprit);
      legal.addFromPrefix(before.operations());
      publish.accept(describe(conflict, culprit, legal.results()));
      legal.addByTrial(earlier);
      publish.accept(describe(conflict, culprit, legal.results()));
    } else if (before.isViolated() && mayGoBack) {
      // No result is legal after an earlier violation, so that one is explained.
      oracle.allow(STEPS_FOR_A_PREFIX, 12);
      int time = Prefixes.firstFailure(before.operations(), oracle).end();
      explainInRealTime(Decision.violated(Prefixes.upTo(before.operations(), time), time), false);
    }
  }

  private Conflict describe(
      List<Operation> conflict, Operation culprit, List<@Nullable Object> legal) {
    List<Operation> required =
        Orders.sorted(
            conflict.stream().filter(Operation::isRequired).toList(),
            operation -> Math.abs(operation.end() - culprit.end()));
    List<Operation> shown = required.subList(0, Math.min(required.size(), MOST_SHOWN));
    TreeMap<Integer, Call> calls = new TreeMap<>();
    for (Operation operation : shown) {
      calls.put(operation.call().start(), operation.call());
    }
    List<String> notes = new ArrayList<>();
    if (required.size() > shown.size()) {
      notes.add(
          "The conflict has "
              + Text.count(required.size() - shown.size(), "more call")
              + ", further away.");
    }
    for (Operation reader : shown) {
      String note = blameFailedWrite(reader);
      if (note != null) {
        notes.add(note);
      }
    }
    Operation source = lastWriter(conflict, culprit);
    if (source != null) {
      calls.put(source.call().start(), source.call());
    }
    return new Conflict(
        List.copyOf(calls.values()),
        culprit.call(),
        Collections.unmodifiableList(legal),
        Wording.conflict(culprit, legal, notes, places));
  }

  /** Returns the last call that wrote what the culprit saw, which the reader will look for. */
  private @Nullable Operation lastWriter(List<Operation> conflict, Operation culprit) {
    Operation last = null;
    for (Operation writer : conflict) {
      if (mayHaveSupplied(writer, culprit) != null
          && (last == null || writer.start() > last.start())) {
        last = writer;
      }
    }
    return last;
  }

  private @Nullable String blameFailedWrite(Operation reader) {
    Set<Object> excused = new HashSet<>();
    for (int i = failed.size() - 1; i >= 0; i--) {
      Object value = mayHaveSupplied(failed.get(i), reader);
      if (value != null && excused.add(value) && hasNoOtherSource(value, reader)) {
        return Wording.failedWrite(value, reader.call(), failed.get(i).call(), places);
      }
    }
    return null;
  }

  private boolean hasNoOtherSource(Object value, Operation reader) {
    return !spec.start().apply(reader)
        && live.stream().noneMatch(writer -> value.equals(mayHaveSupplied(writer, reader)));
  }

  private @Nullable Object mayHaveSupplied(Operation writer, Operation reader) {
    Call write = writer.call();
    Call read = reader.call();
    return write.start() < read.end()
            && write.start() != read.start()
            && Objects.equals(write.key(), read.key())
        ? spec.supplied(writer, reader)
        : null;
  }

  /** Returns an operation as it was before the shrinker relaxed it. */
  private static Operation original(Operation relaxed, List<Operation> operations) {
    return operations.stream()
        .filter(operation -> operation.id() == relaxed.id())
        .findFirst()
        .orElseThrow();
  }
}
