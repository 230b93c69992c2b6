package dev.heddle.agent.internal.subject;

import dev.heddle.history.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.ConfigurationParameters;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.EngineDiscoveryRequest;
import org.junit.platform.engine.EngineExecutionListener;
import org.junit.platform.engine.ExecutionRequest;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestEngine;
import org.junit.platform.engine.UniqueId;

/**
 * Drives the JUnit Platform's engines without its launcher, which a test's class path often lacks,
 * and which must be of the same version as they are. What differs between versions is made by
 * reflection, from the types that this version asks for.
 */
final class Engines {
  /** JUnit 4 is run directly, and a suite only names tests that are found anyway. */
  private static final Set<String> LEFT_OUT = Set.of("junit-vintage", "junit-platform-suite");

  private static final ClassLoader LOADER = ClassLoader.getSystemClassLoader();
  private static final Properties FILE_PARAMETERS = readParameters();
  private static final ConfigurationParameters PARAMETERS =
      implement(ConfigurationParameters.class, Engines::answerForParameters);
  private static final List<TestEngine> ALL =
      ServiceLoader.load(TestEngine.class, LOADER).stream()
          .map(ServiceLoader.Provider::get)
          .filter(engine -> !LEFT_OUT.contains(engine.getId()))
          .toList();
  private static final Executable NEW_REQUEST =
      Stream.concat(
              Stream.of(ExecutionRequest.class.getMethods())
                  .filter(method -> method.getName().equals("create")),
              Stream.of(ExecutionRequest.class.getConstructors()))
          .max(Comparator.comparingInt(Executable::getParameterCount))
          .orElseThrow();

  private Engines() {}

  static List<TestEngine> all() {
    return ALL;
  }

  static TestDescriptor discover(TestEngine engine, DiscoverySelector selector) {
    EngineDiscoveryRequest request =
        implement(
            EngineDiscoveryRequest.class,
            (proxy, method, arguments) ->
                switch (method.getName()) {
                  case "getSelectorsByType" ->
                      ((Class<?>) arguments[0]).isInstance(selector)
                          ? List.of(selector)
                          : List.of();
                  case "getFiltersByType" -> List.of();
                  case "getConfigurationParameters" -> PARAMETERS;
                  case "getOutputDirectoryProvider", "getOutputDirectoryCreator" ->
                      outputFolders(method.getReturnType());
                  default -> InvocationHandler.invokeDefault(proxy, method, arguments);
                });
    return engine.discover(request, UniqueId.forEngine(engine.getId()));
  }

  static void execute(TestEngine engine, TestDescriptor root, EngineExecutionListener listener)
      throws ReflectiveOperationException {
    Deque<AutoCloseable> stores = new ArrayDeque<>();
    List<Object> arguments = new ArrayList<>();
    for (Class<?> type : NEW_REQUEST.getParameterTypes()) {
      arguments.add(
          switch (type.getSimpleName()) {
            case "TestDescriptor" -> root;
            case "EngineExecutionListener" -> listener;
            case "ConfigurationParameters" -> PARAMETERS;
            case "NamespacedHierarchicalStore" ->
                newStore(type, newStore(type, null, stores), stores);
            case "CancellationToken" -> type.getMethod("disabled").invoke(null);
            default -> outputFolders(type);
          });
    }
    Object request =
        NEW_REQUEST instanceof Method factory
            ? factory.invoke(null, arguments.toArray())
            : ((Constructor<?>) NEW_REQUEST).newInstance(arguments.toArray());
    engine.execute((ExecutionRequest) request);
    for (AutoCloseable store : stores) {
      store.getClass().getMethod("close").invoke(store);
    }
  }

  /** Makes the store of a launcher's session or, given that, of one request. */
  private static Object newStore(
      Class<?> type, @Nullable Object parent, Deque<AutoCloseable> stores)
      throws ReflectiveOperationException {
    Class<?> closeAction = LOADER.loadClass(type.getName() + "$CloseAction");
    Object closer = closeAction.getMethod("closeAutoCloseables").invoke(null);
    stores.push((AutoCloseable) type.getConstructor(type, closeAction).newInstance(parent, closer));
    return stores.element();
  }

  private static Object outputFolders(Class<?> type) {
    return implement(
        type,
        (proxy, method, arguments) ->
            Files.createDirectories(
                Path.of(System.getProperty("java.io.tmpdir"), "heddle-test-files")));
  }

  private static @Nullable Object answerForParameters(
      Object proxy, Method method, Object[] arguments) throws Throwable {
    if (method.isDefault()) {
      return InvocationHandler.invokeDefault(proxy, method, arguments);
    }
    return switch (method.getName()) {
      case "get" -> parameter((String) arguments[0]);
      case "getBoolean" -> parameter((String) arguments[0]).map(Boolean::parseBoolean);
      case "size" -> FILE_PARAMETERS.size();
      default -> FILE_PARAMETERS.stringPropertyNames();
    };
  }

  private static Optional<String> parameter(String key) {
    return key.equals("junit.jupiter.execution.parallel.enabled")
        ? Optional.of("false")
        : Optional.ofNullable(System.getProperty(key, FILE_PARAMETERS.getProperty(key)));
  }

  private static <T> T implement(Class<T> type, InvocationHandler handler) {
    InvocationHandler withObjectsMethods =
        (proxy, method, arguments) ->
            method.getDeclaringClass() == Object.class
                ? method.invoke(handler, arguments)
                : handler.invoke(proxy, method, arguments);
    return type.cast(Proxy.newProxyInstance(LOADER, new Class<?>[] {type}, withObjectsMethods));
  }

  private static Properties readParameters() {
    Properties parameters = new Properties();
    try (InputStream in = LOADER.getResourceAsStream("junit-platform.properties")) {
      if (in != null) {
        parameters.load(in);
      }
    } catch (IOException e) {
      throw new BadInputException("cannot read junit-platform.properties: " + e.getMessage(), e);
    }
    return parameters;
  }
}
