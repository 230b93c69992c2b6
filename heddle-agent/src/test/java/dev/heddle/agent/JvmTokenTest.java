package dev.heddle.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.agent.internal.protocol.JvmToken;
import dev.heddle.agent.internal.protocol.SubjectId;
import dev.heddle.agent.internal.rewrite.Trust;
import dev.heddle.agent.internal.runtime.Rules;
import dev.heddle.agent.internal.runtime.SiteSet;
import dev.heddle.agent.internal.state.Freshness;
import dev.heddle.check.internal.model.Schedule;
import dev.heddle.history.BadInputException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class JvmTokenTest {
  private static final JvmToken TOKEN =
      new JvmToken(
          new SubjectId("a.B#cé", "junit-jupiter", "a.B", "[engine:junit-jupiter]"),
          new Trust(List.of("a.log"), List.of("org.slf4j")),
          Freshness.OWN,
          new Rules(
              -7,
              1_800_000_000_000L,
              5,
              true,
              false,
              40,
              Rules.Detection.VISIBLE,
              SiteSet.EMPTY.and(IntStream.of(9, -3))),
          new Schedule.Builder()
              .add(0, 3)
              .add(2, 70_000)
              .add(new Schedule.Choice(2, false, 1))
              .build());

  /** What version 1 wrote for the above. It must open in every later release. */
  private static final String STORED =
      "j1-eJxjYGFgYGBP1HNSTj68EsjkzSrNyyzRzSotyCxJLQIKMAPlgJRYdGpeemZeqhWKfCwDI1CONVEvJz8dzOTML0rXK85JM8liYPYP9_sPAT8ZGBgXS8QEMEABKyOMpcHAHuYZ7Onk4wrkMAGV_gUZAsQgFUwwZcwgDgOjYAEAh_koQA";

  @Test
  void storedTokenOpensWhole() {
    JvmToken read = JvmToken.parse(STORED);
    assertThat(read).usingRecursiveComparison().isEqualTo(TOKEN);
    assertThat(JvmToken.parse(read.format())).usingRecursiveComparison().isEqualTo(TOKEN);
  }

  @Test
  void everyTruncationIsRefused() {
    for (int length = 0; length < STORED.length(); length++) {
      String part = STORED.substring(0, length);
      assertThatThrownBy(() -> JvmToken.parse(part)).isInstanceOf(BadInputException.class);
    }
  }

  @Test
  void laterVersionIsNamed() {
    assertThatThrownBy(() -> JvmToken.parse("j2-AAAA")).hasMessageContaining("newer Heddle");
  }
}
