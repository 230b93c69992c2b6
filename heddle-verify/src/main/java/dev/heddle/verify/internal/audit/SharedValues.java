package dev.heddle.verify.internal.audit;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.SourceInterpreter;
import org.objectweb.asm.tree.analysis.SourceValue;

/** Finds the instructions that work on what a volatile or atomic access returned. */
final class SharedValues {
  private final Set<String> volatileFields = new HashSet<>();

  /** The core's methods whose results depend on such values, by name and descriptor. */
  private final Set<String> sharedResults = new HashSet<>();

  SharedValues(Core core) {
    List<ClassNode> types = core.names().stream().map(core::read).toList();
    types.forEach(
        type ->
            type.fields.stream()
                .filter(field -> (field.access & Opcodes.ACC_VOLATILE) != 0)
                .forEach(field -> volatileFields.add(field.name + field.desc)));
    for (int known = -1; known != sharedResults.size(); ) {
      known = sharedResults.size();
      for (ClassNode type : types) {
        for (MethodNode method : type.methods) {
          if (!method.desc.endsWith("V")
              && in(type, method).stream()
                  .anyMatch(each -> Core.isBranch(each) || isReturn(each))) {
            sharedResults.add(method.name + method.desc);
          }
        }
      }
    }
  }

  static boolean isAtomic(AbstractInsnNode instruction) {
    return instruction instanceof MethodInsnNode call
        && !call.name.matches("<init>|length|.*Plain")
        && (call.owner.equals("java/lang/invoke/VarHandle")
            || call.owner.startsWith("java/util/concurrent/atomic/"));
  }

  /** Tells whether the instruction itself reads or writes shared memory, or uses a lock. */
  boolean synchronises(AbstractInsnNode instruction) {
    return isAtomic(instruction)
        || instruction.getOpcode() == Opcodes.MONITORENTER
        || (instruction instanceof MethodInsnNode call
            && call.owner.startsWith("java/util/concurrent/locks/")
            && !call.name.equals("<init>"))
        || (instruction instanceof FieldInsnNode field
            && volatileFields.contains(field.name + field.desc));
  }

  Set<AbstractInsnNode> in(ClassNode type, MethodNode method) {
    Operands operands = new Operands();
    try {
      new Analyzer<>(operands).analyze(type.name, method);
    } catch (AnalyzerException e) {
      throw new IllegalStateException(e);
    }
    Set<AbstractInsnNode> shared = new HashSet<>();
    for (int known = -1; known != shared.size(); ) {
      known = shared.size();
      for (AbstractInsnNode instruction : method.instructions) {
        if (synchronises(instruction)
            || returnsShared(instruction)
            || !Collections.disjoint(
                operands.sources.getOrDefault(instruction, Set.of()), shared)) {
          shared.add(instruction);
        }
      }
    }
    return shared;
  }

  private boolean returnsShared(AbstractInsnNode instruction) {
    return instruction instanceof MethodInsnNode call
        && call.owner.startsWith("dev/heddle/")
        && sharedResults.contains(call.name + call.desc);
  }

  private static boolean isReturn(AbstractInsnNode instruction) {
    return instruction.getOpcode() >= Opcodes.IRETURN && instruction.getOpcode() <= Opcodes.ARETURN;
  }

  /** Notes which instructions gave each one its operands. */
  private static final class Operands extends SourceInterpreter {
    final Map<AbstractInsnNode, Set<AbstractInsnNode>> sources = new HashMap<>();

    Operands() {
      super(Opcodes.ASM9);
    }

    @Override
    public SourceValue copyOperation(AbstractInsnNode instruction, SourceValue value) {
      note(instruction, List.of(value));
      return super.copyOperation(instruction, value);
    }

    @Override
    public SourceValue unaryOperation(AbstractInsnNode instruction, SourceValue value) {
      note(instruction, List.of(value));
      return super.unaryOperation(instruction, value);
    }

    @Override
    public SourceValue binaryOperation(
        AbstractInsnNode instruction, SourceValue left, SourceValue right) {
      note(instruction, List.of(left, right));
      return super.binaryOperation(instruction, left, right);
    }

    @Override
    public SourceValue naryOperation(
        AbstractInsnNode instruction, List<? extends SourceValue> values) {
      note(instruction, values);
      return super.naryOperation(instruction, values);
    }

    private void note(AbstractInsnNode instruction, List<? extends SourceValue> values) {
      values.forEach(
          value ->
              sources.computeIfAbsent(instruction, key -> new HashSet<>()).addAll(value.insns));
    }
  }
}
