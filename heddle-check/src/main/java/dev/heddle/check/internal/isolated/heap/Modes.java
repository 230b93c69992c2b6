package dev.heddle.check.internal.isolated.heap;

import static dev.heddle.check.internal.unsafe.RawMemory.RAW;
import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.kernel.ExecutionStatus;
import dev.heddle.check.internal.model.AccessGroup;
import dev.heddle.check.internal.model.AccessKind;
import dev.heddle.check.internal.model.Action;
import dev.heddle.check.internal.model.CallStacks;
import dev.heddle.check.internal.model.Cell;
import dev.heddle.check.internal.model.MemoryRules;
import dev.heddle.check.internal.model.Mode;
import dev.heddle.check.internal.model.Origins;
import dev.heddle.check.internal.model.Step;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the mode of an access, and the place in the source that chose it. */
public final class Modes {
  private static final AccessSite UNKNOWN_PLAIN = unknown(Mode.PLAIN);
  private static final AccessSite UNKNOWN_VOLATILE = unknown(Mode.VOLATILE);

  private final ExecutionStatus status;
  private final Code code;
  private @Nullable AccessSite[] sites = new AccessSite[256];

  Modes(ExecutionStatus status, Code code) {
    this.status = status;
    this.code = code;
  }

  /** Returns the field, static or not, that a step accesses. */
  public static @Nullable Field fieldOf(Step step) {
    Stream<Field> fields =
        step.base instanceof Class<?> type
            ? Arrays.stream(type.getDeclaredFields())
                .filter(field -> Modifier.isStatic(field.getModifiers()))
            : Shape.of(step.base).slots().stream().map(Shape.Slot::field);
    return fields.filter(field -> RAW.offsetOf(field) == step.offset).findFirst().orElse(null);
  }

  /** Returns a field's name as {@code Node.next}, or an array's type. */
  static String variableOf(Step step) {
    if (step.base.getClass().isArray()) {
      return simpleName(step.base.getClass().getTypeName());
    }
    Field field = fieldOf(step);
    return field == null
        ? ""
        : simpleName(field.getDeclaringClass().getName()) + "." + field.getName();
  }

  /**
   * Returns where the user could give a step another mode, if anywhere. Its call stack must be
   * known.
   */
  public @Nullable AccessGroup groupOf(Step step) {
    return step.base instanceof Cell ? null : groupOf(step, () -> requireNonNull(step.frames));
  }

  Mode of(Step step, boolean shared) {
    AccessSite site = site(step.site);
    MemoryRules rules = status.conditions().memory();
    AccessGroup group = rules.edits().isEmpty() ? null : groupOf(step, CallStacks::current);
    if (group != null) {
      Mode everywhere =
          rules
              .edits()
              .getOrDefault(new AccessGroup(group.kind(), group.variable(), ""), site.mode);
      // One line may have several such accesses, of which an edit weakens none.
      return everywhere.and(rules.edits().getOrDefault(group, Mode.PLAIN));
    }
    if (!shared || site.mode == Mode.VOLATILE) {
      return site.mode;
    } else if (site.author == AccessSite.Author.MODEL) {
      return Mode.VOLATILE;
    } else if (site.author == AccessSite.Author.JDK_CONCURRENT && rules.trustsJdk()) {
      return step.action == Action.READ
          ? Mode.ACQUIRE
          : step.action == Action.WRITE ? Mode.RELEASE : Mode.VOLATILE;
    }
    return site.mode;
  }

  boolean racesByDesign(int number) {
    AccessSite.Author author = site(number).author;
    return author == AccessSite.Author.JDK_CONCURRENT || author == AccessSite.Author.MODEL;
  }

  private @Nullable AccessGroup groupOf(Step step, Supplier<List<StackWalker.StackFrame>> stack) {
    AccessSite site = site(step.site);
    String source =
        switch (site.author) {
          case USER -> site.source();
          case JDK_CONCURRENT -> status.conditions().memory().trustsJdk() ? null : site.source();
          case JDK_ATOMIC -> callerOfAtomic(stack.get());
          case JDK_OTHER, MODEL -> null;
        };
    AccessKind kind =
        step.action == Action.READ
            ? AccessKind.READ
            : step.action == Action.WRITE ? AccessKind.WRITE : AccessKind.UPDATE;
    return source == null ? null : new AccessGroup(kind, variableOf(step), source);
  }

  private static @Nullable String callerOfAtomic(List<StackWalker.StackFrame> frames) {
    return frames.stream()
        .filter(frame -> !Origins.isChecker(frame.getClassName()))
        .filter(
            frame -> AccessSite.Author.of(frame.getClassName(), "") != AccessSite.Author.JDK_ATOMIC)
        .findFirst()
        .filter(frame -> Origins.isUsers(frame.getClassName()))
        .map(frame -> frame.getFileName() + ":" + frame.getLineNumber())
        .orElse(null);
  }

  private AccessSite site(int number) {
    if (number < 0) {
      return number == AccessSite.UNKNOWN_PLAIN ? UNKNOWN_PLAIN : UNKNOWN_VOLATILE;
    }
    if (number >= sites.length) {
      sites = Arrays.copyOf(sites, number * 2);
    }
    AccessSite site = sites[number];
    if (site == null) {
      site = code.site(number);
      sites[number] = site;
    }
    return site;
  }

  private static AccessSite unknown(Mode mode) {
    return new AccessSite(AccessSite.Author.JDK_OTHER, "", 0, mode);
  }

  private static String simpleName(String name) {
    return name.substring(Math.max(name.lastIndexOf('.'), name.lastIndexOf('$')) + 1);
  }
}
