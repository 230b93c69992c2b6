package dev.heddle.check.internal.kind;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.CharArrayWriter;
import java.io.File;
import java.io.StringWriter;
import java.net.InetSocketAddress;
import java.net.URL;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.nio.LongBuffer;
import java.nio.ShortBuffer;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.text.DecimalFormat;
import java.text.SimpleDateFormat;
import java.util.Arrays;
import java.util.Calendar;
import java.util.Date;
import java.util.DoubleSummaryStatistics;
import java.util.IntSummaryStatistics;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.TimeZone;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the JDK's objects whose fields the checker does not see, through their methods. */
final class OpaqueContent {
  private OpaqueContent() {}

  /** Returns all that a caller can see of {@code value}, which stays as it is; or null. */
  static @Nullable String of(Object value) {
    if (value instanceof Date date) {
      return millisOf(date);
    } else if (value instanceof Calendar calendar) {
      return calendar.getTimeInMillis() + " " + calendar.getTimeZone().getID();
    } else if (value instanceof Buffer buffer) {
      return IntStream.range(0, buffer.limit())
          .mapToObj(index -> String.valueOf(elementOf(buffer, index)))
          .collect(Collectors.joining(", ", "at " + buffer.position() + " of [", "]"));
    } else if (value instanceof ByteArrayOutputStream stream) {
      return Arrays.toString(stream.toByteArray());
    } else if (value instanceof ByteArrayInputStream stream) {
      stream.mark(Integer.MAX_VALUE);
      byte[] bytes = stream.readAllBytes();
      stream.reset();
      return Arrays.toString(bytes);
    } else if (value instanceof SimpleDateFormat format) {
      return format.toPattern();
    } else if (value instanceof DecimalFormat format) {
      return format.toPattern();
    }
    boolean textSaysAll =
        value instanceof Path
            || value instanceof File
            || value instanceof URL
            || value instanceof Charset
            || value instanceof Locale
            || value instanceof TimeZone
            || value instanceof StringWriter
            || value instanceof CharArrayWriter
            || value instanceof InetSocketAddress
            || value instanceof IntSummaryStatistics
            || value instanceof LongSummaryStatistics
            || value instanceof DoubleSummaryStatistics;
    return textSaysAll ? value.toString() : null;
  }

  @SuppressWarnings("JavaUtilDate") // The subject's choice.
  private static String millisOf(Date date) {
    return Long.toString(date.getTime());
  }

  private static Object elementOf(Buffer buffer, int index) {
    if (buffer instanceof ByteBuffer bytes) {
      return bytes.get(index);
    } else if (buffer instanceof ShortBuffer shorts) {
      return shorts.get(index);
    } else if (buffer instanceof IntBuffer ints) {
      return ints.get(index);
    } else if (buffer instanceof LongBuffer longs) {
      return longs.get(index);
    } else if (buffer instanceof FloatBuffer floats) {
      return floats.get(index);
    }
    return buffer instanceof DoubleBuffer doubles
        ? (Object) doubles.get(index)
        : (Object) ((CharBuffer) buffer).get(index);
  }
}
