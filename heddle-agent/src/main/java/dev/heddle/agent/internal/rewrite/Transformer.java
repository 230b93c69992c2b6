package dev.heddle.agent.internal.rewrite;

import static java.util.Objects.requireNonNull;

import dev.heddle.agent.internal.hooks.Boot;
import dev.heddle.agent.internal.hooks.Controlled;
import dev.heddle.agent.internal.hooks.Natives;
import dev.heddle.agent.internal.hooks.Region;
import dev.heddle.check.internal.model.Origins;
import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.ClassFileTransformer;
import java.lang.ref.WeakReference;
import java.net.URLClassLoader;
import java.security.ProtectionDomain;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;

/** Rewrites each class outside {@code java.base} as a worker loads it. */
public final class Transformer implements ClassFileTransformer {
  private final Trust trust;
  private final ClassLoader system = ClassLoader.getSystemClassLoader();
  private final ClassHeaders systemHeaders = new ClassHeaders(name -> read(system, name));
  private final Map<ClassLoader, ClassHeaders> otherHeaders =
      Collections.synchronizedMap(new WeakHashMap<>());
  private volatile @Nullable String failure;

  public Transformer(Trust trust) {
    this.trust = trust;
    // Their initialisers load classes, so they must not first run inside a transformation.
    JdkTreatments.of("java/lang/Object");
    Code.handle("run");
    Origins.isJdk("java.lang.Object");
  }

  /** Returns which class could not be rewritten, and why, or null. */
  public @Nullable String failure() {
    return failure;
  }

  @Override
  public byte @Nullable [] transform(
      Module module,
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] original) {
    // A class that is redefined, as by a mocking library, is made from what was rewritten before.
    if (module == Object.class.getModule() || loader instanceof Boot || redefined != null) {
      return null;
    }
    Controlled self = Natives.controlOf(Thread.currentThread());
    int region = self == null ? 0 : self.region;
    if (self != null) {
      self.region |= Region.UNCONTROLLED;
    }
    try {
      return rewrite(
          loader, name == null ? new ClassReader(original).getClassName() : name, original);
    } catch (IllegalArgumentException e) {
      return null; // The JVM refuses a class that is damaged or too new in its own words.
    } catch (RuntimeException | LinkageError e) {
      failure = String.valueOf(name).replace('/', '.') + " (" + e + ")";
      return null;
    } finally {
      if (self != null) {
        self.region = region;
      }
    }
  }

  private byte @Nullable [] rewrite(@Nullable ClassLoader loader, String name, byte[] original) {
    String binaryName = name.replace('/', '.');
    boolean isJdk = Origins.isJdk(binaryName);
    Treatment treatment = isJdk ? JdkTreatments.of(name) : trust.treatmentOf(binaryName);
    if (treatment == Treatment.UNTOUCHED || isMadeByTheJdk(name)) {
      return null;
    }
    ClassRewriter.Origin origin = ClassRewriter.Origin.ELSEWHERE;
    if (isJdk) {
      origin = ClassRewriter.Origin.JDK;
    } else if (treatment == Treatment.USER
        && system.equals(loader)
        && system.getResource(name + ".class") != null) {
      origin = ClassRewriter.Origin.CLASS_PATH;
    }
    return new ClassRewriter(original, treatment, origin, headersFor(isJdk ? null : loader))
        .rewrite();
  }

  /** Proxies and reflection's accessors only pass a call on. */
  private static boolean isMadeByTheJdk(String name) {
    return name.startsWith("jdk/internal/reflect/Generated")
        || name.startsWith("$Proxy", name.lastIndexOf('/') + 1);
  }

  private ClassHeaders headersFor(@Nullable ClassLoader loader) {
    if (loader == null || loader.equals(system)) {
      return systemHeaders;
    }
    // Any other kind of loader would run the subject's code, which may need a paused thread's lock.
    WeakReference<ClassLoader> source =
        new WeakReference<>(loader.getClass() == URLClassLoader.class ? loader : system);
    return otherHeaders.computeIfAbsent(
        loader, key -> new ClassHeaders(name -> read(requireNonNull(source.get()), name)));
  }

  private static byte @Nullable [] read(ClassLoader loader, String name) {
    try (InputStream in = loader.getResourceAsStream(name + ".class")) {
      return in == null ? null : in.readAllBytes();
    } catch (IOException e) {
      return null;
    }
  }
}
