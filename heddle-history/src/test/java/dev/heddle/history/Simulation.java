package dev.heddle.history;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Makes seeded histories by running clients against a {@link Reference}. Each call takes effect at
 * a random moment while it is open, so the history is linearizable unless a fault is asked for.
 */
final class Simulation {
  private final String model;
  private final List<String> functions;
  private final SplittableRandom random;
  private final Map<Object, Reference> objects = new HashMap<>();
  private final List<Reference> pastStates = new ArrayList<>();
  private final Recorder recorder = new Recorder();
  private long fresh;
  private long nextProcess;

  int clients = 3;
  int keys = 1;

  /** How many values there are, or 0 for a new one each time. */
  int values;

  /** The share of calls that time out. */
  double crashes;

  /** The share of calls that take effect wrongly, or return a wrong result. */
  double faults;

  /** Creates one that picks each call from {@code functions}, which spaces separate. */
  Simulation(String model, String functions, long seed) {
    this.model = model;
    this.functions = List.of(functions.split(" "));
    random = new SplittableRandom(seed);
  }

  /**
   * Adds {@code count} calls, all of which end. Returns the recorder, to which more can be added.
   */
  Recorder run(int count) {
    List<Client> active = new ArrayList<>();
    for (int i = 0; i < clients; i++) {
      active.add(new Client(nextProcess++));
    }
    for (int begun = 0; !active.isEmpty(); ) {
      Client client = active.get(random.nextInt(active.size()));
      if (client.open == null && begun == count) {
        active.remove(client);
      } else if (client.open == null) {
        client.begin();
        begun++;
      } else if (!client.performed) {
        client.perform();
      } else {
        client.end();
      }
    }
    return recorder;
  }

  private Object argumentOf(String function) {
    return switch (function) {
      case "write", "enqueue", "push", "add", "insert" -> newValue();
      case "remove", "contains", "delete" -> recentValue();
      case "put", "append" -> String.valueOf(newValue());
      case "increment", "get-and-add" -> random.nextLong(-1, 3);
      case "cas" -> List.of(recentValue(), newValue());
      case "txn" -> IntStream.rangeClosed(0, random.nextInt(2)).mapToObj(i -> step()).toList();
      default -> null;
    };
  }

  private List<Object> step() {
    String key = random.nextBoolean() ? "x" : "y";
    return random.nextBoolean()
        ? Arrays.asList("r", key, null)
        : Arrays.asList("w", key, newValue());
  }

  private long newValue() {
    if (values > 0) {
      return random.nextLong(values);
    }
    fresh++;
    return model.equals("priority-queue") ? fresh * 7919 % 1_000_003 : fresh;
  }

  private long recentValue() {
    return values > 0
        ? random.nextLong(values)
        : fresh + 1 - random.nextLong(Math.min(fresh, 2L * clients) + 1);
  }

  private final class Client {
    private long process;
    private Recorder.OpenCall open;
    private Object key;
    private String function;
    private Object argument;
    private Object result;
    private boolean performed;
    private boolean crashing;

    Client(long process) {
      this.process = process;
    }

    void begin() {
      key = keys == 1 ? null : "k" + random.nextInt(keys);
      function = functions.get(random.nextInt(functions.size()));
      argument = argumentOf(function);
      crashing = random.nextDouble() < crashes;
      performed = crashing && random.nextBoolean();
      open = (key == null ? recorder : recorder.on(key)).begin(process, function, argument);
    }

    void perform() {
      Reference object = objects.computeIfAbsent(key, name -> new Reference(model));
      boolean faulty = random.nextDouble() < faults;
      if (faulty && !pastStates.isEmpty() && random.nextBoolean()) {
        object = pastStates.get(random.nextInt(pastStates.size()));
      }
      if (faults > 0) {
        pastStates.add(object.copy());
      }
      if (faulty && List.of("dequeue", "pop").contains(function) && random.nextBoolean()) {
        // Takes the second value, and so loses none and repeats none: only the order is wrong.
        result = object.takeSecond();
      } else {
        result = (faulty ? object.copy() : object).perform(function, argument);
      }
      performed = true;
    }

    void end() {
      if (crashing) {
        open.unknown();
        process = random.nextInt(4) == 0 ? process : nextProcess++;
      } else if (result == Reference.BLOCKED) {
        open.failed();
      } else {
        open.ok(result);
      }
      open = null;
    }
  }
}
