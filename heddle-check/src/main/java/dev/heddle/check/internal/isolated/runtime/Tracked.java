package dev.heddle.check.internal.isolated.runtime;

import dev.heddle.check.internal.model.Origins;
import dev.heddle.check.internal.model.Tagged;
import org.jspecify.annotations.Nullable;

/** Takes the place of {@code Object} as the root of rewritten classes, to carry a tag. */
public class Tracked extends Tagged {

  public Tracked() {
    super(0);
    Machine machine = Carrier.machine();
    tag = machine.threads.newTag();
    machine.heap.announce(this);
  }

  @Override
  public int hashCode() {
    return Carrier.machine().heap.identityHash(this);
  }

  @Override
  public String toString() {
    return Origins.originalNames(super.toString());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }
}
