package dev.heddle.check.internal.scenario;

import dev.heddle.check.internal.model.Origins;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.Writer;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.time.Clock;
import java.time.Instant;
import java.time.InstantSource;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Currency;
import java.util.Date;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Properties;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TimeZone;
import java.util.UUID;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.regex.Pattern;

/** The JDK's classes that the checker makes objects of, and how. */
public final class JdkValues {
  // A literal's calls are made by the checker itself, where no hook could stop one that opens a
  // file. So only what is listed here is ever called.

  /** In a template, this stands for a number. */
  private static final String NUMBER = "%";

  private static final Map<Class<?>, String> IMMUTABLE =
      Map.ofEntries(
          Map.entry(UUID.class, "UUID(0, %)"),
          Map.entry(Instant.class, "Instant.ofEpochSecond(%)"),
          Map.entry(LocalDate.class, "LocalDate.ofEpochDay(%)"),
          Map.entry(LocalTime.class, "LocalTime.ofSecondOfDay(%)"),
          Map.entry(LocalDateTime.class, "LocalDate.ofEpochDay(%).atStartOfDay()"),
          Map.entry(ZonedDateTime.class, "Instant.ofEpochSecond(%).atZone(ZoneOffset.UTC)"),
          Map.entry(OffsetDateTime.class, "Instant.ofEpochSecond(%).atOffset(ZoneOffset.UTC)"),
          Map.entry(Period.class, "Period.ofDays(%)"),
          Map.entry(ZoneId.class, "ZoneOffset.UTC"),
          Map.entry(ZoneOffset.class, "ZoneOffset.UTC"),
          Map.entry(Clock.class, "Clock.fixed(Instant.EPOCH, ZoneOffset.UTC)"),
          Map.entry(InstantSource.class, "Clock.fixed(Instant.EPOCH, ZoneOffset.UTC)"),
          Map.entry(OptionalInt.class, "OptionalInt.of(%)"),
          Map.entry(OptionalLong.class, "OptionalLong.of(%)"),
          Map.entry(OptionalDouble.class, "OptionalDouble.of(%)"),
          Map.entry(Locale.class, "Locale.ROOT"),
          Map.entry(Currency.class, "Currency.getInstance(\"EUR\")"),
          Map.entry(URI.class, "URI.create(\"urn:key:%\")"),
          Map.entry(Pattern.class, "Pattern.compile(\"%\")"),
          Map.entry(Charset.class, "Charset.forName(\"UTF-8\")"),
          Map.entry(Class.class, "Object.class"));

  private static final Map<Class<?>, String> MUTABLE =
      Map.ofEntries(
          Map.entry(Date.class, "Date(%)"),
          Map.entry(StringBuilder.class, "StringBuilder()"),
          Map.entry(StringBuffer.class, "StringBuffer()"),
          Map.entry(Appendable.class, "StringBuilder()"),
          Map.entry(ByteBuffer.class, "ByteBuffer.allocate(16)"),
          Map.entry(OutputStream.class, "ByteArrayOutputStream()"),
          Map.entry(InputStream.class, "ByteArrayInputStream([1, 2, 3])"),
          Map.entry(Reader.class, "StringReader(\"abc\")"),
          Map.entry(TimeZone.class, "TimeZone.getTimeZone(\"UTC\")"),
          Map.entry(Writer.class, "StringWriter()"),
          Map.entry(Random.class, "Random(%)"),
          Map.entry(Queue.class, "ConcurrentLinkedQueue()"),
          Map.entry(Deque.class, "ConcurrentLinkedDeque()"),
          Map.entry(BlockingQueue.class, "LinkedBlockingQueue()"),
          Map.entry(BlockingDeque.class, "LinkedBlockingDeque()"),
          Map.entry(ConcurrentMap.class, "ConcurrentHashMap()"),
          Map.entry(SortedMap.class, "ConcurrentSkipListMap()"),
          Map.entry(NavigableMap.class, "ConcurrentSkipListMap()"),
          Map.entry(SortedSet.class, "ConcurrentSkipListSet()"),
          Map.entry(NavigableSet.class, "ConcurrentSkipListSet()"),
          Map.entry(Lock.class, "ReentrantLock()"),
          Map.entry(ReadWriteLock.class, "ReentrantReadWriteLock()"),
          Map.entry(Future.class, "CompletableFuture.completedFuture(%)"),
          Map.entry(CompletionStage.class, "CompletableFuture.completedFuture(%)"),
          Map.entry(ThreadFactory.class, "Executors.defaultThreadFactory()"),
          Map.entry(ExecutorService.class, "Executors.newSingleThreadExecutor()"),
          Map.entry(ScheduledExecutorService.class, "Executors.newSingleThreadScheduledExecutor()"),
          Map.entry(Throwable.class, "RuntimeException(\"%\")"));

  private static final Set<Class<?>> OTHERS =
      Set.of(
          Object.class,
          Optional.class,
          Collections.class,
          BitSet.class,
          ByteArrayOutputStream.class,
          StringWriter.class,
          ByteArrayInputStream.class,
          StringReader.class);

  /** Where a class is looked for by its simple name. */
  static final List<String> PACKAGES =
      List.of(
          "java.lang",
          "java.util",
          "java.time",
          "java.math",
          "java.util.concurrent",
          "java.util.concurrent.atomic",
          "java.util.concurrent.locks",
          "java.util.regex",
          "java.io",
          "java.nio",
          "java.nio.charset",
          "java.net");

  private JdkValues() {}

  /** Tells whether the checker may call a class's constructors and methods of its own accord. */
  public static boolean mayCall(Class<?> type) {
    String home = type.getPackageName();
    return !Origins.isJdk(type.getName())
        || (isImmutable(type) && type != Class.class && type != URI.class)
        || MUTABLE.containsKey(type)
        || OTHERS.contains(type)
        || home.startsWith("java.util.concurrent")
        || (home.equals("java.util")
            && type != Properties.class
            && (Collection.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type)))
        || (Throwable.class.isAssignableFrom(type) && home.matches("java\\.(lang|util|io)"));
  }

  /** As {@link #mayCall(Class)}, for one member of a class. */
  static boolean mayCall(Class<?> type, String member) {
    return (mayCall(type) && !member.startsWith("parallel"))
        || (type == URI.class && member.equals("create"));
  }

  static boolean isImmutable(Class<?> type) {
    return IMMUTABLE.containsKey(type)
        || Literals.isScalar(type)
        || type.getPackageName().equals("java.time");
  }

  /** Returns a literal for each number, or none if the class is not listed. */
  static List<String> range(Class<?> type, List<String> numbers) {
    String template = IMMUTABLE.getOrDefault(type, MUTABLE.get(type));
    return template == null
        ? List.of()
        : numbers.stream().map(number -> template.replace(NUMBER, number)).distinct().toList();
  }
}
