package dev.heddle.cli.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.cli.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The docs' table says what the annotations do. */
class AlgorithmTableTest {
  private static final Path PAGE = Path.of("../docs/algorithms.md");
  private static final String HEAD =
      """
      # The algorithms

      This is `./heddle list`, made from each class's `@Guarantee` or, for `heddle-core`, its claims in `heddle-verify`. `./heddle verify ID` checks a row, and `./heddle check ID --property P` shows a counterexample or the bounds. A section is one of Herlihy and Shavit, *The Art of Multiprocessor Programming*, first edition. Classes in bold are in `heddle-core`, and the rest in `heddle-textbook`. `no-exception` means that the assertions of a small program hold. Nothing is checked beyond the bounds. The defaults are 2 threads with 2 calls each and 3 with 1 or, for progress, threads that call for ever; fixed scenarios and programs cover only the calls that they make.

      | id | class | section | holds | fails | bounds of what holds |
      |---|---|---|---|---|---|
      """;

  @Test
  void isUpToDate() throws IOException {
    List<String> lines = Invocation.of("list").out().lines().toList();
    int[] starts =
        Stream.of("id", "class", "section", "holds", "fails", "bounds")
            .mapToInt(lines.get(0)::indexOf)
            .toArray();
    String page =
        lines.stream()
            .skip(1)
            .map(line -> row(line, starts))
            .collect(Collectors.joining("", HEAD, ""));
    if (Boolean.getBoolean("heddle.rewriteDocs")) {
      Files.writeString(PAGE, page);
    }
    assertThat(PAGE).as("write it again with -Dheddle.rewriteDocs").hasContent(page);
  }

  private static String row(String line, int[] starts) {
    String padded = line + " ".repeat(starts[starts.length - 1]);
    List<String> cells =
        IntStream.range(0, starts.length)
            .mapToObj(
                column ->
                    padded.substring(
                        starts[column],
                        column + 1 < starts.length ? starts[column + 1] : padded.length()))
            .map(cell -> cell.strip().replace("|", "\\|"))
            .toList();
    String name = cells.get(1).replaceFirst(".*\\.", "");
    return "| `%s` | %s | %s |\n"
        .formatted(
            cells.get(0),
            cells.get(1).contains(".textbook.") ? name : "**" + name + "**",
            String.join(" | ", cells.subList(2, cells.size())));
  }
}
