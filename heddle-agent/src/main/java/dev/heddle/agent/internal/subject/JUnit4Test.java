package dev.heddle.agent.internal.subject;

import dev.heddle.agent.internal.protocol.SubjectId;
import dev.heddle.agent.internal.runtime.Subject;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.runner.Description;
import org.junit.runner.RunWith;
import org.junit.runner.Runner;
import org.junit.runner.manipulation.Filter;
import org.junit.runner.manipulation.NoTestsRemainException;
import org.junit.runner.notification.RunListener;
import org.junit.runner.notification.RunNotifier;

/** A test of JUnit 3 or 4, which runs by JUnit 4's own runners, as the Vintage engine would. */
final class JUnit4Test extends TestCase {
  private final Class<?> type;

  private JUnit4Test(SubjectId id) {
    super(id);
    type = Subjects.load(id.type());
  }

  static Subject of(SubjectId id) {
    return new JUnit4Test(id);
  }

  static List<SubjectId> discover(Class<?> type) {
    List<SubjectId> tests = new ArrayList<>();
    if (isTestClass(type)) {
      addLeaves(type, runnerOf(type).getDescription(), tests);
    }
    return tests;
  }

  private static boolean isTestClass(Class<?> type) {
    RunWith runner = type.getAnnotation(RunWith.class);
    if (runner != null) {
      return !runner.value().getName().startsWith("org.junit.platform.")
          && (!Modifier.isAbstract(type.getModifiers()) || type.getClasses().length > 0);
    }
    return !Modifier.isAbstract(type.getModifiers())
        && (type.getEnclosingClass() == null || Modifier.isStatic(type.getModifiers()))
        && (junit.framework.TestCase.class.isAssignableFrom(type)
            || Stream.of(type.getMethods())
                .anyMatch(each -> each.isAnnotationPresent(org.junit.Test.class)));
  }

  private static Runner runnerOf(Class<?> type) {
    return org.junit.runner.Request.aClass(type).getRunner();
  }

  private static void addLeaves(Class<?> root, Description description, List<SubjectId> tests) {
    if (description.isTest()) {
      String method = description.getMethodName();
      String name = description.getClassName() + (method == null ? "" : "#" + method);
      tests.add(
          new SubjectId(name, SubjectId.JUNIT_4, root.getName(), description.getDisplayName()));
    }
    description.getChildren().forEach(child -> addLeaves(root, child, tests));
  }

  @Override
  void execute() {
    Runner runner = runnerOf(type);
    try {
      new OnlyThisTest().apply(runner);
    } catch (NoTestsRemainException e) {
      return;
    }
    RunNotifier notifier = new RunNotifier();
    notifier.addListener(new Listener());
    runner.run(notifier);
  }

  private final class OnlyThisTest extends Filter {
    @Override
    public boolean shouldRun(Description description) {
      return description.isTest()
          ? description.getDisplayName().equals(id.key())
          : description.getChildren().stream().anyMatch(this::shouldRun);
    }

    @Override
    public String describe() {
      return id.key();
    }
  }

  private final class Listener extends RunListener {
    @Override
    public void testStarted(Description description) {
      noteStart();
    }

    @Override
    public void testFailure(org.junit.runner.notification.Failure failure) {
      noteFailure(failure.getException());
    }

    @Override
    public void testAssumptionFailure(org.junit.runner.notification.Failure failure) {
      noteAssumption(failure.getException());
    }

    @Override
    public void testIgnored(Description description) {
      noteSkip("it is disabled");
    }
  }
}
