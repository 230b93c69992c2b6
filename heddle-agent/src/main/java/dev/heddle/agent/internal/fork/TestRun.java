package dev.heddle.agent.internal.fork;

import dev.heddle.agent.internal.protocol.JvmToken;
import dev.heddle.agent.internal.protocol.Reply;
import dev.heddle.agent.internal.protocol.SearchLimits;
import dev.heddle.agent.internal.protocol.SubjectId;
import dev.heddle.agent.internal.rewrite.Trust;
import dev.heddle.check.internal.model.Cause;
import dev.heddle.check.internal.model.Inconclusive;
import dev.heddle.check.internal.model.Shard;
import dev.heddle.history.BadInputException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the tests that some selectors name, and judges them in several workers at once. */
public final class TestRun {
  public static final Duration USUAL_TIME = Duration.ofSeconds(20);
  public static final Duration USUAL_STALL = Duration.ofSeconds(1);
  public static final long USUAL_SCHEDULES = 1_000;
  public static final long LEAST_SCHEDULES = 10;

  private final Launch launch;
  private final SearchLimits limits;
  private final List<Selector> selectors;
  private final BlockingDeque<Runnable> waiting = new LinkedBlockingDeque<>();
  private final BlockingDeque<Judge> idleJudges = new LinkedBlockingDeque<>();

  /** A test that has been begun: its result or, in their order, its invocations. */
  private record Progress(@Nullable TestResult result, List<Pending> invocations) {}

  private record Pending(SubjectId test, Future<Progress> progress) {}

  public TestRun(List<String> texts, Launch given, SearchLimits limits) {
    this.limits = limits;
    selectors = texts.stream().map(text -> Selector.parse(text, given.classpath())).toList();
    List<Path> classpath = new ArrayList<>(given.classpath());
    Trust trust = given.trust();
    for (Selector selector : selectors) {
      Stream.ofNullable(selector.container()).forEach(classpath::add);
      trust = selector.classes().isEmpty() ? trust : trust.butNot(selector.classes().get(0));
    }
    launch =
        new Launch(ClassPaths.withEngine(classpath), given.jvmArguments(), trust, given.folder());
  }

  /** Gives each test's result to {@code results}, on the calling thread and in the tests' order. */
  public void run(int jobs, Shard shard, Consumer<String> progress, Consumer<TestResult> results) {
    ThreadPoolExecutor pool = new ThreadPoolExecutor(jobs, jobs, 0, TimeUnit.SECONDS, waiting);
    pool.prestartAllCoreThreads();
    List<Judge> judges = Stream.generate(() -> new Judge(launch, true)).limit(jobs).toList();
    idleJudges.addAll(judges);
    Deque<Pending> pending = new ArrayDeque<>();
    try {
      List<SubjectId> tests = find(judges.get(0), shard, results);
      for (int i = 0; i < tests.size(); i++) {
        if (shard.has(i)) {
          pending.add(submit(tests.get(i), waiting::addLast));
        }
      }
      while (!pending.isEmpty()) {
        progress.accept(pending.element().test.name());
        Progress done = pending.element().progress.get();
        pending.remove();
        Stream.ofNullable(done.result).forEach(results);
        for (int i = done.invocations.size() - 1; i >= 0; i--) {
          pending.push(done.invocations.get(i));
        }
      }
    } catch (InterruptedException e) {
      pending.forEach(each -> results.accept(resultAfterInterrupt(each)));
      Thread.currentThread().interrupt();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof BadInputException bad
          ? bad
          : new IllegalStateException(e.getCause());
    } finally {
      pool.shutdownNow();
      judges.forEach(Judge::close);
    }
  }

  private TestResult resultAfterInterrupt(Pending pending) {
    try {
      TestResult result = pending.progress.isDone() ? pending.progress.get().result : null;
      if (result != null) {
        return result;
      }
    } catch (InterruptedException | ExecutionException e) {
      // The same interrupt has ended its worker.
    }
    return TestResult.of(
        pending.test.name(),
        Judge.undecided(Inconclusive.of(Cause.INTERRUPTED)),
        limits,
        Duration.ZERO);
  }

  private List<SubjectId> find(Judge judge, Shard shard, Consumer<TestResult> results)
      throws InterruptedException {
    if (limits.replay() != null) {
      SubjectId test = JvmToken.parse(limits.replay()).subject();
      boolean isNamed =
          selectors.stream()
              .anyMatch(
                  each ->
                      each.selects(test)
                          && each.classes().stream().anyMatch(test.type()::startsWith));
      if (test.isProgram() || test.isClass() || !isNamed) {
        throw new BadInputException("this replay token was made for " + test.name());
      }
      return List.of(test);
    }
    Map<String, SubjectId> tests = new LinkedHashMap<>();
    for (Selector selector : selectors) {
      Reply.Tests found = judge.discover(selector.classes());
      List<SubjectId> selected =
          found.tests().stream()
              .filter(selector::selects)
              .sorted(Comparator.comparing(test -> test.name().replaceFirst("\\[.*", "")))
              .toList();
      if (selector.isOneClass() && !found.unloadable().isEmpty()) {
        throw new BadInputException(
            selector.text() + ": " + found.unloadable().values().iterator().next());
      } else if (selected.isEmpty() && found.unloadable().isEmpty()) {
        throw new BadInputException(selector.text() + ": no JUnit test was found there");
      }
      found
          .unloadable()
          .forEach(
              (type, reason) -> {
                if (shard.number() == 1) {
                  results.accept(
                      TestResult.of(type, new Reply.Skipped(reason), limits, Duration.ZERO));
                }
              });
      selected.forEach(test -> tests.putIfAbsent(test.key(), test));
    }
    return List.copyOf(tests.values());
  }

  private Pending submit(SubjectId test, Consumer<Runnable> queue) {
    FutureTask<Progress> task = new FutureTask<>(() -> judge(test));
    queue.accept(task);
    return new Pending(test, task);
  }

  private Progress judge(SubjectId test) throws InterruptedException {
    Judge judge = idleJudges.takeFirst();
    try {
      long begun = System.nanoTime();
      Reply reply = judge.judge(test, limits);
      if (reply instanceof Reply.Tests parts) {
        // They go first, as the results of all later tests are held back until they are done.
        Deque<Runnable> tasks = new ArrayDeque<>();
        List<Pending> invocations =
            parts.tests().stream()
                .filter(this::isSelected)
                .map(each -> submit(each, tasks::push))
                .toList();
        tasks.forEach(waiting::addFirst);
        return new Progress(null, invocations);
      }
      return new Progress(
          TestResult.of(test.name(), reply, limits, Duration.ofNanos(System.nanoTime() - begun)),
          List.of());
    } finally {
      idleJudges.addFirst(judge);
    }
  }

  private boolean isSelected(SubjectId invocation) {
    return selectors.stream().anyMatch(each -> each.selects(invocation));
  }
}
