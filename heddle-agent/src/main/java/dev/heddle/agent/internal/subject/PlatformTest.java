package dev.heddle.agent.internal.subject;

import dev.heddle.agent.internal.protocol.SubjectId;
import dev.heddle.agent.internal.runtime.Subject;
import dev.heddle.history.BadInputException;
import java.util.ArrayList;
import java.util.List;
import org.junit.platform.engine.EngineExecutionListener;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestEngine;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.engine.support.descriptor.MethodSource;

/** A test of JUnit 5 or 6, or of any other engine of the JUnit Platform. */
final class PlatformTest extends TestCase {
  private final TestEngine engine;
  private final UniqueId uniqueId;

  private PlatformTest(SubjectId id) {
    super(id);
    uniqueId = UniqueId.parse(id.key());
    engine =
        Engines.all().stream()
            .filter(each -> each.getId().equals(id.framework()))
            .findFirst()
            .orElseThrow(
                () -> new BadInputException("the class path lacks the engine " + id.framework()));
  }

  static Subject of(SubjectId id) {
    return new PlatformTest(id);
  }

  static List<SubjectId> discover(Class<?> type) throws ReflectiveOperationException {
    List<SubjectId> tests = new ArrayList<>();
    for (TestEngine engine : Engines.all()) {
      addLeaves(
          engine, type, Engines.discover(engine, DiscoverySelectors.selectClass(type)), tests);
    }
    return tests;
  }

  private static void addLeaves(
      TestEngine engine, Class<?> type, TestDescriptor node, List<SubjectId> tests) {
    boolean isTemplate = node.getUniqueId().getLastSegment().getType().endsWith("class-template");
    if (isTemplate
        || (node.getChildren().isEmpty() && (node.isTest() || node.mayRegisterTests()))) {
      String owner =
          node.getSource().orElse(null) instanceof MethodSource source
              ? source.getClassName()
              : type.getName();
      tests.add(
          new SubjectId(
              nameOf(node, type.getName()), engine.getId(), owner, node.getUniqueId().toString()));
    } else {
      node.getChildren().forEach(child -> addLeaves(engine, type, child, tests));
    }
  }

  /** Returns {@code Class#method}, with the parameters of an overload, and each invocation. */
  private static String nameOf(TestDescriptor node, String type) {
    StringBuilder invocations = new StringBuilder();
    for (UniqueId.Segment segment : node.getUniqueId().getSegments()) {
      if (segment.getValue().matches("#\\d+")) {
        invocations.append('[').append(segment.getValue().substring(1)).append(']');
      }
    }
    TestDescriptor method = node;
    while (method.getUniqueId().getLastSegment().getValue().matches("#\\d+")
        && method.getParent().isPresent()) {
      method = method.getParent().orElseThrow();
    }
    if (!(method.getSource().orElse(null) instanceof MethodSource source)) {
      return (method.isContainer() ? type : type + "#" + method.getDisplayName()) + invocations;
    }
    long namesakes =
        method.getParent().stream()
            .flatMap(parent -> parent.getChildren().stream())
            .filter(
                each ->
                    each.getSource().orElse(null) instanceof MethodSource other
                        && other.getMethodName().equals(source.getMethodName()))
            .count();
    String parameters = namesakes > 1 ? "(" + source.getMethodParameterTypes() + ")" : "";
    return source.getClassName() + "#" + source.getMethodName() + parameters + invocations;
  }

  @Override
  void execute() throws ReflectiveOperationException {
    TestDescriptor root = Engines.discover(engine, DiscoverySelectors.selectUniqueId(uniqueId));
    Engines.execute(engine, root, new Listener());
  }

  private final class Listener implements EngineExecutionListener {
    @Override
    public void dynamicTestRegistered(TestDescriptor test) {
      if (test.isTest() && !test.getUniqueId().equals(uniqueId)) {
        noteInvocation(
            new SubjectId(
                nameOf(test, id.type()), id.framework(), id.type(), test.getUniqueId().toString()));
      }
    }

    @Override
    public void executionStarted(TestDescriptor test) {
      if (test.isTest()) {
        noteStart();
      }
    }

    @Override
    public void executionSkipped(TestDescriptor test, String reason) {
      noteSkip(
          "it is disabled"
              + (reason == null || reason.endsWith("is @Disabled") ? "" : ": " + reason));
    }

    @Override
    public void executionFinished(TestDescriptor test, TestExecutionResult result) {
      Throwable thrown = result.getThrowable().orElse(null);
      switch (result.getStatus()) {
        case FAILED ->
            noteFailure(thrown == null ? new AssertionError(test.getDisplayName()) : thrown);
        case ABORTED -> noteAssumption(thrown);
        case SUCCESSFUL -> {}
      }
    }

    @Override
    public void reportingEntryPublished(
        TestDescriptor test, org.junit.platform.engine.reporting.ReportEntry entry) {
      System.out.println(entry.getKeyValuePairs());
    }
  }
}
