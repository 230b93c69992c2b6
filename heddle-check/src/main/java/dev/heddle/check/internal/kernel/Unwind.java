package dev.heddle.check.internal.kernel;

/** Empties the stack of a fiber whose run has ended. Rewritten code cannot catch it. */
public final class Unwind extends VirtualMachineError {
  private static final long serialVersionUID = 1L;

  @Override
  public synchronized Throwable fillInStackTrace() {
    return this;
  }
}
