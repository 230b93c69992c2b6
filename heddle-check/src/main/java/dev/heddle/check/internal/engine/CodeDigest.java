package dev.heddle.check.internal.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.heddle.check.internal.model.Origins;
import dev.heddle.check.internal.narration.Counterexample;
import dev.heddle.check.internal.spec.CheckSpec;
import dev.heddle.check.internal.spec.Setting;
import dev.heddle.check.internal.spec.Target;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Type;

/** Short digests, by which separate runs tell whether they are about the same thing. */
final class CodeDigest {
  /** Every violation pays for its token's digest, and a test's class can reach thousands. */
  private static final int NEAREST_CLASSES = 200;

  private static final int CLASS_TAG = 7;

  private long digest;

  private CodeDigest() {}

  /** Digests all that decides what the shards of a search cover, but for the JDK and Heddle. */
  static String ofSearch(CheckSpec spec, Goal goal) {
    CodeDigest code = new CodeDigest();
    code.addCode(spec, Integer.MAX_VALUE);
    code.add(goal.kind().name());
    code.add(goal.properties().stream().sorted().toList().toString());
    Stream.of(
            Setting.OPERATIONS,
            Setting.METHODS,
            Setting.ROLES,
            Setting.SECTIONS,
            Setting.PERMITS,
            Setting.SCENARIOS,
            Setting.ARGUMENTS,
            Setting.THREADS,
            Setting.CALLS_PER_THREAD,
            Setting.DRAWS,
            Setting.MAIN_ARGUMENTS,
            Setting.MEMORY,
            Setting.RACES,
            Setting.EARLY_TIMEOUTS,
            Setting.SPURIOUS,
            Setting.SEED,
            Setting.STRATEGY,
            Setting.SCHEDULES,
            Setting.PREEMPTIONS,
            Setting.MAX_STALL)
        .forEach(setting -> code.add(Objects.toString(spec.find(setting))));
    return code.toString();
  }

  /**
   * Digests the target, its specification, and the classes outside the JDK that are nearest them.
   */
  static String ofCode(CheckSpec spec) {
    CodeDigest code = new CodeDigest();
    code.addCode(spec, NEAREST_CLASSES);
    return code.toString();
  }

  /** Digests who did what with which values, but not on which lines. */
  static String ofSteps(Replayer.Confirmed confirmed) {
    CodeDigest code = new CodeDigest();
    code.add(confirmed.property().name());
    for (Counterexample.Row row : confirmed.counterexample().rows()) {
      code.add(row.thread() + " " + row.text());
    }
    return code.toString();
  }

  private void addCode(CheckSpec spec, int mostClasses) {
    addClasses(spec.get(Setting.TARGET), mostClasses);
    if (spec.has(Setting.SPECIFICATION)) {
      addClasses(spec.get(Setting.SPECIFICATION), mostClasses);
    }
  }

  private void addClasses(Target root, int most) {
    add(root.type().getName());
    add(Integer.toString(root.checksum()));
    visitClasses(root, most, (name, bytes) -> add(bytes == null ? name.getBytes(UTF_8) : bytes));
  }

  /** Returns the internal names of the classes outside the JDK that a target reaches first. */
  static List<String> classesNear(Target root, int most) {
    List<String> names = new ArrayList<>();
    visitClasses(
        root,
        most,
        (name, bytes) -> Optional.ofNullable(bytes).ifPresent(found -> names.add(name)));
    return names;
  }

  /** Offers each class file, and then null if it proves unreadable. */
  private static void visitClasses(
      Target root, int most, BiConsumer<String, byte @Nullable []> visitor) {
    Deque<String> waiting = new ArrayDeque<>();
    Set<String> seen = new HashSet<>();
    Consumer<String> meet =
        name -> {
          if (seen.size() < most && Origins.isUsers(name.replace('/', '.')) && seen.add(name)) {
            waiting.add(name);
          }
        };
    meet.accept(Type.getInternalName(root.type()));
    while (!waiting.isEmpty()) {
      String name = waiting.remove();
      try {
        byte[] bytes = root.source().read(name);
        if (bytes != null) {
          visitor.accept(name, bytes);
          forEachClassNamed(new ClassReader(bytes), meet);
        }
      } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
        visitor.accept(name, null); // Unreadable, which the search reports if it needs the class.
      }
    }
  }

  private static void forEachClassNamed(ClassReader file, Consumer<String> action) {
    char[] buffer = new char[file.getMaxStringLength()];
    for (int item = 1; item < file.getItemCount(); item++) {
      int offset = file.getItem(item);
      if (offset > 0 && file.readByte(offset - 1) == CLASS_TAG) {
        String name = file.readUTF8(offset, buffer);
        if (!name.startsWith("[")) {
          action.accept(name);
        }
      }
    }
  }

  private void add(String text) {
    add(text.getBytes(UTF_8));
  }

  // FNV-1a. It guards against mistakes only, and a MessageDigest would delay every report.
  private void add(byte[] bytes) {
    mix(bytes.length + 1);
    for (byte each : bytes) {
      mix(each & 0xff);
    }
  }

  private void mix(int value) {
    digest = (digest ^ value) * 0x100000001b3L;
  }

  @Override
  public String toString() {
    return Long.toUnsignedString(digest, Character.MAX_RADIX);
  }
}
