package dev.heddle.agent.internal.subject;

import dev.heddle.agent.internal.hooks.Controlled;
import dev.heddle.agent.internal.hooks.Natives;
import dev.heddle.agent.internal.hooks.Region;
import dev.heddle.agent.internal.protocol.SubjectId;
import dev.heddle.agent.internal.runtime.Subject;
import dev.heddle.check.internal.model.Origins;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One test of a framework, with its set-up and tear-down. */
public abstract class TestCase implements Subject {
  final SubjectId id;

  /** The outermost classes of the test class, of those that enclose it and of their supertypes. */
  private final Set<String> testClasses = new HashSet<>();

  private volatile @Nullable Set<String> usualExceptions;
  private final List<SubjectId> invocations = new CopyOnWriteArrayList<>();
  private volatile @Nullable Throwable failure;
  private volatile @Nullable String skipReason;
  private volatile boolean hasRun;

  TestCase(SubjectId id) {
    this.id = id;
    addTestClass(Subjects.load(id.type()));
  }

  private void addTestClass(@Nullable Class<?> type) {
    if (type != null && !Origins.isJdk(type.getName())) {
      testClasses.add(outermost(type.getName()));
      addTestClass(type.getSuperclass());
      Stream.of(type.getInterfaces()).forEach(this::addTestClass);
    }
  }

  private static String outermost(String name) {
    int end = name.indexOf('$');
    return end < 0 ? name : name.substring(0, end);
  }

  /** Has the framework run the test, and tell this class what became of it. */
  abstract void execute() throws ReflectiveOperationException;

  @Override
  public final void run() throws Throwable {
    Controlled self = Natives.controlOf(Thread.currentThread());
    if (self != null) {
      self.region = Region.ATOMIC;
    }
    failure = null;
    skipReason = null;
    hasRun = false;
    invocations.clear();
    execute();
    if (self != null) {
      self.region = 0;
    }
    Throwable thrown = failure;
    if (thrown != null) {
      throw thrown;
    }
  }

  final void noteStart() {
    hasRun = true;
  }

  final void noteFailure(Throwable thrown) {
    if (failure == null) {
      failure = thrown;
    }
  }

  final void noteSkip(String reason) {
    skipReason = reason;
  }

  final void noteAssumption(@Nullable Throwable thrown) {
    noteSkip("an assumption does not hold" + (thrown == null ? "" : ": " + thrown.getMessage()));
  }

  final void noteInvocation(SubjectId invocation) {
    invocations.add(invocation);
  }

  /** Returns the tests that its last run made, if it is parameterised, repeated or a factory. */
  public final List<SubjectId> invocations() {
    return List.copyOf(invocations);
  }

  /** Returns why the framework did not finish its last run, or null. */
  public final @Nullable String skipReason() {
    return skipReason == null && !hasRun && failure == null
        ? "its framework did not run it"
        : skipReason;
  }

  /** Notes the classes of the exceptions that end its other threads in an ordinary run. */
  public final void expect(Set<String> exceptions) {
    usualExceptions = Set.copyOf(exceptions);
  }

  @Override
  public final boolean isTest() {
    return true;
  }

  @Override
  public final boolean isTestClass(String name) {
    return testClasses.contains(outermost(name));
  }

  /** Tests often let a thread die on purpose, or interrupt it to be rid of it. */
  @Override
  public final boolean failsBy(Throwable uncaught) {
    Set<String> usual = usualExceptions;
    return usual != null
        && !usual.contains(uncaught.getClass().getName())
        && Stream.iterate(uncaught, Objects::nonNull, Throwable::getCause)
            .limit(16)
            .noneMatch(InterruptedException.class::isInstance);
  }
}
