package dev.heddle.check.internal.isolated.rewrite;

import dev.heddle.check.internal.isolated.runtime.Hooks;
import dev.heddle.check.internal.kernel.Observations;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.AnalyzerAdapter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Makes a method tell its live locals before each statement that may take a step, for a search of
 * states. They replace what the thread has seen since it entered the method, so that two ways to
 * the same point with the same values lead to one state.
 */
final class StatementHooks {
  private static final String OBSERVATIONS = Type.getInternalName(Observations.class);

  private final MethodNode method;
  private final Flow flow;
  private final LoopNests loops;
  private final int methodId;

  /** The statements of a constructor at which {@code this} may be passed on. */
  private final BitSet constructed = new BitSet();

  private StatementHooks(
      Pauses pauses, Set<AbstractInsnNode> boundedPauses, String owner, MethodNode method) {
    this.method = method;
    flow = new Flow(method);
    loops = new LoopNests(pauses, boundedPauses, flow);
    methodId = (owner + method.name + method.desc).hashCode() * 0x10001;
  }

  static void add(
      Pauses pauses, Set<AbstractInsnNode> boundedPauses, String owner, MethodNode method) {
    StatementHooks hooks = new StatementHooks(pauses, boundedPauses, owner, method);
    // An initialiser is often long, and seldom has a rival.
    boolean onlyLoops = hooks.flow.hasSubroutines() || method.name.equals("<clinit>");
    hooks.insert(onlyLoops ? new BitSet() : hooks.statements(owner));
    for (int index = 0; index < hooks.flow.code.length; index++) {
      ComparisonHooks.add(method, hooks.flow.code[index], hooks.methodId + index);
    }
  }

  /** Returns the starts of the statements that may take a step, and follow one that may. */
  private BitSet statements(String owner) {
    BitSet starts = new BitSet();
    AnalyzerAdapter types =
        new AnalyzerAdapter(owner, method.access, method.name, method.desc, null);
    int start = -1;
    boolean mayHaveStepped = false;
    for (int index = 0; index < flow.code.length; index++) {
      AbstractInsnNode instruction = flow.code[index];
      // Without frames, as before Java 6, nothing is known after the first jump.
      if (instruction.getOpcode() >= 0 && types.stack != null && types.stack.isEmpty()) {
        start =
            mayHaveStepped && types.locals.stream().noneMatch(Label.class::isInstance) ? index : -1;
      }
      constructed.set(
          index,
          method.name.equals("<init>")
              && types.locals != null
              && types.locals.get(0) instanceof String);
      if (mayStep(instruction)) {
        mayHaveStepped = true;
        starts.set(Math.max(0, start), start > 0);
      }
      instruction.accept(types);
    }
    return starts;
  }

  private static boolean mayStep(AbstractInsnNode instruction) {
    int opcode = instruction.getOpcode();
    return instruction instanceof FieldInsnNode
        || instruction instanceof MethodInsnNode
        || (opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD)
        || (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE)
        || opcode == Opcodes.MONITORENTER
        || opcode == Opcodes.MONITOREXIT;
  }

  private void insert(BitSet statements) {
    BitSet heads = new BitSet();
    Map<LoopNests.Nest, BitSet> pacing = new HashMap<>();
    for (int head : loops.heads()) {
      heads.set(flow.realFrom(head));
      if (loops.isComparable(head)) {
        statements.set(flow.realFrom(head));
        pacing.computeIfAbsent(loops.around(head), nest -> new BitSet()).or(loops.pacingAt(head));
      }
    }
    // What the method never assigns follows from what its caller has seen.
    BitSet assigned = flow.storedIn(0, flow.code.length - 1);
    Map<AbstractInsnNode, Emit> hooks = new LinkedHashMap<>();
    for (int index : IntStream.concat(statements.stream(), heads.stream()).distinct().toArray()) {
      Emit hook = new Emit();
      if (statements.get(index)) {
        BitSet live = (BitSet) flow.liveAt(index).clone();
        live.and(assigned);
        if (constructed.get(index)) {
          live.set(Flow.THIS); // The caller has not seen the new object, but will go on to use it.
        }
        pacing.forEach(
            (nest, counters) ->
                live.andNot(
                    nest.start() <= index && index <= nest.end() ? counters : new BitSet()));
        tellLocals(hook, index, live);
      }
      hooks.put(flow.code[index], heads.get(index) ? hook.hook("loopRound", "()V") : hook);
    }
    hooks.forEach((first, hook) -> Frames.insertBefore(method, first, hook));
    if (!statements.isEmpty()) {
      int entry = method.maxLocals++;
      method.instructions.insert(
          new Emit().hook("observations", "()I").store(Type.INT_TYPE, entry).code);
      Frames.addLocals(method, entry, Opcodes.INTEGER);
    }
  }

  private void tellLocals(Emit hook, int index, BitSet variables) {
    hook.load(Type.INT_TYPE, method.maxLocals)
        .push(methodId + index * 1021)
        .callStatic(Type.getInternalName(Hooks.class), "statement", "(II)L" + OBSERVATIONS + ";");
    for (int variable : variables.stream().toArray()) {
      Type type = Flow.typeOf(variable);
      String value = Emit.isReference(type) ? Emit.OBJECT.getDescriptor() : "J";
      hook.push((methodId + variable * 0x104) | 2)
          .load(type, Flow.slotOf(variable))
          .toBits(type)
          .add(
              new MethodInsnNode(
                  Opcodes.INVOKEVIRTUAL,
                  OBSERVATIONS,
                  "local",
                  "(I" + value + ")L" + OBSERVATIONS + ";",
                  false));
    }
    hook.op(Opcodes.POP);
  }
}
