package dev.heddle.check.internal.isolated.rewrite;

import dev.heddle.check.internal.isolated.heap.AccessMode;
import dev.heddle.check.internal.isolated.heap.DataFlow;
import dev.heddle.check.internal.isolated.heap.MethodFlow;
import dev.heddle.check.internal.isolated.runtime.Hooks;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.MultiANewArrayInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.Frame;

/** Makes a method tell {@link DataFlow} how its accesses, branches and calls get their operands. */
final class DependencyHooks {
  private static final String FRAME = Type.getInternalName(DataFlow.Frame.class);

  /** The classes whose methods, given no array, compute only from their arguments. */
  private static final Pattern PURE =
      Pattern.compile(
          "java/lang/(Boolean|Byte|Short|Character|Integer|Long|Float|Double|Math|Number)");

  private final Rewriter rewriter;
  private final MethodNode method;
  private final AbstractInsnNode[] code;
  private final Map<AbstractInsnNode, Integer> sources = new HashMap<>();
  private final Map<AbstractInsnNode, MethodFlow.Use> uses = new LinkedHashMap<>();
  private final int parameters;
  private final boolean isFollowed;

  /** Studies a method, which must not have been given any hook yet. */
  DependencyHooks(Rewriter rewriter, ClassNode type, MethodNode method) {
    this.rewriter = rewriter;
    this.method = method;
    code = method.instructions.toArray();
    parameters =
        Type.getArgumentCount(method.desc) + ((method.access & Opcodes.ACC_STATIC) != 0 ? 0 : 1);
    isFollowed =
        !method.name.equals("<clinit>")
            && !new Sites(rewriter, type).isInModel()
            && study(type.name);
  }

  void add() {
    // The hooks that are already there may keep two longs just above the locals.
    method.maxLocals += 4;
    int frame = method.maxLocals++;
    int index = 0;
    for (Map.Entry<AbstractInsnNode, MethodFlow.Use> use : uses.entrySet()) {
      call(frame, index, "before").before(method, use.getKey());
      if (sources.containsKey(use.getKey()) || use.getValue().kind() == MethodFlow.Kind.WRITE) {
        call(frame, index, "after").after(method, use.getKey());
      }
      index++;
    }
    MethodFlow flow =
        new MethodFlow(
            signature(method.name, method.desc),
            parameters,
            parameters + sources.size(),
            isFollowed,
            List.copyOf(uses.values()));
    Emit entry =
        method.name.equals("<clinit>") ? new Emit().hook("enterInitialiser", "()V") : new Emit();
    entry
        .push(rewriter.flows.numberOf(flow))
        .callStatic(Type.getInternalName(Hooks.class), "enterMethod", "(I)L" + FRAME + ";");
    method.instructions.insert(entry.store(Emit.OBJECT, frame).code);
    Frames.addLocals(method, frame, FRAME);
  }

  private static Emit call(int frame, int index, String name) {
    return new Emit()
        .load(Emit.OBJECT, frame)
        .push(index)
        .add(new MethodInsnNode(Opcodes.INVOKEVIRTUAL, FRAME, name, "(I)V", false));
  }

  private boolean study(String owner) {
    for (AbstractInsnNode instruction : code) {
      int opcode = instruction.getOpcode();
      if (opcode == Opcodes.GETFIELD
          || opcode == Opcodes.GETSTATIC
          || isElementRead(opcode)
          || (instruction instanceof MethodInsnNode call && !isPure(call))) {
        sources.put(instruction, parameters + sources.size());
      }
    }
    // A generated method has no figure of its own yet, and the writer works out the true one.
    method.maxStack += method.maxLocals + 4;
    Frame<ValueSources.Origin>[] frames;
    try {
      frames =
          new Analyzer<>(new ValueSources(sources, parameters + sources.size()))
              .analyze(owner, method);
    } catch (AnalyzerException e) {
      return false; // The JVM's verifier will say what is wrong with it.
    }
    for (int index = 0; index < code.length; index++) {
      MethodFlow.Use use = frames[index] == null ? null : useAt(index, frames[index]);
      if (use != null) {
        uses.put(code[index], use);
      }
    }
    for (int index = 0; index < code.length; index++) {
      MethodFlow.Use use = uses.get(code[index]);
      if (use != null
          && use.kind() == MethodFlow.Kind.READ
          && !isNeededAtOnce(index, use.result())) {
        uses.put(
            code[index],
            new MethodFlow.Use(
                MethodFlow.Kind.READ_THAT_MAY_WAIT,
                use.deciding(),
                use.operands(),
                use.result(),
                use.key(),
                false));
      }
    }
    return true;
  }

  private MethodFlow.@Nullable Use useAt(int index, Frame<ValueSources.Origin> frame) {
    AbstractInsnNode instruction = code[index];
    int opcode = instruction.getOpcode();
    Stack stack = new Stack(frame, sources.getOrDefault(instruction, -1));
    if (instruction instanceof FieldInsnNode field) {
      int key = field.name.hashCode() & Integer.MAX_VALUE;
      int holders = opcode == Opcodes.GETFIELD || opcode == Opcodes.PUTFIELD ? 1 : 0;
      return sources.containsKey(field)
          ? stack.use(MethodFlow.Kind.READ, holders, 0, key, false)
          : stack.use(MethodFlow.Kind.WRITE, holders, 1, key, false);
    } else if (isElementRead(opcode)) {
      return stack.use(MethodFlow.Kind.READ, 2, 0, MethodFlow.ELEMENTS, false);
    } else if (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE) {
      return stack.use(MethodFlow.Kind.WRITE, 2, 1, MethodFlow.ELEMENTS, false);
    } else if (instruction instanceof MethodInsnNode call) {
      return useOf(call, stack);
    } else if (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN) {
      // A constructor may end with a barrier.
      return stack.use(
          MethodFlow.Kind.RETURN,
          0,
          opcode == Opcodes.RETURN ? 0 : 1,
          0,
          method.name.equals("<init>"));
    }
    // A round of a loop must be whole when its head looks for a spin.
    boolean settles =
        opcode == Opcodes.ATHROW
            || opcode == Opcodes.MONITORENTER
            || opcode == Opcodes.MONITOREXIT
            || (instruction instanceof JumpInsnNode jump
                && method.instructions.indexOf(jump.label) < index);
    int tested = testedBy(instruction);
    MethodFlow.Use use = stack.use(MethodFlow.Kind.BRANCH, tested, 0, 0, settles);
    return settles || !use.deciding().isEmpty() ? use : null;
  }

  private MethodFlow.Use useOf(MethodInsnNode call, Stack stack) {
    int receivers = call.getOpcode() == Opcodes.INVOKESTATIC ? 0 : 1;
    int count = Type.getArgumentCount(call.desc) + receivers;
    boolean isAtomic =
        call.getOpcode() == Opcodes.INVOKEVIRTUAL
            && (call.owner.equals("java/lang/invoke/VarHandle")
                || call.owner.endsWith("/misc/Unsafe"));
    int mode = isAtomic ? AccessMode.of(call.name) : AccessMode.NONE;
    if (mode != AccessMode.NONE && AccessMode.valueCount(mode) < count) {
      int values = AccessMode.valueCount(mode);
      return stack.use(
          values == 0 ? MethodFlow.Kind.READ : MethodFlow.Kind.UPDATE,
          count - values,
          values,
          MethodFlow.ANY_VARIABLE,
          false);
    } else if (isPure(call)) {
      return stack.use(MethodFlow.Kind.BRANCH, count, 0, 0, false);
    }
    MethodFlow.Use use =
        stack.use(
            MethodFlow.Kind.CALL,
            0,
            count,
            signature(call.name, call.desc),
            !call.itf && !Names.isRewritten(call.owner));
    return receivers == 0
        ? use
        : new MethodFlow.Use(
            use.kind(),
            use.operands().get(0),
            use.operands(),
            use.result(),
            use.key(),
            use.settles());
  }

  /** Returns how many operands decide where control goes after it, by a jump or an exception. */
  private static int testedBy(AbstractInsnNode instruction) {
    int opcode = instruction.getOpcode();
    if (instruction instanceof InvokeDynamicInsnNode dynamic) {
      return Type.getArgumentCount(dynamic.desc);
    } else if (opcode >= Opcodes.IF_ICMPEQ && opcode <= Opcodes.IF_ACMPNE) {
      return 2;
    }
    return switch (opcode) {
      case Opcodes.IFEQ,
          Opcodes.IFNE,
          Opcodes.IFLT,
          Opcodes.IFGE,
          Opcodes.IFGT,
          Opcodes.IFLE,
          Opcodes.IFNULL,
          Opcodes.IFNONNULL,
          Opcodes.TABLESWITCH,
          Opcodes.LOOKUPSWITCH,
          Opcodes.IDIV,
          Opcodes.LDIV,
          Opcodes.IREM,
          Opcodes.LREM,
          Opcodes.CHECKCAST,
          Opcodes.INSTANCEOF,
          Opcodes.ARRAYLENGTH,
          Opcodes.NEWARRAY,
          Opcodes.ANEWARRAY,
          Opcodes.ATHROW,
          Opcodes.MONITORENTER,
          Opcodes.MONITOREXIT ->
          1;
      default -> instruction instanceof MultiANewArrayInsnNode arrays ? arrays.dims : 0;
    };
  }

  /** Tells whether the straight code after a read needs its value before it could write. */
  private boolean isNeededAtOnce(int read, int source) {
    for (int index = read + 1;
        index < code.length && !(code[index] instanceof LabelNode label && isJoin(label));
        index++) {
      MethodFlow.Use use = uses.get(code[index]);
      if (use != null && (use.settles() || use.deciding().get(source))) {
        return true;
      } else if ((use != null && use.kind() != MethodFlow.Kind.READ)
          || code[index] instanceof JumpInsnNode) {
        return false;
      }
    }
    return false;
  }

  private static boolean isJoin(LabelNode label) {
    AbstractInsnNode next = label.getNext();
    return (next instanceof LineNumberNode ? next.getNext() : next) instanceof FrameNode;
  }

  private static boolean isElementRead(int opcode) {
    return opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD;
  }

  private static boolean isPure(MethodInsnNode call) {
    return call.name.equals("<init>")
        ? call.owner.equals(Names.OBJECT)
        : PURE.matcher(call.owner).matches() && !call.desc.contains("[");
  }

  private static int signature(String name, String descriptor) {
    return (name + descriptor).hashCode() | 1;
  }

  /** The operands of an instruction that is the source {@code result}. */
  private record Stack(Frame<ValueSources.Origin> frame, int result) {
    /** Returns a use whose values are on top of those that decide. */
    MethodFlow.Use use(MethodFlow.Kind kind, int deciding, int values, int key, boolean settles) {
      List<ValueSources.Origin> top =
          IntStream.range(frame.getStackSize() - deciding - values, frame.getStackSize())
              .mapToObj(frame::getStack)
              .toList();
      return new MethodFlow.Use(
          kind,
          ValueSources.union(top.subList(0, deciding)),
          top.stream().skip(deciding).map(ValueSources.Origin::sources).toList(),
          result,
          key,
          settles);
    }
  }
}
