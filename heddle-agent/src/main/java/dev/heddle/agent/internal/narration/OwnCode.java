package dev.heddle.agent.internal.narration;

import dev.heddle.agent.internal.hooks.Natives;
import dev.heddle.agent.internal.rewrite.InitialiserRewriter;
import dev.heddle.agent.internal.rewrite.Trust;
import dev.heddle.agent.internal.runtime.CodeOwners;
import dev.heddle.agent.internal.runtime.Run;
import dev.heddle.agent.internal.runtime.Supervisor;
import java.net.URL;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/** Tells the user's own classes from the libraries that they use. */
public final class OwnCode {
  /** As in {@code org.apache.kafka}: so many parts of a package's name tell whose it is. */
  private static final int PARTS_OF_A_PROJECT = 3;

  private final String project;
  private final Trust trust;
  private final Map<String, Boolean> known = new ConcurrentHashMap<>();

  /** Creates one for the project of a class. Whatever is in a folder, and no jar, counts too. */
  public OwnCode(String anchor, Trust trust) {
    List<String> parts = List.of(anchor.split("\\.", -1));
    project = String.join(".", parts.subList(0, Math.min(PARTS_OF_A_PROJECT, parts.size() - 1)));
    this.trust = trust;
  }

  public boolean contains(String type) {
    Boolean isOwn = known.get(type);
    if (isOwn == null) {
      isOwn = CodeOwners.isUsers(type, trust) && (isInProject(type) || isInFolder(type));
      known.put(type, isOwn);
    }
    return isOwn;
  }

  private boolean isInProject(String type) {
    return !type.contains("$MockitoMock$")
        && (project.isEmpty() ? !type.contains(".") : type.startsWith(project + "."));
  }

  private static boolean isInFolder(String type) {
    URL file = ClassLoader.getSystemResource(type.replace('.', '/') + ".class");
    return file != null && file.getProtocol().equals("file");
  }

  /** Returns the index of the innermost of the user's frames, or -1. */
  int innermostIn(List<StackTraceElement> stack) {
    for (int i = 0; i < stack.size(); i++) {
      if (contains(stack.get(i).getClassName())) {
        return i;
      }
    }
    return -1;
  }

  /** Returns the user's line on a stack, as " at File.java:12", or nothing. */
  public String placeIn(List<StackTraceElement> stack) {
    int own = innermostIn(stack);
    return own >= 0
        ? " at " + sourceOf(stack.get(own))
        : stack.stream()
            .filter(frame -> CodeOwners.isUsers(frame.getClassName(), trust))
            .findFirst()
            .map(frame -> " at " + sourceOf(frame))
            .orElse("");
  }

  static String sourceOf(StackTraceElement frame) {
    String file = Objects.requireNonNullElse(frame.getFileName(), frame.getClassName());
    return frame.getLineNumber() < 0 ? file : file + ":" + frame.getLineNumber();
  }

  /** Returns a stack without the host's frames, and without what they called. */
  static List<StackTraceElement> visiblePartOf(List<StackTraceElement> stack) {
    int start = 0;
    while (start < stack.size() && !CodeOwners.isHost(stack.get(start).getClassName())) {
      start++;
    }
    boolean isInHook = start < stack.size() && isOfAHook(stack.get(start).getClassName());
    return stack.stream()
        .skip(isInHook ? start : 0)
        .filter(frame -> !CodeOwners.isHost(frame.getClassName()))
        .filter(frame -> !frame.getMethodName().startsWith("heddle$poll"))
        .filter(frame -> !frame.getMethodName().equals("<clinit>") || frame.getLineNumber() >= 0)
        .map(OwnCode::asWritten)
        .toList();
  }

  /** The host's other frames are below the subject's, or between them. */
  private static boolean isOfAHook(String type) {
    return type.startsWith(Natives.class.getPackageName())
        || (type.startsWith(Run.class.getPackageName())
            && !type.startsWith(Supervisor.class.getName() + "$"));
  }

  private static StackTraceElement asWritten(StackTraceElement frame) {
    String method = frame.getMethodName();
    return method.startsWith("heddle$")
        ? new StackTraceElement(
            frame.getClassName(),
            method.equals(InitialiserRewriter.REPEAT)
                ? "<clinit>"
                : method.substring("heddle$".length()),
            frame.getFileName(),
            frame.getLineNumber())
        : frame;
  }

  /** Returns the visible part of a stack down to the user's outermost frame, if it has one. */
  List<StackTraceElement> trim(List<StackTraceElement> stack) {
    List<StackTraceElement> visible = visiblePartOf(stack);
    int end = visible.size();
    while (end > 0 && !contains(visible.get(end - 1).getClassName())) {
      end--;
    }
    return List.copyOf(end == 0 ? visible : visible.subList(0, end));
  }
}
