package dev.heddle.simulate.internal.run;

import dev.heddle.check.internal.engine.Usage;
import dev.heddle.check.internal.isolated.runtime.Hooks;
import dev.heddle.check.internal.kind.Invoker;
import dev.heddle.check.internal.scenario.Section;
import dev.heddle.simulate.internal.timing.Simulator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** Passes through a lock, and reads a word on a line of its own there. Alone, it writes it too. */
final class SectionCaller implements Caller {
  /** The number of an access that no instruction makes. */
  private static final int PLAIN = -1;

  private final Usage usage;
  private final Load load;
  private final Invoker invoker;
  private final Simulator simulator;
  private final Mix mix;
  private final List<Section> inside = new ArrayList<>();
  private final Map<Passer, Invoker.Bound[]> ways = new HashMap<>();
  private final long[] guarded = new long[1];

  private record Passer(int thread, Section section) {}

  SectionCaller(Usage usage, Load load, Invoker invoker, Simulator simulator) {
    this.usage = usage;
    this.load = load;
    this.invoker = invoker;
    this.simulator = simulator;
    mix = new Mix(load.mix(), usage.sections().stream().map(SectionCaller::nameOf).toList());
  }

  static String nameOf(Section section) {
    return section.getter() == null ? section.enter() : section.getter().operation().name();
  }

  @Override
  public void prepare(Object subject) {
    simulator.name(guarded, "the guarded data");
  }

  @Override
  public Result call(Object subject, int thread, SplittableRandom random)
      throws ReflectiveOperationException {
    Section section = mix.pick(usage.sections(), SectionCaller::nameOf, random);
    Invoker.Bound[] way = ways.computeIfAbsent(new Passer(thread, section), this::bind);
    Object lock = section.getter() == null ? subject : invoker.bind(section.getter()).on(subject);
    if (Boolean.FALSE.equals(way[0].on(lock))) {
      return Result.IN_VAIN;
    }
    boolean overlaps =
        inside.stream().filter(other -> !section.sharesWith(other)).count() >= usage.permits();
    inside.add(section);
    Hooks.getElement(guarded, 0, PLAIN);
    simulator.work(load.hold());
    if (!section.shared()) {
      Hooks.putElement(guarded, 0, 0L, PLAIN);
    }
    inside.remove(section);
    way[1].on(lock);
    return overlaps ? Result.OVERLAPPED : Result.DONE;
  }

  private Invoker.Bound[] bind(Passer passer) {
    Invoker holder = invoker.of(passer.section.holder());
    return new Invoker.Bound[] {
      holder.bind(passer.section.enterBy(passer.thread)),
      holder.bind(passer.section.exitBy(passer.thread))
    };
  }
}
