package dev.heddle.check.internal.engine;

import dev.heddle.Guarantee;
import dev.heddle.Property;
import dev.heddle.check.internal.kind.Kind;
import dev.heddle.check.internal.kind.barrier.BarrierKind;
import dev.heddle.check.internal.kind.consensus.ConsensusKind;
import dev.heddle.check.internal.kind.consensus.ConsensusPlan;
import dev.heddle.check.internal.kind.lock.LockKind;
import dev.heddle.check.internal.kind.object.ObjectKind;
import dev.heddle.check.internal.kind.program.ProgramKind;
import dev.heddle.check.internal.kind.program.ProgramPlan;
import dev.heddle.check.internal.kind.stm.TransactionKind;
import dev.heddle.check.internal.scenario.Section;
import dev.heddle.check.internal.scenario.Subject;
import dev.heddle.check.internal.spec.CheckSpec;
import dev.heddle.check.internal.spec.PropertyGroups;
import dev.heddle.check.internal.spec.Setting;
import dev.heddle.check.internal.spec.Target;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.stream.Stream;

/** The kinds of subject, and which of them a target is. */
final class Kinds {
  static final Kind PROGRAM = new ProgramKind();
  static final Kind LOCK = new LockKind();
  static final Kind BARRIER = new BarrierKind();
  static final Kind OBJECT = new ObjectKind();
  private static final Kind CONSENSUS = new ConsensusKind();
  private static final Kind TRANSACTIONS = new TransactionKind();

  private Kinds() {}

  /** Returns the kind that a replay token names. */
  static Kind named(String name) {
    return Stream.of(PROGRAM, LOCK, BARRIER, CONSENSUS, TRANSACTIONS, OBJECT)
        .filter(kind -> kind.name().equals(name))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException(name));
  }

  /** Tells by what is asked of the target, what its guarantee states, and then by its class. */
  static Kind of(CheckSpec spec, Set<Property> properties) {
    Target target = spec.get(Setting.TARGET);
    Class<?> type = target.type();
    if (spec.get(Setting.MAIN) || spec.has(Setting.PROGRAM) || target.program() != null) {
      return PROGRAM;
    }
    Set<Property> implied = new HashSet<>(properties);
    Guarantee stated = spec.find(Setting.GUARANTEE);
    if (stated != null && Collections.disjoint(properties, PropertyGroups.CONSISTENCY)) {
      Collections.addAll(implied, stated.value());
      Collections.addAll(implied, stated.fails());
    }
    for (Kind kind : List.of(TRANSACTIONS, BARRIER, CONSENSUS)) {
      if (!Collections.disjoint(implied, kind.properties())) {
        return kind;
      }
    }
    if (ProgramPlan.mainOf(type) != null && !new Subject(type).hasOperations()) {
      return PROGRAM;
    }
    boolean isLock =
        Lock.class.isAssignableFrom(type) || ReadWriteLock.class.isAssignableFrom(type);
    return !Collections.disjoint(implied, LOCK.properties())
            || spec.has(Setting.SECTIONS)
            || spec.has(Setting.PERMITS)
            || (isLock && !spec.namesCalls() && !spec.has(Setting.SPECIFICATION))
        ? LOCK
        : stated != null
                || spec.namesCalls()
                || spec.has(Setting.SPECIFICATION)
                || !Collections.disjoint(properties, OBJECT.properties())
            ? OBJECT
            : byMethods(new Subject(type));
  }

  /** An {@code acquire} alone may as well count references, so it makes no lock here. */
  static boolean isLockOrProtocol(Target target) {
    Subject subject = new Subject(target.type());
    return ReadWriteLock.class.isAssignableFrom(target.type())
        || Section.has(subject, "lock/unlock")
        || ConsensusPlan.isProtocol(subject);
  }

  /** Says how a class was read, and how to say otherwise; or nothing if its user has said. */
  static String readingOf(Kind kind, CheckSpec spec) {
    boolean wasTold =
        spec.namesCalls()
            || spec.has(Setting.SECTIONS)
            || (spec.has(Setting.PROPERTIES)
                && !Collections.disjoint(spec.properties(), kind.properties()));
    if (wasTold) {
      return "";
    } else if (kind.equals(LOCK)) {
      return "a lock, by its methods. To check them as plain operations, name them with --ops";
    } else if (kind.equals(CONSENSUS)) {
      return "a consensus protocol, by its decide. To check that as a plain operation, name it with --ops"
          + (spec.has(Setting.PROPERTIES)
              ? ""
              : ". To see that no thread waits for another, add wait-free to --property");
    }
    return kind.equals(OBJECT)
        ? "an object with operations. If it is a lock, name its ways in and out with --sections"
        : "";
  }

  private static Kind byMethods(Subject subject) {
    return Section.has(subject, "lock/unlock") || Section.has(subject, "acquire/release")
        ? LOCK
        : ConsensusPlan.isProtocol(subject) ? CONSENSUS : OBJECT;
  }
}
