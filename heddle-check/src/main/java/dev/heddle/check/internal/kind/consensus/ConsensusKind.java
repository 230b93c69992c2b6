package dev.heddle.check.internal.kind.consensus;

import dev.heddle.Property;
import dev.heddle.check.internal.kind.Kind;
import dev.heddle.check.internal.kind.Plan;
import dev.heddle.check.internal.spec.CheckSpec;
import dev.heddle.check.internal.spec.Setting;
import dev.heddle.history.BadInputException;
import java.util.List;

/** A class with one call by which threads decide on a value. */
public final class ConsensusKind implements Kind {
  @Override
  public String name() {
    return "CONSENSUS";
  }

  @Override
  public String description() {
    return "runs as a consensus protocol";
  }

  @Override
  public List<Property> properties() {
    return List.of(Property.AGREEMENT, Property.VALIDITY);
  }

  @Override
  public List<Property> usualProperties() {
    return List.of(Property.AGREEMENT, Property.VALIDITY, Property.DEADLOCK_FREE);
  }

  @Override
  public void validate(CheckSpec spec) {
    if (spec.has(Setting.ROLES)
        || !spec.get(Setting.SCENARIOS).isEmpty()
        || spec.has(Setting.SPECIFICATION)) {
      throw new BadInputException(
          description() + ", so --roles, --scenario and --spec do not apply");
    }
  }

  @Override
  public boolean searchesProgressApart() {
    return false;
  }

  @Override
  public Plan plan(CheckSpec spec) {
    return new ConsensusPlan(spec);
  }
}
