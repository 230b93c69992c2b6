package dev.heddle.check.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.check.internal.model.Cancelled;
import org.junit.jupiter.api.Test;

class StateBudgetTest {
  private static final int MOST = (int) Math.min(Integer.MAX_VALUE, StateBudget.MOST_STATES);

  @Test
  void everySearchGetsTheWholeBudgetInItsTurn() {
    StateBudget older = new StateBudget();
    try (StateBudget younger = new StateBudget()) {
      try (older) {
        assertThat(younger.admits(MOST / 3 * 2)).isTrue();
        assertThat(older.admits(MOST / 3 * 2)).isTrue();
        assertThat(younger.admits(MOST / 4 * 3)).isFalse();
        assertThatThrownBy(() -> younger.awaitTurn(() -> true)).isInstanceOf(Cancelled.class);
      }
      younger.awaitTurn(() -> false);
      assertThat(younger.admits(MOST)).isTrue();
    }
  }
}
