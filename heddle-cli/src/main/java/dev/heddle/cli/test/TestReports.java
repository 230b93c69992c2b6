package dev.heddle.cli.test;

import dev.heddle.agent.internal.fork.TestResult;
import dev.heddle.check.internal.report.Report;
import dev.heddle.cli.html.HtmlPage;
import dev.heddle.history.BadInputException;
import dev.heddle.history.internal.support.Text;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Writes JUnit XML for each test class, a page for each violation, and an index of all tests. */
final class TestReports {
  private static final int LONGEST_NAME = 150;

  private final Path folder;
  private final Set<String> usedNames = new HashSet<>();

  /** Makes the folder at once, so that a bad one is known before any test has run. */
  TestReports(Path folder) {
    this.folder = folder;
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw new BadInputException(folder + ", in --reports, cannot be made a folder", e);
    }
  }

  void write(List<TestResult> results) {
    Map<String, List<TestResult>> classes = new LinkedHashMap<>();
    for (TestResult result : results) {
      classes
          .computeIfAbsent(result.name().replaceFirst("(?s)#.*", ""), type -> new ArrayList<>())
          .add(result);
      if (result.verdict().equals("violated")) {
        HtmlPage.write(fileFor(result.name(), ".html"), List.of(TestText.timelineOf(result)));
      }
    }
    classes.forEach(this::writeSuite);
    HtmlPage.write(
        folder.resolve("index.html"), results.stream().map(TestText::timelineOf).toList());
  }

  private Path fileFor(String name, String extension) {
    String safe = name.replaceAll("[^\\w.$-]", "_");
    String stem = safe.substring(0, Math.min(safe.length(), LONGEST_NAME));
    String file = stem + extension;
    for (int i = 2; !usedNames.add(file.toLowerCase(Locale.ROOT)); i++) {
      file = stem + "-" + i + extension;
    }
    return folder.resolve(file);
  }

  private void writeSuite(String type, List<TestResult> tests) {
    Path file = fileFor("TEST-" + type, ".xml");
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      XMLStreamWriter xml =
          XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out, "UTF-8");
      xml.writeStartDocument("UTF-8", "1.0");
      xml.writeCharacters("\n");
      xml.writeStartElement("testsuite");
      xml.writeAttribute("name", legal(type));
      xml.writeAttribute("tests", Integer.toString(tests.size()));
      xml.writeAttribute("failures", count(tests, "violated"));
      xml.writeAttribute("errors", count(tests, "undecided|error"));
      xml.writeAttribute("skipped", count(tests, "skipped"));
      xml.writeAttribute(
          "time",
          seconds(tests.stream().map(TestResult::time).reduce(Duration.ZERO, Duration::plus)));
      for (TestResult test : tests) {
        writeCase(type, test, xml);
      }
      xml.writeCharacters("\n");
      xml.writeEndDocument();
      xml.close();
    } catch (IOException | XMLStreamException e) {
      throw new BadInputException("cannot write " + file + ": " + e.getMessage(), e);
    }
  }

  private static void writeCase(String type, TestResult test, XMLStreamWriter xml)
      throws XMLStreamException {
    xml.writeCharacters("\n  ");
    xml.writeStartElement("testcase");
    xml.writeAttribute("classname", legal(type));
    xml.writeAttribute("name", legal(test.name().substring(test.name().indexOf('#') + 1)));
    xml.writeAttribute("time", seconds(test.time()));
    String element =
        switch (test.verdict()) {
          case "violated" -> "failure";
          case "undecided", "error" -> "error";
          case "skipped" -> "skipped";
          default -> "system-out";
        };
    xml.writeStartElement(element);
    if (!element.equals("system-out")) {
      xml.writeAttribute(
          "message",
          legal(test.outcome() == null ? test.message() : Report.of(test.outcome()).headline()));
    }
    xml.writeCharacters(legal(TestText.of(test).strip()));
    xml.writeEndElement();
    xml.writeEndElement();
  }

  private static String count(List<TestResult> tests, String verdicts) {
    return Long.toString(tests.stream().filter(test -> test.verdict().matches(verdicts)).count());
  }

  private static String seconds(Duration time) {
    return String.format(Locale.ROOT, "%.3f", time.toNanos() / 1e9);
  }

  /** XML has no way to write most control characters, or half of a surrogate pair. */
  private static String legal(String text) {
    return Text.printable(text).replaceAll("[\\p{Cs}\\uFFFE\\uFFFF]", "?");
  }
}
