package com.example.samples;

/** A helper through which a test sleeps, in the manner of Commons Lang. */
final class Naps {
  private Naps() {}

  private interface Sleeper {
    void sleep(long millis) throws InterruptedException;
  }

  static void sleep(long millis) throws InterruptedException {
    Sleeper sleeper = Thread::sleep;
    sleeper.sleep(millis);
  }
}
