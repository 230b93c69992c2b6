package dev.heddle.check.internal.kind.litmus;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.isolated.runtime.Sync;
import dev.heddle.check.internal.model.Mode;
import java.util.List;
import java.util.Map;
import java.util.function.LongUnaryOperator;

/** Runs one thread's instructions. A move is an opaque access, and a locked one is volatile. */
final class Processor {
  private static final Operand ACCUMULATOR = requireNonNull(Operand.register("eax"));

  private final int thread;
  private final Map<Variable, Long> registers;
  private final SharedWords memory;
  private boolean zero;

  Processor(int thread, Map<Variable, Long> registers, SharedWords memory) {
    this.thread = thread;
    this.registers = registers;
    this.memory = memory;
  }

  void run(List<Instruction> code) {
    for (int index = 0; index < code.size(); index++) {
      Instruction.Opcode opcode = code.get(index).opcode();
      if (!opcode.jumps()) {
        execute(code.get(index));
      } else if (opcode == Instruction.Opcode.JMP || zero == (opcode == Instruction.Opcode.JE)) {
        index = Litmus.targetOf(code, index);
      }
    }
  }

  private void execute(Instruction instruction) {
    Operand target = instruction.target();
    long value = narrow(instruction, read(instruction.source()));
    switch (instruction.opcode()) {
      case MOV -> write(target, value);
      case XCHG -> write(instruction.source(), update(instruction, old -> value));
      case XADD -> write(instruction.source(), compute(instruction, old -> old + value));
      case CMPXCHG -> {
        // It writes either way, which matters if it is not locked.
        long expected = narrow(instruction, read(ACCUMULATOR));
        long found = update(instruction, old -> old == expected ? value : old);
        zero = found == expected;
        if (!zero) {
          write(ACCUMULATOR, found);
        }
      }
      case ADD -> compute(instruction, old -> old + value);
      case SUB -> compute(instruction, old -> old - value);
      case AND -> compute(instruction, old -> old & value);
      case OR -> compute(instruction, old -> old | value);
      case XOR -> compute(instruction, old -> old ^ value);
      case INC -> compute(instruction, old -> old + 1);
      case DEC -> compute(instruction, old -> old - 1);
      case CMP -> zero = narrow(instruction, read(target)) == value;
      case MFENCE -> Sync.fence(Mode.VOLATILE);
      case LFENCE -> Sync.fence(Mode.ACQUIRE);
      case SFENCE -> Sync.fence(Mode.RELEASE);
      case NOP, JMP, JE, JNE -> {}
    }
  }

  /** As {@link #update}, and sets the zero flag. */
  private long compute(Instruction instruction, LongUnaryOperator function) {
    long old = update(instruction, function);
    zero = narrow(instruction, function.applyAsLong(old)) == 0;
    return old;
  }

  /** Replaces the target's value, and returns the old one. */
  private long update(Instruction instruction, LongUnaryOperator function) {
    Operand target = instruction.target();
    LongUnaryOperator narrowed =
        old -> narrow(instruction, function.applyAsLong(narrow(instruction, old)));
    if (instruction.locked() && target.isMemory()) {
      return narrow(instruction, memory.update(target.name(), narrowed));
    }
    long old = read(target);
    write(target, narrowed.applyAsLong(old));
    return narrow(instruction, old);
  }

  private long read(Operand operand) {
    return switch (operand.place()) {
      case CONSTANT -> operand.constant();
      case REGISTER -> registers.getOrDefault(Variable.of(thread, operand), 0L);
      case MEMORY -> memory.read(operand.name());
    };
  }

  private void write(Operand operand, long value) {
    if (operand.isMemory()) {
      memory.write(operand.name(), value);
    } else {
      registers.put(Variable.of(thread, operand), value);
    }
  }

  private static long narrow(Instruction instruction, long value) {
    return instruction.wide() ? value : (int) value;
  }
}
