package dev.heddle;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.testing.GcFinalization;
import dev.heddle.stm.Stm;
import java.lang.module.Configuration;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.ref.WeakReference;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The library as a named module, in a class loader of its own. */
class PlatformTest {
  private static final String NAME = "dev.heddle.core";
  private static final URL HOME =
      Guarantee.class.getProtectionDomain().getCodeSource().getLocation();

  @Test
  void reflectionMayCallEveryPublicMethod() throws Exception {
    ModuleFinder finder = ModuleFinder.of(Path.of(HOME.toURI()));
    Configuration configuration =
        ModuleLayer.boot().configuration().resolve(finder, ModuleFinder.of(), Set.of(NAME));
    Module core =
        ModuleLayer.boot()
            .defineModulesWithOneLoader(configuration, ClassLoader.getPlatformClassLoader())
            .findModule(NAME)
            .orElseThrow();
    List<Method> methods = new ArrayList<>();
    try (ModuleReader reader = finder.find(NAME).orElseThrow().open();
        Stream<String> files = reader.list()) {
      for (String file : files.filter(name -> name.matches("dev/.*\\.class")).toList()) {
        Class<?> type = Class.forName(core, file.replace(".class", "").replace('/', '.'));
        if (Modifier.isPublic(type.getModifiers())) {
          for (Method method : type.getMethods()) {
            methods.add(type.getMethod(method.getName(), method.getParameterTypes()));
          }
        }
      }
    }
    assertThat(methods).hasSizeGreaterThan(1000);
    assertThat(
            methods.stream().filter(method -> !isOpenToAll(method.getDeclaringClass())).distinct())
        .isEmpty();
  }

  private static boolean isOpenToAll(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && type.getModule().isExported(type.getPackageName());
  }

  @Test
  void aThreadThatRanATransactionDoesNotKeepTheLoader() throws Exception {
    WeakReference<ClassLoader> loader = transactInANewLoader();
    GcFinalization.awaitClear(loader);
    assertThat(loader.get()).isNull();
  }

  private static WeakReference<ClassLoader> transactInANewLoader() throws Exception {
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {HOME}, ClassLoader.getPlatformClassLoader())) {
      Class<?> type = loader.loadClass(Stm.class.getName());
      Function<Object, Object> body = transaction -> 1;
      type.getMethod("atomically", Function.class).invoke(type.getMethod("tl2").invoke(null), body);
      return new WeakReference<>(loader);
    }
  }
}
