package dev.heddle.check.internal.kind.litmus;

import dev.heddle.check.internal.axioms.Barrier;
import dev.heddle.check.internal.axioms.Event;
import dev.heddle.check.internal.axioms.LitmusModel;
import dev.heddle.check.internal.model.Mode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Runs one thread's instructions, whatever their architecture. */
final class Processor {
  /** How often a run may take each jump backwards. */
  static final int UNROLLINGS = 2;

  final LitmusModel model;
  final Port port;

  private final Litmus test;
  private final List<Instruction> code;
  private final Map<String, Value> registers = new HashMap<>();
  private final int[] jumpsBack;
  private int next;
  private int current;
  private boolean isCut;

  Processor(Litmus test, int thread, LitmusModel model, Port port) {
    this.test = test;
    this.model = model;
    this.port = port;
    code = test.threads.get(thread);
    jumpsBack = new int[code.size()];
    test.initial.forEach(
        (variable, bits) -> {
          if (variable.thread() == thread) {
            registers.put(variable.name(), Value.of(bits));
          }
        });
  }

  /**
   * Runs them, and returns false if a loop went round too often.
   *
   * @throws BadInputException if an instruction faults
   */
  boolean run() {
    while (next < code.size() && !isCut) {
      current = next++;
      try {
        code.get(current).effect().accept(this);
      } catch (ArithmeticException e) {
        throw line().error(line().quoted() + " divides by zero");
      }
    }
    return !isCut;
  }

  Value get(String register) {
    return registers.getOrDefault(register, Value.of(0));
  }

  void set(String register, Value value) {
    registers.put(register, value);
  }

  Port.Request at(Value address, int bytes, Mode mode, Event.Trait... traits) {
    return new Port.Request(
        line(),
        test.cells.at(address.bits(), bytes, line()),
        bytes,
        address.sources(),
        mode,
        Set.of(traits));
  }

  void fence(Barrier barrier) {
    port.fence(
        line(),
        barrier,
        barrier == Barrier.FULL
            ? Mode.VOLATILE
            : barrier == Barrier.LOADS ? Mode.ACQUIRE : Mode.RELEASE);
  }

  void branch(Value condition, String label) {
    port.branch(condition.sources());
    if (condition.bits() != 0) {
      next = indexOf(code, label);
      isCut = next <= current && ++jumpsBack[current] > UNROLLINGS;
    }
  }

  void stop() {
    next = code.size();
  }

  /** Returns the index of a label, or else -1. */
  static int indexOf(List<Instruction> code, String label) {
    return IntStream.range(0, code.size())
        .filter(index -> code.get(index).label().equals(label))
        .findFirst()
        .orElse(-1);
  }

  private Line line() {
    return code.get(current).line();
  }
}
