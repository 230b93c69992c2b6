import org.jspecify.annotations.NullMarked;

/** Concurrent algorithms whose guarantees are machine-checked. It needs nothing at run time. */
@NullMarked
module dev.heddle.core {
  requires static org.jspecify;

  exports dev.heddle;
  exports dev.heddle.queue;
  exports dev.heddle.stack;
}
