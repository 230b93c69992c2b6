package dev.heddle.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.check.internal.spec.CheckSpec;
import dev.heddle.check.internal.spec.Setting;
import dev.heddle.check.internal.spec.Target;
import dev.heddle.simulate.internal.hardware.Design;
import dev.heddle.simulate.internal.hardware.DesignFile;
import dev.heddle.simulate.internal.run.Load;
import dev.heddle.simulate.internal.run.Run;
import dev.heddle.simulate.internal.run.Simulation;
import java.util.List;

/** One target's set-up, to run with several numbers of cores. */
final class Trial {
  private final Class<?> type;
  private CheckSpec spec = CheckSpec.DEFAULTS;
  private String machine = "base = bus";
  private String mix;
  private int calls = 400;
  private int work = Load.USUAL.work();
  private int hold = Load.USUAL.hold();
  private long seed;

  Trial(Class<?> type) {
    this.type = type;
  }

  Trial with(String arguments) {
    spec = spec.with(Setting.ARGUMENTS, arguments);
    return this;
  }

  Trial ops(String operations) {
    spec = spec.with(Setting.OPERATIONS, operations);
    return this;
  }

  Trial roles(String roles) {
    spec = spec.with(Setting.ROLES, roles);
    return this;
  }

  Trial mix(String weights) {
    mix = weights;
    return this;
  }

  Trial on(String preset, String... settings) {
    machine = "base = " + preset + "\n" + String.join("\n", settings);
    return this;
  }

  Trial calls(int count) {
    calls = count;
    return this;
  }

  Trial work(int cycles) {
    work = cycles;
    return this;
  }

  Trial hold(int cycles) {
    hold = cycles;
    return this;
  }

  Trial seed(long value) {
    seed = value;
    return this;
  }

  Run attempt(int cores) {
    Load load = new Load(mix, calls, work, hold, 64, seed);
    Design design = DesignFile.parse("test", "format = 1\n" + machine);
    return new Simulation(Target.of(type.getName(), type), spec, load, design)
        .run(List.of(cores))
        .get(0);
  }

  Run at(int cores) {
    Run run = attempt(cores);
    assertThat(run.problem()).isNull();
    return run;
  }

  double throughput(int cores) {
    return at(cores).throughput();
  }

  double misses(int cores) {
    return at(cores).missesPerCall();
  }

  double remoteMessages(int cores) {
    Run run = at(cores);
    return run.perCall(run.counts().remoteMessages());
  }
}
