package dev.heddle.check.internal.kind.lock;

import static java.util.stream.Collectors.joining;

import dev.heddle.Property;
import dev.heddle.check.internal.kind.Bounds;
import dev.heddle.check.internal.kind.Case;
import dev.heddle.check.internal.kind.Construction;
import dev.heddle.check.internal.kind.Invoker;
import dev.heddle.check.internal.kind.Plan;
import dev.heddle.check.internal.kind.Worker;
import dev.heddle.check.internal.model.Cause;
import dev.heddle.check.internal.model.Conditions;
import dev.heddle.check.internal.model.Inconclusive;
import dev.heddle.check.internal.scenario.Section;
import dev.heddle.check.internal.scenario.Shapes;
import dev.heddle.check.internal.scenario.Subject;
import dev.heddle.check.internal.spec.CheckSpec;
import dev.heddle.check.internal.spec.Setting;
import dev.heddle.history.BadInputException;
import dev.heddle.history.internal.support.Text;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.locks.Lock;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Threads that enter and leave a lock's critical sections: a few times, or for ever. */
public final class LockPlan implements Plan {
  /** More threads than this have too many states. */
  private static final int MOST_INFERRED_PERMITS = 3;

  /**
   * In a token, says that the constructor's lone {@code int} was taken for the number of threads.
   */
  private static final String FOR_THREADS = " for n threads";

  private final Subject subject;
  private final CheckSpec spec;

  private final List<Section> sections;
  private final Set<String> methods;
  private final Deque<Case> cases = new ArrayDeque<>();
  private Shapes shapes;
  private int permits;
  private @Nullable String construction;

  public LockPlan(CheckSpec spec) {
    this.spec = spec;
    construction = spec.find(Setting.ARGUMENTS);

    subject = spec.operatedClass();
    // A failed attempt has no progress to judge, and a Lock's other methods are often unsupported.
    boolean triesEveryWayIn =
        !spec.has(Setting.SECTIONS)
            && !spec.has(Setting.GUARANTEE)
            && !spec.concernsProgress()
            && !Lock.class.isAssignableFrom(subject.type());
    sections =
        triesEveryWayIn
            ? Section.allOf(subject)
            : Section.parse(spec.find(Setting.SECTIONS), subject);
    permits = Objects.requireNonNullElse(spec.find(Setting.PERMITS), 1);
    if (permits < 1) {
      throw new BadInputException("--permits must be at least 1, was " + permits);
    }
    methods =
        !spec.has(Setting.METHODS)
            ? Set.of()
            : Set.copyOf(List.of(spec.get(Setting.METHODS).strip().split("\\s*,\\s*", -1)));
    for (String method : methods) {
      if (sections.stream()
          .noneMatch(
              section ->
                  section.isNamed(true, Set.of(method))
                      || section.isNamed(false, Set.of(method)))) {
        throw new BadInputException(
            "--methods names "
                + method
                + ", which is in none of the sections "
                + describeSections());
      }
    }
    shapes = Shapes.of(spec.find(Setting.THREADS), spec.find(Setting.CALLS_PER_THREAD), 1);
  }

  @Override
  public void prepare(Worker worker) {
    inferPermits(worker);
    boolean takesOnlyInt =
        construction == null
            && Construction.constructor(subject, null, 2).operation().signature().endsWith("(int)");
    if (takesOnlyInt && permits == 1 && !spec.has(Setting.GUARANTEE)) {
      construction = Construction.THREADS;
    }
    if (!spec.has(Setting.THREADS) && permits >= shapes.threads()) {
      shapes = new Shapes(permits + 1, shapes.callsOfTwo(), shapes.callsOfMore());
    }
    for (int threads = Math.min(2, shapes.threads()); threads <= shapes.threads(); threads++) {
      if (spec.concernsProgress()) {
        cases.add(
            caseOf(Collections.nCopies(threads, List.of()), spec.conditions().trackingStates()));
      } else {
        plans(threads).forEach(rounds -> cases.add(caseOf(rounds, spec.conditions())));
      }
    }
  }

  @Override
  public @Nullable Case next() {
    return cases.poll();
  }

  @Override
  public boolean isSingle() {
    return false;
  }

  @Override
  public Case recall(List<String> words, Conditions conditions) {
    permits = Integer.parseInt(words.get(0).replace(FOR_THREADS, ""));
    construction = words.get(0).endsWith(FOR_THREADS) ? Construction.THREADS : construction;
    return caseOf(
        words.stream()
            .skip(1)
            .map(word -> word.chars().mapToObj(letter -> letter - 'A').toList())
            .toList(),
        conditions);
  }

  @Override
  public @Nullable Inconclusive unexercised() {
    boolean vacuous =
        spec.properties().contains(Property.MUTUAL_EXCLUSION)
            && permits >= shapes.threads()
            && permits > 1;
    return vacuous ? Inconclusive.of(Cause.TOO_FEW_THREADS) : null;
  }

  @Override
  public Bounds bounds() {
    Bounds bounds =
        new Bounds()
            .fact("threads", shapes.threads())
            .fact("sections", describeSections())
            .fact("permits", permits)
            .line("subject", Construction.describe(subject, construction, 2))
            .line(
                "sections",
                describeSections()
                    + (permits > 1 ? ", for up to " + permits + " threads at once" : ""));
    List<String> leftOut =
        subject.leftOut(List.of()).stream()
            .filter(
                name ->
                    sections.stream()
                        .noneMatch(
                            section ->
                                section.isNamed(true, Set.of(name))
                                    || section.isNamed(false, Set.of(name))))
            .toList();
    if (!leftOut.isEmpty()) {
      bounds
          .assume("no thread calls the operations that are left out")
          .fact("leftOut", leftOut)
          .line("left out", String.join(", ", leftOut));
    }
    if (!spec.concernsProgress()) {
      return bounds
          .fact("opsPerThread", shapes.callsOfTwo())
          .line("bounds", shapes.describe(shapes.threads()) + ", where a call enters and leaves");
    }
    if (spec.properties().contains(Property.FIRST_COME_FIRST_SERVED)) {
      bounds.line(
          "doorway",
          "all that a thread does on its way in until it first waits: blocks, or spins in a loop that it cannot leave alone");
    }
    return bounds.endless(
        spec.find(Setting.METHODS),
        "up to "
            + Text.count(shapes.threads(), "thread")
            + " that enter and leave for ever, and may stop when outside");
  }

  /** Takes the constructor's number for the permits, if that many get in one after another. */
  private void inferPermits(Worker worker) {
    Section first = sections.get(0);
    List<String> arguments = Construction.constructor(subject, construction, 2).arguments();
    boolean open =
        !spec.has(Setting.PERMITS)
            && !spec.has(Setting.GUARANTEE)
            && first.getter() == null
            && !first.shared()
            && !Lock.class.isAssignableFrom(subject.type())
            && !(first.enter().equals("lock") && construction == null);
    for (int count = 2; open && count <= MOST_INFERRED_PERMITS; count++) {
      if (!arguments.isEmpty()
          && arguments.get(0).equals(Integer.toString(count))
          && PermitProbe.count(invoker(worker, 2), first, count + 1, spec.conditions()) == count) {
        permits = count;
      }
    }
  }

  /** Returns each way to give the threads their sections. Some must enter alone, or more often. */
  private List<List<List<Integer>>> plans(int threads) {
    int most = threads <= 2 ? shapes.callsOfTwo() : shapes.callsOfMore();
    List<List<Integer>> sequences = new ArrayList<>(List.of(List.of()));
    for (int i = 0; sequences.get(i).size() < most; i++) {
      for (int section = 0; section < sections.size(); section++) {
        sequences.add(append(sequences.get(i), section));
      }
    }
    List<List<List<Integer>>> plans = List.of(List.of());
    for (int thread = 0; thread < threads; thread++) {
      List<List<List<Integer>>> longer = new ArrayList<>();
      for (List<List<Integer>> plan : plans) {
        // Beyond two threads, one order of them will do.
        int least = threads <= 2 ? 0 : plan.isEmpty() ? 1 : sequences.indexOf(plan.get(thread - 1));
        sequences
            .subList(least, sequences.size())
            .forEach(sequence -> longer.add(append(plan, sequence)));
      }
      plans = longer;
    }
    return plans.stream()
        .filter(plan -> callsIn(plan) > 0)
        .sorted(Comparator.comparingInt(LockPlan::callsIn))
        .toList();
  }

  private static int callsIn(List<List<Integer>> plan) {
    return plan.stream().mapToInt(List::size).sum();
  }

  private static <T> List<T> append(List<T> list, T last) {
    return Stream.concat(list.stream(), Stream.of(last)).toList();
  }

  private Case caseOf(List<List<Integer>> rounds, Conditions conditions) {
    SectionRun.Rules rules = new SectionRun.Rules(spec.properties(), sections, permits, methods);
    List<String> words =
        new ArrayList<>(
            List.of(
                permits
                    + (Objects.equals(construction, spec.find(Setting.ARGUMENTS))
                        ? ""
                        : FOR_THREADS)));
    rounds.forEach(
        own ->
            words.add(
                own.stream().map(section -> Character.toString('A' + section)).collect(joining())));
    return new Case(
        worker -> new SectionRun(invoker(worker, rounds.size()), rules, rounds),
        conditions,
        () -> words,
        null);
  }

  private Invoker invoker(Worker worker, int threads) {
    return new Invoker(
        worker.machine,
        worker.sandbox,
        subject,
        Construction.constructor(subject, construction, threads));
  }

  private String describeSections() {
    return sections.stream().map(Section::toString).collect(joining(", "));
  }
}
