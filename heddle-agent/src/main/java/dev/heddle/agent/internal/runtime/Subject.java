package dev.heddle.agent.internal.runtime;

/** What is run again and again: a program or a test. */
public interface Subject {
  /** Runs it on the present thread. It fails by throwing. */
  void run() throws Throwable;

  /** Tells whether it is over when {@link #run} returns, and not when its last thread ends. */
  boolean isTest();

  /** Returns the calls that Heddle chose for it, or nothing. */
  default String scenario() {
    return "";
  }

  /** Tells whether a class is the test itself, whose sleeps and timeouts are its way to wait. */
  boolean isTestClass(String name);

  /** Tells whether an exception that ends another thread than the first makes it fail. */
  boolean failsBy(Throwable uncaught);
}
