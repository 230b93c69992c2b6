package dev.heddle.check.internal.scenario;

import static java.util.stream.Collectors.joining;

import dev.heddle.history.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Calls, each on a thread, in stages that run in turn. They are listed stage by stage. */
public record Scenario(List<Entry> entries) {
  /** Sets of calls are bit masks. */
  public static final int MAX_CALLS = 64;

  /** One call's place. */
  public record Entry(int stage, int thread, Call call) {}

  /**
   * Reads a scenario such as {@code push(1); pop() || push(2), pop()}. A stage of one thread runs
   * each call on the thread whose role has it.
   */
  public static Scenario parse(String text, Subject subject, List<Role> roles) {
    List<Operation> preferred = roles.stream().flatMap(role -> role.operations().stream()).toList();
    Builder scenario = new Builder();
    for (String stage : Syntax.split(text, ";")) {
      List<String> threads = Syntax.split(stage, "||");
      List<List<Call>> calls = new ArrayList<>();
      for (String thread : threads) {
        calls.add(
            Syntax.split(thread, ",").stream().map(call -> subject.call(call, preferred)).toList());
      }
      if (calls.size() == 1) {
        calls.get(0).forEach(call -> scenario.then(threadFor(call, roles), call));
      } else {
        scenario.together(calls);
      }
    }
    Scenario parsed = scenario.build();
    if (parsed.size() == 0 || parsed.size() > MAX_CALLS || parsed.threads() > Long.SIZE) {
      throw new BadInputException(
          "--scenario needs from 1 to " + MAX_CALLS + " calls, as in 'push(1); pop() || pop()'");
    }
    return parsed;
  }

  /** Returns the first thread whose role has the call's operation, or the first thread. */
  public static int threadFor(Call call, List<Role> roles) {
    for (int thread = 0; thread < roles.size(); thread++) {
      if (roles.get(thread).operations().contains(call.operation())) {
        return thread;
      }
    }
    return 0;
  }

  public int size() {
    return entries.size();
  }

  public Entry get(int index) {
    return entries.get(index);
  }

  public int threads() {
    int threads = 1;
    for (Entry entry : entries) {
      threads = Math.max(threads, entry.thread + 1);
    }
    return threads;
  }

  /** Returns the calls that the scenario itself puts before the one at {@code index}. */
  public long predecessors(int index) {
    long earlier = 0;
    for (int other = 0; other < index; other++) {
      if (get(other).stage < get(index).stage || get(other).thread == get(index).thread) {
        earlier |= 1L << other;
      }
    }
    return earlier;
  }

  /** Returns the earlier calls of the thread that makes the one at {@code index}. */
  public long predecessorsOnItsThread(int index) {
    return IntStream.range(0, index)
        .filter(other -> get(other).thread == get(index).thread)
        .mapToLong(other -> 1L << other)
        .sum();
  }

  /** Returns it without the stages after the last that has several threads, if one has. */
  public Scenario upToLastRivalry() {
    for (int end = size(); end > 1; end--) {
      if (get(end - 1).stage == get(end - 2).stage && get(end - 1).thread != get(end - 2).thread) {
        int stage = get(end - 1).stage;
        return new Scenario(entries.stream().filter(entry -> entry.stage <= stage).toList());
      }
    }
    return this;
  }

  public Scenario without(int index) {
    List<Entry> rest = new ArrayList<>(entries);
    rest.remove(index);
    return new Scenario(rest);
  }

  /** Returns it in the syntax of {@link #parse}. */
  @Override
  public String toString() {
    Map<Integer, TreeMap<Integer, StringJoiner>> stages = new TreeMap<>();
    for (Entry entry : entries) {
      stages
          .computeIfAbsent(entry.stage, stage -> new TreeMap<>())
          .computeIfAbsent(entry.thread, thread -> new StringJoiner(", "))
          .add(entry.call.toString());
    }
    return stages.values().stream()
        .map(threads -> threads.values().stream().map(String::valueOf).collect(joining(" || ")))
        .collect(joining("; "));
  }

  /** Adds stages one after another. */
  public static final class Builder {
    private final List<Entry> entries = new ArrayList<>();
    private int stage = -1;
    private int loneThread = -1;

    /** Adds a call that runs alone. */
    public Builder then(int thread, Call call) {
      stage += thread == loneThread ? 0 : 1;
      loneThread = thread;
      entries.add(new Entry(stage, thread, call));
      return this;
    }

    /** Adds a stage with each thread's calls. */
    public Builder together(List<List<Call>> threads) {
      stage++;
      loneThread = -1;
      for (int thread = 0; thread < threads.size(); thread++) {
        for (Call call : threads.get(thread)) {
          entries.add(new Entry(stage, thread, call));
        }
      }
      return this;
    }

    public Scenario build() {
      return new Scenario(entries);
    }
  }

  /** Names a call so that no other of the scenario has that name. */
  public String placeOf(int index) {
    Entry entry = get(index);
    List<Integer> alike =
        IntStream.range(0, size())
            .filter(
                other -> get(other).thread == entry.thread && get(other).call.equals(entry.call))
            .boxed()
            .toList();
    return "T"
        + (entry.thread + 1)
        + "'s "
        + entry.call
        + (alike.size() > 1 ? " (number " + (alike.indexOf(index) + 1) + ")" : "");
  }

  /**
   * Returns how many calls, each round of a repeated one counted, come before the concurrent ones.
   */
  public int callsBeforeRivalry() {
    List<Entry> leading = upToLastRivalry().entries;
    int stage = leading.get(leading.size() - 1).stage;
    return leading.stream()
        .filter(entry -> entry.stage < stage)
        .mapToInt(entry -> Math.max(1, entry.call.times()))
        .sum();
  }
}
