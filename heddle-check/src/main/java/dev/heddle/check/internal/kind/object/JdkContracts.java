package dev.heddle.check.internal.kind.object;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.kind.Invoker;
import dev.heddle.check.internal.kind.Results;
import dev.heddle.check.internal.model.Conditions;
import dev.heddle.check.internal.scenario.Alphabet;
import dev.heddle.check.internal.scenario.Call;
import dev.heddle.check.internal.scenario.Generator;
import dev.heddle.check.internal.scenario.Operation;
import dev.heddle.check.internal.strategy.Dpor;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Tries a few calls in sequence whose results the JDK's collection interfaces lay down. */
final class JdkContracts {
  // A class that is its own specification is right about everything that it does in sequence, even
  // if it drops every element. The laws here hold whatever the order or the capacity, if the first
  // call has accepted its element.

  /** Stands for the first call's last argument, as the result of a later one. */
  private static final String ELEMENT = "the element";

  /** Calls on a new object, and what each must return. */
  private record Law(Class<?> type, List<String> operations, List<String> results) {
    Law(Class<?> type, String operations, String results) {
      this(type, List.of(operations.split(" ")), List.of(results.split(",")));
    }
  }

  private static final List<Law> LAWS =
      List.of(
          new Law(Queue.class, "offer peek poll poll", "true,the element,the element,null"),
          new Law(
              Deque.class,
              "offerFirst peekLast pollLast pollFirst",
              "true,the element,the element,null"),
          new Law(
              Deque.class,
              "offerLast peekFirst pollFirst pollLast",
              "true,the element,the element,null"),
          new Law(Set.class, "add add", "true,false"),
          new Law(Collection.class, "add contains remove contains", "true,true,true,false"),
          new Law(
              Map.class,
              "put get putIfAbsent remove get",
              "null,the element,the element,the element,null"));

  private final Invoker invoker;
  private final SubjectSetup setup;
  private final Conditions conditions;

  JdkContracts(Invoker invoker, SubjectSetup setup, Conditions conditions) {
    this.invoker = invoker;
    this.setup = setup;
    this.conditions = conditions.forStudy();
  }

  /** Returns a warning for each law that is broken. Only the operations under check are called. */
  List<String> breaches() {
    List<Operation> usable =
        setup.operations.stream().filter(setup.subject.standardOperations()::contains).toList();
    Map<String, Call> calls = new HashMap<>();
    Alphabet.counting(usable).forEach(call -> calls.put(call.operation().name(), call.round(1)));
    return LAWS.stream()
        .filter(
            law ->
                law.type.isAssignableFrom(setup.subject.type())
                    && calls.keySet().containsAll(law.operations))
        .map(
            law ->
                breachOf(
                    law,
                    law.operations.stream().map(name -> requireNonNull(calls.get(name))).toList()))
        .filter(Objects::nonNull)
        .limit(1)
        .toList();
  }

  private @Nullable String breachOf(Law law, List<Call> calls) {
    ScenarioRun run =
        new ScenarioRun(
            invoker, Generator.sequence(calls, setup.threads), Comparison.AT_RETURN, false);
    Specification.runUntilConclusive(invoker.machine(), run, new Dpor(), conditions);
    StringJoiner earlier = new StringJoiner(", ");
    for (int call = 0; call < calls.size(); call++) {
      Object result = run.result(call);
      String wanted = law.results.get(call);
      if (result == null || result instanceof Results.Thrown) {
        return null; // An operation may be unsupported.
      }

      boolean isRight =
          wanted.equals(ELEMENT)
              ? isElement(result, calls.get(0))
              : result.toString().equals(wanted);
      if (!isRight) {
        return call == 0
            ? null
            : "It breaks the contract of %s even when its calls run one at a time: after %s, %s returns %s, not %s. As it is its own specification, the verdict does not count that; give another with --spec."
                .formatted(law.type.getName(), earlier, calls.get(call), result, wanted);
      }
      earlier.add(calls.get(call) + " returns " + result);
    }
    return null;
  }

  private boolean isElement(Object result, Call insertion) {
    return invoker.bind(insertion).isConstant()
        ? Results.isLastArgument(result, insertion, invoker)
        : !Results.isAbsence(result);
  }
}
