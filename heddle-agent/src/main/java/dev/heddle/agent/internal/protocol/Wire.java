package dev.heddle.agent.internal.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** Sends each message as one marked line, as the JVM and native code may print between them. */
public final class Wire {
  private static final String MARK = "@heddle:";
  private static final ObjectInputFilter ONLY_MESSAGES =
      ObjectInputFilter.Config.createFilter("dev.heddle.**;java.lang.*;java.util.*;java.time.*;!*");

  private Wire() {}

  public static void send(Serializable message, OutputStream out) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream objects = new ObjectOutputStream(bytes)) {
      objects.writeObject(message);
    }
    String line = "\n" + MARK + Base64.getEncoder().encodeToString(bytes.toByteArray()) + "\n";
    out.write(line.getBytes(UTF_8));
    out.flush();
  }

  /** Returns the message on a line, or null if it has none. */
  public static @Nullable Object read(String line) throws IOException {
    if (!line.startsWith(MARK)) {
      return null;
    }
    try (ObjectInputStream objects =
        new ObjectInputStream(
            new ByteArrayInputStream(Base64.getDecoder().decode(line.substring(MARK.length()))))) {
      objects.setObjectInputFilter(ONLY_MESSAGES);
      return objects.readObject();
    } catch (ClassNotFoundException | IllegalArgumentException e) {
      throw new IOException(e);
    }
  }
}
