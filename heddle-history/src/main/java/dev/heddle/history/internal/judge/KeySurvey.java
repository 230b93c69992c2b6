package dev.heddle.history.internal.judge;

import dev.heddle.history.Verdict;
import dev.heddle.history.internal.core.Operation;
import dev.heddle.history.internal.support.Text;
import dev.heddle.history.internal.value.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The verdict on each key of a violated history. It may be read while it is being made. */
final class KeySurvey {
  private final List<List<Operation>> parts;
  private final AtomicReferenceArray<Verdict> verdicts;

  /** Creates one in which the key of {@code violated} is known to fail, if they all have one. */
  KeySurvey(List<Operation> operations, List<Operation> violated) {
    parts = new ArrayList<>(Parts.byKey(operations));
    verdicts =
        new AtomicReferenceArray<>(
            Collections.nCopies(parts.size(), Verdict.UNDECIDED).toArray(Verdict[]::new));
    boolean oneKey = !violated.isEmpty() && Parts.byKey(violated).size() == 1;
    for (int i = 0; oneKey && i < parts.size(); i++) {
      if (Objects.equals(keyOf(parts.get(i)), keyOf(violated))) {
        verdicts.set(i, Verdict.VIOLATED);
      }
    }
  }

  /** Decides the keys that are not yet known. */
  void decide(Function<List<Operation>, Verdict> judge) {
    for (int i = 0; i < parts.size(); i++) {
      if (verdicts.get(i) == Verdict.UNDECIDED) {
        verdicts.set(i, judge.apply(parts.get(i)));
      }
    }
  }

  /** Returns the operations of each key that has a verdict. */
  List<List<Operation>> decided() {
    return IntStream.range(0, parts.size())
        .filter(i -> verdicts.get(i) != Verdict.UNDECIDED)
        .mapToObj(parts::get)
        .toList();
  }

  /** Returns the keys with this verdict. One that was not reached is undecided. */
  List<Object> keysThatAre(Verdict verdict) {
    List<Object> keys = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      Object key = keyOf(parts.get(i));
      if (key != null && verdicts.get(i) == verdict) {
        keys.add(key);
      }
    }
    return List.copyOf(keys);
  }

  /** Returns the sentences that name the keys, if there are several. */
  List<String> remarks() {
    List<String> remarks = new ArrayList<>();
    List<Object> failing = keysThatAre(Verdict.VIOLATED);
    List<Object> open = keysThatAre(Verdict.UNDECIDED);
    if (parts.size() > 1 && !failing.isEmpty()) {
      remarks.add("It is violated on " + list(failing));
    }
    if (parts.size() > 1 && !open.isEmpty()) {
      remarks.add("It is undecided on " + list(open));
    }
    return remarks;
  }

  private String list(List<Object> keys) {
    return Text.count(keys.size(), "key")
        + " of "
        + parts.size()
        + keys.stream().map(Values::brief).collect(Collectors.joining(", ", ": ", "."));
  }

  private static @Nullable Object keyOf(List<Operation> part) {
    return part.get(0).call().key();
  }
}
