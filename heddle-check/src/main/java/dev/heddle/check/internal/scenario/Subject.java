package dev.heddle.check.internal.scenario;

import static java.util.stream.Collectors.joining;

import dev.heddle.check.internal.model.Origins;
import dev.heddle.history.BadInputException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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

  private static final Pattern REPEATED = Pattern.compile("(?s)(\\d+)\\s*\\*\\s*(.*)");
  private static final int MOST_ROUNDS = 100_000;
  private static final String SUPPLIED = "what the supplier makes";

  private final Class<?> type;
  private final GivenValues given;
  private final List<Method> methods = new ArrayList<>();

  /** Its own public static methods, if it has a static field that they could race on. */
  private final List<Method> statics = new ArrayList<>();

  private final List<Operation> standard = new ArrayList<>();

  public Subject(Class<?> type) {
    this(type, GivenValues.NONE);
  }

  public Subject(Class<?> type, GivenValues given) {
    this.type = type;
    this.given = given;
    Method[] all = type.getMethods();
    for (Method method : all) {
      if (!Modifier.isStatic(method.getModifiers())
          && method.getDeclaringClass() != Object.class
          && !isShadowedBridge(method, all)) {
        methods.add(method);
      }
    }
    if (methods.stream().allMatch(Operation::isObjects) && !Origins.isJdk(type.getName())) {
      addPackagePrivateMethods();
    }
    for (GivenValues.Parameter parameter : given.byParameter().keySet()) {
      if (methods.stream()
          .noneMatch(
              each ->
                  each.getName().equals(parameter.operation())
                      && parameter.index() >= 0
                      && parameter.index() < each.getParameterCount())) {
        throw new BadInputException(
            "has no operation "
                + parameter.operation()
                + " with a parameter "
                + parameter.index()
                + ", counted from 0; "
                + known());
      }
    }
    methods.sort(Comparator.comparing(Method::getName).thenComparing(Subject::parameterNames));
    if (!Origins.isJdk(type.getName()) && changeableStatics().findAny().isPresent()) {
      Arrays.stream(all)
          .filter(
              each -> Modifier.isStatic(each.getModifiers()) && each.getDeclaringClass() == type)
          .filter(each -> !each.getName().equals("main"))
          .sorted(Comparator.comparing(Method::getName).thenComparing(Subject::parameterNames))
          .forEach(statics::add);
    }
    for (Map.Entry<Class<?>, String> kind : DEFAULTS) {
      if (standard.isEmpty() && kind.getKey().isAssignableFrom(type)) {
        for (String signature : Syntax.split(kind.getValue(), ",")) {
          standard.add(matching(List.of(kind.getKey().getMethods()), signature).get(0));
        }
      }
    }
  }

  private Stream<Field> changeableStatics() {
    try {
      return Arrays.stream(type.getDeclaredFields())
          .filter(
              each ->
                  Modifier.isStatic(each.getModifiers())
                      && !Modifier.isFinal(each.getModifiers())
                      && !each.isSynthetic());
    } catch (NoClassDefFoundError e) {
      return Stream.of(); // The check reports the class if it needs it.
    }
  }

  /** Tells whether a static method hands out an instance that a static field keeps. */
  private boolean givesSingleton(Method method) {
    return method.getReturnType() == type
        && method.getParameterCount() == 0
        && changeableStatics().anyMatch(each -> each.getType() == type);
  }

  /** A class with no public method is used from its package, unless it is a program. */
  private void addPackagePrivateMethods() {
    List<Method> declared = List.of(type.getDeclaredMethods());
    if (declared.stream().noneMatch(each -> each.getName().equals("main"))) {
      int excluded = Modifier.PUBLIC | Modifier.PROTECTED | Modifier.PRIVATE | Modifier.STATIC;
      declared.stream()
          .filter(each -> (each.getModifiers() & excluded) == 0 && !each.isSynthetic())
          .forEach(methods::add);
    }
  }

  /** Returns the overloads of this name, whether or not their arguments can be generated. */
  public List<Operation> named(String name) {
    return matching(methods, name);
  }

  /** Returns the default operations of its JDK interface, or none if it has no such interface. */
  public List<Operation> standardOperations() {
    return standard;
  }

  /** Returns every operation whose arguments can be generated, the standard ones first. */
  public List<Operation> allOperations() {
    Map<String, Operation> all = new LinkedHashMap<>();
    Stream.concat(
            standard.stream(),
            Stream.concat(methods.stream(), statics.stream())
                .filter(method -> !Operation.isObjects(method))
                .map(this::operationOf))
        .filter(each -> each.ungeneratedParameter().isEmpty())
        // An interface's offer(E) and the class's own offer(Integer) are one operation.
        .forEach(
            each ->
                all.putIfAbsent(
                    each.name() + each.parameters().stream().map(ValueType::raw).toList(), each));
    return List.copyOf(all.values());
  }

  private Operation operationOf(Method method) {
    return Operation.of(method, type, given);
  }

  /** Returns ways to make it, as arguments for {@link #constructor}, the likeliest first. */
  public List<String> waysToMake() {
    return given.supplier() != null ? List.of() : SubjectMakers.of(type);
  }

  /** Tells whether it has a constructor or a factory that takes nothing, or a lone {@code int}. */
  public boolean hasPlainConstructor() {
    return given.supplier() != null || plainOrGiven(null) != null;
  }

  /** Returns its own call for one of another class, which goes by its name. */
  public Call counterpartOf(Call other) {
    return call(other.operation().name(), other.arguments(), other.times(), List.of());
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
        operations.add(requireGenerated(Operation.of(method, type, given)));
      }
    }
    boolean hasOnlyStatics = operations.isEmpty();
    statics.stream()
        .filter(each -> hasOnlyStatics || givesSingleton(each))
        .forEach(each -> operations.add(requireGenerated(operationOf(each))));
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
    Matcher repeated = REPEATED.matcher(text);
    String single = repeated.matches() ? repeated.group(2) : text;
    int times =
        !repeated.matches()
            ? 0
            : repeated.group(1).length() > 6 ? -1 : Integer.parseInt(repeated.group(1));
    if (repeated.matches() && (times < 1 || times > MOST_ROUNDS)) {
      throw new BadInputException(
          "a call may be repeated from 1 to " + MOST_ROUNDS + " times, was '" + text + "'");
    }
    return call(
        Syntax.nameOf(single),
        Objects.requireNonNullElse(Syntax.argumentsOf(single), List.of()),
        times,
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
    return call(operation, arguments, 0, preferred);
  }

  /** As the above, for a call that is made so many {@linkplain Call#times times}. */
  public Call call(String operation, List<String> arguments, int times, List<Operation> preferred) {
    List<Executable> first = new ArrayList<>();
    Stream.concat(preferred.stream(), standard.stream()).forEach(each -> first.add(each.member()));
    List<Operation> candidates = new ArrayList<>(matching(first, operation));
    List<Operation> overloads =
        candidates.isEmpty() ? overloads(operation) : matching(methods, operation);
    candidates.addAll(overloads);
    for (Operation candidate : candidates) {
      if (candidate.accepts(times == 0 ? arguments : Call.inRound(arguments, times))) {
        return new Call(candidate, arguments, times);
      }
    }
    throw new BadInputException(
        "%s(%s) does not fit %s; correct --scenario"
            .formatted(
                Syntax.nameOf(operation), String.join(", ", arguments), signatures(overloads)));
  }

  /**
   * Returns the constructor call for arguments such as {@code 4, true}, or for the default. Where
   * none fits, a static factory may. An expression whose value is the subject stands for itself.
   */
  public Call constructor(@Nullable String arguments) {
    ValueType own = ValueType.of(type, type);
    Object supplier = given.supplier();
    if (supplier != null) {
      return new Call(
          Operation.ofExpression(
              own.withGiven(Map.of(SUPPLIED, new GivenValues.Supplied(supplier)))),
          List.of(SUPPLIED));
    } else if (arguments != null && Expression.parse(arguments.strip(), own) != null) {
      return new Call(Operation.ofExpression(own), List.of(arguments.strip()));
    }
    Call call = plainOrGiven(arguments);
    if (call != null) {
      return call;
    }
    List<String> ways = arguments == null ? waysToMake() : List.of();
    if (!ways.isEmpty()) {
      return new Call(Operation.ofExpression(own), List.of(ways.get(0)));
    } else if (Modifier.isAbstract(type.getModifiers())) {
      throw new BadInputException(
          type.getName() + " is abstract; name a class that implements it, or use --main");
    }
    List<Operation> constructors = constructors();
    throw new BadInputException(
        "no constructor takes %s; give arguments with --new for %s"
            .formatted(
                arguments == null ? "what the checker can make" : "(" + arguments + ")",
                constructors.isEmpty()
                    ? "a class that has a public one"
                    : signatures(constructors)));
  }

  private @Nullable Call plainOrGiven(@Nullable String arguments) {
    Call call = firstFitting(constructors(), arguments);
    return call != null ? call : firstFitting(factories(), arguments);
  }

  private List<Operation> constructors() {
    List<Operation> constructors = new ArrayList<>();
    Makers.constructorsOf(type)
        .forEach(each -> constructors.add(Operation.of(each, type, GivenValues.NONE)));
    constructors.sort(
        Comparator.comparing((Operation each) -> !Modifier.isPublic(each.member().getModifiers()))
            .thenComparing(each -> !each.signature().endsWith("(int)"))
            // As in Java, a whole number goes to an int rather than a float.
            .thenComparing(each -> each.signature().matches(".*[(, ](float|double)[,)].*"))
            .thenComparing(Operation::signature));
    return constructors;
  }

  private List<Operation> factories() {
    return Arrays.stream(type.getMethods())
        .filter(
            method -> Modifier.isStatic(method.getModifiers()) && method.getReturnType() == type)
        .filter(method -> !Origins.isJdk(type.getName()))
        .map(method -> Operation.of(method, type, given))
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
    overloads = overloads.isEmpty() ? matching(statics, text) : overloads;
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
        operations.add(Operation.of(member, type, given));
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
