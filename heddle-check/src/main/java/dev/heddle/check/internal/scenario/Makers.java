package dev.heddle.check.internal.scenario;

import dev.heddle.check.internal.isolated.rewrite.ClassSource;
import dev.heddle.check.internal.model.Origins;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.TypeVariable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The members by which a class's objects may be made, in an order that does not vary. */
final class Makers {
  /** As in Java, a whole number goes to an int rather than a long, and to that before a float. */
  private static final Comparator<Executable> SIMPLEST_FIRST =
      Comparator.comparing((Executable each) -> !Modifier.isPublic(each.getModifiers()))
          .thenComparingInt(Executable::getParameterCount)
          .thenComparingInt(
              each -> Arrays.stream(each.getParameterTypes()).mapToInt(Makers::rankOf).sum())
          .thenComparing(Executable::toString);

  private static final List<String> USUAL_NAMES =
      List.of(
          "Default*",
          "InMemory*",
          "Simple*",
          "Basic*",
          "*Impl",
          "simple.Simple*",
          "impl.*Impl",
          "impl.Default*",
          "internal.*Impl",
          "internal.InMemory*");

  private Makers() {}

  static List<Constructor<?>> constructorsOf(Class<?> type) {
    return Modifier.isAbstract(type.getModifiers()) || type.isEnum()
        ? List.of()
        : Arrays.stream(type.getDeclaredConstructors())
            .filter(each -> isUsable(each) && !each.isSynthetic())
            .sorted(SIMPLEST_FIRST)
            .toList();
  }

  static List<Method> methodsOf(Class<?> type) {
    return Stream.concat(Arrays.stream(type.getMethods()), Arrays.stream(type.getDeclaredMethods()))
        .distinct()
        .filter(
            each ->
                isUsable(each) && !each.isSynthetic() && !Modifier.isPrivate(each.getModifiers()))
        .sorted(SIMPLEST_FIRST)
        .toList();
  }

  /** Returns the static methods of {@code owner} that return a {@code type} and need none. */
  static List<Method> factoriesOf(Class<?> owner, Class<?> type) {
    return methodsOf(owner).stream()
        .filter(
            each ->
                Modifier.isStatic(each.getModifiers())
                    && type.isAssignableFrom(each.getReturnType()))
        .filter(each -> !List.of(each.getParameterTypes()).contains(type))
        .toList();
  }

  /** Returns the constants that can be read. The checker keeps an interface's elsewhere. */
  static List<Field> constantsOf(Class<?> type) {
    return type.isInterface() || !JdkValues.mayCall(type)
        ? List.of()
        : Arrays.stream(type.getDeclaredFields())
            .filter(
                each ->
                    Modifier.isStatic(each.getModifiers()) && Modifier.isFinal(each.getModifiers()))
            .filter(each -> isUsable(each) && !Modifier.isPrivate(each.getModifiers()))
            .toList();
  }

  /** Returns the class of what a method returns, where a builder's own type may be a variable. */
  static Class<?> resultOf(Method method, Class<?> owner) {
    return method.getGenericReturnType() instanceof TypeVariable<?>
        ? ValueType.of(method.getGenericReturnType(), owner).raw()
        : method.getReturnType();
  }

  /** Returns the classes near an abstract one that implement it, without reading a whole jar. */
  static List<Class<?>> implementationsOf(ValueType wanted) {
    Class<?> type = wanted.raw();
    if (type.isSealed()) {
      return List.of(type.getPermittedSubclasses());
    }
    Set<String> names = new TreeSet<>();
    String home = type.getPackageName().isEmpty() ? "" : type.getPackageName() + ".";
    for (String pattern : USUAL_NAMES) {
      names.add(home + pattern.replace("*", type.getSimpleName()));
    }
    if (wanted.home().getClassLoader() instanceof ClassSource.PlainLoader loader) {
      names.addAll(loader.compiledNames());
    }
    return Stream.of(
            names.stream().map(name -> TypeNames.load(name, wanted)).filter(Objects::nonNull),
            Arrays.stream(type.getNestHost().getDeclaredClasses()),
            Arrays.stream(wanted.home().getNestHost().getDeclaredClasses()),
            Arrays.stream(type.getDeclaredClasses()))
        .<Class<?>>flatMap(each -> each)
        .filter(each -> type.isAssignableFrom(each) && !Modifier.isAbstract(each.getModifiers()))
        .filter(each -> each != wanted.home() && each.getCanonicalName() != null)
        .filter(each -> !Modifier.isPrivate(each.getModifiers()))
        .distinct()
        .sorted(Comparator.comparing(Class::getName))
        .toList();
  }

  private static boolean isUsable(Member member) {
    return Modifier.isPublic(member.getModifiers())
        || !Origins.isJdk(member.getDeclaringClass().getName());
  }

  private static int rankOf(Class<?> type) {
    return type == int.class
        ? 0
        : type == long.class ? 1 : type.isPrimitive() ? 2 : type == String.class ? 3 : 4;
  }
}
