package dev.heddle.check.internal.kind.stm;

import dev.heddle.Property;
import dev.heddle.check.internal.kind.Kind;
import dev.heddle.check.internal.kind.Plan;
import dev.heddle.check.internal.spec.CheckSpec;
import dev.heddle.check.internal.spec.PropertyGroups;
import dev.heddle.check.internal.spec.Setting;
import dev.heddle.history.BadInputException;
import java.util.Collections;
import java.util.List;

/** A class that runs transactions on numbered cells. */
public final class TransactionKind implements Kind {
  @Override
  public String name() {
    return "TRANSACTIONS";
  }

  @Override
  public String description() {
    return "runs as a transactional memory";
  }

  @Override
  public List<Property> properties() {
    return List.of(Property.OPACITY, Property.SERIALIZABLE);
  }

  @Override
  public void validate(CheckSpec spec) {
    if (spec.has(Setting.ROLES)
        || spec.has(Setting.SPECIFICATION)
        || !Collections.disjoint(spec.properties(), PropertyGroups.PROGRESS)) {
      throw new BadInputException(
          description()
              + ", so --roles and --spec do not apply; for its progress, check a class whose operations are whole transactions");
    }
  }

  @Override
  public Plan plan(CheckSpec spec) {
    return new TransactionPlan(spec);
  }
}
