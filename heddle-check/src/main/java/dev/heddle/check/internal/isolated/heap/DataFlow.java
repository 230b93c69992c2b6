package dev.heddle.check.internal.isolated.heap;

import dev.heddle.check.internal.kernel.ThreadTable;
import dev.heddle.check.internal.memory.Dependencies;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Follows the values of reads through rewritten code, to tell what each access depends on. */
public final class DataFlow {
  // This is dynamic taint tracking. Within a method, the rewriter has worked out which parameters,
  // reads and calls each operand may come from. A Frame holds, for each of those sources, the reads
  // behind the values that it has given. Between methods they travel with arguments and results,
  // and through memory that is no step, with the field.
  //
  // Wherever it is inexact it finds too many dependencies, and so too few executions: paths that
  // join have the sources of both, a source keeps those of its earlier rounds, and code without
  // hooks makes everything depend on all that it was given.

  /** In place of a signature, which is odd: the workload is calling, or code without hooks is. */
  private static final int NO_CALL = 0;

  private static final int UNSEEN_CALL = 2;

  private final ThreadTable threads;
  private final Ordering ordering;
  private final LateAccesses late;
  private final Code code;
  private final List<Strand> strands = new ArrayList<>();
  private final List<@Nullable MethodFlow> methods = new ArrayList<>();

  /** What passes between one thread's methods. */
  private static final class Strand {
    final Dependencies next = new Dependencies();

    /** By variable, the reads behind what the thread has stored there. */
    final Map<Integer, Long> stored = new HashMap<>();

    long[] arguments = new long[0];
    int called;
    long result;
    int returned;

    /** What an instruction had announced when a static initialiser cut in. */
    long interrupted;

    long storedIn(int variable) {
      return stored.isEmpty()
          ? 0
          : stored.getOrDefault(variable, 0L) | stored.getOrDefault(MethodFlow.ANY_VARIABLE, 0L);
    }

    void store(int variable, long sources) {
      if (sources != 0) {
        stored.merge(variable, sources, (one, other) -> one | other);
      }
    }
  }

  public DataFlow(ThreadTable threads, Ordering ordering, Memory memory, Code code) {
    this.threads = threads;
    this.ordering = ordering;
    this.code = code;
    late = memory.late;
  }

  public void reset() {
    strands.clear();
  }

  /** Begins a run of the method with this number. */
  public Frame enter(int number) {
    while (strands.size() <= threads.current.index) {
      Strand strand = new Strand();
      ordering.graph().follow(strands.size(), strand.next);
      strands.add(strand);
    }
    while (methods.size() <= number) {
      methods.add(null);
    }
    MethodFlow method = methods.get(number);
    if (method == null) {
      method = code.flow(number);
      methods.set(number, method);
    }
    return new Frame(method, strands.get(threads.current.index));
  }

  /** Precedes a static initialiser, which may run between an instruction's hook and its access. */
  public void enterInitialiser() {
    if (threads.current.index < strands.size()) {
      Strand strand = strands.get(threads.current.index);
      strand.interrupted |= strand.next.address | strand.next.data;
    }
  }

  /** One run of a method. Rewritten code calls it around each {@link MethodFlow.Use}. */
  public final class Frame {
    private final MethodFlow method;
    private final Strand strand;
    private final long[] sources;
    private final boolean hasKnownCaller;
    private final int called;
    private final long given;

    private Frame(MethodFlow method, Strand strand) {
      this.method = method;
      this.strand = strand;
      sources = new long[method.sources()];
      called = strand.called;
      given = called == NO_CALL ? 0 : strand.next.address | strand.next.loaded;
      hasKnownCaller =
          strand.called == method.signature() && strand.arguments.length == method.parameters();
      strand.called = method.isFollowed() ? NO_CALL : UNSEEN_CALL;
      for (int parameter = 0; parameter < method.parameters(); parameter++) {
        sources[parameter] = hasKnownCaller ? strand.arguments[parameter] : given;
      }
      if (!method.isFollowed()) {
        late.completeAll();
        strand.next.expectAny(given | strand.interrupted);
      }
    }

    public void before(int index) {
      MethodFlow.Use use = method.uses().get(index);
      Dependencies next = strand.next;
      long deciding = readsBehind(use.deciding());
      long operands = readsBehind(use.operands());
      if (use.settles()) {
        late.completeAll();
      } else {
        late.complete(deciding);
      }
      next.control |= deciding;
      switch (use.kind()) {
        case READ, READ_THAT_MAY_WAIT, WRITE, UPDATE -> {
          next.expect(deciding, operands);
          next.mayBeLate = use.kind() == MethodFlow.Kind.READ_THAT_MAY_WAIT;
        }
        case CALL -> {
          strand.arguments = new long[use.operands().size()];
          Arrays.setAll(strand.arguments, place -> readsBehind(use.operands().get(place)));
          strand.called = use.key();
          strand.returned = 0;
          next.expectAny(operands);
        }
        case RETURN -> {
          if (!hasKnownCaller) {
            late.completeAll();
          }
          strand.result = operands;
          strand.called = hasKnownCaller || called == NO_CALL ? NO_CALL : UNSEEN_CALL;
          strand.returned = hasKnownCaller ? method.signature() : 0;
          next.expectAny(given | operands);
        }
        case BRANCH -> {}
      }
    }

    public void after(int index) {
      MethodFlow.Use use = method.uses().get(index);
      Dependencies next = strand.next;
      long result = next.loaded | next.address;
      if (use.kind() != MethodFlow.Kind.CALL) {
        strand.store(use.key(), next.wrotePrivately ? next.address | next.data : 0);
        result |=
            next.loaded != 0
                ? 0
                : use.key() == MethodFlow.ANY_VARIABLE ? allStored() : strand.storedIn(use.key());
      } else if (strand.returned == use.key()) {
        result = strand.result;
      } else {
        result |= readsBehind(use.operands()) | strand.storedIn(MethodFlow.ELEMENTS);
        strand.store(MethodFlow.ELEMENTS, result);
        next.control |= result;
      }
      strand.called = NO_CALL;
      strand.returned = 0;
      if (use.result() >= 0) {
        sources[use.result()] |= result;
      }
    }

    private long allStored() {
      return strand.stored.values().stream().reduce(0L, (one, other) -> one | other);
    }

    private long readsBehind(List<BitSet> values) {
      long reads = 0;
      for (BitSet value : values) {
        reads |= readsBehind(value);
      }
      return reads;
    }

    private long readsBehind(BitSet value) {
      long reads = strand.interrupted;
      for (int source = value.nextSetBit(0); source >= 0; source = value.nextSetBit(source + 1)) {
        // The place after the last stands for a caught exception, which may come from anywhere.
        reads |= source < sources.length ? sources[source] : strand.next.control;
      }
      return reads;
    }
  }
}
