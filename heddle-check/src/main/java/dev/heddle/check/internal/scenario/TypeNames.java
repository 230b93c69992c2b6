package dev.heddle.check.internal.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The names by which literals refer to classes. Where no other is meant, a simple name will do. */
final class TypeNames {
  private TypeNames() {}

  /** Returns the class of this name, as seen from where a value of {@code wanted} is needed. */
  static @Nullable Class<?> find(String name, ValueType wanted) {
    if (!name.matches("[\\p{L}_$][\\p{L}\\p{N}_$.]*")) {
      return null;
    }
    List<String> candidates = new ArrayList<>();
    String nested = name.replace('.', '$');
    for (Class<?> near : List.of(wanted.raw(), wanted.home())) {
      if (near.getSimpleName().equals(name)) {
        return near;
      }
      for (Class<?> outer = near; outer != null; outer = outer.getEnclosingClass()) {
        candidates.add(outer.getName() + "$" + nested);
      }
      candidates.add(
          near.getPackageName().isEmpty() ? nested : near.getPackageName() + "." + nested);
    }
    JdkValues.PACKAGES.forEach(home -> candidates.add(home + "." + nested));
    candidates.add(name);
    return candidates.stream()
        .map(each -> load(each, wanted))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  /** Returns the shortest name by which {@link #find} finds {@code type}. */
  static String of(Class<?> type, ValueType wanted) {
    return find(type.getSimpleName(), wanted) == type ? type.getSimpleName() : type.getName();
  }

  /** Returns the class of this binary name, not initialised, or null. */
  static @Nullable Class<?> load(String name, ValueType near) {
    try {
      return Class.forName(name, false, near.home().getClassLoader());
    } catch (ClassNotFoundException | LinkageError e) {
      return null;
    }
  }
}
