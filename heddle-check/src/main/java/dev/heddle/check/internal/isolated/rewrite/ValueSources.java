package dev.heddle.check.internal.isolated.rewrite;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.Interpreter;
import org.objectweb.asm.tree.analysis.SourceInterpreter;
import org.objectweb.asm.tree.analysis.SourceValue;

/** Works out which parameters, reads and calls each value in a method may be computed from. */
final class ValueSources extends Interpreter<ValueSources.Origin> {
  /** A value's size in slots, and its sources. */
  record Origin(int getSize, BitSet sources) implements org.objectweb.asm.tree.analysis.Value {}

  /** Only asked for the size of each result. */
  private final SourceInterpreter sizes = new SourceInterpreter();

  private final Map<AbstractInsnNode, Integer> sources;
  private final int caught;
  private int parameters;

  /** Creates one for a method in which these instructions are sources, as is a caught exception. */
  ValueSources(Map<AbstractInsnNode, Integer> sources, int caught) {
    super(Opcodes.ASM9);
    this.sources = sources;
    this.caught = caught;
  }

  @Override
  public @Nullable Origin newValue(@Nullable Type type) {
    return Type.VOID_TYPE.equals(type)
        ? null
        : new Origin(type == null ? 1 : type.getSize(), new BitSet());
  }

  @Override
  public Origin newParameterValue(boolean isInstanceMethod, int local, Type type) {
    return only(type.getSize(), parameters++);
  }

  @Override
  public Origin newExceptionValue(TryCatchBlockNode block, Frame<Origin> handler, Type type) {
    return only(1, caught);
  }

  @Override
  public Origin newOperation(AbstractInsnNode instruction) {
    return result(instruction, sizes.newOperation(instruction), List.of());
  }

  @Override
  public Origin copyOperation(AbstractInsnNode instruction, Origin value) {
    return value;
  }

  @Override
  public Origin unaryOperation(AbstractInsnNode instruction, Origin value) {
    return result(
        instruction, sizes.unaryOperation(instruction, new SourceValue(1)), List.of(value));
  }

  @Override
  public Origin binaryOperation(AbstractInsnNode instruction, Origin left, Origin right) {
    return result(
        instruction,
        sizes.binaryOperation(instruction, new SourceValue(1), new SourceValue(1)),
        List.of(left, right));
  }

  @Override
  public Origin ternaryOperation(
      AbstractInsnNode instruction, Origin array, Origin index, Origin value) {
    return value;
  }

  @Override
  public Origin naryOperation(AbstractInsnNode instruction, List<? extends Origin> values) {
    return result(instruction, sizes.naryOperation(instruction, List.of()), values);
  }

  @Override
  public void returnOperation(AbstractInsnNode instruction, Origin value, Origin expected) {}

  @Override
  public Origin merge(Origin one, Origin other) {
    return new Origin(Math.min(one.getSize, other.getSize), union(List.of(one, other)));
  }

  static BitSet union(List<? extends Origin> values) {
    BitSet all = new BitSet();
    values.forEach(value -> all.or(value.sources()));
    return all;
  }

  private Origin result(
      AbstractInsnNode instruction, SourceValue sized, List<? extends Origin> operands) {
    Integer source = sources.get(instruction);
    return source != null ? only(sized.size, source) : new Origin(sized.size, union(operands));
  }

  private static Origin only(int size, int source) {
    BitSet set = new BitSet();
    set.set(source);
    return new Origin(size, set);
  }
}
