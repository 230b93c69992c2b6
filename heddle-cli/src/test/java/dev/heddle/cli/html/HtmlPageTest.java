package dev.heddle.cli.html;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.cli.html.Timeline.Bar;
import dev.heddle.cli.html.Timeline.Lane;
import dev.heddle.cli.html.Timeline.Mark;
import dev.heddle.cli.html.Timeline.Step;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HtmlPageTest {
  private static final String HOSTILE =
      "</script><!--<script>window.hacked=1</script><img src=x onerror=\"window.hacked=1\">{{script}}";

  @TempDir Path folder;

  @Test
  void stepsThroughASchedule() throws Exception {
    List<Lane> lanes =
        List.of(
            new Lane("A", List.of(new Bar(0, 2, "push(1)", "", Mark.PLAIN, Timeline.NO_POINT))),
            new Lane(
                "B", List.of(new Bar(1, 1, "pop() -> 0", "", Mark.CULPRIT, Timeline.NO_POINT))));
    List<Step> schedule =
        List.of(
            new Step(0, 0, "read top", "Stack.java:10"),
            new Step(1, 1, "read top.next", "Stack.java:21"),
            new Step(2, 0, "cas top", "Stack.java:12"));
    String script =
        """
        const seen = [];
        const look = () => seen.push(text('position') + ': '
            + [...document.querySelector('tr.current').cells].map(cell => cell.textContent).join('/'));
        look();
        click('next'); look();
        document.dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowRight' })); look();
        click('next'); look();
        click('previous'); look();
        document.querySelector('#steps tr').click(); look();
        return seen.join('\\n') + '\\n' + (pixels(0x5b, 0x3c, 0xc4) > 0);
        """;
    assertThat(
            Chromium.evaluate(
                write(new Timeline("Stack", "violated", "", lanes, List.of(), schedule)), script))
        .isEqualTo(
            """
            Step 1 of 3: 1/A/read top/Stack.java:10
            Step 2 of 3: 2/B/read top.next/Stack.java:21
            Step 3 of 3: 3/A/cas top/Stack.java:12
            Step 3 of 3: 3/A/cas top/Stack.java:12
            Step 2 of 3: 2/B/read top.next/Stack.java:21
            Step 1 of 3: 1/A/read top/Stack.java:10
            true""");
  }

  @Test
  void usersTextStaysText() throws Exception {
    Lane lane = new Lane(HOSTILE, List.of(new Bar(0, 1, HOSTILE, HOSTILE, Mark.PLAIN, 0)));
    Path page =
        write(
            new Timeline(
                HOSTILE,
                "holds",
                HOSTILE,
                List.of(lane),
                List.of(new Timeline.Event(0, HOSTILE)),
                List.of(new Step(0, 0, HOSTILE, HOSTILE))));
    assertThat(Files.readString(page)).doesNotContain("<img", "<!--", "http:", "https:");
    String script =
        "return [window.hacked, document.images.length, text('title'), text('summary'), text('steps')];";
    assertThat(Chromium.evaluate(page, script))
        .isEqualTo(",0," + HOSTILE + "," + HOSTILE + ",1" + HOSTILE.repeat(3));
  }

  @Test
  void aHundredThousandCallsOpenAtTheConflictAndZoomWithBoundedWork() throws Exception {
    List<Lane> lanes = new ArrayList<>();
    for (int lane = 0; lane < 10; lane++) {
      List<Bar> bars = new ArrayList<>();
      for (int i = 0; i < 10_000; i++) {
        Mark mark = lane == 3 && i == 7000 ? Mark.CULPRIT : Mark.PLAIN;
        bars.add(
            new Bar(
                20 * i + lane,
                20 * i + lane + 10,
                "write(" + i + ")",
                "",
                mark,
                Timeline.NO_POINT));
      }
      lanes.add(new Lane("process " + lane, bars));
    }
    String script =
        """
        const range = () => text('range').replaceAll(',', '').match(/\\d+/g).map(Number);
        const [first, last] = range();
        const seen = [first <= 140004 && last >= 140014 && last - first < 200, pixels(0xb3, 0x26, 0x1e) > 1000];
        click('zoom-in'); seen.push(range()[0] > first && range()[1] < last);
        let rectangles = 0;
        const { fillRect } = CanvasRenderingContext2D.prototype;
        CanvasRenderingContext2D.prototype.fillRect = function (...box) { rectangles++; fillRect.apply(this, box); };
        click('fit');
        seen.push(text('range'), pixels(0x7d, 0x1a, 0x15) > 0, rectangles < 15000, document.querySelectorAll('*').length < 100);
        return seen.join(' | ');
        """;
    assertThat(
            Chromium.evaluate(
                write(new Timeline("big", "violated", "", lanes, List.of(), List.of())), script))
        .isEqualTo("true | true | true | 1 to 200,000 of 200,000 | true | true | true");
  }

  private Path write(Timeline timeline) {
    Path page = folder.resolve("page.html");
    HtmlPage.write(page, List.of(timeline));
    return page;
  }
}
