package dev.heddle.cli.html;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs a script in a page in headless Chromium. */
public final class Chromium {
  private static final Pattern ANSWER = Pattern.compile("data-answer=\"([^\"]*)\"");

  private Chromium() {}

  /** Returns what {@code script}, the body of a function, returns once the page has loaded. */
  public static String evaluate(Path page, String script) throws IOException, InterruptedException {
    Optional<Path> browser =
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .flatMap(
                folder -> Stream.of("chromium", "chromium-browser").map(Path.of(folder)::resolve))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(browser.isPresent(), "chromium is not on the PATH");
    Path folder = Files.createTempDirectory(page.getParent(), "chromium");
    Path probed = folder.resolve("probed.html");
    String probe =
        """
        <script>
        const text = id => document.getElementById(id).textContent;
        const click = id => document.getElementById(id).click();
        const pixels = (red, green, blue) => {
          const canvas = document.getElementById('chart');
          const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
          return data.filter((_, i) => i %% 4 === 0 && data[i] === red && data[i + 1] === green && data[i + 2] === blue).length;
        };
        let answer;
        try { answer = (() => { %s })(); } catch (error) { answer = error; }
        document.body.dataset.answer = encodeURIComponent(answer);
        </script>
        """;
    Files.writeString(probed, Files.readString(page) + probe.formatted(script));
    List<String> command = new ArrayList<>(List.of(browser.orElseThrow().toString()));
    command.addAll(
        List.of(
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--window-size=1200,900",
            "--user-data-dir=" + folder.resolve("profile"),
            "--dump-dom",
            probed.toUri().toString()));
    if (System.getProperty("user.name").equals("root")) {
      command.add(1, "--no-sandbox"); // It will not start as root otherwise.
    }
    Path dom = folder.resolve("dom.html");
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(dom.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).as("chromium ends").isTrue();
    } finally {
      process.destroyForcibly();
    }
    Matcher answer = ANSWER.matcher(Files.readString(dom));
    assertThat(answer.find()).as("the script ran").isTrue();
    return URLDecoder.decode(answer.group(1), UTF_8);
  }
}
