package dev.heddle.agent.internal.fork;

import dev.heddle.agent.internal.hooks.Boot;
import dev.heddle.agent.internal.rewrite.Trust;
import dev.heddle.agent.internal.worker.Worker;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How to start a worker.
 *
 * @param classpath the subject's
 * @param jvmArguments the user's own, which come after Heddle's and so override them
 * @param folder the working directory, or null for this process's
 */
public record Launch(
    List<Path> classpath, List<String> jvmArguments, Trust trust, @Nullable Path folder) {
  /** Returns the arguments of {@code java}. */
  List<String> arguments() {
    PatchCache patch = PatchCache.get();
    int release = Runtime.version().feature();
    List<String> arguments = new ArrayList<>();
    Collections.addAll(
        arguments,
        "--patch-module=java.base=" + patch.base(),
        "--add-exports=java.base/" + Boot.class.getPackageName() + "=ALL-UNNAMED",
        "-javaagent:" + patch.agent(),
        "-Xshare:off",
        "-ea",
        "--enable-preview",
        "-Djdk.attach.allowAttachSelf", // For Mockito's inline mocks.
        "-XX:+EnableDynamicAgentLoading",
        // An exception must look the same, and a string builder take the same steps, once compiled.
        "-XX:-OmitStackTraceInFastThrow",
        "-XX:-OptimizeStringConcat",
        "-XX:TLABSize=64k", // Most threads live for one short execution.
        "-D" + Worker.MARK + "=true",
        "-D" + Boot.OWN_PATH + "=" + ClassPaths.join(ClassPaths.own()));
    if (release >= 21) {
      // Each virtual thread is then a real one, and is scheduled like any other.
      Collections.addAll(arguments, "-XX:+UnlockExperimentalVMOptions", "-XX:-VMContinuations");
    }
    if (release >= 23) {
      arguments.add("--sun-misc-unsafe-memory-access=allow");
    }
    String given =
        String.join(" ", jvmArguments)
            + System.getenv("JAVA_TOOL_OPTIONS")
            + System.getenv("JDK_JAVA_OPTIONS");
    if (!given.matches("(?s).*-XX:\\+Use\\w+GC.*")) {
      arguments.add("-XX:+UseSerialGC");
    }
    if (!given.contains("-Xm")) {
      Collections.addAll(arguments, "-XX:NewSize=64m", "-Xmx1g");
    }
    arguments.addAll(jvmArguments);
    Collections.addAll(
        arguments, "-cp", ClassPaths.join(classpath), Boot.class.getName(), Worker.class.getName());
    return arguments;
  }
}
