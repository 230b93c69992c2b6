package dev.heddle.agent.internal.search;

import dev.heddle.agent.internal.narration.OwnCode;
import dev.heddle.agent.internal.protocol.Setup;
import dev.heddle.agent.internal.runtime.CodeOwners;
import dev.heddle.agent.internal.state.CapturedOutput;
import dev.heddle.agent.internal.state.Freshness;
import dev.heddle.agent.internal.state.JdkState;
import dev.heddle.agent.internal.state.Statics;
import java.util.function.Predicate;

/** A worker's JVM, which it puts back into one state before each execution. */
public final class Sandbox {
  public final Setup setup;
  public final Statics statics;

  /** Whether it is unfit for another subject. */
  public boolean isSpoilt;

  /**
   * Whether to collect garbage before each execution, for a subject that can see the last one's.
   */
  boolean collectsGarbage;

  final CapturedOutput output = new CapturedOutput();
  private final JdkState jdk = new JdkState();
  private final Predicate<String> startsFresh;

  public Sandbox(Setup setup) {
    this.setup = setup;
    OwnCode own = new OwnCode(setup.anchor(), setup.trust());
    startsFresh =
        switch (setup.freshness()) {
          case ALL -> name -> CodeOwners.isUsers(name, setup.trust());
          case OWN -> own::contains;
          case NONE -> name -> false;
        };
    statics = new Statics(startsFresh, own::contains, setup.trust());
    isSpoilt = setup.freshness() != Freshness.ALL;
    output.restart();
  }

  /** Tells whether pools and their threads go on from one execution to the next. */
  boolean keepsThreads() {
    return setup.freshness() == Freshness.NONE;
  }

  void reset(long seed) {
    if (!keepsThreads()) {
      jdk.unregisterBeans(startsFresh);
      jdk.restoreSettings();
    }
    statics.reset();
    jdk.restoreGenerators(seed, keepsThreads());
    output.restart();
    if (collectsGarbage) {
      System.gc();
    }
  }
}
