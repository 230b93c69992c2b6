package dev.heddle.history.internal.judge;

import dev.heddle.history.Call;
import dev.heddle.history.internal.core.Operation;
import dev.heddle.history.internal.core.Orders;
import dev.heddle.history.internal.core.Places;
import dev.heddle.history.internal.model.Spec;
import dev.heddle.history.internal.value.Values;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Notices a violation that comes of a wrong guess at the state in which an object starts. */
final class FirstRead {
  private FirstRead() {}

  /** Returns advice if the first call to see the culprit's object saw what no call wrote. */
  static @Nullable String advice(
      Call culprit, List<Operation> live, List<Operation> failed, Spec spec, Places places) {
    List<Operation> own = onKeyOf(culprit, live);
    List<Operation> byEnd =
        Orders.sorted(own.stream().filter(Operation::isRequired).toList(), Operation::end);
    for (Operation reader : byEnd) {
      Object start = spec.startSeenBy(reader);
      if (start == Operation.ANY) {
        continue;
      }
      boolean isFirst = reader.start() < byEnd.get(0).end();
      return isFirst
              && !spec.start().apply(reader)
              && !isSupplied(reader, own, spec)
              && !isSupplied(reader, onKeyOf(culprit, failed), spec)
          ? ("The first call to see the state, %s, saw what no call had written. If the %s starts"
                  + " so, give --initial %s.")
              .formatted(places.at(reader.call()), spec.name(), forAShell(Values.brief(start)))
          : null;
    }
    return null;
  }

  private static boolean isSupplied(Operation reader, List<Operation> writers, Spec spec) {
    return writers.stream()
        .anyMatch(
            writer ->
                writer.id() != reader.id()
                    && writer.start() < reader.end()
                    && spec.supplied(writer, reader) != null);
  }

  private static List<Operation> onKeyOf(Call call, List<Operation> operations) {
    return operations.stream()
        .filter(each -> Objects.equals(each.call().key(), call.key()))
        .toList();
  }

  private static String forAShell(String text) {
    return text.matches("[\\w.:/+-]++") ? text : "'" + text.replace("'", "'\\''") + "'";
  }
}
