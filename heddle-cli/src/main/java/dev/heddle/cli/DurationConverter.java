package dev.heddle.cli;

import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a time budget such as {@code 30s}. A bare number is in seconds. */
public final class DurationConverter implements ITypeConverter<Duration> {
  private static final Pattern FORM = Pattern.compile("(\\d{1,6}(?:\\.\\d+)?) ?(ms|s|m|min|h|)");

  @Override
  public Duration convert(String text) {
    Matcher parts = FORM.matcher(text.strip());
    if (!parts.matches() || Double.parseDouble(parts.group(1)) == 0) {
      throw new TypeConversionException(
          "expected a time above zero, such as 500ms, 30s, 5m or 2h, was '" + text + "'");
    }
    double unitNanos =
        switch (parts.group(2)) {
          case "ms" -> 1e6;
          case "m", "min" -> 60e9;
          case "h" -> 3600e9;
          default -> 1e9;
        };
    return Duration.ofNanos((long) (Double.parseDouble(parts.group(1)) * unitNanos));
  }
}
