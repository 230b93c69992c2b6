package dev.heddle.check.internal.kind.stm;

import dev.heddle.Property;
import dev.heddle.check.internal.kind.Bounds;
import dev.heddle.check.internal.kind.Case;
import dev.heddle.check.internal.kind.Construction;
import dev.heddle.check.internal.kind.Invoker;
import dev.heddle.check.internal.kind.Plan;
import dev.heddle.check.internal.model.Conditions;
import dev.heddle.check.internal.scenario.Call;
import dev.heddle.check.internal.scenario.Operation;
import dev.heddle.check.internal.scenario.Subject;
import dev.heddle.check.internal.spec.CheckSpec;
import dev.heddle.check.internal.spec.Setting;
import dev.heddle.history.BadInputException;
import dev.heddle.history.internal.support.Text;
import java.lang.reflect.Method;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Short transactions on two cells, one for each thread: the user's own, or all within the bounds.
 */
public final class TransactionPlan implements Plan {
  private static final Pattern ACCESS = Pattern.compile("\\s*(read|write)\\((\\d)\\)\\s*");
  private static final int MOST_THREADS = 4;
  private static final int MOST_ACCESSES = 4;

  private final Subject subject;
  private final CheckSpec spec;
  private final Set<Property> properties;
  private final TransactionRun.Operations operations;
  private final int threads;
  private final int accesses;
  private final Deque<String> scenarios = new ArrayDeque<>();

  public TransactionPlan(CheckSpec spec) {
    this.spec = spec;
    subject = spec.operatedClass();
    properties = spec.properties();
    operations = operationsOf(subject);
    threads = Objects.requireNonNullElse(spec.find(Setting.THREADS), 2);
    accesses = Objects.requireNonNullElse(spec.find(Setting.CALLS_PER_THREAD), 2);
    if (threads < 1 || threads > MOST_THREADS || accesses < 1 || accesses > MOST_ACCESSES) {
      throw new BadInputException(
          "a transactional memory is checked with 1 to %d threads and 1 to %d accesses each, not %d and %d"
              .formatted(MOST_THREADS, MOST_ACCESSES, threads, accesses));
    }
    spec.get(Setting.SCENARIOS)
        .forEach(text -> scenarios.add(TransactionRun.describe(parse(text))));
    for (int count = Math.min(2, threads);
        spec.get(Setting.SCENARIOS).isEmpty() && count <= threads;
        count++) {
      generate(transactions(), List.of(), count);
    }
  }

  @Override
  public @Nullable Case next() {
    return scenarios.isEmpty() ? null : recall(List.of(scenarios.remove()), spec.conditions());
  }

  @Override
  public boolean isSingle() {
    return spec.get(Setting.SCENARIOS).size() == 1;
  }

  @Override
  public Case recall(List<String> words, Conditions conditions) {
    List<List<TransactionRun.Access>> transactions = parse(words.get(0));
    Call constructor =
        Construction.constructor(subject, spec.find(Setting.ARGUMENTS), transactions.size());
    return new Case(
        worker ->
            new TransactionRun(
                new Invoker(worker.machine, worker.sandbox, subject, constructor),
                operations,
                properties,
                transactions),
        conditions,
        () -> words,
        null);
  }

  @Override
  public Bounds bounds() {
    Bounds bounds =
        new Bounds()
            .line("subject", Construction.describe(subject, spec.find(Setting.ARGUMENTS), threads))
            .fact("attempts", TransactionRun.MOST_ATTEMPTS);
    String attempts = ", with up to " + TransactionRun.MOST_ATTEMPTS + " attempts each";
    if (!spec.get(Setting.SCENARIOS).isEmpty()) {
      String given = String.join(", and of ", spec.get(Setting.SCENARIOS));
      return bounds
          .fact("scenario", given)
          .line("bounds", "every schedule of the transactions " + given + attempts);
    }
    return bounds
        .fact("threads", threads)
        .fact("opsPerThread", accesses)
        .line(
            "bounds",
            "up to "
                + Text.count(threads, "transaction")
                + " at once, of up to "
                + accesses
                + " reads and writes of two cells"
                + attempts);
  }

  private static TransactionRun.Operations operationsOf(Subject subject) {
    try {
      List<Operation> found =
          Stream.of("atomically(Runnable)", "read(int)", "write(int,int)")
              .map(name -> subject.operations(name).get(0))
              .toList();
      if (Set.<Class<?>>of(int.class, long.class)
          .contains(((Method) found.get(1).member()).getReturnType())) {
        return new TransactionRun.Operations(found.get(0), found.get(1), found.get(2));
      }
    } catch (BadInputException e) {
      // The message below says more.
    }
    throw new BadInputException(
        "for opacity and serializable, it needs atomically(Runnable body), and for the body int read(int cell) and write(int cell, int value)");
  }

  /** Returns each sequence of distinct accesses, the shortest first. */
  private List<List<TransactionRun.Access>> transactions() {
    List<List<TransactionRun.Access>> all = new ArrayList<>(List.of(List.of()));
    for (int index = 0; index < all.size() && all.get(index).size() < accesses; index++) {
      for (int kind = 0; kind < 4; kind++) {
        TransactionRun.Access next = new TransactionRun.Access(kind >= 2, kind % 2);
        if (!all.get(index).contains(next)) {
          all.add(Stream.concat(all.get(index).stream(), Stream.of(next)).toList());
        }
      }
    }
    return all.subList(1, all.size());
  }

  // The order of the threads makes no difference, and readers alone show nothing.
  private void generate(
      List<List<TransactionRun.Access>> choices,
      List<List<TransactionRun.Access>> chosen,
      int count) {
    if (chosen.size() == count
        && chosen.stream().flatMap(List::stream).anyMatch(TransactionRun.Access::writes)) {
      scenarios.add(TransactionRun.describe(chosen));
    }
    for (int index = 0; index < choices.size() && chosen.size() < count; index++) {
      generate(
          choices.subList(0, index + 1),
          Stream.concat(chosen.stream(), Stream.of(choices.get(index))).toList(),
          count);
    }
  }

  private static List<List<TransactionRun.Access>> parse(String text) {
    List<List<TransactionRun.Access>> transactions = new ArrayList<>();
    for (String thread : text.split("\\|\\|", -1)) {
      transactions.add(
          Stream.of(thread.split(",", -1))
              .map(
                  word -> {
                    Matcher access = ACCESS.matcher(word);
                    if (!access.matches() || transactions.size() == MOST_THREADS) {
                      throw new BadInputException(
                          "--scenario takes up to "
                              + MOST_THREADS
                              + " transactions, as in 'read(0), write(1) || write(0)', was '"
                              + text
                              + "'");
                    }
                    return new TransactionRun.Access(
                        access.group(1).equals("write"), Integer.parseInt(access.group(2)));
                  })
              .toList());
    }
    return transactions;
  }
}
