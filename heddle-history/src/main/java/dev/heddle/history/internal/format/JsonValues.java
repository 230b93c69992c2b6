package dev.heddle.history.internal.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import dev.heddle.history.internal.value.Tagged;
import dev.heddle.history.internal.value.Values;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Converts between JSON and values. */
final class JsonValues {
  static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
          .disable(JsonWriteFeature.WRITE_NAN_AS_STRINGS)
          .build();

  private static final double EXACT_DOUBLES = 0x1p53;

  private JsonValues() {}

  /** Parses an object, whose nesting the caller has bounded, into {@code fields}. */
  static void readObject(char[] text, int from, int to, Fields fields) throws IOException {
    try (JsonParser json = FACTORY.createParser(text, from, to - from)) {
      json.nextToken();
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        String name = json.currentName();
        json.nextToken();
        fields.set(name, read(json, 1));
      }
    } catch (JsonProcessingException e) {
      int linesIn = e.getLocation() == null ? 0 : e.getLocation().getLineNr() - 1;
      String cause = e.getOriginalMessage().replaceFirst("(?s) \\((for|start marker) .*", "");
      throw new SyntaxException("not valid JSON: " + cause, Math.max(linesIn, 0));
    }
  }

  static void write(@Nullable Object value, JsonGenerator json) throws IOException {
    if (value instanceof Collection<?> elements) {
      json.writeStartArray();
      for (Object element : elements) {
        write(element, json);
      }
      json.writeEndArray();
    } else if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        json.writeFieldName(String.valueOf(Values.withoutKeywords(entry.getKey())));
        write(entry.getValue(), json);
      }
      json.writeEndObject();
    } else if (value instanceof Tagged tagged) {
      json.writeStartObject();
      json.writeFieldName("#" + tagged.tag());
      write(tagged.value(), json);
      json.writeEndObject();
    } else if (value == null || value instanceof Number || value instanceof Boolean) {
      json.writeObject(value);
    } else {
      json.writeString(String.valueOf(Values.withoutKeywords(value)));
    }
  }

  // JSON has one kind of number, so 1.0 is 1.
  private static Object wholeIfPossible(double number) {
    if (number == Math.rint(number) && Math.abs(number) < EXACT_DOUBLES) {
      return (long) number;
    }
    return number;
  }

  private static @Nullable Object read(JsonParser json, int depth) throws IOException {
    if (depth > Limits.NESTING) {
      throw Limits.tooDeep();
    }
    return switch (json.currentToken()) {
      case START_ARRAY -> {
        List<@Nullable Object> elements = new ArrayList<>(2);
        while (json.nextToken() != JsonToken.END_ARRAY) {
          elements.add(read(json, depth + 1));
        }
        yield elements;
      }
      case START_OBJECT -> {
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        while (json.nextToken() == JsonToken.FIELD_NAME) {
          String name = json.currentName();
          json.nextToken();
          members.put(name, read(json, depth + 1));
        }
        yield members;
      }
      case VALUE_NUMBER_INT -> Values.copyOf(json.getNumberValue());
      case VALUE_NUMBER_FLOAT -> wholeIfPossible(json.getDoubleValue());
      case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
      case VALUE_NULL -> null;
      default -> json.getText();
    };
  }
}
