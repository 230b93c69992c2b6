package dev.heddle.check.internal.engine;

import dev.heddle.Property;
import dev.heddle.check.internal.judge.Invoker;
import dev.heddle.check.internal.judge.LockRun;
import dev.heddle.check.internal.runtime.Conditions;
import dev.heddle.check.internal.scenario.Call;
import dev.heddle.check.internal.scenario.Shapes;
import dev.heddle.check.internal.scenario.Subject;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/** Threads that take and release a {@code Lock} or a {@code ReadWriteLock}. */
final class LockPlan implements Plan {
  private final Subject subject;
  private final Call constructor;
  private final Set<Property> properties;
  private final Shapes shapes;
  private final Deque<Case> cases = new ArrayDeque<>();

  LockPlan(Target target, Options options, Request request) {
    subject = new Subject(target.type());
    constructor = subject.constructor(request.arguments());
    properties = request.properties();
    shapes = Shapes.of(options.threads, request.callsPerThread(), 1);
    boolean shared = !Lock.class.isAssignableFrom(target.type());
    for (int threads = Math.min(2, shapes.threads()); threads <= shapes.threads(); threads++) {
      int rounds = threads <= 2 ? shapes.callsOfTwo() : shapes.callsOfMore();
      for (int readers = 0; readers <= (shared ? threads : 0); readers++) {
        cases.add(recall(List.of("" + threads, "" + rounds, "" + readers), options.conditions()));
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
    int threads = Integer.parseInt(words.get(0));
    int rounds = Integer.parseInt(words.get(1));
    long readers = (1L << Integer.parseInt(words.get(2))) - 1;
    return new Case(
        worker ->
            new LockRun(
                new Invoker(worker.machine, worker.sandbox, subject, constructor),
                properties,
                threads,
                rounds,
                readers),
        conditions,
        () -> words,
        null);
  }

  @Override
  public Bounds bounds() {
    return new Bounds()
        .fact("threads", shapes.threads())
        .fact("opsPerThread", shapes.callsOfTwo())
        .line("subject", ClassPlan.describe(subject, constructor))
        .line("bounds", shapes.describe(shapes.threads()) + ", where a call locks and unlocks");
  }
}
