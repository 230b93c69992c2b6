package dev.heddle.check.internal.kind.litmus;

import dev.heddle.check.internal.axioms.Barrier;
import dev.heddle.check.internal.axioms.Candidate;
import dev.heddle.check.internal.axioms.Event;
import dev.heddle.check.internal.axioms.LitmusModel;
import dev.heddle.check.internal.axioms.Sources;
import dev.heddle.check.internal.model.Mode;
import dev.heddle.history.BadInputException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One way in which a thread can run, if each read may return any of some values. */
final class ThreadRun implements Port {
  final List<Event> events = new ArrayList<>();
  final Processor processor;

  /** Whether a loop went round too often. */
  boolean isCut;

  /** What stopped it. That is an error only if an allowed execution has this run. */
  @Nullable BadInputException fault;

  private final Litmus test;
  private final int thread;
  private final IntFunction<Set<Long>> foreignValues;
  private final boolean isCoherent;
  private final List<Integer> answers;
  private final List<Integer> options = new ArrayList<>();
  private Sources control = Sources.NONE;
  private int reservation = Event.NONE;

  /**
   * Creates one that has yet to run.
   *
   * @param foreignValues by cell, the values that other threads may write
   * @param isCoherent whether a read never misses its own thread's latest write
   * @param answers its first choices, after which it takes each first option
   */
  ThreadRun(
      Litmus test,
      int thread,
      LitmusModel model,
      IntFunction<Set<Long>> foreignValues,
      boolean isCoherent,
      List<Integer> answers) {
    this.test = test;
    this.thread = thread;
    this.foreignValues = foreignValues;
    this.isCoherent = isCoherent;
    this.answers = new ArrayList<>(answers);
    processor = new Processor(test, thread, model, this);
  }

  void run() {
    try {
      isCut = !processor.run();
    } catch (BadInputException e) {
      fault = e;
    }
  }

  /** Returns the choices of the next run, or nothing if this is the last. */
  List<Integer> nextAnswers() {
    int last = answers.size() - 1;
    while (last >= 0 && answers.get(last) + 1 == options.get(last)) {
      last--;
    }
    return last < 0
        ? List.of()
        : Stream.concat(answers.stream().limit(last), Stream.of(answers.get(last) + 1)).toList();
  }

  @Override
  public Value load(Request request) {
    reservation = request.traits().contains(Event.Trait.EXCLUSIVE) ? events.size() : reservation;
    return read(request, Event.Trait.READ);
  }

  @Override
  public void store(Request request, Value value) {
    add(request, value, Event.NONE, Event.Trait.WRITE);
  }

  @Override
  public Value update(Request request, UnaryOperator<Value> function) {
    Value old = read(request, Event.Trait.READ, Event.Trait.ATOMIC);
    add(request, function.apply(old), events.size() - 1, Event.Trait.WRITE, Event.Trait.ATOMIC);
    return old;
  }

  @Override
  public Value compareAndExchange(Request request, Value expected, Value replacement) {
    Value old = read(request, Event.Trait.READ, Event.Trait.ATOMIC);
    if (old.bits() == expected.bits()) {
      add(
          request,
          replacement.pickedBy(expected),
          events.size() - 1,
          Event.Trait.WRITE,
          Event.Trait.ATOMIC);
    }
    return old;
  }

  @Override
  public boolean storeExclusive(Request request, Value value) {
    boolean stores =
        reservation != Event.NONE
            && events.get(reservation).location() == request.cell()
            && either();
    if (stores) {
      add(request, value, reservation, Event.Trait.WRITE, Event.Trait.EXCLUSIVE);
    }
    reservation = Event.NONE;
    return stores;
  }

  @Override
  public void fence(Line line, Barrier barrier, Mode mode) {
    append(
        line,
        new Event(
            thread,
            events.size(),
            Set.of(),
            mode,
            barrier,
            Event.NONE,
            0,
            Event.NONE,
            Sources.NONE,
            Sources.NONE,
            control,
            line.text()));
  }

  @Override
  public void branch(Sources condition) {
    control = control.and(condition);
  }

  @Override
  public boolean either() {
    return choose(2) == 0;
  }

  private Value read(Request request, Event.Trait... traits) {
    Set<Long> values =
        new TreeSet<>(
            Set.of(Value.of(test.initialValueOf(request.cell())).unsigned(request.bytes()).bits()));
    for (Event event : events) {
      if (event.isWrite() && event.location() == request.cell()) {
        if (isCoherent) {
          values.clear();
        }
        values.add(event.value());
      }
    }
    values.addAll(foreignValues.apply(request.cell()));
    long value = List.copyOf(values).get(choose(values.size()));
    add(request, Value.of(value), Event.NONE, traits);
    return new Value(value, Sources.of(events.size() - 1));
  }

  private void add(Request request, Value value, int partner, Event.Trait... own) {
    Set<Event.Trait> traits = EnumSet.copyOf(List.of(own));
    traits.addAll(request.traits());
    append(
        request.line(),
        new Event(
            thread,
            events.size(),
            traits,
            request.mode(),
            null,
            request.cell(),
            value.unsigned(request.bytes()).bits(),
            partner,
            request.address(),
            value.sources(),
            control,
            request.line().text()));
  }

  private void append(Line line, Event event) {
    if (events.size() == Candidate.MOST_EVENTS) {
      throw line.error(Candidates.TOO_LARGE);
    }
    events.add(event);
  }

  private int choose(int count) {
    options.add(count);
    if (answers.size() < options.size()) {
      answers.add(0);
    }
    return answers.get(options.size() - 1);
  }
}
