package dev.heddle.check.internal.scenario;

import dev.heddle.check.internal.model.Origins;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Thinks up the literals to try for a parameter. */
final class Values {
  private static final int MOST_CONSTANTS = 3;
  private static final int MOST_SETTERS = 8;

  /** How deep objects are nested in each other. */
  private static final int DEEPEST = 3;

  private static final String AN_HOUR = "3600000";

  private final Palette palette;
  private final Purpose purpose;
  private final int depth;

  /** What a value is for. */
  enum Purpose {
    /** An operation's argument. Two of them should differ. */
    ARGUMENT,
    /** Something that the subject is built from, which should be as plain as it can be. */
    DEPENDENCY,
    /** The same, but null will do for a constructor's parameter that nothing can be made for. */
    OPTIONAL_DEPENDENCY
  }

  Values(Palette palette, Purpose purpose) {
    this(palette, purpose, 0);
  }

  private Values(Palette palette, Purpose purpose, int depth) {
    this.palette = palette;
    this.purpose = purpose;
    this.depth = depth;
  }

  /** Returns the values to try for an operation's parameter, or none if none can be made. */
  static List<String> range(ValueType type, Palette palette) {
    return new Values(palette, Purpose.ARGUMENT).range(type);
  }

  List<String> range(ValueType type) {
    if (!type.given().isEmpty()) {
      return List.copyOf(type.given().keySet());
    }
    List<String> simple = scalars(type.raw());
    simple = simple.isEmpty() ? JdkValues.range(type.raw(), palette.boxes()) : simple;
    if (!simple.isEmpty() || depth > DEEPEST || type.raw() == void.class) {
      return simple;
    }
    try {
      return composites(type);
    } catch (LinkageError | TypeNotPresentException e) {
      return List.of(); // It needs a class that is not on the class path.
    }
  }

  /** Returns the literals of each way to make a class: constructors, factories and builders. */
  Stream<List<String>> ways(ValueType wanted, Class<?> type) {
    if (!JdkValues.mayCall(type) || depth > DEEPEST) {
      return Stream.of();
    }
    String name = TypeNames.of(type, wanted);
    List<Constructor<?>> constructors = new ArrayList<>(Makers.constructorsOf(type));
    if (purpose == Purpose.ARGUMENT) {
      constructors.sort(Comparator.comparing(each -> each.getParameterCount() == 0));
    }
    Stream<Supplier<Stream<List<String>>>> kinds =
        Stream.of(
            () ->
                constructors.stream()
                    .filter(each -> isOpen(each, type))
                    .map(each -> construction(wanted, name, each)),
            () ->
                Makers.factoriesOf(type, type).stream()
                    .map(each -> calls(wanted, name + "." + each.getName(), each)),
            () -> builders(wanted, type, name),
            () ->
                Makers.constantsOf(type).stream()
                    .filter(each -> type.isAssignableFrom(each.getType()))
                    .map(each -> List.of(name + "." + each.getName())),
            () ->
                constructors.stream()
                    .filter(each -> !isOpen(each, type))
                    .map(each -> construction(wanted, name, each)));
    return kinds.flatMap(Supplier::get).filter(literals -> !literals.isEmpty());
  }

  /** Tells whether users of the class can call the constructor. */
  private static boolean isOpen(Constructor<?> constructor, Class<?> type) {
    return Modifier.isPublic(constructor.getModifiers())
        || (!Modifier.isPublic(type.getModifiers())
            && !Modifier.isPrivate(constructor.getModifiers()));
  }

  private List<String> scalars(Class<?> raw) {
    Class<?> boxed = Literals.boxed(raw);
    boolean isDependency = purpose != Purpose.ARGUMENT;
    if (boxed == Boolean.class) {
      return List.of("false", "true");
    } else if (boxed == Character.class) {
      return List.of("'a'", "'b'");
    } else if (raw == String.class || raw == CharSequence.class) {
      return palette.strings();
    } else if (raw == TimeUnit.class) {
      return List.of(isDependency ? "HOURS" : "MILLISECONDS");
    } else if (raw == Duration.class && isDependency) {
      return List.of(AN_HOUR);
    } else if (isDependency && (boxed == Float.class || boxed == Double.class)) {
      return List.of("0.5");
    } else if (raw == Object.class || raw == Long.class) {
      return palette.objects();
    } else if (boxed == Byte.class && palette.equals(Palette.COUNTING)) {
      return List.of("1");
    } else if (Literals.isScalar(boxed)) {
      return raw.isPrimitive() ? palette.integers() : palette.boxes();
    }
    return raw.isEnum() ? Literals.constantsOf(raw).limit(MOST_CONSTANTS).toList() : List.of();
  }

  private List<String> composites(ValueType type) {
    Class<?> raw = type.raw();
    Values parts = new Values(palette, purpose, depth + 1);
    if (raw == Executor.class) {
      return List.of(GeneratedFunction.DIRECT);
    } else if (raw == Optional.class) {
      return Stream.concat(
              parts.range(type.argument(0)).stream()
                  .limit(1)
                  .map(value -> "Optional.of(" + value + ")"),
              Stream.of("Optional.empty()"))
          .toList();
    } else if (raw == Map.class) {
      return purpose != Purpose.ARGUMENT ? List.of("ConcurrentHashMap()") : parts.maps(type);
    } else if (type.isFunction()) {
      ValueType result = type.inner();
      return result == null
              || (parts.range(result).isEmpty()
                  && result.raw() != void.class
                  && result.raw() != Void.class)
          ? List.of()
          : List.of(GeneratedFunction.FUNCTION);
    } else if (type.inner() != null) {
      List<String> elements = parts.range(type.inner());
      return elements.isEmpty()
          ? List.of()
          : List.of(
              "[" + String.join(", ", elements.subList(0, Math.min(2, elements.size()))) + "]");
    } else if (raw.isSealed() && Modifier.isAbstract(raw.getModifiers())) {
      List<List<String>> cases =
          Makers.implementationsOf(type).stream()
              .map(each -> parts.ofSubtype(type, each))
              .filter(each -> !each.isEmpty())
              .toList();
      return cases.size() == 1
          ? cases.get(0)
          : cases.stream().limit(MOST_CONSTANTS).map(each -> each.get(0)).toList();
    }
    Stream<Class<?>> classes = Stream.of(raw);
    // An interface that an operation takes is a callback or the like, which a stub can listen to.
    boolean wantsStub =
        raw.isInterface() && purpose == Purpose.ARGUMENT && GeneratedFunction.isCallback(raw);
    if (Modifier.isAbstract(raw.getModifiers()) && !wantsStub) {
      classes = Stream.concat(classes, Makers.implementationsOf(type).stream());
    }
    List<String> stub =
        raw.isInterface() && !Origins.isJdk(raw.getName())
            ? List.of(GeneratedFunction.STUB)
            : List.of();
    return wantsStub && !stub.isEmpty()
        ? stub
        : classes.flatMap(each -> ways(type, each)).findFirst().orElse(stub);
  }

  private List<String> ofSubtype(ValueType wanted, Class<?> type) {
    if (type.isEnum()) {
      return Literals.constantsOf(type).limit(2).map(name -> type.getName() + "." + name).toList();
    } else if (type.isSealed() && Modifier.isAbstract(type.getModifiers())) {
      return Arrays.stream(type.getPermittedSubclasses())
          .map(each -> ofSubtype(wanted, each))
          .filter(each -> !each.isEmpty())
          .findFirst()
          .orElse(List.of());
    }
    return ways(wanted, type).findFirst().orElse(List.of());
  }

  private List<String> maps(ValueType type) {
    return zip(
        List.of(range(type.argument(0)), range(type.argument(1))),
        pair -> "{" + pair.get(0) + ": " + pair.get(1) + "}");
  }

  /** An argument that is made empty gets its content from its setters. */
  private List<String> construction(ValueType wanted, String name, Constructor<?> constructor) {
    List<String> made = calls(wanted, name, constructor);
    Class<?> type = constructor.getDeclaringClass();
    return purpose == Purpose.ARGUMENT
            && constructor.getParameterCount() == 0
            && !Origins.isJdk(type.getName())
        ? withSetters(
            wanted,
            made.get(0),
            type,
            each -> each.getName().startsWith("set") && each.getReturnType() == void.class,
            "")
        : made;
  }

  private List<String> calls(ValueType wanted, String name, Executable member) {
    Values parts = new Values(palette.forParts(), purpose, depth + 1);
    List<List<String>> ranges = new ArrayList<>();
    for (ValueType parameter : wanted.parametersOf(member)) {
      boolean isRecursive =
          parameter.raw().isAssignableFrom(member.getDeclaringClass())
              && !Origins.isJdk(parameter.raw().getName());
      // A class that wraps another of its kind needs a real one, and a linked node ends in null.
      boolean endsChain = isRecursive && purpose == Purpose.ARGUMENT;
      List<String> range =
          endsChain
              ? List.of("null")
              : parameter.raw() == member.getDeclaringClass() ? List.of() : parts.range(parameter);
      boolean mayBeNull =
          purpose == Purpose.OPTIONAL_DEPENDENCY
              && !isRecursive
              && member instanceof Constructor<?>;
      if (range.isEmpty() && !mayBeNull) {
        return range;
      }
      ranges.add(range.isEmpty() ? List.of("null") : range);
    }
    return zip(ranges, arguments -> name + "(" + String.join(", ", arguments) + ")");
  }

  private Stream<List<String>> builders(ValueType wanted, Class<?> type, String name) {
    Map<String, Class<?>> starts = new LinkedHashMap<>();
    for (Method method : Makers.methodsOf(type)) {
      Class<?> result = method.getReturnType();
      if (Modifier.isStatic(method.getModifiers())
          && result != type
          && !Origins.isJdk(result.getName())
          && !starts.containsValue(result)
          && !List.of(method.getParameterTypes()).contains(type)) {
        calls(wanted, name + "." + method.getName(), method).stream()
            .limit(1)
            .forEach(start -> starts.put(start, result));
      }
    }
    for (Class<?> builder :
        Stream.of("$Builder", "Builder")
            .map(suffix -> TypeNames.load(type.getName() + suffix, wanted))
            .filter(Objects::nonNull)
            .toList()) {
      Stream.<Executable>concat(
              Makers.factoriesOf(builder, builder).stream(),
              Makers.constructorsOf(builder).stream())
          .filter(each -> each.getParameterCount() == 0 && !starts.containsValue(builder))
          .findFirst()
          .ifPresent(
              each ->
                  starts.put(
                      TypeNames.of(builder, wanted)
                          + (each instanceof Method ? "." + each.getName() : "")
                          + "()",
                      builder));
    }
    return starts.entrySet().stream()
        .flatMap(start -> builds(wanted, type, start.getKey(), start.getValue()));
  }

  private Stream<List<String>> builds(
      ValueType wanted, Class<?> type, String start, Class<?> builder) {
    return Makers.methodsOf(builder).stream()
        .filter(each -> each.getName().matches("build|create") && each.getParameterCount() == 0)
        .filter(
            each ->
                !Modifier.isStatic(each.getModifiers())
                    && type.isAssignableFrom(Makers.resultOf(each, builder)))
        .limit(1)
        .flatMap(
            build -> {
              String end = "." + build.getName() + "()";
              List<String> plain = List.of(start + end);
              List<String> filled =
                  withSetters(
                      wanted,
                      start,
                      builder,
                      each -> Makers.resultOf(each, builder) == builder,
                      end);
              return purpose == Purpose.ARGUMENT
                  ? Stream.of(filled, plain)
                  : Stream.of(plain, filled);
            });
  }

  private List<String> withSetters(
      ValueType wanted, String start, Class<?> owner, Predicate<Method> isSetter, String end) {
    Map<String, List<String>> setters = new TreeMap<>();
    for (Method method : Makers.methodsOf(owner)) {
      if (method.getParameterCount() == 1
          && !Modifier.isStatic(method.getModifiers())
          && setters.size() < MOST_SETTERS
          && isSetter.test(method)) {
        List<String> calls = calls(wanted, "." + method.getName(), method);
        if (!calls.isEmpty() && !calls.get(0).endsWith("(null)")) {
          setters.putIfAbsent(method.getName(), calls);
        }
      }
    }
    return zip(List.copyOf(setters.values()), calls -> start + String.join("", calls) + end);
  }

  /** Combines the first of each range, and then the second of each. */
  private static List<String> zip(
      List<List<String>> ranges, Function<List<String>, String> combine) {
    return ranges.stream().anyMatch(List::isEmpty)
        ? List.of()
        : IntStream.range(0, 2)
            .mapToObj(
                index ->
                    combine.apply(
                        ranges.stream().map(range -> range.get(index % range.size())).toList()))
            .distinct()
            .toList();
  }
}
