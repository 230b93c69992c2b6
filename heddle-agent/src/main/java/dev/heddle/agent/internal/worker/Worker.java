package dev.heddle.agent.internal.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.heddle.agent.internal.hooks.Control;
import dev.heddle.agent.internal.protocol.Job;
import dev.heddle.agent.internal.protocol.Reply;
import dev.heddle.agent.internal.protocol.Setup;
import dev.heddle.agent.internal.protocol.Wire;
import dev.heddle.agent.internal.rewrite.Transformer;
import dev.heddle.agent.internal.search.ClassSearch;
import dev.heddle.agent.internal.search.Sandbox;
import dev.heddle.agent.internal.search.Search;
import dev.heddle.agent.internal.subject.Subjects;
import dev.heddle.check.internal.model.Cause;
import dev.heddle.check.internal.model.Inconclusive;
import dev.heddle.history.BadInputException;
import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.instrument.Instrumentation;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** Takes jobs from standard input and answers on standard output, until the input ends. */
public final class Worker {
  /** The system property that tells Heddle's JUnit extension not to fork again. */
  public static final String MARK = "heddle.worker";

  /** The status with which a worker ends when the subject has left it no memory to answer in. */
  public static final int OUT_OF_MEMORY = 3;

  static final String LISTENER = "heddle-listener";

  private final OutputStream replies = new FileOutputStream(FileDescriptor.out);
  private final BlockingQueue<Object> messages = new LinkedBlockingQueue<>();

  private Worker() {}

  /** Is called by {@link Boot}, with the JVM's {@link Instrumentation}. */
  public static void serve(Object instrumentation) throws IOException, InterruptedException {
    new Worker().serve((Instrumentation) instrumentation);
  }

  private void serve(Instrumentation instrumentation) throws IOException, InterruptedException {
    Thread listener = new Thread(this::listen, LISTENER);
    listener.setDaemon(true);
    listener.start();
    Setup setup = (Setup) messages.take();
    Transformer transformer = new Transformer(setup.trust());
    instrumentation.addTransformer(transformer);
    Sandbox sandbox = new Sandbox(setup);
    Control.installed =
        new WorkerControl(sandbox.statics, new OutsideGuard(setup.mayReachOutside()));
    do {
      Reply reply = answer((Job) messages.take(), sandbox);

      if (transformer.failure() != null && reply instanceof Reply.Searched searched) {
        // A class that ran without hooks may have blocked, or hidden a step.
        reply =
            searched.stoppedBy(
                Inconclusive.of(
                    Cause.UNCONTROLLED,
                    "has a class that cannot be rewritten: " + transformer.failure()));
        sandbox.isSpoilt = true;
      }
      if (sandbox.isSpoilt) {
        Wire.send(new Reply.Retiring(), replies);
      }
      Wire.send(reply, replies);
    } while (!sandbox.isSpoilt);
    end();
  }

  private static Reply answer(Job job, Sandbox sandbox) {
    try {
      if (!(job instanceof Job.Check check)) {
        return Subjects.discover(((Job.Discover) job).classes());
      }
      boolean choosesCalls = check.subject().isClass() && check.limits().replay() == null;
      return choosesCalls ? ClassSearch.run(sandbox, check) : Search.run(sandbox, check);
    } catch (BadInputException e) {
      return new Reply.Refused(String.valueOf(e.getMessage()));
    } catch (OutOfMemoryError e) {
      Runtime.getRuntime().halt(OUT_OF_MEMORY);
      throw e;
    } catch (RuntimeException | Error e) {
      sandbox.isSpoilt = true;
      StringWriter trace = new StringWriter();
      e.printStackTrace(new PrintWriter(trace));
      return new Reply.Fault(trace.toString());
    }
  }

  /** Reads on a thread of its own, so that the worker never outlives its parent. */
  private void listen() {
    try (BufferedReader in =
        new BufferedReader(new InputStreamReader(new FileInputStream(FileDescriptor.in), UTF_8))) {
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        Object message = Wire.read(line);
        if (message != null) {
          messages.add(message);
        }
      }
    } catch (IOException e) {
      // The parent has gone.
    }
    end();
  }

  private static void end() {
    ProcessHandle.current().descendants().forEach(ProcessHandle::destroy);
    Runtime.getRuntime().halt(0);
  }
}
