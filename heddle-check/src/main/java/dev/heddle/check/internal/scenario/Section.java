package dev.heddle.check.internal.scenario;

import dev.heddle.history.BadInputException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A way into a critical section and out of it, such as {@code readLock.lock/unlock*}.
 *
 * @param getter the call that gives the object to lock, if that is not the subject
 * @param holder the class that has the two operations
 * @param shared whether threads in this section may be there together
 */
public record Section(
    @Nullable Call getter, Subject holder, String enter, String exit, boolean shared) {
  /** Their calls are numbered, two for each. */
  private static final int MOST = 32;

  private static final List<String> USUAL =
      List.of("lock/unlock", "acquire/release", "enter/exit", "enter/leave");

  /** Reads a list of them, or finds the usual ones if {@code text} is null. */
  public static List<Section> parse(@Nullable String text, Subject subject) {
    List<Section> sections = new ArrayList<>();
    for (String part : Syntax.split(text != null ? text : usualFor(subject), ",")) {
      boolean shared = part.endsWith("*");
      List<String> ways = Syntax.split(shared ? part.substring(0, part.length() - 1) : part, "/");
      List<String> path = ways.size() == 2 ? Syntax.split(ways.get(0), ".") : List.of();
      if (path.isEmpty() || path.size() > 2) {
        throw new BadInputException(
            "--sections takes pairs such as acquire/release or readLock.lock/unlock*, was '"
                + part
                + "'");
      }
      Call getter = path.size() == 1 ? null : subject.call(path.get(0), List.of());
      Subject holder =
          getter == null
              ? subject
              : new Subject(((Method) getter.operation().member()).getReturnType());
      sections.add(new Section(getter, holder, path.get(path.size() - 1), ways.get(1), shared));
    }
    if (sections.isEmpty() || sections.size() > MOST) {
      throw new BadInputException(
          "--sections needs from 1 to " + MOST + " pairs, such as acquire/release");
    }
    return sections;
  }

  /**
   * Tells whether a class has a pair such as {@code lock/unlock}. Each takes nothing or a thread's
   * index, and the way in hands out nothing that the way out could need.
   */
  public static boolean has(Subject subject, String pair) {
    List<String> names = Syntax.split(pair, "/");
    return Stream.of("()", "(int)")
        .anyMatch(
            parameters ->
                !subject.named(names.get(1) + parameters).isEmpty()
                    && subject.named(names.get(0) + parameters).stream()
                        .anyMatch(
                            enter ->
                                enter.returnsVoid()
                                    || ((Method) enter.member()).getReturnType() == boolean.class));
  }

  /** Returns the usual pair of a class, with any {@code tryLock} and any pair for readers. */
  public static List<Section> allOf(Subject subject) {
    List<Section> sections = new ArrayList<>(parse(null, subject));
    Section usual = sections.get(0);
    String attempt =
        "try" + Character.toUpperCase(usual.enter.charAt(0)) + usual.enter.substring(1);
    Stream.of(
            attempt + "/" + usual.exit,
            "lockRead/unlockRead*",
            "readLock/readUnlock*",
            "acquireRead/releaseRead*")
        .filter(pair -> usual.getter == null && has(subject, pair.replace("*", "")))
        .forEach(pair -> sections.addAll(parse(pair, subject)));
    return sections;
  }

  public Call enterBy(int thread) {
    return holder.callBy(thread, enter);
  }

  public Call exitBy(int thread) {
    return holder.callBy(thread, exit);
  }

  /** Tells whether threads in this section and in {@code other} may be there in any number. */
  public boolean sharesWith(Section other) {
    return shared
        && other.shared
        && (equals(other) || (getter != null && getter.equals(other.getter)));
  }

  /**
   * Tells whether one of {@code names} means the way in or out: by its name, its getter's or both.
   */
  public boolean isNamed(boolean entry, Set<String> names) {
    String name = Syntax.nameOf(entry ? enter : exit);
    String owner = getter == null ? name : getter.operation().name();
    return names.contains(name) || names.contains(owner) || names.contains(owner + "." + name);
  }

  /** Returns what goes before the name of either call. */
  public String prefix() {
    return getter == null ? "" : getter + ".";
  }

  @Override
  public String toString() {
    return (getter == null ? "" : getter.operation().name() + ".")
        + enter
        + "/"
        + exit
        + (shared ? "*" : "");
  }

  private static String usualFor(Subject subject) {
    if (ReadWriteLock.class.isAssignableFrom(subject.type())
        && !Lock.class.isAssignableFrom(subject.type())) {
      return "writeLock.lock/unlock, readLock.lock/unlock*";
    }
    return USUAL.stream()
        .filter(pair -> subject.leftOut(List.of()).containsAll(Syntax.split(pair, "/")))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "has no pair of operations such as lock and unlock; name its ways in and out with --sections, as in take/give"));
  }
}
