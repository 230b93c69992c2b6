package dev.heddle.verify.internal.audit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Sets the core's bytecode against what the checks reached: the coverage, and the mutants to try.
 */
final class Survey {
  private static final String LOCKING = "(un)?lock(Both|Interruptibly)?";

  private final Core core;
  private final SharedValues shared;
  private final List<ProbedClaim> claims;

  /** The lines of the methods that synchronise or test a shared value. */
  final Set<String> concurrentLines = new LinkedHashSet<>();

  /** Each outcome of each test of a shared value, by its probe: the mutant that never has it. */
  final Map<String, Mutant> outcomes = new LinkedHashMap<>();

  final List<Mutant> mutants = new ArrayList<>();

  private final Map<String, Integer> counts = new HashMap<>();

  Survey(Core core, List<ProbedClaim> claims) {
    this.core = core;
    this.claims = claims;
    shared = new SharedValues(core);
    for (String name : core.names()) {
      survey(core.read(name));
    }
  }

  boolean reached(String probe) {
    return claims.stream().anyMatch(claim -> claim.hits().reached(probe));
  }

  private void survey(ClassNode type) {
    int branches = 0;
    for (MethodNode method : type.methods) {
      Set<AbstractInsnNode> onShared = shared.in(type, method);
      boolean concurrent = false;
      for (AbstractInsnNode instruction : method.instructions) {
        concurrent |= shared.synchronises(instruction);
        if (Core.isBranch(instruction) && onShared.contains(instruction)) {
          concurrent = true;
          surveyBranch(new Site(type, method, instruction), branches);
        } else {
          surveyAccess(new Site(type, method, instruction));
        }
        branches += Core.isBranch(instruction) ? 1 : 0;
      }
      for (AbstractInsnNode instruction : method.instructions) {
        if (concurrent && instruction instanceof LineNumberNode) {
          concurrentLines.add(Core.placeOf(type, instruction));
        }
      }
    }
  }

  private void surveyBranch(Site site, int index) {
    for (boolean jumps : new boolean[] {false, true}) {
      String probe = Probes.branch(site.type, index, jumps);
      Mutant mutant =
          mutate(
              site,
              Mutant.Kind.VALIDATION,
              probe,
              (method, branch) -> Faults.forceBranch(method, (JumpInsnNode) branch, !jumps));
      outcomes.put(probe, mutant);
      // A CAS has its own mutants, and one thread would notice what else is left out here.
      if (!isCompareAndSet(site.instruction.getPrevious())
          && claims.stream().noneMatch(claim -> claim.hits().reachedAlone(probe))) {
        mutants.add(mutant);
      }
    }
  }

  private void surveyAccess(Site site) {
    AbstractInsnNode instruction = site.instruction;
    if (isCompareAndSet(instruction) && instruction.getNext().getOpcode() != Opcodes.POP) {
      add(
          site,
          Mutant.Kind.RETRY,
          (method, call) -> Faults.ignoreFailure(method, (MethodInsnNode) call));
    }
    if (SharedValues.isAtomic(instruction)
        && ((MethodInsnNode) instruction).name.matches("compareAndSet|getAnd.*|.*AndGet")) {
      add(
          site,
          Mutant.Kind.PLAIN_WRITE,
          (method, call) -> Faults.splitUpdate(method, (MethodInsnNode) call));
    } else if (instruction.getOpcode() == Opcodes.MONITORENTER) {
      add(site, Mutant.Kind.LOCK, Faults::unshareMonitor);
    } else if (Faults.isLocking(instruction, "lock(Both)?")
        && Arrays.stream(site.method.instructions.toArray())
            .anyMatch(each -> Faults.isLocking(each, "unlock(Both)?"))) {
      add(site, Mutant.Kind.LOCK, (method, call) -> Faults.removeLocking(method, LOCKING));
    } else if (Faults.isLocking(instruction, "lock") && site.method.name.equals("lock")) {
      // Its callers take this lock in one method, and release it in another.
      ClassNode copy = core.read(site.type.name);
      copy.methods.forEach(method -> Faults.removeLocking(method, LOCKING));
      mutants.add(mutantOf(site, Mutant.Kind.LOCK, site.place(), copy));
    }
  }

  private void add(Site site, Mutant.Kind kind, BiConsumer<MethodNode, AbstractInsnNode> fault) {
    mutants.add(mutate(site, kind, site.place(), fault));
  }

  private Mutant mutate(
      Site site, Mutant.Kind kind, String probe, BiConsumer<MethodNode, AbstractInsnNode> fault) {
    ClassNode copy = core.read(site.type.name);
    MethodNode method = copy.methods.get(site.type.methods.indexOf(site.method));
    fault.accept(
        method, method.instructions.get(site.method.instructions.indexOf(site.instruction)));
    return mutantOf(site, kind, probe, copy);
  }

  private Mutant mutantOf(Site site, Mutant.Kind kind, String probe, ClassNode changed) {
    String stem =
        changed.name.substring(changed.name.lastIndexOf('/') + 1)
            + "."
            + site.method.name
            + ":"
            + kind;
    return new Mutant(
        stem + "-" + counts.merge(stem, 1, Integer::sum),
        kind,
        site.place(),
        probe,
        changed.name,
        Core.write(changed));
  }

  private static boolean isCompareAndSet(AbstractInsnNode instruction) {
    return SharedValues.isAtomic(instruction)
        && ((MethodInsnNode) instruction).name.equals("compareAndSet");
  }

  private record Site(ClassNode type, MethodNode method, AbstractInsnNode instruction) {
    String place() {
      return Core.placeOf(type, instruction);
    }
  }
}
