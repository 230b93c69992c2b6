package dev.heddle.check.internal.engine;

import dev.heddle.check.internal.kind.Construction;
import dev.heddle.check.internal.kind.Kind;
import dev.heddle.check.internal.kind.object.SubjectSetup;
import dev.heddle.check.internal.scenario.Call;
import dev.heddle.check.internal.scenario.Role;
import dev.heddle.check.internal.scenario.Section;
import dev.heddle.check.internal.scenario.Subject;
import dev.heddle.check.internal.spec.CheckSpec;
import dev.heddle.check.internal.spec.GuaranteeDefaults;
import dev.heddle.check.internal.spec.Setting;
import dev.heddle.check.internal.spec.Target;
import dev.heddle.history.BadInputException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How threads use a target, as a check would have them, for those who run it without a search.
 *
 * @param target the class to make, which is the wrapper if its guarantee names one
 * @param sections the ways through a lock, or else none
 * @param permits how many threads a section admits
 * @param barrier the call that waits at a barrier, if it is one
 * @param roles who may call what, for any other class
 * @param statedArguments the constructor's arguments in its guarantee, if any
 */
public record Usage(
    Target target,
    Subject subject,
    List<Section> sections,
    int permits,
    @Nullable String barrier,
    List<Role> roles,
    @Nullable String statedArguments) {
  /**
   * Works it out from the target's kind, its guarantee and the options.
   *
   * @throws BadInputException if the target has no calls that threads could repeat
   */
  public static Usage of(Target named, CheckSpec given) {
    CheckSpec spec =
        GuaranteeDefaults.apply(given.with(Setting.TARGET, named))
            .with(Setting.SCENARIOS, null)
            .with(Setting.PROGRAM, null)
            .with(Setting.METHODS, null)
            .with(Setting.MAIN_ARGUMENTS, null);
    Kind kind = Goal.of(spec).kind();
    Target target = spec.subject();
    Subject subject = new Subject(target.type());
    if (!List.of(Kinds.LOCK, Kinds.BARRIER, Kinds.OBJECT).contains(kind)) {
      throw new BadInputException(
          kind.description() + ", so it has no calls to repeat; name a class whose methods use it");
    }
    return new Usage(
        target,
        subject,
        kind.equals(Kinds.LOCK) ? Section.parse(spec.find(Setting.SECTIONS), subject) : List.of(),
        Objects.requireNonNullElse(spec.find(Setting.PERMITS), 1),
        kind.equals(Kinds.BARRIER)
            ? subject.soleOperation(
                spec.find(Setting.OPERATIONS), "await", "that waits at the barrier")
            : null,
        kind.equals(Kinds.OBJECT) ? SubjectSetup.rolesOf(subject, spec) : List.of(),
        !given.has(Setting.ARGUMENTS) ? spec.find(Setting.ARGUMENTS) : null);
  }

  /** Tells whether constructor arguments depend on the number of threads. */
  public static boolean mentionsThreads(@Nullable String arguments) {
    return Construction.mentionsThreads(arguments);
  }

  /** Returns the constructor's call, with this many threads for an argument {@code n}. */
  public Call constructor(@Nullable String arguments, int threads) {
    return Construction.constructor(subject, arguments, threads);
  }
}
