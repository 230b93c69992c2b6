package dev.heddle.check.internal.scenario;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A method or constructor of the subject, with the types that its arguments should have. */
public record Operation(Executable member, List<ValueType> parameters) {
  private static final String CONTINUATION = "kotlin.coroutines.Continuation";

  static Operation of(Executable member, Class<?> subject, GivenValues given) {
    Type[] declared = member.getGenericParameterTypes();
    if (declared.length != member.getParameterCount()) {
      declared = member.getParameterTypes();
    }
    List<ValueType> parameters = new ArrayList<>();
    for (int i = 0; i < declared.length - (suspends(member) ? 1 : 0); i++) {
      ValueType type =
          ValueType.of(
              declared[i] == Object.class ? elementType(member, i, subject) : declared[i], subject);
      parameters.add(type.withGiven(given.of(member.getName(), i, type.raw())));
    }
    return new Operation(member, List.copyOf(parameters));
  }

  /** Returns what stands in for a constructor when its one argument is the subject itself. */
  static Operation ofExpression(ValueType subject) {
    try {
      return new Operation(Operation.class.getMethod("itself", Object.class), List.of(subject));
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The method of {@link #ofExpression}. */
  public static @Nullable Object itself(@Nullable Object subject) {
    return subject;
  }

  public boolean isExpression() {
    return member.getDeclaringClass() == Operation.class;
  }

  /** Tells whether it is one of Kotlin's {@code suspend} functions. */
  public boolean isSuspending() {
    return suspends(member);
  }

  private static boolean suspends(Executable member) {
    int count = member.getParameterCount();
    return member instanceof Method method
        && count > 0
        && method.getReturnType() == Object.class
        && member.getParameterTypes()[count - 1].getName().equals(CONTINUATION);
  }

  /** Tells whether {@code method} is, or overrides, one of {@code Object}'s public methods. */
  static boolean isObjects(Method method) {
    return method.getDeclaringClass() == Object.class
        || switch (method.getName()) {
          case "toString", "hashCode" -> method.getParameterCount() == 0;
          case "equals" -> Arrays.equals(method.getParameterTypes(), new Class<?>[] {Object.class});
          default -> false;
        };
  }

  public String name() {
    return member.getName();
  }

  /** Returns the text that picks this overload, such as {@code put(long,Object)}. */
  public String signature() {
    return Arrays.stream(member.getParameterTypes())
        .map(Class::getSimpleName)
        .collect(joining(",", name() + "(", ")"));
  }

  /** Tells whether it is a static method, which stands in for a constructor. */
  public boolean isFactory() {
    return Modifier.isStatic(member.getModifiers());
  }

  /** Tells whether it is named as the JDK names a compare-and-set that may fail for no reason. */
  public boolean isWeakCompareAndSet() {
    return name().startsWith("weakCompareAndSet");
  }

  public boolean returnsVoid() {
    return member instanceof Method method
        && (method.getReturnType() == void.class
            || (parameters.size() < method.getParameterCount()
                && method
                    .getGenericParameterTypes()[parameters.size()]
                    .getTypeName()
                    .endsWith(" kotlin.Unit>")));
  }

  /** Tells whether it returns an object of any class, as a collection does its elements. */
  public boolean returnsElement() {
    return member instanceof Method method
        && (method.getReturnType() == Object.class
            || method.getGenericReturnType() instanceof TypeVariable<?>);
  }

  boolean accepts(List<String> literals) {
    return literals.size() == parameters.size()
        && IntStream.range(0, literals.size())
            .allMatch(i -> Literals.parse(literals.get(i), parameters.get(i)) != null);
  }

  /** Returns a parameter that the checker can make no value for, if there is one. */
  Optional<ValueType> ungeneratedParameter() {
    return parameters.stream()
        .filter(type -> Values.range(type, Palette.USUAL).isEmpty())
        .findFirst();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Operation operation && member.equals(operation.member);
  }

  @Override
  public int hashCode() {
    return member.hashCode();
  }

  // The collections take Object in get, remove and contains, but mean their own keys and values.
  private static Type elementType(Executable member, int index, Class<?> subject) {
    if (Map.class.isAssignableFrom(subject)) {
      boolean isValue = index > 0 || member.getName().matches("contains(Value)?");
      return Map.class.getTypeParameters()[isValue ? 1 : 0];
    }
    return Collection.class.isAssignableFrom(subject)
        ? Collection.class.getTypeParameters()[0]
        : Object.class;
  }
}
