import org.jspecify.annotations.NullMarked;

/** Concurrent algorithms whose guarantees are machine-checked. It needs nothing at run time. */
@NullMarked
@SuppressWarnings("module") // The textbook is compiled later.
module dev.heddle.core {
  requires static org.jspecify;

  exports dev.heddle;
  exports dev.heddle.barrier;
  exports dev.heddle.counter;
  exports dev.heddle.hash;
  exports dev.heddle.internal to
      dev.heddle.textbook;
  exports dev.heddle.list;
  exports dev.heddle.lock;
  exports dev.heddle.navigable;
  exports dev.heddle.pool;
  exports dev.heddle.priority;
  exports dev.heddle.queue;
  exports dev.heddle.snapshot;
  exports dev.heddle.sort;
  exports dev.heddle.stack;
  exports dev.heddle.stm;
  exports dev.heddle.universal;

  // Public classes inherit methods from skeletons here, which reflection could not call otherwise.
  opens dev.heddle.internal;
}
