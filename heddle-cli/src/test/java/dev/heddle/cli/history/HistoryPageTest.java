package dev.heddle.cli.history;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.cli.Invocation;
import dev.heddle.cli.html.Chromium;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Drives the page of a run on three keys, of which two fail, in a browser. */
class HistoryPageTest {
  private static final String HOSTILE = "\"<img src=x onerror=window.hacked=1>\"";
  private static final String PROBES =
      """
      const drawn = act => {
        const texts = [];
        const { fillText } = CanvasRenderingContext2D.prototype;
        CanvasRenderingContext2D.prototype.fillText = function (words, ...rest) {
          texts.push(words);
          fillText.call(this, words, ...rest);
        };
        act();
        CanvasRenderingContext2D.prototype.fillText = fillText;
        return texts;
      };
      const choose = key => {
        const keys = document.getElementById('keys');
        keys.value = key;
        keys.dispatchEvent(new Event('change'));
      };
      const rows = () => [...document.querySelectorAll('#steps tr')]
          .map(row => [...row.cells].slice(2, 4).map(cell => cell.textContent).join(' | '));
      """;

  @TempDir Path folder;
  private Path page;

  @BeforeEach
  void judgeARun() throws IOException {
    StringBuilder run = new StringBuilder();
    run.append(call(0, "write", "[1 10]", "[1 10]"));
    run.append("1 :invoke :write [1 11]\n1 :info :write [1 11]\n");
    for (int i = 0; i < 100; i++) {
      run.append(call(2, "read", "[2 nil]", "[2 nil]"));
    }
    run.append(call(0, "write", "[1 12]", "[1 12]"));
    run.append(call(2, "read", "[1 nil]", "[1 10]"));
    run.append(call(0, "write", "[" + HOSTILE + " " + HOSTILE + "]", "true"));
    run.append(call(0, "read", "[" + HOSTILE + " nil]", "nil"));
    Path file = Files.writeString(folder.resolve("run.txt"), run);
    page = folder.resolve("run.html");
    assertThat(
            Invocation.of("history", file.toString(), "--model=register", "--html=" + page)
                .status())
        .isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {1150, 360})
  void everyLabelIsWholeAndTheCulpritIsInView(int width) throws Exception {
    String script =
        """
        document.body.style.width = '%dpx';
        const opening = drawn(() => show(0));
        const all = drawn(() => { choose(1); for (let i = 0; i < 50; i++) click('next'); });
        const fits = document.getElementById('steps').offsetWidth <= document.body.offsetWidth;
        return [opening.includes('1.read() -> 10'), all.length > 50, [...opening, ...all].some(label => label.includes('\\u2026')), fits];
        """;
    assertThat(evaluate(script.formatted(width))).isEqualTo("true,true,false,true");
  }

  @Test
  void itOpensOnTheFailingKeyAtTheEndOfItsLongestLegalOrder() throws Exception {
    String script =
        """
        const seen = [document.getElementById('keys').selectedOptions[0].text, text('order'), text('position'), ...rows()];
        choose(1);
        seen.push(text('order'), text('position'), drawn(() => click('fit')).includes('process 0'));
        choose(-1);
        seen.push(text('position'), document.querySelector('tr.current').className);
        return seen.join('\\n');
        """;
    assertThat(evaluate(script))
        .isEqualTo(
            """
            Key 1: violated
            The longest legal order
            Step 3 of 3
            1.write(10) | 10
            1.write(12) | 12
            1.read() -> 10 | cannot be placed; the state is 12
            A legal order
            Step 1 of 100
            false
            Step 103 of 105
            current illegal""");
  }

  @Test
  void aTimedOutCallStaysOpenToTheEnd() throws Exception {
    String script =
        """
        const y = HEADER + ROW * 1.5;
        const x = chart.scroller.clientWidth - 6;
        const [red, green, blue] = chart.canvas.getContext('2d').getImageData(x, y, 1, 1).data;
        return [chart.describe(x - 10, y), red, green, blue];
        """;
    assertThat(evaluate(script))
        .isEqualTo("process 1: 1.write(11) timed out  lines 3-4,139,148,163");
  }

  @Test
  void keysAndStatesStayText() throws Exception {
    String script =
        "choose(2); return [window.hacked, document.images.length, text('keys'), rows()[0]];";
    assertThat(evaluate(script))
        .startsWith(",0,All 3 keys")
        .contains("Key " + HOSTILE + ": violated")
        .endsWith(" | " + HOSTILE);
  }

  private String evaluate(String script) throws IOException, InterruptedException {
    return Chromium.evaluate(page, PROBES + script);
  }

  private static String call(int process, String function, String argument, String result) {
    return "%1$s :invoke :%2$s %3$s\n%1$s :ok :%2$s %4$s\n"
        .formatted(process, function, argument, result);
  }
}
