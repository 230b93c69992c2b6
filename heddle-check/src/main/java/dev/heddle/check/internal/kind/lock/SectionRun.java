package dev.heddle.check.internal.kind.lock;

import static java.util.Objects.requireNonNull;

import dev.heddle.Property;
import dev.heddle.check.internal.isolated.runtime.Sync;
import dev.heddle.check.internal.kernel.CallNumbers;
import dev.heddle.check.internal.kernel.Calls;
import dev.heddle.check.internal.kind.GuardedData;
import dev.heddle.check.internal.kind.Invoker;
import dev.heddle.check.internal.kind.SubjectRun;
import dev.heddle.check.internal.memory.Moment;
import dev.heddle.check.internal.model.Cell;
import dev.heddle.check.internal.model.Remark;
import dev.heddle.check.internal.model.StateDescription;
import dev.heddle.check.internal.model.Transition;
import dev.heddle.check.internal.scenario.Call;
import dev.heddle.check.internal.scenario.Section;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Threads that enter and leave the critical sections of one lock, a few times or for ever. */
public final class SectionRun extends SubjectRun {
  private static final Transition ENTER_OR_LEAVE = Transition.of("");
  private static final int OUTSIDE = -1;

  private final Rules rules;

  private final List<List<Integer>> rounds;
  private final Way[][] ways;
  private final boolean[] concerned;
  private final boolean endless;
  private final int[] roundsDone;
  private final SectionOrder handOvers = new SectionOrder();

  /** Each thread's section, from its entry to its exit. */
  private final int[] inside;

  /** The set of threads that are inside. Changing it makes entries and exits conflict. */
  private @Nullable Cell occupants;

  /**
   * What is asked of a lock.
   *
   * @param methods the operations whose progress is in question, or none for all
   */
  public record Rules(
      Set<Property> properties, List<Section> sections, int permits, Set<String> methods) {}

  private record Way(Invoker.@Nullable Bound getter, Invoker.Bound bound, String name) {}

  /** Creates the run, given each thread's sections in turn; none at all means any, for ever. */
  public SectionRun(Invoker invoker, Rules rules, List<List<Integer>> rounds) {
    super(invoker, rules.properties, rounds.size());
    this.rules = rules;
    this.rounds = rounds;

    roundsDone = new int[rounds.size()];
    inside = new int[rounds.size()];
    endless = rounds.stream().allMatch(List::isEmpty);
    concerned = new boolean[2 * rules.sections.size()];
    ways = new Way[rounds.size()][2 * rules.sections.size()];
    for (int thread = 0; thread < ways.length; thread++) {
      for (int call = 0; call < ways[thread].length; call++) {
        Section section = sectionOf(call);
        concerned[call] = rules.methods.isEmpty() || section.isNamed(isEntry(call), rules.methods);
        Call made = isEntry(call) ? section.enterBy(thread) : section.exitBy(thread);
        ways[thread][call] =
            new Way(
                section.getter() == null ? null : invoker.bind(section.getter()),
                invoker.of(section.holder()).bind(made),
                section.prefix() + made);
      }
    }
  }

  @Override
  public boolean isEndless() {
    return endless;
  }

  @Override
  protected void reset() {
    Arrays.fill(roundsDone, 0);
    Arrays.fill(inside, OUTSIDE);
    handOvers.clear();
    occupants = machine.newCell(this);
  }

  @Override
  protected void play(int thread) throws Throwable {
    for (int section : rounds.get(thread)) {
      pass(thread, section);
      roundsDone[thread]++;
    }
    while (endless) {
      pass(thread, machine.kernel.calls.pick(rules.sections.size(), 0));
    }
  }

  @Override
  public void describe(StateDescription state) {
    state.object(subject());
    for (int thread = 0; thread < threads(); thread++) {
      state.word(roundsDone[thread] * 64L + inside[thread]);
    }
  }

  @Override
  protected Property brokenProperty() {
    return Property.MUTUAL_EXCLUSION;
  }

  @Override
  public String nameOf(int thread, int call) {
    return ways[thread][call].name;
  }

  @Override
  public boolean treatsThreadsAlike() {
    return endless
        && Arrays.stream(ways)
                .map(own -> Arrays.stream(own).map(Way::name).toList())
                .distinct()
                .count()
            == 1;
  }

  @Override
  public boolean concerns(int call) {
    return concerned[call];
  }

  @Override
  public boolean goesBefore(int call, int later) {
    return isEntry(call) && !sectionOf(call).sharesWith(sectionOf(later));
  }

  @Override
  public int callPickedBy(int option) {
    return 2 * option;
  }

  private static boolean isEntry(int call) {
    return call % 2 == 0;
  }

  private Section sectionOf(int call) {
    return rules.sections.get(call / 2);
  }

  private void pass(int thread, int section) throws Throwable {
    if (Boolean.FALSE.equals(call(thread, 2 * section))) {
      return;
    }
    Calls calls = machine.kernel.calls;
    calls.begin(CallNumbers.INSIDE);
    calls.goOn();
    long others = Sync.attempt(requireNonNull(occupants), ENTER_OR_LEAVE, 1L << thread);
    inside[thread] = section;
    calls.announce(Remark.Kind.NOTE, () -> "is in its critical section");
    boolean excludes = rules.properties.contains(Property.MUTUAL_EXCLUSION);
    if (excludes && others != 0) {
      requireRoom(thread, others);
    }
    Moment entry = GuardedData.matters(machine, excludes) ? machine.ordering.now() : null;
    String fault =
        entry == null
            ? null
            : handOvers.fault(thread, rules.sections.get(section), entry, rules.permits);
    if (fault != null) {
      throw GuardedData.fail(machine, excludes, fault);
    }
    calls.begin(CallNumbers.INSIDE);
    Sync.attempt(occupants, ENTER_OR_LEAVE, -(1L << thread));
    if (entry != null) {
      handOvers.add(
          thread, rules.sections.get(section), entry, requireNonNull(machine.ordering.now()));
    }
    inside[thread] = OUTSIDE;
    calls.goOn();
    call(thread, 2 * section + 1);
  }

  private void requireRoom(int thread, long others) {
    Section own = rules.sections.get(inside[thread]);
    List<String> rivals = new ArrayList<>();
    boolean mixed = false;
    for (long rest = others; rest != 0; rest &= rest - 1) {
      int other = Long.numberOfTrailingZeros(rest);
      Section theirs = rules.sections.get(inside[other]);
      if (!own.sharesWith(theirs)) {
        rivals.add("T" + (other + 1));
        mixed |= own.shared() || theirs.shared();
      }
    }
    if (mixed || rivals.size() >= rules.permits) {
      throw machine.kernel.calls.fail(
          "T"
              + (thread + 1)
              + " enters its critical section while "
              + String.join(" and ", rivals)
              + (rivals.size() == 1 ? " is in its own." : " are in theirs."));
    }
  }

  private @Nullable Object call(int thread, int call) throws Throwable {
    Way way = ways[thread][call];
    Calls calls = machine.kernel.calls;
    calls.begin(call);
    calls.announce(Remark.Kind.CALL, way::name);
    try {
      Object result = way.bound.on(way.getter == null ? subject() : way.getter.on(subject()));
      calls.announce(
          Remark.Kind.RETURN,
          () -> way.name + " returns" + (result instanceof Boolean ? " " + result : ""));
      calls.end();
      return result;
    } catch (InvocationTargetException e) {
      throw thrownBy(way.name, e);
    }
  }
}
