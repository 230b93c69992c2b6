package dev.heddle.check.internal.scenario;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a literal that calls constructors and methods, such as {@code Order(1, "a")}, {@code
 * Duration.ofHours(1)} or {@code Config.builder().size(2).build()}.
 */
final class Expression {
  private final ValueType wanted;

  /** The class of the value so far, and how to make it: null while only a class has been named. */
  private Class<?> type;

  private Recipe.@Nullable Maker maker;

  private Expression(ValueType wanted, Class<?> type) {
    this.wanted = wanted;
    this.type = type;
  }

  /**
   * Returns null unless {@code literal} is such an expression, and its value is a {@code wanted}.
   */
  static @Nullable Recipe parse(String literal, ValueType wanted) {
    List<String> links = Syntax.split(literal.replaceFirst("^new\\s+", ""), ".");
    if (links.stream()
        .anyMatch(link -> !link.matches("(?s)[^\\s()\\[\\]{}\"',]+\\s*(\\(.*\\))?"))) {
      return null;
    }
    // The class's name ends at the first call, or else before the last word, which is a field.
    int call =
        IntStream.range(0, links.size())
            .filter(i -> links.get(i).endsWith(")"))
            .findFirst()
            .orElse(links.size());
    for (int end = Math.min(call + 1, links.size()); end > 0; end--) {
      Class<?> named =
          TypeNames.find(Syntax.nameOf(String.join(".", links.subList(0, end))), wanted);
      if (named != null) {
        return new Expression(wanted, named)
            .follow(links.get(end - 1), links.subList(end, links.size()));
      }
    }
    return null;
  }

  private @Nullable Recipe follow(String head, List<String> links) {
    List<String> arguments = Syntax.argumentsOf(head);
    if (arguments != null && !construct(arguments)) {
      return null;
    }
    for (String link : links) {
      arguments = Syntax.argumentsOf(link);
      if (!(arguments == null ? read(link) : call(Syntax.nameOf(link), arguments))) {
        return null;
      }
    }
    return maker != null && Literals.boxed(wanted.raw()).isAssignableFrom(Literals.boxed(type))
        ? new Recipe(Recipe.natureOf(type), maker)
        : null;
  }

  private boolean construct(List<String> literals) {
    for (Constructor<?> constructor :
        JdkValues.mayCall(type) ? Makers.constructorsOf(type) : List.<Constructor<?>>of()) {
      List<Recipe> arguments = argumentsFor(constructor, literals);
      if (arguments != null) {
        Class<?> owner = type;
        maker =
            workshop ->
                ((Constructor<?>) Members.find(workshop.sandbox(), owner, constructor))
                    .newInstance(make(arguments, workshop));
        return true;
      }
    }
    return false;
  }

  private boolean call(String name, List<String> literals) {
    Recipe.Maker receiver = maker;
    Class<?> owner = type;
    for (Method method : Makers.methodsOf(owner)) {
      boolean suits =
          method.getName().equals(name)
              && Modifier.isStatic(method.getModifiers()) == (receiver == null)
              && (receiver != null || method.getReturnType() != void.class)
              && JdkValues.mayCall(method.getDeclaringClass(), name);
      List<Recipe> arguments = suits ? argumentsFor(method, literals) : null;
      if (arguments != null) {
        // A setter that returns nothing leaves the chain with its receiver.
        boolean isSetter = method.getReturnType() == void.class;
        maker =
            workshop -> {
              Object target = receiver == null ? null : receiver.make(workshop);
              if (receiver != null && target == null) {
                throw new InvocationTargetException(new NullPointerException("before " + name));
              }
              Object result =
                  ((Method) Members.find(workshop.sandbox(), owner, method))
                      .invoke(target, make(arguments, workshop));
              return isSetter ? target : result;
            };
        type = isSetter ? owner : Makers.resultOf(method, owner);
        return true;
      }
    }
    return false;
  }

  private boolean read(String name) {
    Class<?> owner = type;
    if (maker != null) {
      return false;
    } else if (name.equals("class")) {
      maker = workshop -> workshop.sandbox().counterpart(owner);
      type = Class.class;
      return true;
    }
    for (Field field : Makers.constantsOf(owner)) {
      if (field.getName().equals(name)) {
        maker =
            workshop ->
                Members.constant(workshop.sandbox(), workshop.sandbox().counterpart(owner), name);
        type = field.getType();
        return true;
      }
    }
    return false;
  }

  private @Nullable List<Recipe> argumentsFor(Executable member, List<String> literals) {
    if (member.getParameterCount() != literals.size()) {
      return null;
    }
    List<Recipe> recipes = new ArrayList<>();
    for (ValueType parameter : wanted.parametersOf(member)) {
      Recipe recipe = Literals.parse(literals.get(recipes.size()), parameter);
      if (recipe == null) {
        return null;
      }
      recipes.add(recipe);
    }
    return recipes;
  }

  private static @Nullable Object[] make(List<Recipe> recipes, Workshop workshop)
      throws ReflectiveOperationException {
    @Nullable Object[] values = new Object[recipes.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = recipes.get(i).make(workshop);
    }
    return values;
  }
}
