package dev.heddle.check.internal.kind.program;

import dev.heddle.Property;
import dev.heddle.check.internal.kind.Kind;
import dev.heddle.check.internal.kind.Plan;
import dev.heddle.check.internal.spec.CheckSpec;
import dev.heddle.check.internal.spec.Setting;
import dev.heddle.history.BadInputException;
import java.util.List;
import java.util.stream.Stream;

/** A {@code main} method or a lambda. */
public final class ProgramKind implements Kind {
  @Override
  public String name() {
    return "PROGRAM";
  }

  @Override
  public String description() {
    return "runs as a program";
  }

  @Override
  public List<Property> properties() {
    return List.of(Property.NO_EXCEPTION);
  }

  @Override
  public void validate(CheckSpec spec) {
    if (!spec.has(Setting.PROGRAM)
        && (spec.namesCalls()
            || Stream.of(
                    Setting.SPECIFICATION, Setting.ARGUMENTS, Setting.SECTIONS, Setting.METHODS)
                .anyMatch(spec::has))) {
      throw new BadInputException(
          description()
              + ", so --ops, --methods, --roles, --scenario, --sections, --spec and --new do not apply");
    }
  }

  @Override
  public Plan plan(CheckSpec spec) {
    return new ProgramPlan(spec);
  }
}
