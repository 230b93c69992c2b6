package dev.heddle.history.internal.search;

import dev.heddle.history.internal.core.Action;
import dev.heddle.history.internal.core.Operation;
import dev.heddle.history.internal.core.State;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One or more independent objects as an automaton over ints. The model is asked once for each state
 * and kind of operation; after that a step is a look-up.
 */
final class Machine {
  static final int REFUSED = -1;

  private final List<State> states = new ArrayList<>();
  private final Map<Key, Integer> stateIds = new HashMap<>();
  private final List<Operation> examples = new ArrayList<>();
  private final Map<Key, Integer> codes = new HashMap<>();
  private final LongIntMap transitions = new LongIntMap();
  private final ArrayTable products = new ArrayTable();
  private final int[] product;
  private final int initial;
  private int[] partOfCode = new int[8];

  Machine(List<State> starts) {
    product = new int[starts.size()];
    for (int part = 0; part < product.length; part++) {
      product[part] = intern(part, starts.get(part));
    }
    initial = product.length == 1 ? product[0] : products.intern(product, product.length);
  }

  int initial() {
    return initial;
  }

  /** Returns a number that operations share if they have the same effect and result. */
  int encode(int part, Operation operation) {
    Key key = new Key(part, operation.action(), operation.input(), operation.output());
    Integer known = codes.putIfAbsent(key, examples.size());
    if (known != null) {
      return known;
    }
    partOfCode = Growth.ensure(partOfCode, examples.size() + 1);
    partOfCode[examples.size()] = part;
    examples.add(operation);
    return examples.size() - 1;
  }

  int codeCount() {
    return examples.size();
  }

  /** Returns the state after an operation, or {@link #REFUSED}. */
  int step(int state, int code) {
    if (product.length == 1) {
      return stepPart(state, code);
    }
    products.copy(state, product);
    int part = partOfCode[code];
    product[part] = stepPart(product[part], code);
    return product[part] == REFUSED ? REFUSED : products.intern(product, product.length);
  }

  private int stepPart(int state, int code) {
    long key = LongIntMap.pair(state, code);
    int known = transitions.get(key);
    if (known != LongIntMap.ABSENT) {
      return known - 1;
    }
    Operation operation = examples.get(code);
    int next;
    if (operation.isReadOnly()) {
      next = states.get(state).apply(operation) ? state : REFUSED;
    } else {
      State changed = states.get(state).copy();
      next = changed.apply(operation) ? intern(partOfCode[code], changed) : REFUSED;
    }
    transitions.put(key, next + 1);
    return next;
  }

  private int intern(int part, State state) {
    Integer known =
        stateIds.putIfAbsent(new Key(part, null, state.identity(), null), states.size());
    if (known != null) {
      return known;
    }
    states.add(state);
    return states.size() - 1;
  }

  // Not a record, whose generated methods are slow until the compiler has seen them.
  private static final class Key {
    private final int part;
    private final @Nullable Action action;
    private final @Nullable Object first;
    private final @Nullable Object second;

    Key(int part, @Nullable Action action, @Nullable Object first, @Nullable Object second) {
      this.part = part;
      this.action = action;
      this.first = first;
      this.second = second;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key that
          && part == that.part
          && action == that.action
          && Objects.equals(first, that.first)
          && Objects.equals(second, that.second);
    }

    @Override
    public int hashCode() {
      int values = Objects.hashCode(first) * 0x9e3779b1 + Objects.hashCode(second);
      return (values * 31 + Objects.hashCode(action)) * 31 + part;
    }
  }
}
