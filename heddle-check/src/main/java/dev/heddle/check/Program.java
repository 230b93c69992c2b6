package dev.heddle.check;

import java.io.Serializable;

/**
 * Code that starts threads and asserts. It runs many times, each time with fresh static fields and
 * its own deep copy of what it captured, so the test does not see what it changes. Create locks,
 * threads and executors inside it.
 */
@FunctionalInterface
public interface Program extends Serializable {
  /** Runs the program once. Whatever it throws is a violation. */
  void run() throws Exception;
}
