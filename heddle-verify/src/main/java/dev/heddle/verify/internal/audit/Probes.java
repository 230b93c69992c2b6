package dev.heddle.verify.internal.audit;

import dev.heddle.check.internal.isolated.rewrite.Sandbox;
import dev.heddle.check.internal.isolated.runtime.Carrier;
import dev.heddle.check.internal.kernel.Scheduler;
import dev.heddle.check.internal.model.Step;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.security.ProtectionDomain;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * An agent that notes which lines and branches of the core a check reaches. It adds its probes
 * after the checker has rewritten a class, so that they are no steps and change no search.
 */
public final class Probes implements ClassFileTransformer {
  private static final int MOST_PROBES = 1 << 14;
  private static final byte REACHED = 1;
  private static final byte REACHED_ALONE = 2;
  private static final String PROPERTY = "heddle.probes";
  private static final Map<String, Integer> NUMBERS = new HashMap<>();
  private static final ThreadLocal<byte @Nullable []> HITS = new InheritableThreadLocal<>();
  private static volatile Set<String> probed = Set.of();

  private Probes() {}

  /** What one check reached. */
  static final class Hits {
    private final byte[] levels = new byte[MOST_PROBES];

    /** Counts from now on what this thread's checks reach, in these classes. */
    void listen(Set<String> classes) {
      probed = classes;
      HITS.set(levels);
    }

    boolean reached(String probe) {
      return levels[numberOf(probe)] >= REACHED;
    }

    /** Tells whether a thread got there before any other had taken a step. */
    boolean reachedAlone(String probe) {
      return levels[numberOf(probe)] == REACHED_ALONE;
    }
  }

  /** Installs the agent. */
  public static void premain(@Nullable String arguments, Instrumentation instrumentation) {
    // Rewritten classes see only the JDK's classes as they are, so this is their way here.
    System.getProperties().put(PROPERTY, (IntConsumer) Probes::hit);
    instrumentation.addTransformer(new Probes());
  }

  static void stop() {
    probed = Set.of();
  }

  /** Names an outcome of a class's branch of this index, which rewriting leaves as it is. */
  static String branch(ClassNode type, int index, boolean jumps) {
    return type.name + (jumps ? " jump " : " fall ") + index;
  }

  @Override
  public byte @Nullable [] transform(
      ClassLoader loader, String name, Class<?> redefined, ProtectionDomain domain, byte[] file) {
    if (!(loader instanceof Sandbox) || !probed.contains(name)) {
      return null;
    }
    ClassNode type = Core.parse(file);
    int branches = 0;
    for (MethodNode method : type.methods) {
      boolean newLine = false;
      for (AbstractInsnNode instruction : method.instructions.toArray()) {
        newLine |= instruction instanceof LineNumberNode;
        if (newLine && instruction.getOpcode() >= 0) {
          InsnList probe = probe(Core.placeOf(type, instruction));
          // Frames name an unconstructed object by the label just before its instruction.
          if (instruction.getOpcode() == Opcodes.NEW) {
            method.instructions.insert(instruction, probe);
          } else {
            method.instructions.insertBefore(instruction, probe);
          }
          newLine = false;
        }
        if (Core.isBranch(instruction)) {
          method.instructions.insert(instruction, probe(branch(type, branches, false)));
          divert(method, (JumpInsnNode) instruction, probe(branch(type, branches++, true)));
        }
      }
    }
    return Core.write(type);
  }

  private static void divert(MethodNode method, JumpInsnNode jump, InsnList probe) {
    AbstractInsnNode target = jump.label;
    while (!(target instanceof FrameNode)) {
      target = target.getNext();
    }
    FrameNode frame = (FrameNode) target;
    LabelNode detour = new LabelNode();
    method.instructions.add(detour);
    method.instructions.add(
        new FrameNode(
            Opcodes.F_NEW,
            frame.local.size(),
            frame.local.toArray(),
            frame.stack.size(),
            frame.stack.toArray()));
    method.instructions.add(probe);
    method.instructions.add(new JumpInsnNode(Opcodes.GOTO, jump.label));
    jump.label = detour;
  }

  private static InsnList probe(String name) {
    ConstantDynamic properties =
        resultOf(
            "Ljava/util/Properties;",
            new Handle(
                Opcodes.H_INVOKESTATIC,
                "java/lang/System",
                "getProperties",
                "()Ljava/util/Properties;",
                false));
    Handle get =
        new Handle(
            Opcodes.H_INVOKEVIRTUAL,
            "java/util/Properties",
            "get",
            "(Ljava/lang/Object;)Ljava/lang/Object;",
            false);
    InsnList code = new InsnList();
    code.add(
        new LdcInsnNode(
            resultOf(Type.getDescriptor(IntConsumer.class), get, properties, PROPERTY)));
    code.add(new LdcInsnNode(numberOf(name)));
    code.add(
        new MethodInsnNode(
            Opcodes.INVOKEINTERFACE, Type.getInternalName(IntConsumer.class), "accept", "(I)V"));
    return code;
  }

  private static ConstantDynamic resultOf(String type, Object... methodAndArguments) {
    String descriptor =
        "(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/Class;Ljava/lang/invoke/MethodHandle;[Ljava/lang/Object;)Ljava/lang/Object;";
    return new ConstantDynamic(
        "result",
        type,
        new Handle(
            Opcodes.H_INVOKESTATIC,
            "java/lang/invoke/ConstantBootstraps",
            "invoke",
            descriptor,
            false),
        methodAndArguments);
  }

  private static synchronized int numberOf(String probe) {
    return NUMBERS.computeIfAbsent(probe, key -> NUMBERS.size());
  }

  private static void hit(int probe) {
    byte[] levels = HITS.get();
    if (levels != null && levels[probe] != REACHED_ALONE) {
      levels[probe] = isAlone() ? REACHED_ALONE : REACHED;
    }
  }

  private static boolean isAlone() {
    Scheduler scheduler = Carrier.machine().scheduler;
    for (int index = 0; index < scheduler.threadCount(); index++) {
      if (index != scheduler.current().index() && scheduler.thread(index).lastStep() != Step.NONE) {
        return false;
      }
    }
    return true;
  }
}
