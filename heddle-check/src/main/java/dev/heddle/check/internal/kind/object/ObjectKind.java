package dev.heddle.check.internal.kind.object;

import dev.heddle.Property;
import dev.heddle.check.internal.kind.Kind;
import dev.heddle.check.internal.kind.Plan;
import dev.heddle.check.internal.spec.CheckSpec;
import java.util.List;

/** Any other class, whose operations threads call. */
public final class ObjectKind implements Kind {
  @Override
  public String name() {
    return "CLASS";
  }

  @Override
  public String description() {
    return "runs as a class with operations";
  }

  @Override
  public List<Property> properties() {
    return List.of(
        Property.LINEARIZABLE,
        Property.SEQUENTIALLY_CONSISTENT,
        Property.QUIESCENTLY_CONSISTENT,
        Property.REGULAR,
        Property.SAFE,
        Property.STEP_PROPERTY);
  }

  @Override
  public Plan plan(CheckSpec spec) {
    return spec.concernsProgress() ? new ProgressPlan(spec) : new ObjectPlan(spec);
  }
}
