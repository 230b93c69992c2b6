package dev.heddle.junit;

import dev.heddle.agent.internal.fork.ClassPaths;
import dev.heddle.agent.internal.fork.Judge;
import dev.heddle.agent.internal.fork.Launch;
import dev.heddle.agent.internal.protocol.Reply;
import dev.heddle.agent.internal.protocol.SearchLimits;
import dev.heddle.agent.internal.protocol.SubjectId;
import dev.heddle.agent.internal.rewrite.Trust;
import java.io.File;
import java.lang.management.ManagementFactory;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The workers of this JVM's tests. Each has this JVM's class path and settings, and is reused. */
final class SharedJudges {
  /**
   * The arguments of this JVM that a test may depend on. Agents and debuggers are not among them.
   */
  private static final Pattern INHERITED =
      Pattern.compile(
          "(?s)-D(?!java\\.class\\.path=).*|-Xss.*|-Xmx.*|--add-(opens|exports)=.*=ALL-UNNAMED");

  private static final Map<Launch, Queue<Judge>> IDLE = new ConcurrentHashMap<>();

  static {
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(() -> IDLE.values().forEach(judges -> judges.forEach(Judge::close))));
  }

  private SharedJudges() {}

  static Reply judge(Class<?> type, Trust trust, SubjectId test, SearchLimits limits)
      throws InterruptedException {
    List<String> arguments =
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
            .filter(INHERITED.asMatchPredicate())
            .collect(Collectors.toList());
    arguments.addAll(propertiesSetByTheBuild());
    Launch launch = new Launch(classpathOf(type), arguments, trust, null);
    Queue<Judge> idle = IDLE.computeIfAbsent(launch, key -> new ConcurrentLinkedQueue<>());
    Judge judge = Objects.requireNonNullElseGet(idle.poll(), () -> new Judge(launch, true));
    try {
      return judge.judge(test, limits);
    } finally {
      idle.add(judge);
    }
  }

  /** Surefire sets its system properties after the JVM has started. */
  private static List<String> propertiesSetByTheBuild() {
    return System.getProperties().stringPropertyNames().stream()
        .filter(
            name ->
                !name.matches(
                    "(java|jdk|sun|os|user|file|path|line|native|std(in|out|err)|surefire)\\..*|.*=.*"))
        .sorted()
        .map(name -> "-D" + name + "=" + System.getProperty(name))
        .toList();
  }

  private static List<Path> classpathOf(Class<?> type) {
    Set<Path> path = new LinkedHashSet<>();
    for (ClassLoader loader = type.getClassLoader(); loader != null; loader = loader.getParent()) {
      if (loader instanceof URLClassLoader urls) {
        Stream.of(urls.getURLs())
            .filter(url -> url.getProtocol().equals("file"))
            .forEach(url -> path.add(ClassPaths.pathOf(url.toString())));
      }
    }
    // The tests of a module are patched into it, and so are on neither path.
    path.add(ClassPaths.sourceOf(type));
    for (String property : List.of("jdk.module.path", "java.class.path")) {
      Stream.of(System.getProperty(property, "").split(File.pathSeparator, -1))
          .filter(entry -> !entry.isEmpty())
          .forEach(entry -> path.add(Path.of(entry)));
    }
    return List.copyOf(path);
  }
}
