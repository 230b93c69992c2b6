package dev.heddle.check.internal.kind.program;

import static java.util.Objects.requireNonNull;

import dev.heddle.Property;
import dev.heddle.check.internal.isolated.runtime.Machine;
import dev.heddle.check.internal.kernel.Calls;
import dev.heddle.check.internal.kind.EndingOracle;
import dev.heddle.check.internal.kind.Experiment;
import dev.heddle.check.internal.model.Execution;
import dev.heddle.check.internal.model.Finding;
import dev.heddle.check.internal.model.Workload;
import dev.heddle.check.internal.states.ProgressGoals;
import java.lang.reflect.InvocationTargetException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A program: one thread that runs some code, and the threads that it starts. */
public final class ProgramRun implements Experiment, Workload, ProgressGoals {
  /** What a thread runs. */
  @FunctionalInterface
  public interface Body {
    void run() throws Throwable;
  }

  private final Set<Property> properties;
  private final Body body;
  private final Calls calls;

  public ProgramRun(Machine machine, Set<Property> properties, Body body) {
    calls = machine.kernel.calls;
    this.properties = properties;
    this.body = body;
  }

  @Override
  public Workload workload() {
    return this;
  }

  @Override
  public ProgressGoals goals() {
    return this;
  }

  @Override
  public Set<Property> properties() {
    return properties;
  }

  @Override
  public int threads() {
    return 1;
  }

  @Override
  public int stages() {
    return 1;
  }

  @Override
  public long threadsOf(int stage) {
    return 1;
  }

  @Override
  public void run(int stage, int thread) throws Throwable {
    calls.begin(0);
    try {
      body.run();
    } catch (InvocationTargetException e) {
      throw requireNonNull(e.getCause());
    } finally {
      calls.end();
    }
  }

  @Override
  public boolean awaitsStartedThreads() {
    return true;
  }

  @Override
  public boolean stopsOnException() {
    return properties.contains(Property.NO_EXCEPTION);
  }

  @Override
  public @Nullable Finding judge(Execution execution) {
    return new EndingOracle(properties).judge(execution);
  }
}
