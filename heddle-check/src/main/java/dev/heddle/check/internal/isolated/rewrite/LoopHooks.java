package dev.heddle.check.internal.isolated.rewrite;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;

/**
 * Adds a hook at the head of each loop, with the locals that could differ from one round to the
 * next. Each nest of loops gets a new local, where the hook keeps its memory of the earlier rounds.
 */
final class LoopHooks {
  private LoopHooks() {}

  static void add(Rewriter rewriter, Set<AbstractInsnNode> boundedPauses, MethodNode method) {
    if (!hasBackwardJump(method)) {
      return;
    }
    Flow flow = new Flow(method);
    LoopNests loops = new LoopNests(rewriter.pauses, boundedPauses, flow);
    int firstMemory = method.maxLocals;
    Emit prologue = new Emit();
    Map<AbstractInsnNode, Emit> hooks = new LinkedHashMap<>();
    Map<Integer, Integer> memories = new HashMap<>();
    for (int head : loops.heads()) {
      Emit hook = new Emit();
      if (loops.isComparable(head)) {
        int nest = loops.around(head).start();
        if (memories.putIfAbsent(nest, method.maxLocals) == null) {
          prologue.op(Opcodes.ACONST_NULL).store(Emit.OBJECT, method.maxLocals++);
        }
        int memory = requireNonNull(memories.get(nest));
        BitSet varying = loops.varyingAt(head);
        if (!rewriter.isLiteral()) {
          varying.andNot(loops.pacingAt(head));
        }
        passLocals(hook, varying);
        hook.load(Emit.OBJECT, memory)
            .push(head)
            .hook("loopHead", "(OI)O")
            .store(Emit.OBJECT, memory);
      } else {
        hook.hook("loopRound", "()V");
      }
      hooks.put(flow.code[flow.realFrom(head)], hook);
    }
    hooks.forEach((first, hook) -> Frames.insertBefore(method, first, hook));
    method.instructions.insert(prologue.code);
    Frames.addLocals(method, firstMemory, Names.OBJECT);
  }

  private static boolean hasBackwardJump(MethodNode method) {
    Set<AbstractInsnNode> passed = new HashSet<>();
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction instanceof LabelNode) {
        passed.add(instruction);
      } else if (instruction instanceof TableSwitchInsnNode
          || instruction instanceof LookupSwitchInsnNode
          || (instruction instanceof JumpInsnNode jump && passed.contains(jump.label))) {
        return true;
      }
    }
    return false;
  }

  private static void passLocals(Emit hook, BitSet variables) {
    for (int next = variables.nextSetBit(0); next >= 0; next = variables.nextSetBit(next + 1)) {
      Type type = Flow.typeOf(next);
      hook.load(type, Flow.slotOf(next))
          .toBits(type)
          .hook("loopLocal", "(" + Emit.bitsLetter(type) + ")V");
    }
  }
}
