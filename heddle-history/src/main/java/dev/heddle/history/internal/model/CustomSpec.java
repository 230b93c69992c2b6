package dev.heddle.history.internal.model;

import static java.util.Objects.requireNonNull;

import dev.heddle.history.BadInputException;
import dev.heddle.history.Call;
import dev.heddle.history.Model;
import dev.heddle.history.internal.core.Action;
import dev.heddle.history.internal.core.Operation;
import dev.heddle.history.internal.core.State;
import dev.heddle.history.internal.value.Values;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A user's {@link Model}. One instance serves one check. */
public final class CustomSpec<S> implements Spec {
  private final Model<S> model;
  private final Set<String> knownFunctions = new HashSet<>();

  public CustomSpec(Model<S> model) {
    this.model = model;
  }

  @Override
  public String name() {
    String name = model.getClass().getSimpleName();
    return name.isEmpty() ? model.getClass().getName() : name;
  }

  @Override
  public Operation decode(Call call) {
    Request request = new Request(call.function(), Values.plain(call.argument()));
    Object result = call.outcome() == Call.Outcome.OK ? observed(call, request) : Operation.ANY;
    Operation operation = new Operation(call, Action.CUSTOM, null, request, result);
    // Now, as the search might find a violation before it comes to a call that the model lacks.
    if (knownFunctions.add(call.function())) {
      try {
        model.step(model.initial(), request.function(), request.argument());
      } catch (UnsupportedOperationException e) {
        throw failure(call, e);
      } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError e) {
        return operation; // The call may never be made in this state. If it is, that is reported.
      }
    }
    return operation;
  }

  private @Nullable Object observed(Call call, Request request) {
    Object recorded = Values.plain(call.result());
    try {
      return Values.copyOf(model.observed(request.function(), request.argument(), recorded));
    } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError e) {
      throw failure(call, e);
    }
  }

  @Override
  public boolean isKeyed(Call call, List<?> pair) {
    return false;
  }

  @Override
  public State start() {
    try {
      return new Instance(model.initial());
    } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError e) {
      throw new BadInputException("the model " + name() + " threw " + e + " in initial()", e);
    }
  }

  private CallException failure(Call call, Throwable thrown) {
    StackTraceElement[] trace = thrown.getStackTrace();
    if (thrown instanceof UnsupportedOperationException
        && (trace.length == 0 || !trace[0].getClassName().startsWith("java."))) {
      return new CallException(
          call, "the model " + name() + " has no call " + Values.label(call.function()));
    }
    String place =
        Arrays.stream(trace)
            .filter(frame -> frame.getClassName().startsWith(model.getClass().getName()))
            .findFirst()
            .map(frame -> ", at " + frame.getFileName() + ":" + frame.getLineNumber())
            .orElse("");
    return new CallException(
        call, "on %s the model %s threw %s%s".formatted(call, name(), thrown, place));
  }

  private record Request(String function, @Nullable Object argument) {}

  private final class Instance implements State {
    private S state;

    Instance(S state) {
      this.state = state;
    }

    @Override
    public boolean apply(Operation operation) {
      Model.Step<S> step = step(operation);
      if (step == null || (step.hasResult() && !operation.accepts(resultOf(step)))) {
        return false;
      }
      state = step.state();
      return true;
    }

    @Override
    public @Nullable Object resultOf(Operation operation) {
      Model.Step<S> step = step(operation);
      return step == null || !step.hasResult() ? Operation.ANY : resultOf(step);
    }

    private @Nullable Object resultOf(Model.Step<S> step) {
      return Values.copyOf(step.result());
    }

    private Model.@Nullable Step<S> step(Operation operation) {
      Request request = (Request) requireNonNull(operation.input());
      Object[] holder = {state};
      int before = Arrays.deepHashCode(holder);
      Model.Step<S> step;
      try {
        step = model.step(state, request.function(), request.argument());
      } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError e) {
        throw failure(operation.call(), e);
      }
      // The search returns to old states, so changing one would make any verdict possible.
      if (Arrays.deepHashCode(holder) != before) {
        throw new CallException(
            operation.call(),
            "on %s the model %s changed the state it was given; it must return a changed copy"
                .formatted(operation.call(), name()));
      }
      return step;
    }

    @Override
    public State copy() {
      return new Instance(state);
    }

    @Override
    public String describe() {
      try {
        return Values.brief(Values.copyOf(state));
      } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError e) {
        return "(printing it threw " + e + ")";
      }
    }

    @Override
    public Object identity() {
      return state;
    }
  }
}
