package dev.heddle.history.internal.model;

import dev.heddle.history.Call;
import dev.heddle.history.internal.core.Action;
import dev.heddle.history.internal.core.Operation;
import dev.heddle.history.internal.value.Keyword;
import dev.heddle.history.internal.value.Values;
import org.jspecify.annotations.Nullable;

/** A lock without an owner or re-entry: a register that is swapped between free and held. */
final class MutexSpec extends RegisterSpec {
  private static final Keyword FREE = new Keyword("free", true);
  private static final Keyword HELD = new Keyword("held", true);

  MutexSpec(@Nullable Object initial, Readings readings) {
    super("mutex", true, startOf(initial), readings);
  }

  @Override
  public Operation decode(Call call) {
    boolean refused = Boolean.FALSE.equals(call.result());
    return switch (Calls.function(call)) {
      case "acquire", "lock", "trylock" ->
          new Operation(call, Action.CAS, null, HELD, refused ? HELD : FREE);
      case "release", "unlock" ->
          new Operation(call, Action.CAS, null, FREE, refused ? FREE : HELD);
      default -> throw Calls.unknownFunction(call, name(), "acquire and release");
    };
  }

  @Override
  public boolean isLock() {
    return true;
  }

  private static Keyword startOf(@Nullable Object initial) {
    String name = Values.nameOf(initial);
    if (initial == null || initial.equals(false) || "free".equals(name)) {
      return FREE;
    } else if (initial.equals(true) || "held".equals(name)) {
      return HELD;
    }
    throw Calls.badInitial("mutex", "free or held", initial);
  }
}
