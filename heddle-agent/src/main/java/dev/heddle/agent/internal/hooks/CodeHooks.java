package dev.heddle.agent.internal.hooks;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;

/**
 * The hooks at the borders of methods and at accesses to memory. An {@code enter} hook returns the
 * thread's earlier {@link Region}, for the method to give back as it ends.
 */
public final class CodeHooks {
  /** A thread that reads so often without a step is taken to be waiting for another. */
  private static final int MOST_HIDDEN_READS = 1 << 20;

  private static final int MOST_PLAIN_ACCESSES_IN_A_STEP = 1 << 14;

  private CodeHooks() {}

  private static @Nullable Controlled current() {
    return Control.installed == null ? null : JdkThread.currentThread().heddleControl;
  }

  private static @Nullable Controlled watched() {
    Controlled self = JdkThread.currentThread().heddleControl;
    return self != null && (self.region & Control.unwatchedRegions) == 0 ? self : null;
  }

  public static int enterUserCode(int method) {
    Controlled self = JdkThread.currentThread().heddleControl;
    if (self == null) {
      Control.hasSeenStrayThread = true;
      return 0;
    }
    int region = self.region;
    self.region = region & ~Region.ATOMIC;
    self.method = method;
    if (region == Region.ATOMIC || !self.hasRunUserCode) {
      self.hasRunUserCode = true;
      self.seedIdentityHashes();
    }
    return region;
  }

  public static void leaveUserCode(int region) {
    if (region != 0) {
      leave(region);
    }
  }

  public static int enter(int bits) {
    Controlled self = current();
    if (self == null) {
      return 0;
    }
    int region = self.region;
    self.region = region | bits;
    return region;
  }

  public static int enterOneStep(String owner, boolean isTrusted) {
    Controlled self = current();
    if (self == null) {
      return 0;
    }
    int region = self.region;
    if (region == 0 && Control.isWatching) {
      self.call(owner, isTrusted);
    }
    self.region = region | Region.ATOMIC;
    return region;
  }

  public static void leave(int region) {
    Controlled self = current();
    if (self != null) {
      self.region = region;
    }
  }

  public static int enterInitialiser(Class<?> type, boolean canBeRepeated) {
    Control control = Control.installed;
    int region = enter(Region.UNCONTROLLED);
    if (control != null) {
      control.initialising(type, canBeRepeated);
    }
    leave((region & ~Region.ATOMIC) | Region.INITIALISING);
    return region;
  }

  public static void leaveInitialiser(int region, Class<?> type) {
    Control control = Control.installed;
    enter(Region.UNCONTROLLED);
    if (control != null) {
      control.initialised(type);
    }
    leave(region);
  }

  /** Comes wherever the JVM would initialise a class that it had not seen before. */
  public static void use(Class<?> type) {
    if (((JdkClass) (Object) type).heddleIsStale || Control.notesClassUse) {
      Control control = Control.installed;
      if (control != null && type.getClassLoader() != null) {
        control.using(type);
      }
    }
  }

  /** Comes before a use of a static field that {@code type} inherits. */
  public static void useSuperclasses(Class<?> type) {
    for (Class<?> each = type.getSuperclass(); each != null; each = each.getSuperclass()) {
      use(each);
    }
  }

  public static Class<?> useIf(Class<?> type, boolean initialises) {
    if (initialises) {
      use(type);
    }
    return type;
  }

  public static void field(@Nullable Object owner, String field, int access) {
    if (Control.isWatching && owner != null) {
      Controlled self = watched();
      if (self == null) {
        if (access == (Access.READS | Access.SYNCHRONISES)) {
          countHiddenRead();
        }
      } else if (matters(self, field.hashCode(), access)) {
        self.accessField(owner, field, access);
      }
    }
  }

  public static void element(@Nullable Object array, int index, int site, int access) {
    if (Control.isWatching) {
      elements(array, index, 1, site, access);
    }
  }

  public static void wholeArray(@Nullable Object array, int site, int access) {
    if (Control.isWatching) {
      elements(array, 0, Integer.MAX_VALUE, site, access);
    }
  }

  public static void elements(@Nullable Object array, int from, int count, int site, int access) {
    Controlled self = Control.isWatching ? watched() : null;
    if (self != null && array != null && matters(self, site, access)) {
      self.accessElements(array, from, count, site, access);
    }
  }

  /** Comes before JDK code without hooks uses an array. Only an exhaustive search cares. */
  public static void hiddenArray(@Nullable Object array, int access) {
    if (Control.isWatching && Control.unwatchedRegions == Region.UNCONTROLLED) {
      int region = enter(Region.ATOMIC);
      elements(array, 0, Integer.MAX_VALUE, 0, access);
      leave(region);
    }
  }

  /** Comes before a field or an element is used by reflection, also by a trusted library. */
  public static void reflect() {
    Controlled self = Control.isWatching ? watched() : null;
    if (self != null) {
      self.escapeSearch("uses a field or an array by reflection");
    }
  }

  /** Returns a field's modifiers as its source has them. */
  public static int modifiersOf(int modifiers, Field field) {
    Control control = Control.installed;
    boolean mayHaveLostFinal =
        (modifiers & (Modifier.STATIC | Modifier.FINAL)) == Modifier.STATIC
            && field.getDeclaringClass().getClassLoader() != null;
    if (control == null || !mayHaveLostFinal) {
      return modifiers;
    }
    int region = enter(Region.UNCONTROLLED);
    boolean wasFinal = control.wasFinal(field);
    leave(region);
    return wasFinal ? modifiers | Modifier.FINAL : modifiers;
  }

  /** Leaves out, for reflection, the methods that the rewriting has added. */
  public static Method[] writtenMethods(Method[] methods) {
    int count = 0;
    for (Method method : methods) {
      if (!method.getName().startsWith("heddle$")) {
        methods[count++] = method;
      }
    }
    Method[] written = new Method[count];
    System.arraycopy(methods, 0, written, 0, count);
    return written;
  }

  public static void useDeclarerOf(Field field) {
    use(field.getDeclaringClass());
  }

  public static void memory(@Nullable Object base, long offset, int access) {
    Controlled self = Control.isWatching ? watched() : null;
    if (self != null) {
      self.accessMemory(base, offset, access);
    }
  }

  /** Comes before something that a search cannot vary, whether or not threads have started. */
  public static void escapeSearch(String action) {
    Controlled self = current();
    if (self != null && (self.region & ~Region.INITIALISING) == 0) {
      self.escapeSearch(action);
    }
  }

  /** Comes before an access to shared memory that has no hook of its own. */
  public static void accessUnseen(String action) {
    if (Control.isWatching) {
      escapeSearch(action);
    }
  }

  public static void reachOutside(@Nullable Object path, String action) {
    Control control = Control.installed;
    if (control != null) {
      control.reachOutside(path, action);
    }
  }

  /** Comes before the system call that opens a file. The two low flags say whether to write. */
  public static void open(Object path, int flags) {
    reachOutside(path, (flags & 3) == 0 ? "reads" : "writes");
  }

  /** Most plain accesses need nothing but to be counted, and this tells so without a call. */
  private static boolean matters(Controlled self, int site, int access) {
    if ((access & Access.SYNCHRONISES) != 0 || self.region != 0) {
      return true;
    } else if (++self.plainAccesses > MOST_PLAIN_ACCESSES_IN_A_STEP) {
      self.takeBreath();
    }
    long[] filter = Control.switchPointFilter;
    return Control.detectsRaces || filter == null || (filter[site >>> 6 & 63] >>> site & 1) != 0;
  }

  private static void countHiddenRead() {
    Controlled self = JdkThread.currentThread().heddleControl;
    if (self != null && self.region == Region.ATOMIC && ++self.hiddenReads > MOST_HIDDEN_READS) {
      self.pause();
    }
  }
}
