package dev.heddle.check.internal.kind.object;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.isolated.rewrite.Sandbox;
import dev.heddle.check.internal.isolated.runtime.Machine;
import dev.heddle.check.internal.kind.Invoker;
import dev.heddle.check.internal.kind.ResultReader;
import dev.heddle.check.internal.kind.Results;
import dev.heddle.check.internal.model.StateDescription;
import dev.heddle.check.internal.scenario.Operation;
import dev.heddle.check.internal.scenario.Scenario;
import dev.heddle.check.internal.scenario.Workshop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a scenario's calls give their callers besides the values that they return. */
final class Aftermath {
  // That is: which results are the same object, what comes out of an iterator or a future, what a
  // live view holds in the end, what a call wrote to its arguments or gave to a callback, and an
  // exception's message. None of it belongs to one instant of the call. So it is read when all
  // calls have returned, each call's part by its own thread alone, and a sequential order explains
  // an execution only if it ends with the same aftermath.
  //
  // Each part is a phrase that follows "would", such as "return the same Lock as lockFor(1)".

  private final Invoker invoker;
  private final Machine machine;
  private final Scenario scenario;
  private final Comparison comparison;
  private final @Nullable Trail[] trails;

  /** The calls that have something to read when all have returned, in the scenario's order. */
  private long unread;

  private boolean isEmpty = true;

  /** An argument that a call may write to, and how it read before. */
  private record Watched(int index, Object value, String before) {}

  /** What one call has left. Its callbacks are made here, so that it hears them. */
  private final class Trail implements Workshop, Workshop.Listener {
    final int call;
    final Object subject;
    final List<String> phrases = new ArrayList<>();
    final List<ResultReader.Mark> marks = new ArrayList<>();
    final List<Object> deferred = new ArrayList<>();
    final List<Watched> watched = new ArrayList<>();
    final List<String> heard = new ArrayList<>();
    boolean isView;
    boolean isOpen = true;

    /** Whether it was called back by another call, in an order that no step of ours decides. */
    boolean heardOthers;

    Trail(int call, Object subject) {
      this.call = call;
      this.subject = subject;
    }

    ResultReader reader(boolean isAlone) {
      return new ResultReader(
          invoker,
          subject,
          comparison.randomIds().contains(scenario.get(call).call().operation()),
          isAlone);
    }

    @Override
    public void hear(String method, @Nullable Object[] arguments) {
      // The fields of a task say how far the subject has got with it, which no callback can see.
      ResultReader reader = reader(false);
      String text =
          Arrays.stream(arguments)
              .map(each -> each instanceof Runnable ? "a task" : reader.showLive(each))
              .collect(Collectors.joining(", ", method + "(", ")"));
      heardOthers |= !isOpen || machine.scheduler.current().index() != scenario.get(call).thread();
      heard.add(text);
      machine.kernel.calls.changeOwnState();
    }

    List<String> callbacks() {
      return heardOthers ? heard.stream().sorted().toList() : heard;
    }

    @Override
    public Listener listener() {
      return this;
    }

    @Override
    public Sandbox sandbox() {
      return invoker.sandbox();
    }

    @Override
    public @Nullable Object copyOf(Object given) throws ReflectiveOperationException {
      return invoker.copyOf(given);
    }

    @Override
    public @Nullable Object supply(Object supplier) throws ReflectiveOperationException {
      return invoker.supply(supplier);
    }

    @Override
    public int hashOf(Object value) {
      return invoker.hashOf(value);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Trail trail && call == trail.call;
    }

    @Override
    public int hashCode() {
      return call + 1;
    }
  }

  Aftermath(Invoker invoker, Scenario scenario, Comparison comparison) {
    this.invoker = invoker;
    this.scenario = scenario;
    this.comparison = comparison;
    machine = invoker.machine();
    trails = new Trail[scenario.size()];
  }

  /** Returns the first call whose part differs in two results of {@link #phrases}, or -1. */
  static int firstDifference(List<String> one, List<String> other) {
    for (int call = 0; call < Math.max(one.size(), other.size()); call++) {
      if (!partOf(one, call, "").equals(partOf(other, call, ""))) {
        return call;
      }
    }
    return -1;
  }

  static String partOf(List<String> phrases, int call, String ifNone) {
    return phrases.isEmpty() || phrases.get(call).isEmpty() ? ifNone : phrases.get(call);
  }

  void reset() {
    if (!isEmpty) {
      Arrays.fill(trails, null);
    }
    unread = 0;
    isEmpty = true;
  }

  /** Makes a call, and watches its arguments. What the subject throws comes wrapped. */
  @Nullable Object make(int call, Invoker.Bound bound, Object subject)
      throws ReflectiveOperationException {
    if (bound.isConstant()) {
      return bound.on(subject);
    }
    Trail trail = trailOf(call, subject);
    @Nullable Object[] arguments = bound.arguments(trail);
    for (int i = 0; i < arguments.length && comparison.afterwards(); i++) {
      Object argument = arguments[i];
      if (argument != null && bound.mayChange(i)) {
        trail.watched.add(new Watched(i, argument, trail.reader(false).show(argument)));
        unread |= 1L << call;
      }
    }
    try {
      return bound.on(subject, arguments);
    } finally {
      trail.isOpen = false;
    }
  }

  /** Returns the result that a call's value stands for, and keeps the rest of it. */
  Object resultOf(int call, @Nullable Object value, Object subject) {
    Operation operation = scenario.get(call).call().operation();
    boolean hasIds = comparison.randomIds().contains(operation);
    Object simple = value == null || !hasIds ? Results.ofSimple(value) : null;
    if (simple != null) {
      return simple;
    }
    Trail trail = trailOf(call, subject);
    ResultReader reader = trail.reader(false);
    trail.isView = comparison.views().contains(operation);
    Object result = Results.ofText(trail.isView ? "a view" : reader.show(value));
    trail.marks.addAll(reader.marks());
    trail.deferred.addAll(trail.isView ? List.of(value) : reader.deferred());
    unread |= comparison.afterwards() && !trail.deferred.isEmpty() ? 1L << call : 0;
    return result;
  }

  void noteThrown(int call, Throwable thrown, Object subject) {
    if (comparison.messages()) {
      Trail trail = trailOf(call, subject);
      String details = attempt(() -> trail.reader(false).detailsOf(thrown));
      if (!details.isEmpty()) {
        trail.phrases.add("throw it with " + details);
      }
    }
  }

  /** Returns how many calls have something to read. */
  int readings() {
    return Long.bitCount(unread);
  }

  /** Returns the call that one of the readings is for. */
  int callOf(int reading) {
    long rest = unread;
    for (int i = 0; i < reading; i++) {
      rest &= rest - 1;
    }
    return Long.numberOfTrailingZeros(rest);
  }

  /** Reads what a call has left. No other call may be open. */
  void read(int call) {
    Trail trail = requireNonNull(trails[call]);
    machine.kernel.calls.begin(call);
    trail.phrases.add("leave something that blocks whoever reads it");
    ResultReader reader = trail.reader(true);
    List<String> phrases = new ArrayList<>();
    for (Object value : trail.deferred) {
      phrases.add(
          trail.isView
              ? "return a view that ends as " + attempt(() -> reader.showLive(value))
              : "return " + attempt(() -> reader.show(value)));
    }
    for (Watched argument : trail.watched) {
      String after = attempt(() -> trail.reader(false).show(argument.value));
      if (!after.equals(argument.before)) {
        phrases.add("leave " + after + " in argument " + (argument.index + 1));
      }
    }
    trail.phrases.remove(trail.phrases.size() - 1);
    trail.phrases.addAll(phrases);
    trail.marks.addAll(reader.marks());
    machine.kernel.calls.end();
  }

  /** Returns each call's part, or nothing at all if no call has any. */
  List<String> phrases() {
    if (isEmpty) {
      return List.of();
    }
    List<String> all = new ArrayList<>();
    for (Trail trail : trails) {
      all.add(trail == null ? "" : phraseOf(trail));
    }
    return all.stream().allMatch(String::isEmpty) ? List.of() : all;
  }

  /** Adds all that will be judged to the description of a state. */
  void describe(StateDescription state) {
    for (int call = 0; !isEmpty && call < trails.length; call++) {
      Trail trail = trails[call];
      if (trail != null) {
        state.word(
            Results.hashOf(List.of(call, trail.phrases, trail.callbacks(), trail.heardOthers)));
        trail.marks.forEach(mark -> state.object(mark.value()));
        trail.deferred.forEach(state::object);
        trail.watched.forEach(argument -> state.object(argument.value));
      }
    }
  }

  private String phraseOf(Trail trail) {
    List<String> phrases = new ArrayList<>(trail.phrases);
    if (!trail.heard.isEmpty()) {
      phrases.add("have its callback get " + String.join(", ", trail.callbacks()));
    }
    for (int place = 0; place < trail.marks.size(); place++) {
      String earlier = firstPlaceOf(trail, place);
      if (earlier != null) {
        phrases.add(
            "return"
                + (trail.marks.size() > 1 ? ", as part " + (place + 1) + "," : "")
                + " the same "
                + trail.marks.get(place).name()
                + " as "
                + earlier);
      }
    }
    return String.join(" and ", phrases);
  }

  /** Returns where an object or id first occurs among the results, or null if that is here. */
  private @Nullable String firstPlaceOf(Trail trail, int place) {
    for (int call = 0; call <= trail.call; call++) {
      Trail other = trails[call];
      for (int i = 0; other != null && i < (call == trail.call ? place : other.marks.size()); i++) {
        if (other.marks.get(i).isSameAs(trail.marks.get(place))) {
          return (other.marks.size() > 1 ? "part " + (i + 1) + " from " : "")
              + scenario.placeOf(call);
        }
      }
    }
    return null;
  }

  private String attempt(Supplier<String> reading) {
    try {
      return reading.get();
    } catch (RuntimeException e) {
      machine.screen(e);
      return "something that " + Results.describe(Results.thrown(e), "s") + " when it is read";
    }
  }

  private Trail trailOf(int call, Object subject) {
    Trail trail = trails[call];
    if (trail == null) {
      trail = new Trail(call, subject);
      trails[call] = trail;
      isEmpty = false;
    }
    return trail;
  }
}
