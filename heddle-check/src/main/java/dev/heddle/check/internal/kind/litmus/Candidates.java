package dev.heddle.check.internal.kind.litmus;

import dev.heddle.check.internal.axioms.Candidate;
import dev.heddle.check.internal.axioms.Event;
import dev.heddle.check.internal.axioms.LitmusModel;
import dev.heddle.check.internal.model.Cancelled;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Makes every execution of a test whose reads each have a write of their value. */
final class Candidates {
  // A read may take a write that has yet to run, so no interleaving would find them all. Each
  // thread runs by itself instead, with its reads returning any value that another could write.
  // Those values grow from round to round, and since each comes down a chain of distinct writes,
  // there need be no more rounds than writes. Then one run of each thread is taken, and for each
  // cell every order of its writes and every way to match its reads to them.

  static final String TOO_LARGE =
      "an execution may have at most " + Candidate.MOST_EVENTS + " accesses and fences";

  private static final int MOST_RUNS = 200_000;

  /** An execution with the runs that it is made of, and the state in which it ends. */
  record Found(Candidate execution, List<ThreadRun> runs, Map<Variable, Long> state) {}

  private final Litmus test;
  private final LitmusModel model;
  private final boolean isCoherent;
  private final long deadline;
  private final Consumer<Found> sink;
  private final List<List<ThreadRun>> runs = new ArrayList<>();
  private final List<ThreadRun> chosen = new ArrayList<>();
  private final List<Event> events = new ArrayList<>();
  private final int[] ranks = new int[Candidate.MOST_EVENTS];

  /** By thread and cell, what some run writes. */
  private List<Map<Integer, Set<Long>>> written;

  /** Creates one that, if {@code isCoherent}, skips what no processor does with a single cell. */
  Candidates(
      Litmus test, LitmusModel model, boolean isCoherent, long deadline, Consumer<Found> sink) {
    this.test = test;
    this.model = model;
    this.isCoherent = isCoherent;
    this.deadline = deadline;
    this.sink = sink;
    written = Collections.nCopies(test.threads.size(), Map.of());
  }

  /**
   * Gives each to the sink.
   *
   * @throws Cancelled at the deadline, or if the thread is interrupted
   */
  void generate() {
    for (int round = 0; ; round++) {
      runs.clear();
      IntStream.range(0, test.threads.size()).forEach(thread -> runs.add(runsOf(thread)));
      List<Map<Integer, Set<Long>>> before = written;
      written = runs.stream().map(Candidates::writtenBy).toList();
      if (written.equals(before)
          || round >= runs.stream().mapToLong(Candidates::mostWrites).sum()) {
        break;
      }
    }
    combine();
  }

  private List<ThreadRun> runsOf(int thread) {
    List<ThreadRun> all = new ArrayList<>();
    List<Integer> answers = List.of();
    do {
      poll();
      if (all.size() == MOST_RUNS) {
        throw test.error(
            "thread "
                + thread
                + " can read more than "
                + MOST_RUNS
                + " sequences of values, which is too many");
      }
      ThreadRun run =
          new ThreadRun(
              test, thread, model, cell -> foreignValues(thread, cell), isCoherent, answers);
      run.run();
      all.add(run);
      answers = run.nextAnswers();
    } while (!answers.isEmpty());
    return all;
  }

  private Set<Long> foreignValues(int thread, int cell) {
    Set<Long> values = new HashSet<>();
    for (int other = 0; other < written.size(); other++) {
      values.addAll(other == thread ? Set.of() : written.get(other).getOrDefault(cell, Set.of()));
    }
    return values;
  }

  private static Map<Integer, Set<Long>> writtenBy(List<ThreadRun> runs) {
    return runs.stream()
        .flatMap(run -> run.events.stream())
        .filter(Event::isWrite)
        .collect(
            Collectors.groupingBy(
                Event::location, Collectors.mapping(Event::value, Collectors.toSet())));
  }

  private static long mostWrites(List<ThreadRun> runs) {
    return runs.stream()
        .mapToLong(run -> run.events.stream().filter(Event::isWrite).count())
        .max()
        .orElse(0);
  }

  private void combine() {
    if (chosen.size() == runs.size()) {
      if (events.size() > Candidate.MOST_EVENTS) {
        throw test.error(TOO_LARGE);
      }
      order(0, 1);
      return;
    }
    for (ThreadRun run : runs.get(chosen.size())) {
      poll();
      chosen.add(run);
      events.addAll(run.events);
      if (events.stream().allMatch(event -> !event.isRead() || mayHaveWrite(event))) {
        combine();
      }
      events.subList(events.size() - run.events.size(), events.size()).clear();
      chosen.remove(chosen.size() - 1);
    }
  }

  private boolean mayHaveWrite(Event read) {
    return isInitial(read)
        || events.stream().anyMatch(write -> supplies(write, read))
        || written.stream()
            .skip(chosen.size())
            .anyMatch(
                later -> later.getOrDefault(read.location(), Set.of()).contains(read.value()));
  }

  private boolean isInitial(Event read) {
    return read.value()
        == Value.of(test.initialValueOf(read.location()))
            .unsigned(test.cells.widthOf(read.location()))
            .bits();
  }

  private static boolean supplies(Event write, Event read) {
    return write.isWrite() && write.location() == read.location() && write.value() == read.value();
  }

  /** Gives each write of a cell that has no rank yet this one in turn, and goes on from there. */
  private void order(int cell, int rank) {
    if (cell == test.cells.names().size()) {
      match(0);
      return;
    }
    int lastThread = -1;
    for (int index = 0; index < events.size(); index++) {
      Event write = events.get(index);
      if (write.isWrite()
          && write.location() == cell
          && ranks[index] == 0
          && !(isCoherent && write.thread() == lastThread)) {
        lastThread = write.thread();
        ranks[index] = rank;
        order(cell, rank + 1);
        ranks[index] = 0;
      }
    }
    if (lastThread < 0) {
      order(cell + 1, 1);
    }
  }

  /** Gives each read from {@code index} on each write of its value. */
  private void match(int index) {
    if (index == events.size()) {
      poll();
      Map<Variable, Long> state =
          test.finalState(chosen.stream().map(run -> run.processor).toList(), this::finalValueOf);
      sink.accept(
          new Found(
              new Candidate(events, Arrays.copyOf(ranks, events.size())),
              List.copyOf(chosen),
              state));
      return;
    }
    Event read = events.get(index);
    if (!read.isRead()) {
      match(index + 1);
      return;
    }
    for (int source = -1; source < events.size(); source++) {
      if (source < 0 ? isInitial(read) : supplies(events.get(source), read)) {
        ranks[index] = source < 0 ? 0 : ranks[source];
        if (!isCoherent || keepsCoherence(index)) {
          match(index + 1);
        }
      }
    }
    ranks[index] = 0;
  }

  private boolean keepsCoherence(int index) {
    Event read = events.get(index);
    for (int other = index - read.index();
        other < events.size() && events.get(other).thread() == read.thread();
        other++) {
      if (events.get(other).location() == read.location()
          && (other < index
              ? ranks[other] > ranks[index]
              : events.get(other).isWrite() && ranks[other] <= ranks[index])) {
        return false;
      }
    }
    return true;
  }

  private long finalValueOf(int cell) {
    return IntStream.range(0, events.size())
        .filter(index -> events.get(index).isWrite() && events.get(index).location() == cell)
        .boxed()
        .max(Comparator.comparingInt(index -> ranks[index]))
        .map(index -> events.get(index).value())
        .orElse(test.initialValueOf(cell));
  }

  private void poll() {
    if (System.nanoTime() - deadline > 0 || Thread.currentThread().isInterrupted()) {
      throw new Cancelled();
    }
  }
}
