package dev.heddle.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Judges the public histories, which lie beside the project, as their publishers do. */
class PublicHistoriesTest {
  private static final Path FOLDER = Path.of("../../shared/histories");

  @BeforeEach
  void requireTheData() {
    assumeTrue(Files.isDirectory(FOLDER), "the public histories are not in " + FOLDER);
  }

  @Test
  void theConflictOfTheEtcdMutexIsItsTwoHolders() {
    History history = History.read(FOLDER.resolve("knossos-mutex/bad/etcd.edn"));
    Conflict conflict = HistoryChecker.of("mutex").check(history).conflict().orElseThrow();
    assertThat(conflict.calls()).map(Call::line).containsExactly(1095, 1096);
    assertThat(conflict.explanation())
        .contains("line 1121 records that as :fail")
        .doesNotContain("more call");
  }

  @Test
  void eachHasItsPublishedVerdict() throws IOException {
    List<String> rows = Files.readAllLines(FOLDER.resolve("expected.tsv"));
    assertThat(rows).hasSizeGreaterThan(100);
    for (String row : rows.subList(1, rows.size())) {
      String[] cells = row.split("\t", -1);
      Path file = FOLDER.resolve(cells[0]);
      if (cells[3].equals("error")) {
        assertThatThrownBy(() -> History.read(file)).hasMessageContaining("has no calls");
        continue;
      }
      HistoryChecker checker = HistoryChecker.of(cells[1]).initial(cells[2]);
      History history = History.read(file);
      Report report = checker.check(history);
      assertThat(report.verdict()).as(cells[0]).hasToString(cells[3]);
      assertThat(history.skippedLines()).as(cells[0]).isZero();
      if (report.verdict() == Verdict.VIOLATED) {
        assertThat(report.conflict().orElseThrow().legalResults()).as(cells[0]).isNotEmpty();
      }
      boolean knossos = cells[0].startsWith("knossos");
      checker.nilReadIsUnknown(knossos).failedCasIsObserved(!knossos);
      assertThat(checker.check(history).verdict())
          .as("%s as its publisher reads it", cells[0])
          .hasToString(cells[3]);
    }
  }
}
