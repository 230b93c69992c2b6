package dev.heddle.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.heddle.agent.internal.fork.Judge;
import dev.heddle.agent.internal.protocol.JvmToken;
import dev.heddle.agent.internal.protocol.SearchLimits;
import dev.heddle.check.internal.engine.Outcome;
import dev.heddle.check.internal.report.Report;
import dev.heddle.check.internal.strategy.StrategyName;
import dev.heddle.history.Verdict;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class JvmHostTest {
  static Stream<Arguments> programs() {
    return Stream.of(
        arguments(Programs.PlainStatic.class, "holds", "expected 2 but was 1"),
        arguments(Programs.ArrayElement.class, "holds", "write long[]#1[1]"),
        arguments(Programs.JdkList.class, "holds", "ArrayList.add"),
        arguments(Programs.EnumSingleton.class, "holds", "ConcurrentHashMap.put"),
        arguments(Programs.ConstantOfAnEnum.class, "holds", "expected 2 but was 1"),
        arguments(Programs.MissedSignal.class, "holds", "wakes for no reason"),
        arguments(Programs.Pool.class, "holds|passed", "expected 1 but was 0"),
        arguments(Programs.Timeout.class, "holds", "times out while others could run"),
        arguments(Programs.Clocks.class, "passed", "expected 2 but was 1"),
        arguments(Programs.BusyUntilStopped.class, "passed", "expected true but was false"),
        arguments(Programs.Interrupts.class, "passed", "wakes while others could run"),
        arguments(Programs.ParallelStream.class, "passed", "expected 2 but was 1"),
        arguments(Programs.TemporaryFile.class, "passed", "Files.writeString"),
        arguments(Programs.LoopbackSocket.class, "passed", "expected 1 but was 0"),
        arguments(Programs.SelectedPipe.class, "passed", "times out while others could run"),
        arguments(Programs.Reflection.class, "passed", "Field.setInt"),
        arguments(Programs.ReadInsideAnAssertion.class, "holds", "iterable lengths differ"),
        arguments(Programs.ShutdownHook.class, "passed", "expected true but was false"),
        arguments(Programs.FinalFieldSetLate.class, "holds", "read FinalFieldSetLate#1.size: 0"),
        arguments(Programs.LazySingleton.class, "holds", "expected 1 but was 2"),
        arguments(Programs.MethodReferenceInAnAssertion.class, "holds", "ArrayDeque.pop"),
        arguments(Programs.StaticHandle.class, "holds", "write Counter.count"),
        arguments(
            Programs.InitialiserCycle.class, "passed", "waits to lock the initialiser of First"),
        arguments(Programs.LockOrder.class, "holds", "waits to lock LockOrder#2, which "));
  }

  @ParameterizedTest
  @MethodSource("programs")
  void passesWhatIsRightAndFindsWhatIsWrong(Class<?> program, String verdict, String evidence) {
    Report right = Report.of(Hosted.check(program, "", Hosted.limits(StrategyName.AUTO, 40)));
    assertThat(right.verdict()).as(right.text()).matches(verdict);
    assertThat(right.text()).doesNotContain("statics");

    Report wrong =
        Report.of(Hosted.check(program, "bug", Hosted.limits(StrategyName.AUTO, 20_000)));
    assertThat(wrong.verdict()).as(wrong.text()).isEqualTo("violated");
    assertThat(wrong.text())
        .contains(evidence, "Programs.java:")
        .doesNotContain("heddle.agent.internal");
  }

  @Test
  void exhaustiveSearchDoesNotHoldWhereItCannotSeeAnAccess() {
    Outcome outcome =
        Hosted.check(Programs.Reflection.class, "", Hosted.limits(StrategyName.DPOR, 1_000));
    assertThat(outcome.verdict()).isEqualTo(Verdict.UNDECIDED);
    assertThat(Report.of(outcome).message())
        .contains("java.lang.reflect.Field", " at Programs.java:");
  }

  @ParameterizedTest
  @ValueSource(strings = {"nested", "asserted", "random", "lasting", "handler"})
  void onlyPassesWhatEscapesTheSearch(String kind) {
    Report report =
        Report.of(Hosted.check(Programs.Escapes.class, kind, Hosted.limits(StrategyName.AUTO, 40)));
    assertThat(report.verdict()).as(report.text()).isEqualTo("passed");
  }

  @Test
  void tokenReplaysInAnotherJvmWithTheSameIdentityHashes() {
    SearchLimits limits = Hosted.limits(StrategyName.AUTO, 10);
    Outcome.Evidence found = Hosted.check(Programs.HashOrder.class, "", limits).evidence();
    try (Judge other = new Judge(Hosted.LAUNCH, true)) {
      Outcome replayed =
          Hosted.check(other, Programs.HashOrder.class, "", limits.replaying(found.token()));
      assertThat(replayed.evidence().counterexample()).isEqualTo(found.counterexample());
    }
  }

  @Test
  void lostUpdateIsShrunkToOnePreemption() {
    Outcome outcome =
        Hosted.check(Programs.PlainStatic.class, "bug", Hosted.limits(StrategyName.RANDOM, 20_000));
    assertThat(JvmToken.parse(outcome.evidence().token()).schedule().switches())
        .isLessThanOrEqualTo(4);
  }

  @Test
  void waitForAPipeIsNoDeadlock() {
    Report report =
        Report.of(
            Hosted.check(Programs.NeverAnswered.class, "", Hosted.limits(StrategyName.AUTO, 10)));
    assertThat(report.reason()).isEqualTo("uncontrolled");
    assertThat(report.message()).contains("a pipe", " at Programs.java:");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " by-stream"})
  void touchesNoFileUnlessItMay(String how, @TempDir Path folder) {
    Path file = folder.resolve("written");
    try (Judge strict = new Judge(Hosted.LAUNCH, false)) {
      Report report =
          Report.of(
              Hosted.check(
                  strict,
                  Programs.WritesAFile.class,
                  file + how,
                  Hosted.limits(StrategyName.AUTO, 10)));
      assertThat(report.reason()).isEqualTo("uncontrolled");
      assertThat(report.message()).contains("writes the file " + file);
    }
    assertThat(file).doesNotExist();
  }
}
