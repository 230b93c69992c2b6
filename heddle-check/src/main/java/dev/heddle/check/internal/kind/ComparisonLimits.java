package dev.heddle.check.internal.kind;

import dev.heddle.check.internal.model.Cause;
import dev.heddle.check.internal.model.Inconclusive;
import java.util.NavigableSet;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import org.jspecify.annotations.Nullable;

/** Where the comparison of results has fallen short of all that a caller can see, in any worker. */
public final class ComparisonLimits {
  private final Set<String> assumptions = new ConcurrentSkipListSet<>();
  private final NavigableSet<String> uncomparable = new ConcurrentSkipListSet<>();

  private final NavigableSet<String> forgetfulStubs = new ConcurrentSkipListSet<>();

  /** Notes a simplification for a report to list. */
  void assume(String assumption) {
    assumptions.add(assumption);
  }

  /** Notes something that keeps the verdict from being "holds". */
  void cannotCompare(String what) {
    uncomparable.add(what);
  }

  void noteForgetfulStub(String type) {
    forgetfulStubs.add(type);
  }

  public Set<String> assumptions() {
    return assumptions;
  }

  /** Returns why equal results prove nothing, if so. */
  public @Nullable Inconclusive obstacle() {
    if (!forgetfulStubs.isEmpty()) {
      return Inconclusive.of(Cause.FORGETFUL_STUB, forgetfulStubs.first());
    }
    return uncomparable.isEmpty()
        ? null
        : Inconclusive.of(Cause.UNCOMPARABLE, uncomparable.first());
  }
}
