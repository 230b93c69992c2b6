package dev.heddle.verify.internal.catalogue;

import dev.heddle.Guarantee;
import dev.heddle.check.internal.isolated.rewrite.ClassSource;
import dev.heddle.check.internal.spec.Target;
import java.net.URL;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Joins a class of the core with its claims: the guarantees, in full, of its namesake in {@code
 * src/main/claims}, such as {@code McsLockClaims}.
 */
final class CoreClaims {
  // The claims' programs use what is private to the core's packages, so they are in those packages
  // and must share a loader with them. A module may not hold another's package, so their class
  // files are resources under this folder. The checker reads every class as a resource anyway.
  private static final String FOLDER = "META-INF/claims/";
  private static final String SUFFIX = "Claims";
  private static final ClassLoader SHIPPED = CoreClaims.class.getClassLoader();

  private static final ClassSource SOURCE =
      new ClassSource(
          Map.of(),
          new ClassLoader(SHIPPED) {
            @Override
            protected @Nullable URL findResource(String name) {
              return SHIPPED.getResource(FOLDER + name);
            }
          });

  private static final ClassLoader LOADER = SOURCE.plainLoader();

  private CoreClaims() {}

  /**
   * Returns the target with its claims if it is a shipped class that has some, or else as it is.
   */
  static Target addTo(Target target) {
    Class<?> type = target.type();
    String file = FOLDER + type.getName().replace('.', '/') + SUFFIX + ".class";
    // The user's class path may have another version of the class, which the claims need not fit.
    if (SHIPPED.getResource(file) == null
        || !Arrays.equals(target.source().resourceOf(type), SOURCE.resourceOf(type))) {
      return target;
    }
    // A specification, or a class that the constructor's arguments name, may be the user's own.
    ClassSource source = target.source().and(SOURCE);
    ClassLoader loader = type.getClassLoader() == SHIPPED ? LOADER : source.plainLoader();
    try {
      Class<?> claims = Class.forName(type.getName() + SUFFIX, false, loader);
      return new Target(
          target.name(),
          Class.forName(type.getName(), false, loader),
          source,
          null,
          List.of(claims.getAnnotationsByType(Guarantee.class)));
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }
}
