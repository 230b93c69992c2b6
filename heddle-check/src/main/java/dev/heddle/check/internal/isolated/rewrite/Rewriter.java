package dev.heddle.check.internal.isolated.rewrite;

import dev.heddle.MemoryModel;
import dev.heddle.check.internal.isolated.heap.AccessSite;
import dev.heddle.check.internal.isolated.heap.MethodFlow;
import dev.heddle.check.internal.isolated.jdk.JdkModels;
import dev.heddle.check.internal.model.Shortcut;
import dev.heddle.history.BadInputException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;

/** Rewrites one subject's classes, each once, for any number of {@link Sandbox}es. */
public final class Rewriter {
  final ClassSource source;
  final Names names;
  final Hierarchy hierarchy;
  final Pauses pauses;
  final Set<Shortcut> shortcuts;
  final LineCoverage lines;

  /** Each field as {@code owner.name}. */
  final Numbering<String> fields = new Numbering<>();

  final Numbering<String> initialisers = new Numbering<>();
  final Numbering<AccessSite> sites = new Numbering<>();
  final Numbering<MethodFlow> flows = new Numbering<>();
  private final Map<String, byte[]> rewritten = new HashMap<>();

  final Purpose purpose;

  @Nullable Redirection redirection;
  boolean followsDependencies;
  private @Nullable Rewriter twin;

  /** What the classes are for, and for nothing else. */
  enum Purpose {
    SCHEDULES,
    STATES,
    LITERAL
  }

  public Rewriter(ClassSource source, Set<Shortcut> shortcuts) {
    this(source, shortcuts, LineCoverage.NONE);
  }

  public Rewriter(ClassSource source, Set<Shortcut> shortcuts, LineCoverage lines) {
    this(source, shortcuts, Purpose.SCHEDULES, lines);
  }

  /** Returns one for checks under this model. */
  public static Rewriter under(MemoryModel model, ClassSource source, Set<Shortcut> shortcuts) {
    return under(model, source, shortcuts, LineCoverage.NONE);
  }

  /** Returns one for checks under this model, which notes the lines that they reach. */
  public static Rewriter under(
      MemoryModel model, ClassSource source, Set<Shortcut> shortcuts, LineCoverage lines) {
    Rewriter rewriter = new Rewriter(source, shortcuts, lines);
    rewriter.followsDependencies =
        model == MemoryModel.ARM && !shortcuts.contains(Shortcut.SEQUENTIAL_MEMORY);
    return rewriter;
  }

  /** Returns one for code that runs literally, in which spins and pauses stay as written. */
  public static Rewriter literal(ClassSource source, Redirection redirection) {
    Rewriter rewriter = new Rewriter(source, Set.of(), Purpose.LITERAL, LineCoverage.NONE);
    rewriter.redirection = redirection;
    return rewriter;
  }

  private Rewriter(
      ClassSource source, Set<Shortcut> shortcuts, Purpose purpose, LineCoverage lines) {
    this.lines = lines;
    this.purpose = purpose;
    this.source = source;
    names = new Names(shortcuts);
    hierarchy = new Hierarchy(source, names);
    pauses = new Pauses(hierarchy, shortcuts.contains(Shortcut.FIRST_STEPS));
    this.shortcuts = Set.copyOf(shortcuts);
  }

  /** Returns the shortcut that would hide some of this class's own code, if any. */
  public static @Nullable Shortcut shortcutHiding(Class<?> type) {
    Shortcut own = Names.shortcutFor(Type.getInternalName(type));
    return own != null || type.getSuperclass() == null ? own : shortcutHiding(type.getSuperclass());
  }

  /** Returns one that rewrites the same classes for a search of states. */
  public synchronized Rewriter forStates() {
    if (twin == null) {
      twin = new Rewriter(source, shortcuts, Purpose.STATES, lines);
      twin.followsDependencies = followsDependencies;
    }
    return twin;
  }

  public LineCoverage lines() {
    return lines;
  }

  /** Returns the simple names of the JDK's classes for which a model has been loaded. */
  public synchronized SortedSet<String> modelsUsed() {
    SortedSet<String> models = twin == null ? new TreeSet<>() : twin.modelsUsed();
    for (String name : rewritten.keySet()) {
      if (Names.isCopy(name)
          && !name.contains("$")
          && names.standInFor(name) != null
          && JdkModels.of(name.substring(Names.COPY.length())) != null) {
        models.add(name.substring(name.lastIndexOf('/') + 1));
      }
    }
    return models;
  }

  boolean isLiteral() {
    return purpose == Purpose.LITERAL;
  }

  /** Returns the binary name under which user code finds the class of this binary name. */
  synchronized String rename(String name) {
    return names.rename(name.replace('.', '/'), false).replace('/', '.');
  }

  /** Returns the number of the initialiser that must run before a class is used, or -1. */
  synchronized int initialiserOf(String name) {
    String holder = hierarchy.initialiserOf(name);
    return holder == null ? -1 : initialisers.numberOf(holder);
  }

  /** Returns the numbers of the interfaces' initialisers that run with a class's. */
  synchronized List<Integer> interfacesInitialisedWith(String name) {
    return hierarchy.interfacesInitialisedWith(name).stream().map(initialisers::numberOf).toList();
  }

  /** Returns a member's flags before it was rewritten, or zero. */
  synchronized int accessOf(String owner, String name, String descriptor) {
    Hierarchy.Member member = hierarchy.resolve(owner, name, descriptor);
    return member == null ? 0 : member.access();
  }

  /** Tells whether rewritten code names this class, as opposed to the JDK probing for it. */
  synchronized boolean isReferredTo(String name) {
    return hierarchy.wasAskedFor(name);
  }

  /** Returns the class file to load under this name, or null if there is no such class. */
  synchronized byte @Nullable [] classFile(String name) {
    if (!rewritten.containsKey(name)) {
      String original =
          name.endsWith(Hierarchy.STATICS_SUFFIX)
              ? name.substring(0, name.length() - Hierarchy.STATICS_SUFFIX.length())
              : name;
      ClassNode type = new ClassNode();
      if (!hierarchy.read(original, type, ClassReader.EXPAND_FRAMES)
          || !type.name.equals(original)) {
        return null;
      }
      for (ClassNode result : ClassRewrite.apply(this, type)) {
        lines.addProbes(result);
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        result.accept(writer);
        rewritten.put(result.name, toBytes(writer));
      }
    }
    return rewritten.get(name);
  }

  private static byte[] toBytes(ClassWriter writer) {
    try {
      return writer.toByteArray();
    } catch (MethodTooLargeException e) {
      throw new BadInputException(
          "%s.%s is too long for the JVM once the checker's hooks are added; split it"
              .formatted(e.getClassName().replace('/', '.'), e.getMethodName()),
          e);
    }
  }
}
