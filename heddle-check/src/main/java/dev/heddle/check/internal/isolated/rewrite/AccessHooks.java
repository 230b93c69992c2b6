package dev.heddle.check.internal.isolated.rewrite;

import dev.heddle.check.internal.isolated.runtime.Hooks;
import dev.heddle.check.internal.isolated.runtime.StandardStreams;
import dev.heddle.check.internal.isolated.runtime.TypeReplacements;
import dev.heddle.check.internal.model.Mode;
import dev.heddle.check.internal.model.Origins;
import dev.heddle.check.internal.model.Shortcut;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** Adds hooks to a method's field, array, monitor and allocation instructions. */
final class AccessHooks {
  /** The element types of the array instructions, in the order of their opcodes. */
  private static final Type[] ELEMENTS = Type.getArgumentTypes("(IJFDLjava/lang/Object;III)V");

  private final Rewriter rewriter;
  private final ClassNode type;
  private final MethodNode method;
  private final Sites sites;

  /** The first local that is free between two frames. */
  private final int scratch;

  AccessHooks(Rewriter rewriter, ClassNode type, MethodNode method, Sites sites) {
    this.sites = sites;
    this.rewriter = rewriter;
    this.type = type;
    this.method = method;
    scratch = method.maxLocals;
  }

  /** Hooks an instruction. Until it is {@code constructed}, {@code this} may not be passed on. */
  void add(AbstractInsnNode instruction, boolean constructed) {
    int opcode = instruction.getOpcode();
    if (instruction instanceof FieldInsnNode field) {
      if (constructed || opcode != Opcodes.PUTFIELD || !field.owner.equals(type.name)) {
        field(field);
      }
    } else if (opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD) {
      new Emit()
          .op(Opcodes.DUP2)
          .push(sites.next(Mode.PLAIN))
          .hook("getElement", "(OII)V")
          .before(method, instruction);
    } else if (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE) {
      Type element = ELEMENTS[opcode - Opcodes.IASTORE];
      new Emit()
          .store(element, scratch)
          .op(Opcodes.DUP2)
          .load(element, scratch)
          .toBits(element)
          .push(sites.next(Mode.PLAIN))
          .hook("putElement", "(OI" + Emit.bitsLetter(element) + "I)V")
          .load(element, scratch)
          .before(method, instruction);
    } else if (opcode == Opcodes.NEWARRAY || opcode == Opcodes.ANEWARRAY) {
      new Emit().op(Opcodes.DUP).hook("born", "(O)V").after(method, instruction);
    } else if (opcode == Opcodes.MULTIANEWARRAY) {
      new Emit().op(Opcodes.DUP).hook("bornNested", "(O)V").after(method, instruction);
    } else if (opcode == Opcodes.MONITORENTER) {
      new Emit().hook("monitorEnter", "(O)V").insteadOf(method, instruction);
    } else if (opcode == Opcodes.MONITOREXIT) {
      new Emit().hook("monitorExit", "(O)V").insteadOf(method, instruction);
    } else if (opcode == Opcodes.NEW) {
      allocation((TypeInsnNode) instruction);
    } else if (opcode == Opcodes.INSTANCEOF && !Names.isCopy(type.name)) {
      typeTest((TypeInsnNode) instruction);
    } else if (instruction instanceof InvokeDynamicInsnNode lambda
        && !rewriter.shortcuts.contains(Shortcut.FIRST_STEPS)) {
      Type made = Type.getReturnType(lambda.desc);
      Emit code = new Emit();
      if (made.getSort() == Type.OBJECT && !Names.isCopy(made.getInternalName())) {
        rewriter
            .hierarchy
            .withDefaultsFrom(made.getInternalName())
            .forEach(
                name -> code.push(rewriter.initialisers.numberOf(name)).hook("initialise", "(I)V"));
      }
      code.before(method, instruction);
    }
  }

  /**
   * Lets an object that the JDK made, such as a {@code Properties}, pass the test for a copied
   * class.
   */
  private void typeTest(TypeInsnNode test) {
    if (Names.isCopy(test.desc)) {
      new Emit()
          .op(Opcodes.DUP)
          .push(Origins.originalNames(test.desc).replace('/', '.'))
          .callStatic(
              Type.getInternalName(TypeReplacements.class),
              "isOriginal",
              "(Ljava/lang/Object;Ljava/lang/String;)Z")
          .op(Opcodes.SWAP)
          .before(method, test);
      new Emit().op(Opcodes.IOR).after(method, test);
    }
  }

  private void allocation(TypeInsnNode allocation) {
    if (allocation.desc.equals(Names.OBJECT)) {
      allocation.desc = Names.TRACKED;
    }
    // After, since frames name an unconstructed object by the label just before its instruction.
    initialise(allocation.desc).after(method, allocation);
  }

  private void field(FieldInsnNode field) {
    if (field.owner.equals("java/lang/System")) {
      boolean input = field.name.equals("in");
      new Emit()
          .callStatic(
              Type.getInternalName(input ? Hooks.class : StandardStreams.class),
              input ? "standardInput" : field.name.equals("out") ? "output" : "errors",
              "()" + field.desc)
          .insteadOf(method, field);
      return;
    }
    Hierarchy.Member member =
        Names.isRewritten(field.owner)
            ? rewriter.hierarchy.resolve(field.owner, field.name, field.desc)
            : null;
    if (member == null) {
      Shortcut hiding = rewriter.hierarchy.shortcutHiding(field.owner);
      if (hiding != null) {
        new Emit().hookWithText("giveUp", hiding.name()).before(method, field);
      }
      return;
    }
    if (!Names.isRewritten(member.owner())) {
      if (!member.is(Opcodes.ACC_FINAL)) {
        String what = "uses the field " + field.name + " of " + member.owner().replace('/', '.');
        new Emit().hookWithText("unobserved", what).before(method, field);
      }
    } else if (member.is(Opcodes.ACC_STATIC)) {
      staticField(field, member);
    } else {
      instanceField(field, member);
    }
  }

  private void staticField(FieldInsnNode field, Hierarchy.Member member) {
    Emit code = initialise(member.owner());
    String holder = member.owner();
    if (rewriter.hierarchy.isInterface(holder) && rewriter.initialiserOf(holder) >= 0) {
      holder += Hierarchy.STATICS_SUFFIX;
      field.owner = holder;
    }
    int number = rewriter.fields.numberOf(holder + "." + field.name);
    Type value = Type.getType(field.desc);
    if (field.getOpcode() == Opcodes.PUTSTATIC) {
      code.op(value.getSize() == 1 ? Opcodes.DUP : Opcodes.DUP2)
          .toBits(value)
          .push(number)
          .push(siteOf(member))
          .hook("putStatic", "(" + Emit.bitsLetter(value) + "II)V");
    } else if (!member.is(Opcodes.ACC_FINAL) || !(finalsAreConstant() || rewriter.isLiteral())) {
      // The compiler makes a constant of a static final, so that takes no time.

      code.push(number).push(siteOf(member)).hook("getStatic", "(II)V");
    }
    code.before(method, field);
  }

  private void instanceField(FieldInsnNode field, Hierarchy.Member member) {
    int number = rewriter.fields.numberOf(member.owner() + "." + field.name);
    boolean constant = member.is(Opcodes.ACC_FINAL) && finalsAreConstant();
    Type value = Type.getType(field.desc);
    if (field.getOpcode() == Opcodes.PUTFIELD) {
      Emit code = new Emit().store(value, scratch);
      if (constant && !sites.isInModel()) {
        code.op(Opcodes.DUP).hook("putFinal", "(O)V");
      }
      code.op(Opcodes.DUP)
          .load(value, scratch)
          .toBits(value)
          .push(number)
          .push(siteOf(member))
          .hook("putField", "(O" + Emit.bitsLetter(value) + "II)V")
          .load(value, scratch)
          .before(method, field);
    } else if (!constant) {
      new Emit()
          .op(Opcodes.DUP)
          .push(number)
          .push(siteOf(member))
          .hook("getField", "(OII)V")
          .before(method, field);
    }
  }

  // A stand-in counts on there being no step between its transitions and its payloads.
  private boolean finalsAreConstant() {
    return sites.isInModel() || rewriter.shortcuts.contains(Shortcut.CONSTANT_FINALS);
  }

  private int siteOf(Hierarchy.Member field) {
    return sites.next(field.is(Opcodes.ACC_VOLATILE) ? Mode.VOLATILE : Mode.PLAIN);
  }

  private Emit initialise(String owner) {
    // Code runs only once its own class's initialiser has begun.
    int initialiser = Names.isRewritten(owner) ? rewriter.initialiserOf(owner) : -1;
    boolean begun =
        initialiser == rewriter.initialiserOf(type.name)
            && ((method.access & Opcodes.ACC_STATIC) != 0 || Names.isCopy(type.name))
            && (type.access & Opcodes.ACC_INTERFACE) == 0;
    return initialiser < 0 || begun
        ? new Emit()
        : new Emit().push(initialiser).hook("initialise", "(I)V");
  }
}
