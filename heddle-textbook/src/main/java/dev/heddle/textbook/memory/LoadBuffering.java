package dev.heddle.textbook.memory;

import static dev.heddle.MemoryModel.ARM;
import static dev.heddle.Property.NO_EXCEPTION;

import dev.heddle.Guarantee;

/**
 * Each thread reads one word and writes the other. Java lets both read 1 if the accesses are plain
 * or opaque. Of the checker's models only {@code arm} shows that.
 */
@Guarantee(
    value = NO_EXCEPTION,
    fails = NO_EXCEPTION,
    failsUnder = ARM,
    races = "value",
    program = LoadBuffering.class,
    id = "load-buffering")
@Guarantee(
    value = NO_EXCEPTION,
    program = LoadBuffering.class,
    fails = NO_EXCEPTION,
    failsUnder = ARM,
    programArguments = "opaque",
    when = "if opaque")
@Guarantee(
    value = NO_EXCEPTION,
    program = LoadBuffering.class,
    programArguments = "release-acquire",
    when = "if release-acquire")
@Guarantee(
    value = NO_EXCEPTION,
    program = LoadBuffering.class,
    programArguments = "volatile",
    when = "if volatile")
public final class LoadBuffering extends LitmusProgram {
  /** Creates it, with every access in this mode. */
  public LoadBuffering(Word.Access access) {
    super(access);
  }

  /** Runs it, and asserts. */
  public static void main(String[] arguments) throws InterruptedException {
    assertNever("1,1", LoadBuffering::new, arguments);
  }

  @Override
  public int run(int thread) {
    int seen = (thread == 0 ? x : y).read();
    (thread == 0 ? y : x).write(1);
    return seen;
  }
}
