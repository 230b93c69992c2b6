package dev.heddle.check.internal.scenario;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes all scenarios within some bounds, the smallest first, one at a time. */
public final class Generator {
  private static final int MOST_FINAL_CALLS = 24;

  private final List<Role> threads;
  private final List<Batch> batches = new ArrayList<>();
  private int batch;
  private int[] letters = new int[0];

  /**
   * The scenarios with one prefix and one number of calls for each thread.
   *
   * @param repeats whether those without a colliding key were made under an earlier alphabet
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Batch(
      SequentialBehaviour habits,
      boolean repeats,
      List<Call> prefix,
      int[] lengths,
      List<List<Call>> choices) {
    int size() {
      return prefix.size() + Arrays.stream(lengths).sum();
    }
  }

  /** Prepares the scenarios, given each thread's role and the habits under each alphabet. */
  public Generator(List<Role> threads, Shapes shapes, List<SequentialBehaviour> alphabets) {
    this.threads = threads;
    for (int pass = 0; pass < alphabets.size(); pass++) {
      SequentialBehaviour habits = alphabets.get(pass);
      List<List<Call>> choices = new ArrayList<>();
      for (Role role : threads) {
        choices.add(
            habits.alphabet().calls().stream()
                .filter(call -> role.operations().contains(call.operation()))
                .toList());
      }
      Shapes own = habits.alphabet().hasEqualHashes() ? shapes.least(threads) : shapes;
      for (int[] lengths : own.lengths(threads, habits.symmetric())) {
        for (List<Call> prefix : habits.prefixes()) {
          batches.add(new Batch(habits, pass > 0, prefix, lengths, choices));
        }
      }
    }
    batches.sort(Comparator.comparingInt(Batch::size));
    batch = -1;
  }

  /** Returns one role for each thread that may run. */
  public static List<Role> threadsFor(List<Role> roles, Shapes shapes) {
    List<Role> threads = new ArrayList<>();
    for (Role role : roles) {
      threads.addAll(
          Collections.nCopies(role.several() ? shapes.threads() - roles.size() + 1 : 1, role));
    }
    return threads;
  }

  /** Returns the next scenario, or null after the last. */
  public @Nullable Scenario next() {
    while (advance()) {
      Batch current = batches.get(batch);
      if (isCanonical(current)) {
        List<List<Call>> concurrent = new ArrayList<>();
        boolean isNew =
            !current.repeats
                || current.prefix.stream().anyMatch(current.habits.alphabet()::collides);
        for (int thread = 0, letter = 0; thread < threads.size(); thread++) {
          List<Call> calls = new ArrayList<>();
          for (int i = 0; i < current.lengths[thread]; i++) {
            calls.add(current.choices.get(thread).get(letters[letter++]));
            isNew |= current.habits.alphabet().collides(calls.get(i));
          }
          concurrent.add(calls);
        }
        if (isNew) {
          return assemble(current, concurrent);
        }
      }
    }
    return null;
  }

  /** Describes the size of the scenarios that are being made, all smaller ones having been made. */
  public int currentSize() {
    return batches.get(Math.max(0, Math.min(batch, batches.size() - 1))).size();
  }

  /** Returns calls that run alone, each on the first thread whose role has it. */
  public static Scenario sequence(List<Call> calls, List<Role> threads) {
    Scenario.Builder scenario = new Scenario.Builder();
    calls.forEach(call -> scenario.then(Scenario.threadFor(call, threads), call));
    return scenario.build();
  }

  private boolean advance() {
    if (batch >= 0 && batch < batches.size()) {
      Batch current = batches.get(batch);
      int letter = letters.length;
      for (int thread = threads.size() - 1; thread >= 0; thread--) {
        for (int i = 0; i < current.lengths[thread]; i++) {
          if (++letters[--letter] < current.choices.get(thread).size()) {
            return true;
          }
          letters[letter] = 0;
        }
      }
    }
    batch = Math.min(batch + 1, batches.size());
    if (batch == batches.size()) {
      return false;
    }
    letters = new int[Arrays.stream(batches.get(batch).lengths).sum()];
    return true;
  }

  /** Tells whether no swap of two like threads gives an earlier scenario. */
  private boolean isCanonical(Batch current) {
    int start = 0;
    for (int thread = 1; current.habits.symmetric() && thread < threads.size(); thread++) {
      int length = current.lengths[thread - 1];
      int middle = start + length;
      if (length == current.lengths[thread]
          && threads.get(thread).equals(threads.get(thread - 1))
          && Arrays.compare(letters, start, middle, letters, middle, middle + length) > 0) {
        return false;
      }
      start = middle;
    }
    return true;
  }

  private Scenario assemble(Batch current, List<List<Call>> concurrent) {
    Scenario.Builder scenario = new Scenario.Builder();
    List<Call> earlier = new ArrayList<>(current.prefix);
    current.prefix.forEach(call -> scenario.then(Scenario.threadFor(call, threads), call));
    scenario.together(concurrent);
    concurrent.forEach(earlier::addAll);
    for (Call call : finalCalls(current.habits, earlier)) {
      scenario.then(Scenario.threadFor(call, threads), call);
    }
    return Alphabet.number(scenario.build(), value -> value);
  }

  /** Returns calls that read the final state: those that only look, then those that take out. */
  private static List<Call> finalCalls(SequentialBehaviour habits, List<Call> earlier) {
    List<Call> looks = new ArrayList<>();
    List<Call> changes = new ArrayList<>();
    List<Call> takes = new ArrayList<>();
    boolean looksUp = false;
    for (Call call : habits.alphabet().calls()) {
      if (call.operation().returnsVoid()) {
        continue;
      }
      boolean observer = habits.observers().contains(call.operation());
      looksUp |= observer && !call.arguments().isEmpty();
      (observer ? looks : call.arguments().isEmpty() ? takes : changes).add(call);
    }
    List<Call> calls = new ArrayList<>(looks);
    if (!looksUp) {
      calls.addAll(changes);
    }
    // One take for each call that may have put something in, and one to see that nothing is left.
    int drain = 1 + (looksUp ? 0 : changes.size());
    for (Call call : earlier) {
      drain += takes.contains(call) || habits.observers().contains(call.operation()) ? 0 : 1;
    }
    for (int i = 0; !takes.isEmpty() && i < Math.max(drain, takes.size()); i++) {
      calls.add(takes.get(i % takes.size()));
    }
    if (calls.isEmpty()) {
      // Nothing can be read, but a call may still hang.
      calls.add(habits.alphabet().calls().get(0));
    }
    return calls.subList(0, Math.min(calls.size(), MOST_FINAL_CALLS));
  }
}
