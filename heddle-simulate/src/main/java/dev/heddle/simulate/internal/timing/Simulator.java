package dev.heddle.simulate.internal.timing;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.isolated.runtime.Machine;
import dev.heddle.check.internal.model.Action;
import dev.heddle.check.internal.model.Cell;
import dev.heddle.check.internal.model.ChoicePoint;
import dev.heddle.check.internal.model.Mode;
import dev.heddle.check.internal.model.Observer;
import dev.heddle.check.internal.model.Origins;
import dev.heddle.check.internal.model.Step;
import dev.heddle.check.internal.model.Strategy;
import dev.heddle.check.internal.model.Tagged;
import dev.heddle.check.internal.model.Width;
import dev.heddle.simulate.internal.hardware.Caches;
import dev.heddle.simulate.internal.hardware.Design;
import dev.heddle.simulate.internal.hardware.Setting;
import java.util.Arrays;
import java.util.List;

/** A discrete-event simulation of one execution, in which each thread has a core to itself. */
public final class Simulator implements Strategy, Observer {
  // The agents are the threads and the store buffers, and the one that is due first acts. An access
  // that misses acts twice: it joins the interconnect's queue, and takes effect when it is served.
  // A thread that hits may run a little ahead of the others, by less than a message takes to reach
  // it, and one that spins on hits is set aside until its cache changes. So no work is done for a
  // cycle in which nothing happens.
  public static final int MOST_CORES = 64;

  private final Design design;
  private final Machine machine;
  private final int processors;
  private final int lead;
  private final Core[] cores = new Core[MOST_CORES];
  private final Agenda agenda = new Agenda(2 * MOST_CORES);
  private final Traffic traffic = new Traffic();
  private final Caches caches;
  private final AddressSpace addresses;
  private final Sleepers sleepers;
  private final Transactions transactions;

  private long now;
  private long stopAt = Long.MAX_VALUE;
  private long earlierMessages;
  private boolean hasBegun;

  /** Says that a static initialiser has to run as steps, under a new simulator. */
  public static final class Restart extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  /**
   * Creates one for a machine whose classes were rewritten for timing.
   *
   * @param originals loads the classes as they were written
   */
  public Simulator(
      Design design, int processors, long seed, Machine machine, ClassLoader originals) {
    this.design = design;
    this.machine = machine;
    this.processors = processors;
    lead = design.get(Setting.TRANSFER) / 2;
    Arrays.setAll(cores, Core::new);
    caches =
        new Caches(
            design,
            new Caches.Listener() {
              @Override
              public void lost(int core) {
                disturb(cores[core]);
              }

              @Override
              public void aborted(int core, boolean overflowed) {
                transactions.abort(
                    cores[core],
                    overflowed ? Transactions.Abort.CAPACITY : Transactions.Abort.CONFLICT);
                disturb(cores[core]);
              }
            });
    addresses = new AddressSpace(design, caches, originals, seed);
    sleepers = new Sleepers(design, machine.scheduler, cores, agenda, traffic);
    transactions = new Transactions(design, machine, caches, traffic);
  }

  /** Returns the running thread's time, in cycles. */
  public long time() {
    return running().time;
  }

  /** Keeps the running thread busy, without an access. */
  public void work(long cycles) {
    running().time += cycles;
  }

  /** Waits until the others have reached the running thread's time, or nearly. */
  public void catchUp() {
    machine.scheduler.idleStep();
  }

  /** Ends the execution at this time, unless told otherwise before then. */
  public void stopAt(long time) {
    stopAt = time;
  }

  /**
   * Waits for the running thread's stores, and keeps its next objects off its earlier ones' lines.
   */
  public void settle() {
    fence();
    addresses.startAfresh(running().index);
  }

  /** Gives an object's variables a name in {@link #hotLines}. */
  public void name(Object object, String name) {
    addresses.name(object, name);
  }

  /** Forgets the traffic so far. */
  public void clearCounts() {
    traffic.clear();
    earlierMessages = caches.interconnect().remoteMessages();
  }

  public Traffic.Counts counts() {
    return traffic.counts(caches.interconnect().remoteMessages() - earlierMessages);
  }

  public List<Traffic.HotLine> hotLines() {
    return traffic.hotLines();
  }

  @Override
  public void begin() {
    if (hasBegun) {
      throw new Restart();
    }
    hasBegun = true;
  }

  @Override
  public int pick(ChoicePoint point) {
    sleepers.wakeSignalled();
    while (!agenda.isEmpty() && agenda.firstTime() <= stopAt) {
      now = Math.max(now, agenda.firstTime());
      int agent = agenda.takeFirst();
      if (agent >= cores.length) {
        drainOne(cores[agent - cores.length]);
      } else if (isReady(cores[agent], point.pending(agent))) {
        cores[agent].writes.show();
        return agent;
      }
    }
    return PRUNE;
  }

  @Override
  public int choose(int thread, int options) {
    return 0;
  }

  @Override
  public boolean letsRun(Step step, boolean mustWait) {
    sleepers.wakeSignalled();
    Core core = running();
    classify(core, step);
    if (core.isInTransaction()) {
      if (step.base instanceof Cell && core.demand != Core.Demand.NOTHING) {
        transactions.abort(core, Transactions.Abort.OTHER);
      }
      transactions.requireAlive(core);
    }
    if (!mustWait
        && core.spinPeriod == 0
        && !isDue(core)
        && !waitsForBuffer(core)
        && !misses(core, step)) {
      return true;
    }
    core.writes.hide();
    if (core.spinPeriod == 0) {
      agenda.set(core.index, core.time);
    } else if (core.isInTransaction()) {
      agenda.set(core.index, transactions.endOfSlice(core) + 1);
    }
    return false;
  }

  @Override
  public void step(Step step) {
    Core core = running();
    if (core.isInTransaction()) {
      transactions.requireAlive(core);
    }
    if (core.demand != Core.Demand.LOAD && core.demand != Core.Demand.NOTHING) {
      core.disturbedAt = core.time;
    }
    if (core.demand == Core.Demand.ATOMIC || core.demand == Core.Demand.DRAIN) {
      core.time = Math.max(core.time, core.storedAt) + design.get(Setting.FENCE);
    }
    if (step.base instanceof Cell && step.after != step.before && step.action != Action.NOTHING) {
      sleepers.signal(core);
    }
    if (core.address != null) {
      access(core, core.address, step);
    }
  }

  @Override
  public void allocated(Object object) {
    Core core = running();
    core.disturbedAt = core.time;
    core.time += (long) design.get(Setting.HIT) * (1 + addresses.allocate(core.index, object, now));
  }

  /** Carries out a full fence. */
  void fence() {
    running().isFencing = true;
    machine.scheduler.idleStep();
  }

  /** Carries out {@code Thread.yield}, or else {@code Thread.onSpinWait}. */
  void pause(boolean yields) {
    Core core = running();
    if (yields && core.isInTransaction()) {
      transactions.abort(core, Transactions.Abort.OTHER);
      transactions.requireAlive(core);
    }
    core.time += design.get(yields ? Setting.YIELD : Setting.SPIN);
  }

  @Override
  public long loopHead(long repeatedMark) {
    Core core = running();
    long mark = ++core.time;
    if (repeatedMark > core.disturbedAt) {
      core.spinPeriod = core.time - repeatedMark;
      machine.scheduler.idleStep();
    } else if (core.time > stopAt
        || (core.isInTransaction() && core.time > transactions.endOfSlice(core))) {
      machine.scheduler.idleStep();
    }
    return mark;
  }

  /** Runs {@code body} as a hardware transaction, and returns the name of how that ended. */
  String transact(Runnable body) {
    Core core = running();
    if (core.isInTransaction()) {
      body.run(); // It is part of the outer one.
      return Transactions.COMMITTED;
    }
    if (!design.hasCaches()) {
      return Transactions.UNAVAILABLE;
    }
    fence();
    return transactions.run(core, body);
  }

  /** Reads the running thread's clock. */
  public long nanoTime() {
    Core core = running();
    core.disturbedAt = core.time;
    core.time += design.get(Setting.SPIN);
    return core.time * 1000 / design.get(Setting.MEGAHERTZ);
  }

  int processors() {
    return processors;
  }

  /** Returns the current thread's core. One that has just started joins at the present time. */
  private Core running() {
    Core core = cores[machine.scheduler.current().index()];
    core.time = Math.max(core.time, now);
    return core;
  }

  private void classify(Core core, Step step) {
    core.isServed = false;
    core.address = null;
    if (step.action == Action.NOTHING) {
      core.demand = core.isFencing ? Core.Demand.DRAIN : Core.Demand.NOTHING;
      core.isFencing = false;
    } else if (!(step.base instanceof Cell cell)) {
      core.address = addresses.of(step.base, step.offset, step.width);
      core.demand =
          step.action == Action.READ
              ? Core.Demand.LOAD
              : step.action == Action.WRITE && step.mode != Mode.VOLATILE
                  ? Core.Demand.STORE
                  : Core.Demand.ATOMIC;
    } else if (Origins.isChecker(cell.owner().getClass().getName())
        && !(cell.owner() instanceof Tagged)) {
      core.demand = step.blocking || step.operand != 0 ? Core.Demand.DRAIN : Core.Demand.NOTHING;
    } else {
      core.address = addresses.ofMonitor(cell.owner());
      core.demand = Core.Demand.ATOMIC;
    }
  }

  private boolean isDue(Core core) {
    return core.time - lead > Math.min(agenda.firstTime(), stopAt);
  }

  /**
   * Tells whether a core that is due can take its step. If not, it will be due again when it might.
   */
  private boolean isReady(Core core, Step step) {
    core.time = Math.max(core.time, now);
    core.spinPeriod = 0;
    if (core.abort != null) {
      return true;
    }
    if (waitsForBuffer(core)) {
      core.awaitsBuffer = true;
      return false;
    }
    if (step.blocking && !sleepers.mayGoOn(core)) {
      core.isServed = false;
      return false;
    }
    if (core.isServed || !misses(core, step)) {
      return true;
    }
    core.isServed = true;
    agenda.set(
        core.index, request(core, requireNonNull(core.address), core.demand != Core.Demand.LOAD));
    return false;
  }

  private boolean waitsForBuffer(Core core) {
    if (core.writes.isEmpty() || core.isInTransaction()) {
      return false;
    }
    return core.demand == Core.Demand.STORE
        ? core.writes.size() >= design.get(Setting.STORE_BUFFER)
        : core.demand == Core.Demand.ATOMIC || core.demand == Core.Demand.DRAIN;
  }

  /** Tells whether the thread itself must wait for a message. */
  private boolean misses(Core core, Step step) {
    return core.address != null
        && !usesBuffer(core, core.address, step)
        && !caches.hits(core.index, core.address.line(), core.demand != Core.Demand.LOAD);
  }

  private boolean usesBuffer(Core core, Address address, Step step) {
    if (core.isInTransaction() || design.get(Setting.STORE_BUFFER) == 0) {
      return false;
    }
    return core.demand == Core.Demand.STORE
        ? !core.writes.isEmpty() || !caches.hits(core.index, address.line(), true)
        : core.demand == Core.Demand.LOAD && !core.writes.isEmpty() && core.writes.covers(step);
  }

  private void access(Core core, Address address, Step step) {
    boolean writes = core.demand != Core.Demand.LOAD;
    traffic.accesses++;
    traffic.updates += core.demand == Core.Demand.ATOMIC ? 1 : 0;
    if (writes && step.width == Width.REFERENCE && step.referenceAfter != null) {
      addresses.refer(address.name(), step.referenceAfter);
    }
    if (!usesBuffer(core, address, step)) {
      core.time += serve(core, address, writes);
      if (core.isInTransaction()) {
        transactions.requireAlive(core);
        if (writes) {
          core.writes.add(address, step, true);
        }
      }
      return;
    }
    core.time += design.get(Setting.HIT);
    if (writes) {
      if (core.writes.isEmpty()) {
        agenda.set(core.bufferAgent(), core.time);
      }
      core.writes.add(address, step, step.isShared());
    }
  }

  /** Moves a core's oldest store on: into the interconnect's queue, or into the cache. */
  private void drainOne(Core core) {
    Address address = core.writes.oldest();
    if (!core.isStoreServed && !caches.hits(core.index, address.line(), true)) {
      core.isStoreServed = true;
      agenda.set(core.bufferAgent(), request(core, address, true));
      return;
    }
    core.isStoreServed = false;
    core.storedAt = now + serve(core, address, true);
    core.writes.publishOldest();
    disturb(core);
    if (!core.writes.isEmpty()) {
      agenda.set(core.bufferAgent(), core.storedAt);
    }
    if (core.awaitsBuffer) {
      core.awaitsBuffer = false;
      agenda.set(core.index, Math.max(core.time, now));
    }
  }

  private long request(Core core, Address address, boolean alone) {
    return caches.interconnect().request(core.index, address.line(), alone, now);
  }

  private int serve(Core core, Address address, boolean writes) {
    if (!caches.hits(core.index, address.line(), writes)) {
      traffic.note(address);
      core.disturbedAt = core.time;
    }
    return caches.access(core.index, address.line(), address.parts(), writes, now);
  }

  /** Notes that a core's next round may differ from its last. A spinner resumes in step. */
  private void disturb(Core core) {
    if (core.spinPeriod > 0) {
      core.time +=
          Math.max(0, (now - core.time + core.spinPeriod - 1) / core.spinPeriod) * core.spinPeriod;
      core.spinPeriod = 0;
      agenda.set(core.index, core.time);
    }
    core.disturbedAt = core.time;
  }
}
