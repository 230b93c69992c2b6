package dev.heddle.check.internal.engine;

import dev.heddle.history.BadInputException;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Keeps in files the replay tokens that are too long to copy. */
public final class TokenFiles {
  private static final int LONGEST_SHOWN = 4_000;

  private TokenFiles() {}

  /** Returns a new temporary file with the token, or null if the token is to be shown instead. */
  public static @Nullable Path store(String token) {
    try {
      return token.length() <= LONGEST_SHOWN
          ? null
          : Files.writeString(Files.createTempFile("heddle-", ".replay"), token + "\n");
    } catch (IOException e) {
      return null; // A long token is better than none.
    }
  }

  /** Returns the token in the file of this name, or else the text itself. */
  public static String resolve(String text) {
    String name = text.strip();
    // No token has a dot or a slash.
    if (name.matches("[\\w-]*") && (name.length() > LONGEST_SHOWN || !new File(name).isFile())) {
      return name;
    }
    try {
      return Files.readString(Path.of(name), StandardCharsets.ISO_8859_1).replaceAll("[^!-~]", "");
    } catch (IOException | InvalidPathException e) {
      if (name.matches("(?s)[hj]\\d+-.*")) {
        return name;
      }
      throw new BadInputException(
          "--replay takes a token or a file with one, and cannot read " + name, e);
    }
  }
}
