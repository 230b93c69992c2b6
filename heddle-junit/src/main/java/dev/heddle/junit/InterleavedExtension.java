package dev.heddle.junit;

import dev.heddle.agent.internal.fork.TestResult;
import dev.heddle.agent.internal.fork.TestRun;
import dev.heddle.agent.internal.protocol.JvmToken;
import dev.heddle.agent.internal.protocol.Reply;
import dev.heddle.agent.internal.protocol.SearchLimits;
import dev.heddle.agent.internal.protocol.SubjectId;
import dev.heddle.agent.internal.protocol.Violation;
import dev.heddle.agent.internal.rewrite.Trust;
import dev.heddle.agent.internal.worker.Worker;
import dev.heddle.check.internal.engine.Outcome;
import dev.heddle.check.internal.engine.TokenFiles;
import dev.heddle.check.internal.report.Audience;
import dev.heddle.check.internal.report.Report;
import dev.heddle.check.internal.strategy.StrategyName;
import dev.heddle.history.Verdict;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.DynamicTestInvocationContext;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.InvocationInterceptor.Invocation;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.junit.platform.commons.support.AnnotationSupport;

/** Has a worker judge a test, just before JUnit would call its method. */
final class InterleavedExtension implements InvocationInterceptor {
  @Override
  public void interceptTestMethod(
      Invocation<@Nullable Void> invocation,
      ReflectiveInvocationContext<Method> method,
      ExtensionContext context)
      throws Throwable {
    judge(invocation, context);
  }

  @Override
  public void interceptTestTemplateMethod(
      Invocation<@Nullable Void> invocation,
      ReflectiveInvocationContext<Method> method,
      ExtensionContext context)
      throws Throwable {
    judge(invocation, context);
  }

  @Override
  public void interceptDynamicTest(
      Invocation<@Nullable Void> invocation,
      DynamicTestInvocationContext test,
      ExtensionContext context)
      throws Throwable {
    judge(invocation, context);
  }

  private static void judge(Invocation<@Nullable Void> invocation, ExtensionContext context)
      throws Throwable {
    if (!Boolean.getBoolean(Worker.MARK)) {
      Throwable failure = failureOf(context);
      if (failure != null) {
        invocation.skip();
        throw failure;
      }
    }
    invocation.proceed();
  }

  private static @Nullable Throwable failureOf(ExtensionContext context)
      throws InterruptedException {
    Interleaved options =
        inherited(
            context,
            each -> AnnotationSupport.findAnnotation(each.getElement(), Interleaved.class));
    Class<?> type = inherited(context, ExtensionContext::getTestClass);
    String name =
        type.getName() + "#" + inherited(context, ExtensionContext::getTestMethod).getName();
    SubjectId test = new SubjectId(name, "junit-jupiter", type.getName(), context.getUniqueId());
    SearchLimits limits = limitsOf(options, test);
    long begun = System.nanoTime();
    Reply reply =
        SharedJudges.judge(type, new Trust(List.of(options.trust()), List.of()), test, limits);
    TestResult result =
        TestResult.of(name, reply, limits, Duration.ofNanos(System.nanoTime() - begun));
    Outcome outcome = result.outcome();
    if (result.isError()) {
      return new ExtensionConfigurationException(name + ": " + result.message());
    } else if (outcome == null || outcome.hasPassed() || outcome.verdict() == Verdict.HOLDS) {
      context.publishReportEntry(
          "heddle", outcome == null ? "skipped: " + result.message() : result.verdict());
      result.warnings().forEach(warning -> context.publishReportEntry("heddle warning", warning));
      return null;
    }
    Violation.Thrown thrown = result.thrown();
    AssertionError failure =
        new AssertionError(
            new Report(outcome, Audience.ANNOTATION).text(),
            thrown == null ? null : new ForkedException(thrown));
    failure.setStackTrace(
        thrown == null
            ? new StackTraceElement[0]
            : thrown.stack().toArray(StackTraceElement[]::new));
    return failure;
  }

  /** Returns what the nearest of a context and those around it has. */
  private static <T> T inherited(
      ExtensionContext context, Function<ExtensionContext, Optional<T>> part) {
    return part.apply(context).orElseGet(() -> inherited(context.getParent().orElseThrow(), part));
  }

  private static SearchLimits limitsOf(Interleaved options, SubjectId test) {
    if (options.schedules() < 0 || options.seconds() < 1 || options.maxStallMillis() < 0) {
      throw new ExtensionConfigurationException(
          "@Interleaved needs seconds above 0, and no negative schedules or maxStallMillis, but is "
              + options);
    }
    String token = options.replay().isBlank() ? null : TokenFiles.resolve(options.replay());
    // The annotation may be on a class or a parameterised test, of which the token is for one part.
    boolean replays = token != null && JvmToken.parse(token).subject().key().equals(test.key());
    return new SearchLimits(
        options.seed(),
        Duration.ofSeconds(options.seconds()),
        options.schedules() == 0 ? TestRun.USUAL_SCHEDULES : options.schedules(),
        options.schedules() == 0 ? TestRun.LEAST_SCHEDULES : options.schedules(),
        StrategyName.AUTO,
        null,
        Duration.ofMillis(options.maxStallMillis()),
        true,
        options.spurious(),
        1,
        replays ? token : null);
  }
}
