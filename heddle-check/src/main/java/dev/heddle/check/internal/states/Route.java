package dev.heddle.check.internal.states;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The options that lead from the first state to the one that an execution goes on from. */
final class Route {
  // Following parents is a cache miss for each step, and the next aim is usually close to the last.
  // So the walk stops at the first state that the last route passed, and keeps what led there.
  private final List<State> states = new ArrayList<>();
  private final List<State> detour = new ArrayList<>();
  private byte[] options = new byte[64];

  int length() {
    return Math.max(0, states.size() - 1);
  }

  int option(int step) {
    return options[step];
  }

  void leadTo(State end) {
    detour.clear();
    State junction = end;
    for (; junction != null && !passes(junction); junction = junction.parent) {
      detour.add(junction);
    }
    states.subList(junction == null ? 0 : junction.placeOnRoute + 1, states.size()).clear();
    if (options.length < states.size() + detour.size()) {
      options = Arrays.copyOf(options, 2 * (states.size() + detour.size()));
    }
    for (int index = detour.size() - 1; index >= 0; index--) {
      State state = detour.get(index);
      state.placeOnRoute = states.size();
      if (state.parent != null) {
        options[states.size() - 1] = state.parentOption;
      }
      states.add(state);
    }
  }

  private boolean passes(State state) {
    return state.placeOnRoute < states.size() && states.get(state.placeOnRoute) == state;
  }
}
