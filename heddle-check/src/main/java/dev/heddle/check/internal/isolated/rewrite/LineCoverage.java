package dev.heddle.check.internal.isolated.rewrite;

import dev.heddle.check.internal.model.Origins;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;

/** Which source lines of a subject's own classes have run, in any sandbox of one rewriter. */
public final class LineCoverage {
  /** Takes no notes. */
  public static final LineCoverage NONE = new LineCoverage(Set.of());

  private static final int MOST_LINES = 1 << 15;

  private final Set<String> topLevelClasses;
  private final Map<Line, Integer> numbers = new LinkedHashMap<>();
  private final boolean[] reached;

  private record Line(String file, String method, int number) {}

  private LineCoverage(Set<String> topLevelClasses) {
    this.topLevelClasses = topLevelClasses;
    reached = new boolean[topLevelClasses.isEmpty() ? 0 : MOST_LINES];
  }

  /** Returns one for a class, its superclasses outside the JDK, and the classes nested in those. */
  public static LineCoverage of(Class<?> subject) {
    Set<String> names = new HashSet<>();
    for (Class<?> type = subject;
        type != null && (type == subject || !Origins.isJdk(type.getName()));
        type = type.getSuperclass()) {
      names.add((Origins.isJdk(type.getName()) ? Names.COPY : "") + Type.getInternalName(type));
    }
    return new LineCoverage(names);
  }

  /** What rewritten code calls at the start of a line. */
  public static void reach(Class<?> owner, int line) {
    boolean[] reached = ((Sandbox) owner.getClassLoader()).lines().reached;
    // Reading first keeps the workers from fighting over the cache line.
    if (!reached[line]) {
      reached[line] = true;
    }
  }

  /**
   * Returns the lines that never ran, such as {@code Table.java:31-35, 40}, in the methods that
   * did. A method that never ran shows as the line that would have called it.
   */
  public synchronized List<String> unreached() {
    Set<String> entered = new HashSet<>();
    numbers.forEach((line, number) -> entered.add(reached[number] ? line.method : ""));
    Map<String, TreeMap<Integer, Boolean>> files = new TreeMap<>();
    numbers.forEach(
        (line, number) -> {
          if (entered.contains(line.method)) {
            files
                .computeIfAbsent(line.file, file -> new TreeMap<>())
                .merge(line.number, reached[number], Boolean::logicalOr);
          }
        });
    return files.entrySet().stream()
        .filter(file -> file.getValue().containsValue(false))
        .map(file -> file.getKey() + ":" + rangesIn(file.getValue()))
        .toList();
  }

  /** Adds the probes to a class that is otherwise rewritten, if it is one of the subject's. */
  synchronized void addProbes(ClassNode type) {
    if (type.sourceFile == null
        || topLevelClasses.stream()
            .noneMatch(name -> type.name.equals(name) || type.name.startsWith(name + "$"))) {
      return;
    }
    for (MethodNode method : type.methods) {
      for (AbstractInsnNode instruction : method.instructions.toArray()) {
        if (instruction instanceof LineNumberNode start && numbers.size() < MOST_LINES) {
          Line line =
              new Line(type.sourceFile, type.name + "." + method.name + method.desc, start.line);
          addProbe(type, method, start, numbers.computeIfAbsent(line, key -> numbers.size()));
        }
      }
    }
  }

  private static void addProbe(
      ClassNode type, MethodNode method, AbstractInsnNode start, int number) {
    AbstractInsnNode first = start;
    while (first != null && first.getOpcode() < 0) {
      first = first.getNext();
    }
    if (first == null) {
      return;
    }
    Emit probe =
        new Emit()
            .push(Type.getObjectType(type.name))
            .push(number)
            .callStatic(Type.getInternalName(LineCoverage.class), "reach", "(Ljava/lang/Class;I)V");
    // A stack map frame names a new object by the label of its instruction.
    if (first.getOpcode() == Opcodes.NEW) {
      probe.after(method, first);
    } else {
      probe.before(method, first);
    }
  }

  private static String rangesIn(NavigableMap<Integer, Boolean> lines) {
    List<String> ranges = new ArrayList<>();
    int first = -1;
    for (Map.Entry<Integer, Boolean> line : lines.entrySet()) {
      Map.Entry<Integer, Boolean> next = lines.higherEntry(line.getKey());
      first = first < 0 && !line.getValue() ? line.getKey() : first;
      if (first >= 0 && (next == null || next.getValue() || next.getKey() > line.getKey() + 2)) {
        ranges.add(first == line.getKey() ? "" + first : first + "-" + line.getKey());
        first = -1;
      }
    }
    return String.join(", ", ranges);
  }
}
