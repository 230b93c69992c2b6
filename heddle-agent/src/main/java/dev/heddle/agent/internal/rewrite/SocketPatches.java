package dev.heddle.agent.internal.rewrite;

import static org.objectweb.asm.Opcodes.ACC_INTERFACE;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.F_NEW;
import static org.objectweb.asm.Opcodes.I2L;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INTEGER;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.L2I;
import static org.objectweb.asm.Opcodes.LCMP;
import static org.objectweb.asm.Opcodes.LCONST_0;
import static org.objectweb.asm.Opcodes.LONG;
import static org.objectweb.asm.Opcodes.NOP;
import static org.objectweb.asm.Opcodes.POP;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Keeps a thread from blocking in the system while it waits for a socket or a pipe. */
final class SocketPatches {
  // Every descriptor is made non-blocking. The JDK's blocking reads, writes, accepts and connects
  // then fall back on a loop around poll, as they do when they have a timeout. That leaves two
  // system calls that block: poll, and a selector's wait. Each becomes a loop that looks without
  // waiting, and waits in the scheduler between looks.
  private static final String IO_UTIL = "sun/nio/ch/IOUtil";
  private static final String CONFIGURE = "configureBlocking";
  private static final String CONFIGURE_DESCRIPTOR = "(Ljava/io/FileDescriptor;Z)V";

  private SocketPatches() {}

  static void apply(ClassNode type) {
    List<MethodNode> loops = new ArrayList<>();
    for (MethodNode method : type.methods) {
      for (AbstractInsnNode each : method.instructions.toArray()) {
        if (!(each instanceof MethodInsnNode call)) {
          continue;
        }
        if (call.owner.equals(IO_UTIL) && call.name.matches(CONFIGURE + "|makePipe")) {
          new Code().op(POP, ICONST_0).before(call, method);
        } else if (call.owner.equals(IO_UTIL) && call.name.equals("newFD") && isSocket(type)) {
          new Code()
              .op(DUP, ICONST_0)
              .call(IO_UTIL, CONFIGURE, CONFIGURE_DESCRIPTOR)
              .after(call, method);
        } else if (call.owner.equals("java/lang/Thread") && call.name.equals("isVirtual")) {
          new Code().op(POP, ICONST_0).after(call, method); // Virtual threads are real ones here.
        } else if (blocks(call)) {
          MethodNode loop = loopAround(call, "heddle$poll" + loops.size());
          loops.add(loop);
          call.owner = type.name;
          call.name = loop.name;
          call.itf = (type.access & ACC_INTERFACE) != 0;
        }
      }
    }
    type.methods.addAll(loops);
  }

  private static boolean isSocket(ClassNode type) {
    return type.name.matches("sun/nio/ch/(Net|UnixDomainSockets)");
  }

  /** Each of these has its timeout, in milliseconds, last. */
  private static boolean blocks(MethodInsnNode call) {
    return switch (call.owner) {
      case "sun/nio/ch/Net" ->
          call.name.equals("poll") && call.desc.equals("(Ljava/io/FileDescriptor;IJ)I");
      case "sun/nio/ch/EPoll", "sun/nio/ch/WEPoll" -> call.name.equals("wait");
      case "sun/nio/ch/KQueue" -> call.name.equals("poll");
      default -> false;
    };
  }

  // long left = timeout;
  // int ready;
  // do {
  //   ready = poll(..., realTimeout(left));
  //   left = awaitTraffic(ready, left);
  // } while (left != 0);
  // return ready;
  private static MethodNode loopAround(MethodInsnNode call, String name) {
    MethodNode loop =
        new MethodNode(ACC_PRIVATE | ACC_STATIC | ACC_SYNTHETIC, name, call.desc, null, null);
    Type[] parameters = Type.getArgumentTypes(call.desc);
    Object[] locals = new Object[parameters.length];
    Code look = new Code();
    int timeout = 0;
    for (int i = 0; i < parameters.length; i++) {
      locals[i] =
          switch (parameters[i].getSort()) {
            case Type.OBJECT -> parameters[i].getInternalName();
            case Type.LONG -> LONG;
            default -> INTEGER;
          };
      look.local(parameters[i].getOpcode(ILOAD), timeout);
      timeout += i < parameters.length - 1 ? parameters[i].getSize() : 0;
    }
    Type unit = parameters[parameters.length - 1];
    int widen = unit.getSort() == Type.LONG ? NOP : I2L;
    int narrow = unit.getSort() == Type.LONG ? NOP : L2I;
    int ready = timeout + 2;
    LabelNode again = new LabelNode();
    look.op(widen).hook("realTimeout").op(narrow).call(call.owner, call.name, call.desc);
    look.op(DUP).local(ISTORE, ready).local(unit.getOpcode(ILOAD), timeout).op(widen);
    look.hook("awaitTraffic").op(DUP2, narrow).local(unit.getOpcode(ISTORE), timeout);
    look.op(LCONST_0, LCMP).add(new JumpInsnNode(IFNE, again)).local(ILOAD, ready).op(IRETURN);
    look.atStartOf(loop);
    new Code()
        .add(again)
        .add(new FrameNode(F_NEW, locals.length, locals, 0, new Object[0]))
        .atStartOf(loop);
    return loop;
  }
}
