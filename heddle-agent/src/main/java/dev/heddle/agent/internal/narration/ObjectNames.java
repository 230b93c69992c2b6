package dev.heddle.agent.internal.narration;

import dev.heddle.agent.internal.hooks.Natives;
import dev.heddle.agent.internal.runtime.Layout;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Names the objects, variables and values of one execution, without running any of their code. */
final class ObjectNames {
  private static final int LONGEST_TEXT = 24;

  private final IdentityHashMap<Object, String> names = new IdentityHashMap<>();
  private final Map<String, Integer> counts = new HashMap<>();

  String of(@Nullable Object object) {
    if (object instanceof String text) {
      return '"'
          + (text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT) + "..." : text)
          + '"';
    } else if (object instanceof Enum<?> constant) {
      return constant.name();
    } else if (object instanceof Class<?> type) {
      return simpleName(type.getName()) + ".class";
    } else if (object instanceof Thread thread) {
      return thread.getName().isEmpty()
          ? names.computeIfAbsent(thread, key -> numbered("virtual"))
          : thread.getName();
    } else if (object == null || isBox(object)) {
      return String.valueOf(object);
    }
    return names.computeIfAbsent(
        object, key -> numbered(simpleName(object.getClass().getTypeName())));
  }

  private static boolean isBox(Object object) {
    return MethodType.methodType(object.getClass()).unwrap().returnType().isPrimitive();
  }

  private String numbered(String kind) {
    return kind + "#" + counts.merge(kind, 1, Integer::sum);
  }

  static String simpleName(String binaryName) {
    String name =
        binaryName
            .substring(binaryName.lastIndexOf('.') + 1)
            .replaceFirst("\\$\\$Lambda.*", "\\$lambda");
    return name.replaceFirst(".*\\$(?=[A-Z])", "");
  }

  /** Names a field or an element. */
  String ofVariable(@Nullable Object holder, long offset) {
    if (holder == null) {
      return "native memory";
    } else if (holder.getClass().isArray()) {
      return of(holder) + "[" + Layout.indexAt(holder, offset) + "]";
    } else if (holder instanceof Class<?> type) {
      return simpleName(type.getName()) + "." + fieldAt(type, offset, true);
    }
    return of(holder) + "." + fieldAt(holder.getClass(), offset, false);
  }

  private static String fieldAt(Class<?> type, long offset, boolean isStatic) {
    for (Class<?> each = type; each != null; each = each.getSuperclass()) {
      try {
        for (Field field : each.getDeclaredFields()) {
          if (Modifier.isStatic(field.getModifiers()) == isStatic
              && Natives.offsetOf(each, field.getName()) == offset) {
            return field.getName();
          }
        }
      } catch (LinkageError e) {
        // A field's type is an optional class that is missing.
      }
    }
    return "(a field)";
  }
}
