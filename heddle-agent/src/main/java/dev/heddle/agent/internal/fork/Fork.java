package dev.heddle.agent.internal.fork;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.heddle.agent.internal.protocol.Job;
import dev.heddle.agent.internal.protocol.Reply;
import dev.heddle.agent.internal.protocol.Setup;
import dev.heddle.agent.internal.protocol.Wire;
import dev.heddle.agent.internal.worker.Worker;
import dev.heddle.check.internal.model.Cause;
import dev.heddle.check.internal.model.Inconclusive;
import dev.heddle.history.BadInputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Deque;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** One worker process. */
final class Fork implements AutoCloseable {
  private static final int NOISE_KEPT = 12;

  /** Stands in the queue for the end of the worker's output. */
  private static final Object END = new Object();

  final Setup setup;

  private final Path scratch = Scratch.folder();
  private final Process process;
  private final BlockingQueue<Object> replies = new LinkedBlockingQueue<>();

  /** The last lines that were no reply, such as the JVM's own complaints. */
  private final Deque<String> noise = new ConcurrentLinkedDeque<>();

  private boolean isRetired;
  private boolean hasAnswered;

  /** The worker died, or was killed for not answering. */
  static final class Lost extends Exception {
    private static final long serialVersionUID = 1;

    final transient Inconclusive finding;

    Lost(Inconclusive finding) {
      super(finding.toString());
      this.finding = finding;
    }
  }

  Fork(Launch launch, Setup setup) {
    this.setup = setup;
    try {
      // A class path may be longer than a command line.
      Path arguments = scratch.resolve("arguments");
      Files.write(
          arguments,
          launch.arguments().stream().map(Fork::quote).toList(),
          Charset.forName(System.getProperty("native.encoding")));
      process =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-XX:ErrorFile=" + scratch.resolve("crash"),
                  "@" + arguments)
              .directory(launch.folder() == null ? null : launch.folder().toFile())
              .redirectErrorStream(true)
              .start();
    } catch (IOException e) {
      Scratch.delete(scratch);
      throw new BadInputException("cannot start a JVM: " + e.getMessage(), e);
    }
    Thread reader = new Thread(this::read, "heddle-worker-reader");
    reader.setDaemon(true);
    reader.start();
    send(setup);
  }

  private static String quote(String argument) {
    return '"' + argument.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
  }

  boolean isRetired() {
    return isRetired;
  }

  /** Returns the reply to a job, for which it waits so long at most. */
  Reply ask(Job job, Duration patience) throws Lost, InterruptedException {
    send(job);
    while (true) {
      Object reply = replies.poll(patience.toMillis(), TimeUnit.MILLISECONDS);
      isRetired |= !(reply instanceof Reply) || reply instanceof Reply.Retiring;
      if (reply == null) {
        throw new Lost(Inconclusive.of(Cause.STILL_RUNNING));
      } else if (reply instanceof Reply.Fault fault) {
        throw new IllegalStateException("in the worker: " + fault.trace());
      } else if (!(reply instanceof Reply answer)) {
        throw new Lost(death());
      } else if (!(answer instanceof Reply.Retiring)) {
        hasAnswered = true;
        return answer;
      }
    }
  }

  private Inconclusive death() throws InterruptedException {
    int status = process.waitFor(5, TimeUnit.SECONDS) ? process.exitValue() : -1;
    String said = String.join("\n", noise);
    if (status == Worker.OUT_OF_MEMORY || said.contains("OutOfMemoryError")) {
      return Inconclusive.of(Cause.WORKER_OUT_OF_MEMORY);
    } else if (!hasAnswered
        && said.matches("(?s).*(Could not create the Java|Error occurred during init).*")) {
      throw new BadInputException("the JVM for the subject would not start:\n" + said);
    }
    return Inconclusive.of(
        Cause.UNCONTROLLED,
        "ended its JVM, with the status " + status + (said.isEmpty() ? "" : ":\n" + said));
  }

  private void send(Serializable message) {
    try {
      Wire.send(message, process.getOutputStream());
    } catch (IOException e) {
      // It has died, which the end of its output will show.
    }
  }

  private void read() {
    try (BufferedReader in = process.inputReader(UTF_8)) {
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        Object reply = Wire.read(line);
        if (reply != null) {
          replies.add(reply);
        } else if (!line.isBlank() && noise.add(line) && noise.size() > NOISE_KEPT) {
          noise.poll();
        }
      }
    } catch (IOException e) {
      noise.add(e.toString());
    }
    replies.add(END);
  }

  @Override
  public void close() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly();
    Scratch.delete(scratch);
  }
}
