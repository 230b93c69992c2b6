package dev.heddle.history.internal.value;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An EDN value with a tag, such as a record or an instant. It equals only one with the same tag.
 *
 * @param tag the text after the {@code #}, which is empty for a regular expression
 */
public record Tagged(String tag, @Nullable Object value) {
  @Override
  public String toString() {
    return "#"
        + tag
        + (tag.isEmpty() || value instanceof Map<?, ?> ? "" : " ")
        + Values.print(value);
  }
}
