package dev.heddle.history;

import dev.heddle.history.internal.value.Values;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Writes the histories of docs/history-performance.md, as Jepsen's EDN, into a folder. */
public final class SyntheticHistories {
  private static final Map<String, String> FUNCTIONS =
      Map.of(
          "register", "read write",
          "queue", "enqueue dequeue",
          "stack", "push pop",
          "set", "add remove contains");

  private SyntheticHistories() {}

  /** Takes the folder. */
  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createDirectories(Path.of(arguments[0]));
    for (String model : FUNCTIONS.keySet()) {
      for (int calls : List.of(100_000, 1_000_000)) {
        write(distinct(model, calls, 0).history(), folder.resolve(model + "-" + calls + ".edn"));
      }
    }
    write(crashed(1).history(), folder.resolve("crashed-ok.edn"));
    write(withUnwrittenRead(crashed(1)).history(), folder.resolve("crashed-unwritten.edn"));
    write(withStaleRead(crashed(1)).history(), folder.resolve("crashed-stale.edn"));
  }

  /** Returns the calls of 50 clients, with a new value for each write. */
  static Recorder distinct(String model, int calls, double crashes) {
    Simulation simulation = new Simulation(model, FUNCTIONS.get(model), 1);
    simulation.clients = 50;
    simulation.crashes = crashes;
    return simulation.run(calls);
  }

  /** Returns 2,000 calls of 10 clients on a CAS register over 5 values, 1% of them crashed. */
  static Recorder crashed(long seed) {
    Simulation simulation = new Simulation("cas-register", "read write cas", seed);
    simulation.clients = 10;
    simulation.values = 5;
    simulation.crashes = 0.01;
    return simulation.run(2000);
  }

  /** Ends a history with a read of a value that nothing wrote. */
  static Recorder withUnwrittenRead(Recorder recorder) {
    recorder.begin(0, "read", null).ok(99);
    return recorder;
  }

  /** Ends a history with a read of a value just overwritten, which only a full search refutes. */
  static Recorder withStaleRead(Recorder recorder) {
    recorder.begin(0, "write", 5).ok(5);
    recorder.begin(0, "write", 0).ok(0);
    recorder.begin(0, "read", null).ok(5);
    return recorder;
  }

  private static void write(History history, Path file) throws IOException {
    String[] lines = new String[2 * history.calls().size()];
    for (Call call : history.calls()) {
      boolean ok = call.outcome() == Call.Outcome.OK;
      String type = ok ? "ok" : call.outcome() == Call.Outcome.FAILED ? "fail" : "info";
      lines[call.start()] = line(call, "invoke", call.argument());
      lines[call.end()] = line(call, type, ok ? call.result() : call.argument());
    }
    Files.write(file, Arrays.asList(lines));
  }

  private static String line(Call call, String type, Object value) {
    return "{:process "
        + call.process()
        + ", :type :"
        + type
        + ", :f :"
        + call.function()
        + ", :value "
        + Values.print(value)
        + "}";
  }
}
