package dev.heddle.check.internal.isolated.rewrite;

import dev.heddle.check.internal.isolated.heap.AccessSite;
import dev.heddle.check.internal.isolated.heap.Code;
import dev.heddle.check.internal.isolated.heap.MethodFlow;
import dev.heddle.check.internal.isolated.runtime.Hooks;
import dev.heddle.check.internal.model.Counterparts;
import dev.heddle.check.internal.model.Origins;
import dev.heddle.check.internal.model.Shortcut;
import dev.heddle.check.internal.unsafe.JdkInternals;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.net.URL;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** One loaded set of rewritten classes, with statics of its own. Each worker has one. */
public final class Sandbox extends ClassLoader implements Code, Counterparts {
  /** What the JDK's copied classes use of its internals. */
  private static final List<String> INTERNAL_PACKAGES =
      List.of(
          "jdk.internal.access",
          "jdk.internal.misc",
          "jdk.internal.ref",
          "jdk.internal.reflect",
          "jdk.internal.util",
          "jdk.internal.util.random",
          "jdk.internal.vm",
          "sun.reflect.misc",
          "sun.security.action",
          "sun.security.util");

  private final Rewriter rewriter;
  private @Nullable String missing;

  public Sandbox(Rewriter rewriter) {
    super(Sandbox.class.getClassLoader());
    this.rewriter = rewriter;
    setDefaultAssertionStatus(true);
    setPackageAssertionStatus(Origins.COPY_PREFIX + "java", false);
    // On the module path, rewritten classes could not otherwise call their hooks.
    Module checker = Sandbox.class.getModule();
    if (checker.isNamed()) {
      checker.addReads(getUnnamedModule());
      checker.getPackages().forEach(name -> checker.addOpens(name, getUnnamedModule()));
    }
    for (String name : INTERNAL_PACKAGES) {
      if (Object.class.getModule().getPackages().contains(name)) {
        JdkInternals.export(name, getUnnamedModule());
      }
    }
  }

  /** Returns the class that plays the part of {@code original} here. */
  @Override
  public void initialise(Class<?> type) {
    int initialiser = initialiserOf(type);
    if (initialiser >= 0) {
      Hooks.initialise(initialiser);
    }
  }

  @Override
  public void adopt(Object array) {
    Hooks.born(array);
  }

  @Override
  public Class<?> counterpart(Class<?> original) {
    if (original.isArray()) {
      return counterpart(original.getComponentType()).arrayType();
    }
    return original.isPrimitive() ? original : require(rename(original.getName()));
  }

  LineCoverage lines() {
    return rewriter.lines;
  }

  @Override
  public ClassLoader loader() {
    return this;
  }

  @Override
  public @Nullable String takeMissingClass() {
    String name = missing;
    missing = null;
    return name;
  }

  @Override
  public boolean takes(Shortcut shortcut) {
    return rewriter.shortcuts.contains(shortcut);
  }

  @Override
  public Field field(int number) {
    String field = rewriter.fields.get(number);
    int dot = field.indexOf('.');
    try {
      return require(field.substring(0, dot)).getDeclaredField(field.substring(dot + 1));
    } catch (NoSuchFieldException e) {
      throw new InternalError(e);
    }
  }

  @Override
  public AccessSite site(int number) {
    return rewriter.sites.get(number);
  }

  @Override
  public MethodFlow flow(int number) {
    return rewriter.flows.get(number);
  }

  @Override
  public Class<?> initialisedClass(int number) {
    return require(rewriter.initialisers.get(number));
  }

  @Override
  public int initialiserOf(Class<?> type) {
    return type.getClassLoader() == this && !type.isArray() && !type.isHidden()
        ? rewriter.initialiserOf(Type.getInternalName(type))
        : -1;
  }

  @Override
  public List<Integer> interfacesInitialisedWith(Class<?> type) {
    return rewriter.interfacesInitialisedWith(Type.getInternalName(type));
  }

  @Override
  public int modifiersOf(Member member) {
    String descriptor =
        member instanceof Field field
            ? Type.getDescriptor(field.getType())
            : member instanceof Method method ? Type.getMethodDescriptor(method) : "";
    return member.getDeclaringClass().getClassLoader() == this
            && !member.getDeclaringClass().isHidden()
        ? rewriter.accessOf(
            Type.getInternalName(member.getDeclaringClass()), member.getName(), descriptor)
        : 0;
  }

  @Override
  public String rename(String className) {
    return rewriter.rename(className);
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    Redirection redirection = rewriter.redirection;
    if (redirection != null && name.equals(redirection.target().getName())) {
      return redirection.target();
    }
    String internalName = name.replace('.', '/');
    if (name.isEmpty() || !Names.isRewritten(internalName)) {
      return super.loadClass(name, resolve);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      if (loaded != null) {
        return loaded;
      }
      byte[] bytes = classFile(internalName);
      if (bytes == null) {
        missing =
            rewriter.isReferredTo(internalName) && !OptionalClasses.areBeingProbed(rewriter.source)
                ? name
                : missing;
        throw new ClassNotFoundException(name);
      }
      return defineClass(name, bytes, 0, bytes.length);
    }
  }

  @Override
  public @Nullable URL getResource(String name) {
    return rewriter.source.resources().getResource(name);
  }

  private byte @Nullable [] classFile(String name) {
    try {
      return rewriter.classFile(name);
    } catch (RuntimeException e) {
      // The code under check must not catch this and take it for its own.
      throw new InternalError(e);
    }
  }

  private Class<?> require(String name) {
    try {
      return loadClass(name.replace('/', '.'));
    } catch (ClassNotFoundException e) {
      throw (NoClassDefFoundError) new NoClassDefFoundError(name).initCause(e);
    }
  }
}
