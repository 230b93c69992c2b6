package dev.heddle.history.internal.judge;

import dev.heddle.history.Call;
import dev.heddle.history.Conflict;
import dev.heddle.history.internal.core.Operation;
import dev.heddle.history.internal.core.Orders;
import dev.heddle.history.internal.core.Places;
import dev.heddle.history.internal.model.Spec;
import dev.heddle.history.internal.support.Text;
import dev.heddle.history.internal.value.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Explains a lock's violation by counting: more acquires returned than releases can answer. */
final class LockBalance {
  // Where some acquire is always waiting, no short run of calls is in conflict by itself, because
  // a waiting acquire could have had its turn before the run. The count is a proof all the same,
  // and the calls to show are those that are left when each is paired with its own process's.
  private static final int MOST_SHOWN = 12;

  private final Operation culprit;
  private final boolean acquires;
  private final List<Operation> returned = new ArrayList<>();
  private final List<Operation> answers = new ArrayList<>();

  private LockBalance(List<Operation> operations, Operation culprit, boolean acquires) {
    this.culprit = culprit;
    this.acquires = acquires;
    for (Operation operation : operations) {
      if (operation.isReadOnly()) {
        continue; // A refused call changes nothing.
      }
      if (isLikeCulprit(operation) && operation.end() <= culprit.end()) {
        returned.add(operation);
      } else if (!isLikeCulprit(operation) && operation.start() < culprit.end()) {
        answers.add(operation);
      }
    }
  }

  /**
   * Returns the conflict that the count shows when {@code culprit} returns, or null if it adds up.
   *
   * @param operations those of one lock, with their real times
   */
  static @Nullable Conflict explain(
      List<Operation> operations,
      List<Operation> failed,
      Operation culprit,
      Spec spec,
      Places places) {
    LockBalance balance =
        new LockBalance(operations, culprit, String.valueOf(culprit.input()).equals("held"));
    int allowed = spec.start().apply(culprit) ? 1 : 0;
    return culprit.isReadOnly() || balance.returned.size() - balance.answers.size() <= allowed
        ? null
        : balance.describe(failed, places);
  }

  private Conflict describe(List<Operation> failed, Places places) {
    List<Operation> left = Orders.sorted(unanswered(), Operation::end);
    List<Call> shown = new ArrayList<>();
    left.subList(Math.max(left.size() - MOST_SHOWN, 0), left.size())
        .forEach(operation -> shown.add(operation.call()));
    String own = acquires ? "acquire" : "release";
    String other = acquires ? "release" : "acquire";
    List<String> notes = new ArrayList<>();
    notes.add(
        "By %s, %s had returned and only %s had begun. Each %s that is not shown is paired with one of them."
            .formatted(
                places.end(culprit.call()),
                Text.count(returned.size(), own),
                Text.count(answers.size(), other),
                own));
    Call suspect = failedRelease(failed, left);
    if (suspect != null) {
      notes.add(
          "Process %s called %s %s, and %s records that as :fail.\n%s"
              .formatted(
                  Values.label(suspect.process()),
                  other,
                  places.at(suspect),
                  places.end(suspect),
                  Wording.MEANING_OF_FAIL));
    }
    List<@Nullable Object> found = Collections.singletonList(culprit.input());
    return new Conflict(
        List.copyOf(Orders.sorted(shown, Call::start)),
        culprit.call(),
        found,
        Wording.conflict(culprit, found, notes, places));
  }

  private List<Operation> unanswered() {
    Set<Operation> left = new LinkedHashSet<>(returned);
    List<Operation> all = new ArrayList<>(returned);
    all.addAll(answers);
    int spare = answers.size();
    Map<Object, Operation> holders = new HashMap<>();
    for (Operation operation : Orders.sorted(all, Operation::start)) {
      Object process = operation.call().process();
      if (isLikeCulprit(operation) == acquires) {
        holders.put(process, operation);
      } else if (holders.containsKey(process)) {
        Operation acquire = holders.remove(process);
        Operation paired = acquires ? acquire : operation;
        spare -= paired.id() != culprit.id() && left.remove(paired) ? 1 : 0;
      }
    }
    // The lock has no owner, so what remains answers the oldest calls of other processes.
    List<Operation> oldestFirst = Orders.sorted(new ArrayList<>(left), Operation::end);
    return oldestFirst.subList(spare, oldestFirst.size());
  }

  /** Returns the last failed release by a process whose acquire is left over. */
  private @Nullable Call failedRelease(List<Operation> failed, List<Operation> left) {
    Call last = null;
    for (Operation operation : failed) {
      Call call = operation.call();
      if (acquires
          && !isLikeCulprit(operation)
          && call.start() < culprit.end()
          && Objects.equals(call.key(), culprit.call().key())
          && left.stream()
              .anyMatch(
                  held ->
                      held.call().process().equals(call.process()) && held.end() < call.start())) {
        last = call;
      }
    }
    return last;
  }

  private boolean isLikeCulprit(Operation operation) {
    return Objects.equals(operation.input(), culprit.input());
  }
}
