package dev.heddle.check.internal.kind.barrier;

import dev.heddle.Property;
import dev.heddle.check.internal.kind.Kind;
import dev.heddle.check.internal.kind.Plan;
import dev.heddle.check.internal.spec.CheckSpec;
import java.util.List;

/** A class with one call at which threads wait for each other. */
public final class BarrierKind implements Kind {
  @Override
  public String name() {
    return "BARRIER";
  }

  @Override
  public String description() {
    return "runs as a barrier";
  }

  @Override
  public List<Property> properties() {
    return List.of(Property.BARRIER_SAFE);
  }

  @Override
  public boolean searchesProgressApart() {
    return false;
  }

  @Override
  public boolean guardsData() {
    return true;
  }

  @Override
  public Plan plan(CheckSpec spec) {
    return new BarrierPlan(spec);
  }
}
