package dev.heddle.check.internal.scenario;

import static java.util.stream.Collectors.joining;

import dev.heddle.check.internal.model.Origins;
import dev.heddle.history.BadInputException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A class whose operations are checked, or that serves as their specification. */
public final class Subject {
  /** The default operations of the first of these interfaces that a class implements. */
  private static final List<Map.Entry<Class<?>, String>> DEFAULTS =
      List.of(
          Map.entry(
              Deque.class,
              "offerFirst(Object),offerLast(Object),pollFirst(),pollLast(),peekFirst(),peekLast()"),
          Map.entry(Queue.class, "offer(Object),poll(),peek()"),
          Map.entry(
              Map.class,
              "put(Object,Object),get(Object),remove(Object),putIfAbsent(Object,Object)"),
          Map.entry(Collection.class, "add(Object),remove(Object),contains(Object)"));

  private static final String LONE_INT = "2";

  private final Class<?> type;
  private final List<Method> methods = new ArrayList<>();
  private final List<Operation> standard = new ArrayList<>();

  public Subject(Class<?> type) {
    this.type = type;
    Method[] all = type.getMethods();
    for (Method method : all) {
      if (!Modifier.isStatic(method.getModifiers())
          && method.getDeclaringClass() != Object.class
          && !isShadowedBridge(method, all)) {
        methods.add(method);
      }
    }
    methods.sort(Comparator.comparing(Method::getName).thenComparing(Subject::parameterNames));
    for (Map.Entry<Class<?>, String> kind : DEFAULTS) {
      if (standard.isEmpty() && kind.getKey().isAssignableFrom(type)) {
        for (String signature : Syntax.split(kind.getValue(), ",")) {
          standard.add(matching(List.of(kind.getKey().getMethods()), signature).get(0));
        }
      }
    }
  }

  public Class<?> type() {
    return type;
  }

  /** Tells whether it has public instance methods other than {@code Object}'s and {@code main}. */
  public boolean hasOperations() {
    // A program that extends Thread or implements Runnable has these without meaning to.
    return methods.stream()
        .anyMatch(
            method ->
                !method.getName().equals("main")
                    && !Operation.isObjects(method)
                    && method.getDeclaringClass() != Thread.class
                    && !(Runnable.class.isAssignableFrom(type) && method.getName().equals("run")));
  }

  /** Returns the operations to check when the user names none. */
  public List<Operation> defaultOperations() {
    if (!standard.isEmpty()) {
      return standard.stream().map(Subject::requireGenerated).toList();
    }
    List<Operation> operations = new ArrayList<>();
    for (Method method : methods) {
      Class<?> declarer = method.getDeclaringClass();
      if (!Operation.isObjects(method)
          && !(method.isDefault() && Origins.isJdk(declarer.getName()))) {
        operations.add(requireGenerated(Operation.of(method, type)));
      }
    }
    if (operations.isEmpty()) {
      throw new BadInputException(
          "has no public instance method and no main method, so there is nothing to run");
    }
    return operations;
  }

  /** Returns the operations that a list such as {@code offer,put(long,Object)} names. */
  public List<Operation> operations(String list) {
    Set<Operation> operations = new LinkedHashSet<>();
    for (String text : Syntax.split(list, ",")) {
      List<Operation> overloads = matching(standard.stream().map(Operation::member).toList(), text);
      if (overloads.isEmpty()) {
        overloads = overloads(text);
      }
      List<Operation> usable =
          overloads.stream().filter(each -> each.ungeneratedParameter().isEmpty()).toList();
      operations.addAll(usable.isEmpty() ? List.of(requireGenerated(overloads.get(0))) : usable);
    }
    if (operations.isEmpty()) {
      throw new BadInputException("--ops and each of --roles must name an operation; " + known());
    }
    return List.copyOf(operations);
  }

  /** Returns the names of the public methods that are not among {@code operations}. */
  public List<String> leftOut(Collection<Operation> operations) {
    Set<String> names = new TreeSet<>();
    methods.stream()
        .filter(method -> !Operation.isObjects(method))
        .forEach(method -> names.add(method.getName()));
    operations.forEach(operation -> names.remove(operation.name()));
    return List.copyOf(names);
  }

  /** Returns the call that text such as {@code offer(1)} means, preferring these operations. */
  public Call call(String text, List<Operation> preferred) {
    return call(
        Syntax.nameOf(text),
        Objects.requireNonNullElse(Syntax.argumentsOf(text), List.of()),
        preferred);
  }

  /**
   * Returns a thread's call. An operation that needs one {@code int} and is given none gets its
   * index.
   */
  public Call callBy(int thread, String text) {
    boolean takesIndex =
        Syntax.argumentsOf(text) == null
            && matching(methods, text + "()").isEmpty()
            && !matching(methods, text + "(int)").isEmpty();
    return call(takesIndex ? text + "(" + thread + ")" : text, List.of());
  }

  /** Returns the operation that the user named, or else the only one, or else the usual one. */
  public String soleOperation(@Nullable String named, String usual, String purpose) {
    List<String> names = leftOut(List.of());
    if (named == null && names.size() != 1 && !names.contains(usual)) {
      throw new BadInputException("has no " + usual + "; name the call " + purpose + " with --ops");
    }
    return named != null ? named : names.size() == 1 ? names.get(0) : usual;
  }

  public boolean takesLoneInt() {
    return Arrays.stream(type.getDeclaredConstructors())
        .anyMatch(each -> hasTypes(each, List.of("int")));
  }

  /** Returns the call of an operation, named with or without its parameter types. */
  public Call call(String operation, List<String> arguments, List<Operation> preferred) {
    List<Executable> first = new ArrayList<>();
    Stream.concat(preferred.stream(), standard.stream()).forEach(each -> first.add(each.member()));
    List<Operation> candidates = new ArrayList<>(matching(first, operation));
    List<Operation> overloads =
        candidates.isEmpty() ? overloads(operation) : matching(methods, operation);
    candidates.addAll(overloads);
    for (Operation candidate : candidates) {
      if (candidate.accepts(arguments)) {
        return new Call(candidate, arguments);
      }
    }
    throw new BadInputException(
        "%s(%s) does not fit %s; correct --scenario"
            .formatted(
                Syntax.nameOf(operation), String.join(", ", arguments), signatures(overloads)));
  }

  /**
   * Returns the constructor call for arguments such as {@code 4, true}, or for the default. Where
   * none fits, a static factory may.
   */
  public Call constructor(@Nullable String arguments) {
    if (type.isInterface() || Modifier.isAbstract(type.getModifiers())) {
      throw new BadInputException(
          type.getName() + " is abstract; name a class that implements it, or use --main");
    }
    List<Operation> constructors = new ArrayList<>();
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      boolean usable =
          Modifier.isPublic(constructor.getModifiers()) || !Origins.isJdk(type.getName());
      if (usable && !constructor.isSynthetic()) {
        constructors.add(Operation.of(constructor, type));
      }
    }
    constructors.sort(
        Comparator.comparing((Operation each) -> !Modifier.isPublic(each.member().getModifiers()))
            .thenComparing(each -> !each.signature().endsWith("(int)"))
            // As in Java, a whole number goes to an int rather than a float.
            .thenComparing(each -> each.signature().matches(".*[(, ](float|double)[,)].*"))
            .thenComparing(Operation::signature));
    Call call = firstFitting(constructors, arguments);
    call = call != null ? call : firstFitting(factories(), arguments);
    if (call != null) {
      return call;
    }
    throw new BadInputException(
        "no constructor takes %s; give arguments with --new for %s"
            .formatted(
                arguments == null ? "nothing or a lone int" : "(" + arguments + ")",
                constructors.isEmpty()
                    ? "a class that has a public one"
                    : signatures(constructors)));
  }

  private List<Operation> factories() {
    return Arrays.stream(type.getMethods())
        .filter(
            method -> Modifier.isStatic(method.getModifiers()) && method.getReturnType() == type)
        .filter(method -> !Origins.isJdk(type.getName()))
        .map(method -> Operation.of(method, type))
        .sorted(Comparator.comparing(Operation::signature))
        .toList();
  }

  private static @Nullable Call firstFitting(List<Operation> makers, @Nullable String arguments) {
    for (String attempt : arguments != null ? List.of(arguments) : List.of("", LONE_INT)) {
      List<String> literals = Syntax.split(attempt, ",");
      for (Operation maker : makers) {
        boolean wanted =
            arguments != null || attempt.isEmpty() || maker.signature().endsWith("(int)");
        if (wanted && maker.accepts(literals)) {
          return new Call(maker, literals);
        }
      }
    }
    return null;
  }

  private List<Operation> overloads(String text) {
    List<Operation> overloads = matching(methods, text);
    if (overloads.isEmpty()) {
      throw new BadInputException(
          type.getSimpleName()
              + " has no public operation "
              + text
              + " for --ops, --roles or --scenario; "
              + known());
    }
    return overloads;
  }

  private List<Operation> matching(List<? extends Executable> members, String text) {
    String name = Syntax.nameOf(text);
    List<String> wanted = Syntax.argumentsOf(text);
    List<Operation> operations = new ArrayList<>();
    for (Executable member : members) {
      if (member.getName().equals(name) && (wanted == null || hasTypes(member, wanted))) {
        operations.add(Operation.of(member, type));
      }
    }
    return operations;
  }

  private String known() {
    return "it has " + String.join(", ", leftOut(List.of()));
  }

  private static boolean hasTypes(Executable member, List<String> names) {
    Class<?>[] types = member.getParameterTypes();
    boolean same = types.length == names.size();
    for (int i = 0; same && i < types.length; i++) {
      same =
          names.get(i).equals(types[i].getSimpleName())
              || names.get(i).equals(types[i].getTypeName());
    }
    return same;
  }

  private static Operation requireGenerated(Operation operation) {
    Optional<ValueType> missing = operation.ungeneratedParameter();
    if (missing.isPresent()) {
      throw new BadInputException(
          ("cannot generate a %s for %s; name the other operations with --ops, or call it from a"
                  + " main method and use --main")
              .formatted(missing.get().raw().getTypeName(), operation.signature()));
    }
    return operation;
  }

  // A bridge that only makes an inherited method public is the one way to call it, and stays.
  private static boolean isShadowedBridge(Method method, Method[] all) {
    for (int i = 0; method.isBridge() && i < all.length; i++) {
      Method other = all[i];
      boolean narrower =
          !other.isBridge()
              && other.getName().equals(method.getName())
              && other.getParameterCount() == method.getParameterCount();
      for (int p = 0; narrower && p < method.getParameterCount(); p++) {
        narrower = method.getParameterTypes()[p].isAssignableFrom(other.getParameterTypes()[p]);
      }
      if (narrower) {
        return true;
      }
    }
    return false;
  }

  private static String parameterNames(Method method) {
    return method.getParameterCount() + Arrays.toString(method.getParameterTypes());
  }

  private static String signatures(List<Operation> operations) {
    return operations.stream().map(Operation::signature).collect(joining(" or "));
  }
}
