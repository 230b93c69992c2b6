package dev.heddle.check.internal.isolated.rewrite;

import dev.heddle.check.internal.model.Origins;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;

/**
 * Finds the static methods that only pause, such as a back-off: they take and return numbers, and
 * touch nothing that another thread could see.
 */
final class Pauses {
  /** What a method does, from the least to the most. */
  private enum Effect {
    COMPUTES,
    DRAWS,
    PAUSES,
    OTHER
  }

  private final Hierarchy hierarchy;
  private final Map<String, Effect> effects = new HashMap<>();
  private final Map<String, ClassNode> classes = new HashMap<>();

  private final boolean keepsFirstRules;

  Pauses(Hierarchy hierarchy, boolean keepsFirstRules) {
    this.keepsFirstRules = keepsFirstRules;
    this.hierarchy = hierarchy;
  }

  /** Tells whether the call is of the user's own method, which pauses and does nothing else. */
  boolean isPauseMethod(MethodInsnNode call) {
    return !Names.isCopy(call.owner)
        && Names.isRewritten(call.owner)
        && effectOf(call) == Effect.PAUSES;
  }

  /**
   * Returns those of a method's calls that pause, and are given no number that could mean "for
   * ever".
   */
  Set<AbstractInsnNode> boundedPausesIn(MethodNode method) {
    Set<AbstractInsnNode> calls = new HashSet<>();
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction instanceof MethodInsnNode call && effectOf(call) == Effect.PAUSES) {
        calls.add(call);
      }
    }
    if (!keepsFirstRules
        && calls.stream().anyMatch(call -> ((MethodInsnNode) call).desc.matches(".*J.*\\).*"))) {
      PauseValues values = valuesIn(method, false);
      calls.removeIf(call -> values == null || !values.takesBounded(call));
    }
    return calls;
  }

  private static @Nullable PauseValues valuesIn(MethodNode method, boolean trustsParameters) {
    try {
      return new PauseValues(method, trustsParameters);
    } catch (AnalyzerException e) {
      return null;
    }
  }

  /** Tells whether a method that only computes, draws and pauses still does more than pass time. */
  private boolean doesMoreThanPause(MethodNode method) {
    PauseValues values = valuesIn(method, true);
    if (values == null) {
      return true;
    }
    for (AbstractInsnNode instruction : method.instructions) {
      boolean handsOn =
          effectOf(instruction) == Effect.PAUSES || instruction.getOpcode() == Opcodes.LRETURN;
      if ((handsOn && !values.takesBounded(instruction)) || Pacing.dividesByVariable(instruction)) {
        return true;
      }
    }
    return values.returnsAnyOf(instruction -> effectOf(instruction) == Effect.DRAWS);
  }

  /** Tells whether the call only works out a number. */
  boolean onlyCounts(MethodInsnNode call) {
    return call.owner.equals("java/lang/Math") && effectOf(call) == Effect.COMPUTES;
  }

  private Effect effectOf(MethodInsnNode call) {
    if (call.owner.endsWith("java/util/concurrent/ThreadLocalRandom")) {
      return Effect.DRAWS;
    }
    if (call.getOpcode() != Opcodes.INVOKESTATIC || !call.desc.matches("\\([ZIJD]*\\)[VZIJD]")) {
      return Effect.OTHER;
    }
    if (Names.isCopy(call.owner) || !Names.isRewritten(call.owner)) {
      return switch (Origins.originalNames(call.owner) + "." + call.name) {
        case "java/lang/Thread.yield",
            "java/lang/Thread.onSpinWait",
            "java/util/concurrent/locks/LockSupport.parkNanos" ->
            Effect.PAUSES;
        case "java/lang/Math.min", "java/lang/Math.max" -> Effect.COMPUTES;
        default -> Effect.OTHER;
      };
    }
    String key = call.owner + "." + call.name + call.desc;
    Effect effect = effects.putIfAbsent(key, Effect.OTHER); // Which is what recursion finds.
    if (effect == null) {
      effect = effectOfBody(call);
      effects.put(key, effect);
    }
    return effect;
  }

  private Effect effectOfBody(MethodInsnNode call) {
    ClassNode type = classes.get(call.owner);
    if (type == null) {
      type = new ClassNode();
      hierarchy.read(call.owner, type, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
      classes.put(call.owner, type);
    }
    for (MethodNode method : type.methods) {
      if (method.name.equals(call.name)
          && method.desc.equals(call.desc)
          && (method.access & (Opcodes.ACC_NATIVE | Opcodes.ACC_SYNCHRONIZED)) == 0) {
        Set<Effect> parts = EnumSet.of(Effect.COMPUTES);
        method.instructions.forEach(instruction -> parts.add(effectOf(instruction)));
        // A random result is more than a pause: it could decide what the caller does.
        boolean mayReturnDraw =
            parts.contains(Effect.DRAWS)
                && !call.desc.endsWith("V")
                && Type.getArgumentCount(call.desc) == 0;
        Effect effect = Collections.max(parts);
        return mayReturnDraw
                || (effect == Effect.PAUSES && !keepsFirstRules && doesMoreThanPause(method))
            ? Effect.OTHER
            : effect;
      }
    }
    return Effect.OTHER;
  }

  private Effect effectOf(AbstractInsnNode instruction) {
    int opcode = instruction.getOpcode();
    if (instruction instanceof MethodInsnNode call) {
      return effectOf(call);
    } else if (instruction instanceof FieldInsnNode field) {
      Hierarchy.Member member = hierarchy.resolve(field.owner, field.name, field.desc);
      boolean isConstant =
          opcode == Opcodes.GETSTATIC
              && field.desc.length() == 1
              && member != null
              && member.is(Opcodes.ACC_FINAL);
      return isConstant ? Effect.COMPUTES : Effect.OTHER;
    }
    // With no reference in hand, none of these can reach the heap.
    return opcode <= Opcodes.RETURN ? Effect.COMPUTES : Effect.OTHER;
  }
}
