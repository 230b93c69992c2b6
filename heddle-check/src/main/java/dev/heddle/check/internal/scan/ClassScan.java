package dev.heddle.check.internal.scan;

import dev.heddle.Property;
import dev.heddle.check.internal.engine.Atomicity;
import dev.heddle.check.internal.engine.Checker;
import dev.heddle.check.internal.engine.Outcome;
import dev.heddle.check.internal.isolated.heap.Faults;
import dev.heddle.check.internal.model.Cause;
import dev.heddle.check.internal.model.Origins;
import dev.heddle.check.internal.report.Report;
import dev.heddle.check.internal.scenario.JdkValues;
import dev.heddle.check.internal.scenario.Operation;
import dev.heddle.check.internal.scenario.Subject;
import dev.heddle.check.internal.spec.CheckSpec;
import dev.heddle.check.internal.spec.Setting;
import dev.heddle.check.internal.spec.Target;
import dev.heddle.history.BadInputException;
import dev.heddle.history.Verdict;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.ConcurrentMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a scan found of one class.
 *
 * @param notes what the scan decided on its own, such as the roles
 * @param outcome null if it was skipped
 * @param skipped why it was skipped, or null
 * @param conflicts its violations, each with the operation at fault
 */
public record ClassScan(
    String name,
    List<String> notes,
    @Nullable Outcome outcome,
    @Nullable String skipped,
    List<Atomicity.Conflict> conflicts) {
  private static final Pattern ONE_PRODUCER =
      Pattern.compile("Sp[sm]c|SP[SM]C|OneTo(One|Many)|SingleProducer");
  private static final Pattern ONE_CONSUMER =
      Pattern.compile("[SM]psc|[SM]PSC|(One|Many)ToOne|SingleConsumer");
  private static final Pattern PRODUCES =
      Pattern.compile(
          "(relaxed|try)?([oO]ffer|[aA]dd|[pP]ut|[pP]ush|[wW]rite|[eE]nqueue|[pP]ublish)");
  private static final Pattern CONSUMES =
      Pattern.compile("(relaxed|try)?([pP]oll|[pP]eek|[tT]ake|[pP]op|[rR]ead|[dD]equeue)");

  /** Of a collection's other operations, those on one element, which are expected to be atomic. */
  private static final Pattern ON_ONE_ELEMENT =
      Pattern.compile(
          "(replace|compute(IfAbsent|IfPresent)?|merge|containsKey|addIfAbsent)\\(.*|remove\\(\\w+,\\w+\\)|put\\(\\w+\\)|take\\(\\)");

  public static ClassScan skip(String name, List<String> notes, String reason) {
    return new ClassScan(name, notes, null, reason, List.of());
  }

  /** Checks a class, with the time and the other options of {@code given}. */
  public static ClassScan of(
      Supplier<Target> finder, String name, String pickedBecause, CheckSpec given) {
    List<String> notes = new ArrayList<>(List.of("it " + pickedBecause));
    try {
      Target target = finder.get();
      Subject subject = new Subject(target.type());
      if (!JdkValues.mayCall(target.type())) {
        return skip(
            name,
            notes,
            "This class of the JDK runs unchanged, so the checker cannot see inside it.");
      } else if (Checker.isLockOrProtocol(target)) {
        Outcome outcome = Checker.check(target, given);
        return conclude(
            name,
            notes,
            new Atomicity(
                outcome,
                outcome.evidence() == null
                    ? List.of()
                    : List.of(new Atomicity.Conflict("lock", outcome)),
                outcome.verdict() != Verdict.UNDECIDED
                    || (outcome.effort().complete() > 0 && isOnlyUnfinished(outcome))));
      }
      String roles = rolesOf(subject);
      if (roles != null) {
        notes.add("its name gives the roles '" + roles + "'");
      }
      return conclude(
          name,
          notes,
          Checker.combine(
              target,
              given
                  .with(
                      Setting.PROPERTIES, EnumSet.of(Property.LINEARIZABLE, Property.DEADLOCK_FREE))
                  .with(Setting.ROLES, roles)
                  .with(Setting.CANDIDATES, operation -> isExpectedAtomic(operation, subject))));
    } catch (BadInputException e) {
      return skip(
          name,
          notes,
          "It " + String.valueOf(e.getMessage()).replace(name + ": ", "cannot be checked: ") + ".");
    } catch (LinkageError | TypeNotPresentException e) {
      return skip(name, notes, "It " + Faults.describeLinkage(e).getMessage() + ".");
    }
  }

  private static boolean isOnlyUnfinished(Outcome outcome) {
    return outcome.obstacles().stream().allMatch(each -> each.cause() == Cause.OUT_OF_TIME);
  }

  /** A class passes if something of it was exercised, and nothing failed. */
  private static ClassScan conclude(String name, List<String> notes, Atomicity found) {
    Outcome outcome = found.summary();
    Report report = Report.of(outcome);
    boolean isCutShort = Cause.Group.INTERRUPTED.toString().equals(report.reason());
    if (outcome.verdict() != Verdict.UNDECIDED
        || isCutShort
        || (!found.exercised() && isOnlyUnfinished(outcome))) {
      return new ClassScan(name, notes, outcome, null, found.conflicts());
    } else if (!found.exercised()) {
      return skip(name, notes, String.valueOf(report.message()).lines().findFirst().orElse(""));
    }
    Outcome passed =
        new Outcome(
            outcome.target(),
            outcome.properties(),
            outcome.properties().keySet(),
            outcome.effort(),
            outcome.bounds(),
            outcome.obstacles().stream().filter(each -> each.cause() != Cause.OUT_OF_TIME).toList(),
            null,
            null,
            outcome.race());
    return new ClassScan(name, notes, passed, null, List.of());
  }

  // The JDK says that the size, the iterators and the bulk operations of a concurrent collection
  // need not be atomic, and an interface's default method is not the library's code.
  private static boolean isExpectedAtomic(Operation operation, Subject subject) {
    Class<?> declarer = operation.member().getDeclaringClass();
    if (subject.standardOperations().isEmpty()) {
      return !Origins.isJdk(declarer.getName()) || !declarer.isInterface();
    }
    return subject.standardOperations().contains(operation)
        || (ON_ONE_ELEMENT.matcher(operation.signature()).matches()
            && (!declarer.isInterface() || ConcurrentMap.class.isAssignableFrom(declarer)));
  }

  /** Returns the roles that the name of a queue for one producer or one consumer gives, or null. */
  private static @Nullable String rolesOf(Subject subject) {
    String name = subject.type().getSimpleName();
    boolean oneProducer = ONE_PRODUCER.matcher(name).find();
    boolean oneConsumer = ONE_CONSUMER.matcher(name).find();
    String producing = namesIn(subject, PRODUCES);
    String consuming = namesIn(subject, CONSUMES);
    return (!oneProducer && !oneConsumer) || producing.isEmpty() || consuming.isEmpty()
        ? null
        : producing + (oneProducer ? "" : "*") + " || " + consuming + (oneConsumer ? "" : "*");
  }

  private static String namesIn(Subject subject, Pattern role) {
    return subject.allOperations().stream()
        .filter(operation -> isExpectedAtomic(operation, subject))
        .map(Operation::name)
        .filter(name -> role.matcher(name).matches())
        .distinct()
        .collect(Collectors.joining(","));
  }
}
