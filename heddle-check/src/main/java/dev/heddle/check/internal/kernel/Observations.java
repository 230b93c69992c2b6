package dev.heddle.check.internal.kernel;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Stands for a thread's stack in a search of states, as the JVM does not show stacks. */
public final class Observations {
  // Code is deterministic, so all that a thread has read since its call began decides where it is
  // and what its locals are. But that list grows with every round of a loop, and no state would
  // ever repeat. So at the start of each statement, the rewritten code replaces what its method
  // has seen so far by the statement's number and its live locals.
  //
  // In "while (true) { int t = top; if (cas(t)) return; }", the list at the loop's head is just
  // that statement's number, however many rounds have failed. Before the cas it has the value of t
  // as well.

  /** The variable of an entry that holds no counter. */
  public static final int NO_VARIABLE = 0;

  private static final int[] NO_VARIABLES = {};
  private static final long[] NO_NUMBERS = {};
  private static final Object[] NO_REFERENCES = {};

  public int[] variables = NO_VARIABLES;
  public long[] numbers = NO_NUMBERS;
  public @Nullable Object[] references = NO_REFERENCES;
  public int size;

  /** The statement that it began last. */
  public int statement;

  public Observations() {}

  public Observations local(int variable, long number) {
    add(variable, number, null);
    return this;
  }

  public Observations local(int variable, @Nullable Object reference) {
    add(variable, 0, reference);
    return this;
  }

  public Observations rewind(int newSize, int newStatement) {
    size = newSize;
    statement = newStatement;
    add(newStatement);
    return this;
  }

  void clear() {
    size = 0;
    statement = 0;
  }

  void add(long number) {
    add(NO_VARIABLE, number, null);
  }

  public void add(int variable, long number, @Nullable Object reference) {
    if (size == numbers.length) {
      variables = Arrays.copyOf(variables, size * 2 + 24);
      numbers = Arrays.copyOf(numbers, size * 2 + 24);
      references = Arrays.copyOf(references, size * 2 + 24);
    }
    variables[size] = variable;
    numbers[size] = number;
    references[size++] = reference;
  }
}
