package dev.heddle.check.internal.model;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;

/**
 * One execution, as the turns that its threads take and each thread's data choices. The choices of
 * different threads are not ordered, so they stay right when the steps are reordered.
 */
public final class Schedule {
  public static final Schedule EMPTY = new Builder().build();

  /** Each turn's thread and length, seven bits to a byte, as there may be millions. */
  private final byte[] turns;

  private final List<Choice> choices;
  private final int turnCount;
  private final int length;
  private final int threadCount;

  /**
   * An answer of the strategy that picks no thread.
   *
   * @param isAge whether the option is the age of a write
   */
  public record Choice(int thread, boolean isAge, int option) {}

  /** Says that the step at one trace index must come before that at another. */
  public record Constraint(int earlier, int later) {}

  private Schedule(Builder builder) {
    turns = builder.turns.toByteArray();
    choices = List.copyOf(builder.choices);
    turnCount = builder.turnCount;
    length = builder.length;
    threadCount = builder.threadCount;
  }

  /** Returns the number of its steps. */
  public int length() {
    return length;
  }

  public int switches() {
    return Math.max(0, turnCount - 1);
  }

  /** Returns one more than the highest thread that has a turn. */
  public int threadCount() {
    return threadCount;
  }

  public List<Choice> choices() {
    return choices;
  }

  /** Returns a cursor that stands before the first turn. */
  public Cursor turns() {
    return new Cursor();
  }

  /** Goes through the turns. A turn is a run of steps by one thread. */
  public final class Cursor {
    private int offset;
    private int thread;
    private int start;
    private int end;

    /** Moves to the next turn. Returns false, and stays, if there is none. */
    public boolean advance() {
      if (offset == turns.length) {
        return false;
      }
      thread = readNumber();
      start = end;
      end += readNumber();
      return true;
    }

    public int thread() {
      return thread;
    }

    /** Returns how many steps come before this turn. */
    public int start() {
      return start;
    }

    public int end() {
      return end;
    }

    public int length() {
      return end - start;
    }

    private int readNumber() {
      int number = 0;
      for (int shift = 0; ; shift += 7) {
        byte next = turns[offset++];
        number |= (next & 0x7f) << shift;
        if (next >= 0) {
          return number;
        }
      }
    }
  }

  /** Makes a schedule. Steps that follow each other on one thread become one turn. */
  public static final class Builder {
    private final ByteArrayOutputStream turns = new ByteArrayOutputStream();
    private final List<Choice> choices = new ArrayList<>();
    private int turnCount;
    private int length;
    private int threadCount;
    private int openThread;
    private int openSteps;

    public Builder add(int thread, int steps) {
      if (thread != openThread) {
        closeTurn();
        openThread = thread;
      }
      openSteps += steps;
      return this;
    }

    public Builder add(List<Choice> more) {
      choices.addAll(more);
      return this;
    }

    public Builder add(Choice choice) {
      choices.add(choice);
      return this;
    }

    public Schedule build() {
      closeTurn();
      return new Schedule(this);
    }

    private void closeTurn() {
      if (openSteps > 0) {
        writeNumber(openThread);
        writeNumber(openSteps);
        turnCount++;
        length += openSteps;
        threadCount = Math.max(threadCount, openThread + 1);
        openSteps = 0;
      }
    }

    private void writeNumber(int number) {
      int rest = number;
      for (; rest > 0x7f; rest >>>= 7) {
        turns.write(rest | 0x80);
      }
      turns.write(rest);
    }
  }
}
