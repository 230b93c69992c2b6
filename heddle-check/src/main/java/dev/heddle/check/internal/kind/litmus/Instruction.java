package dev.heddle.check.internal.kind.litmus;

import dev.heddle.check.internal.axioms.Barrier;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * One instruction of a thread.
 *
 * @param label its name if it is only a label, and else empty
 * @param target the label that it may jump to, or empty
 */
record Instruction(Line line, String label, String target, Consumer<Processor> effect) {
  static Instruction of(Line line, Consumer<Processor> effect) {
    return new Instruction(line, "", "", effect);
  }

  static Instruction label(Line line, String name) {
    return new Instruction(line, name, "", processor -> {});
  }

  /** Returns a jump that is taken unless {@code condition} is zero. */
  static Instruction jump(Line line, String target, Function<Processor, Value> condition) {
    return new Instruction(
        line, "", target, processor -> processor.branch(condition.apply(processor), target));
  }

  static Instruction jump(Line line, String target) {
    return jump(line, target, processor -> Value.of(1));
  }

  static Instruction fence(Line line, Barrier barrier) {
    return of(line, processor -> processor.fence(barrier));
  }
}
