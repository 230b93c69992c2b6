package dev.heddle.junit;

import static org.assertj.core.api.Assertions.assertThat;

import com.example.AnnotatedSamples;
import org.junit.jupiter.api.Test;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;

class InterleavedTest {
  @Test
  void failsLikeAnyTestAndPrintsItsReplay() {
    SummaryGeneratingListener listener = new SummaryGeneratingListener();
    LauncherFactory.create()
        .execute(
            LauncherDiscoveryRequestBuilder.request()
                .selectors(DiscoverySelectors.selectClass(AnnotatedSamples.class))
                .build(),
            listener);

    assertThat(listener.getSummary().getTestsSucceededCount()).isEqualTo(1);
    assertThat(listener.getSummary().getFailures()).hasSize(1);
    Throwable failure = listener.getSummary().getFailures().get(0).getException();
    assertThat(failure)
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll("AnnotatedSamples#racy: violated", "@Interleaved(replay = \"j1-");
    assertThat(failure.getCause())
        .hasToString("org.opentest4j.AssertionFailedError: expected: <2> but was: <1>");
    assertThat(failure.getCause().getStackTrace())
        .anyMatch(frame -> frame.getMethodName().equals("countTwice"));
  }
}
