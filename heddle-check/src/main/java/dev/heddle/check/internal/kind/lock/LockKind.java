package dev.heddle.check.internal.kind.lock;

import dev.heddle.Property;
import dev.heddle.check.internal.kind.Kind;
import dev.heddle.check.internal.kind.Plan;
import dev.heddle.check.internal.spec.CheckSpec;
import dev.heddle.check.internal.spec.Setting;
import dev.heddle.history.BadInputException;
import java.util.List;

/** A class with ways in and out of critical sections. */
public final class LockKind implements Kind {
  @Override
  public String name() {
    return "LOCK";
  }

  @Override
  public String description() {
    return "runs as a lock";
  }

  @Override
  public List<Property> properties() {
    return List.of(Property.MUTUAL_EXCLUSION, Property.FIRST_COME_FIRST_SERVED);
  }

  @Override
  public void validate(CheckSpec spec) {
    if (spec.has(Setting.ROLES) || !spec.get(Setting.SCENARIOS).isEmpty()) {
      throw new BadInputException(
          description()
              + ", so --roles and --scenario do not apply; name its ways in and out with --sections");
    }
  }

  @Override
  public boolean guardsData() {
    return true;
  }

  @Override
  public Plan plan(CheckSpec spec) {
    return new LockPlan(spec);
  }
}
