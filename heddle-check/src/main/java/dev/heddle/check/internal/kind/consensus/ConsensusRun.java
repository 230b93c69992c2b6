package dev.heddle.check.internal.kind.consensus;

import static java.util.Objects.requireNonNull;

import dev.heddle.Property;
import dev.heddle.check.internal.kernel.Calls;
import dev.heddle.check.internal.kind.Invoker;
import dev.heddle.check.internal.kind.Results;
import dev.heddle.check.internal.kind.SubjectRun;
import dev.heddle.check.internal.model.Remark;
import dev.heddle.check.internal.model.StateDescription;
import dev.heddle.check.internal.scenario.Call;
import java.lang.reflect.InvocationTargetException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Threads that each make one call with an input, and decide what it returns. A decision is judged
 * at once, so it does not matter whether the other threads ever take another step.
 */
public final class ConsensusRun extends SubjectRun {

  private final List<Call> proposals;
  private final @Nullable Object[] decisions;

  private @Nullable Property broken;

  /** Creates the run, given each thread's call, whose last argument is its input. */
  public ConsensusRun(Invoker invoker, Set<Property> properties, List<Call> proposals) {
    super(invoker, properties, proposals.size());

    this.proposals = proposals;

    decisions = new Object[proposals.size()];
  }

  /** Returns the values that threads have decided so far. */
  public Set<String> decided() {
    return Arrays.stream(decisions)
        .filter(Objects::nonNull)
        .map(Object::toString)
        .collect(Collectors.toSet());
  }

  @Override
  public String title() {
    return proposals.stream().map(Call::toString).collect(Collectors.joining(" || "));
  }

  @Override
  protected void reset() {
    Arrays.fill(decisions, null);
  }

  @Override
  protected void play(int thread) throws Throwable {
    review(thread, decide(thread));
  }

  @Override
  public void describe(StateDescription state) {
    state.object(subject());
    for (Object decision : decisions) {
      state.word(decision == null ? 0 : Results.hashOf(decision));
    }
  }

  @Override
  protected Property brokenProperty() {
    return requireNonNull(broken);
  }

  @Override
  public String nameOf(int thread, int call) {
    return proposals.get(thread).toString();
  }

  private Object decide(int thread) throws Throwable {
    Calls calls = machine.kernel.calls;
    String name = nameOf(thread, 0);
    calls.begin(0);
    calls.announce(Remark.Kind.CALL, () -> name);
    Object decision;
    try {
      decision =
          Results.of(
              invoker.bind(proposals.get(thread)).on(subject()),
              requireNonNull(subject()),
              invoker);
    } catch (InvocationTargetException e) {
      throw thrownBy(name, e);
    }
    calls.announce(Remark.Kind.RETURN, () -> name + " returns " + decision);
    calls.end();
    decisions[thread] = decision;
    return decision;
  }

  private void review(int thread, Object decision) {
    String own = "T" + (thread + 1) + " decides " + decision;
    if (properties().contains(Property.VALIDITY)
        && proposals.stream().noneMatch(call -> Results.isLastArgument(decision, call, invoker))) {
      broken = Property.VALIDITY;
      throw machine.kernel.calls.fail(own + ", which is no thread's input.");
    }
    for (int other = 0; other < threads() && properties().contains(Property.AGREEMENT); other++) {
      if (decisions[other] != null && !decision.equals(decisions[other])) {
        broken = Property.AGREEMENT;
        throw machine.kernel.calls.fail(
            own + ", but T" + (other + 1) + " has decided " + decisions[other] + ".");
      }
    }
  }
}
