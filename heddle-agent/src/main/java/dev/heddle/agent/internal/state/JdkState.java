package dev.heddle.agent.internal.state;

import static java.util.Objects.requireNonNull;

import dev.heddle.agent.internal.hooks.Natives;
import dev.heddle.agent.internal.rewrite.JdkTreatments;
import dev.heddle.agent.internal.rewrite.Treatment;
import dev.heddle.check.internal.model.Tags;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.TimeZone;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.ObjectInstance;
import org.jspecify.annotations.Nullable;

/** The JDK's global state, as it was before the first execution. */
public final class JdkState {
  /** The classes whose statics number threads, seed random numbers or keep threads. */
  private static final List<String> RESTORED =
      List.of(
          "java.lang.Thread$ThreadNumbering",
          "java.lang.Math$RandomNumberGeneratorHolder",
          "java.util.Timer",
          "java.util.concurrent.Executors$DefaultThreadFactory",
          "java.util.concurrent.ForkJoinPool",
          "java.util.concurrent.CompletableFuture$Delayer",
          "java.util.concurrent.ThreadLocalRandom");

  private final HeapSnapshot snapshot =
      new HeapSnapshot(each -> isRestored(each.getClass().getName()));
  private final List<AtomicLong> seeds = new ArrayList<>();
  private final Properties properties = System.getProperties();
  private final Map<Object, Object> propertyValues;
  private final Locale locale = Locale.getDefault();
  private final Locale displayLocale = Locale.getDefault(Locale.Category.DISPLAY);
  private final Locale formatLocale = Locale.getDefault(Locale.Category.FORMAT);
  private final TimeZone zone = TimeZone.getDefault();
  private final long threadNumber = Natives.offsetOf(Thread.class, "threadInitNumber");
  private final long shuffler = Natives.offsetOf(Collections.class, "r");
  private final long beanServer = Natives.offsetOf(ManagementFactory.class, "platformMBeanServer");

  public JdkState() {
    RESTORED.stream()
        .map(JdkState::find)
        .filter(Objects::nonNull)
        .forEach(type -> snapshot.save(type, snapshot.reach(type), false));
    addSeed("java.util.concurrent.ThreadLocalRandom", "seeder");
    addSeed("java.util.SplittableRandom", "defaultGen");
    addSeed("java.util.Random", "seedUniquifier");
    propertyValues = new HashMap<>(properties);
  }

  private static boolean isRestored(String type) {
    return type.startsWith("java.util.")
        && JdkTreatments.of(type.replace('.', '/')) == Treatment.SEEN;
  }

  private static @Nullable Class<?> find(String name) {
    try {
      return Class.forName(name);
    } catch (ClassNotFoundException e) {
      return null; // Another release of the JDK has it.
    }
  }

  private void addSeed(String owner, String field) {
    Class<?> type = requireNonNull(find(owner));
    long offset = Natives.offsetOf(type, field);
    if (offset >= 0 && Natives.getReference(type, offset) instanceof AtomicLong seed) {
      seeds.add(seed);
    }
  }

  /** Puts back what would make one execution differ from another with the same seed. */
  public void restoreGenerators(long seed, boolean keepsPools) {
    if (!keepsPools) {
      snapshot.restore();
    }
    for (AtomicLong each : seeds) {
      each.set(Tags.mix(seed) | 1);
    }
    if (threadNumber >= 0) {
      Natives.putBits(Thread.class, threadNumber, Integer.BYTES, 0);
    }
    if (shuffler >= 0) {
      Natives.putReference(Collections.class, shuffler, null);
    }
  }

  /** Puts back the settings that a subject may have changed, as if the JVM were new. */
  public void restoreSettings() {
    System.setProperties(properties);
    if (!propertyValues.equals(properties)) {
      properties.clear();
      properties.putAll(propertyValues);
    }
    Locale.setDefault(locale);
    Locale.setDefault(Locale.Category.DISPLAY, displayLocale);
    Locale.setDefault(Locale.Category.FORMAT, formatLocale);
    TimeZone.setDefault(zone);
    Thread.setDefaultUncaughtExceptionHandler(null);
  }

  /** Takes the beans of some classes out of the platform's JMX server, if that has been made. */
  public void unregisterBeans(Predicate<String> isOfFreshClass) {
    if (beanServer >= 0
        && Natives.getReference(ManagementFactory.class, beanServer)
            instanceof MBeanServer server) {
      for (ObjectInstance bean : server.queryMBeans(null, null)) {
        try {
          if (isOfFreshClass.test(bean.getClassName())) {
            server.unregisterMBean(bean.getObjectName());
          }
        } catch (JMException e) {
          // The next execution then meets the bean, as a second test in one JVM would.
        }
      }
    }
  }
}
