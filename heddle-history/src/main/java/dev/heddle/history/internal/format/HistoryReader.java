package dev.heddle.history.internal.format;

import dev.heddle.history.BadInputException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;

/**
 * Streams a history in any format. It cuts the text into maps and lines, and their content tells
 * the format.
 */
public final class HistoryReader {
  private final HistoryBuilder history;
  private final Source source;
  private final JepsenEvents jepsen;
  private final PorcupineOperations porcupine;
  private final TextLines lines;
  private final EdnParser edn = new EdnParser();
  private final Fields fields = new Fields();
  // Where the vector or list that holds the events opened, or 0 outside one.
  private int collectionLine;

  private HistoryReader(HistoryBuilder history, Source source, PorcupineOperations porcupine) {
    this.history = history;
    this.source = source;
    this.porcupine = porcupine;
    jepsen = new JepsenEvents(history);
    lines = new TextLines(history, jepsen);
  }

  /**
   * Reads {@code bytes} to their end.
   *
   * @throws BadInputException with the line and the cause
   */
  public static HistoryBuilder read(String name, InputStream bytes) {
    HistoryBuilder history = new HistoryBuilder(name);
    PorcupineOperations porcupine = new PorcupineOperations(history);
    read(bytes, history, porcupine);
    porcupine.finish();
    return history;
  }

  /**
   * Reads a file, or the folder of one run.
   *
   * @throws BadInputException with the file, the line and the cause
   */
  public static HistoryBuilder read(Path path) {
    List<Path> found = Files.isDirectory(path) ? Folders.histories(path) : List.of(path);
    if (found.size() > 1) {
      throw new BadInputException(
          "%s: holds %s runs; give one, such as %s".formatted(path, found.size(), found.get(0)));
    }
    Path run = found.get(0);
    HistoryBuilder history = new HistoryBuilder(run.toString());
    PorcupineOperations porcupine = new PorcupineOperations(history);
    if (Files.isDirectory(run)) {
      for (Path file : Folders.clientFiles(run)) {
        porcupine.beginFile(run.relativize(file).toString());
        HistoryBuilder part = new HistoryBuilder(file.toString());
        part.expect(Format.PORCUPINE);
        read(file, part, porcupine);
        history.skipLines(part.skippedLines());
      }
    } else {
      read(run, history, porcupine);
    }
    porcupine.finish();
    return history;
  }

  private static void read(Path file, HistoryBuilder history, PorcupineOperations porcupine) {
    try (InputStream bytes = Files.newInputStream(file)) {
      read(bytes, history, porcupine);
    } catch (NoSuchFileException e) {
      throw new BadInputException(file + ": no such file", e);
    } catch (AccessDeniedException e) {
      throw new BadInputException(file + ": permission denied", e);
    } catch (IOException e) {
      throw new BadInputException(file + ": " + describe(e), e);
    }
  }

  private static void read(
      InputStream bytes, HistoryBuilder history, PorcupineOperations porcupine) {
    Source source;
    try {
      source = new Source(new Decoder(bytes));
    } catch (IOException e) {
      throw new BadInputException(history.name() + ": " + describe(e), e);
    }
    try {
      new HistoryReader(history, source, porcupine).readAll();
    } catch (IOException e) {
      throw history.error(source.line(), describe(e));
    } catch (SyntaxException e) {
      throw history.error(source.line() + e.linesIn(), String.valueOf(e.getMessage()));
    }
  }

  private static String describe(IOException problem) {
    return problem instanceof EOFException
        ? "the compressed data is cut off"
        : "cannot be read: " + problem.getMessage();
  }

  private void readAll() throws IOException {
    int lastLine = 1;
    try {
      while (source.peek(0) != Source.END) {
        int character = source.peek(0);
        if (character == '\n' || character == 0xfeff) {
          source.skip(1);
        } else {
          lastLine = source.line();
          readPiece();
        }
      }
    } catch (BadInputException e) {
      lines.settleDoubt(); // An earlier fault may be the cause of this one.
      throw e;
    }
    lines.settleDoubt();
    if (collectionLine > 0 && history.detectedFormat() != Format.LOG) {
      throw history.error(
          lastLine,
          "the file is cut off: the collection from line " + collectionLine + " is never closed");
    }
    lines.finish();
    jepsen.finish();
  }

  private void readPiece() throws IOException {
    int indent = skipSpaces(0);
    int character = source.peek(indent);
    boolean inLog = history.detectedFormat() == Format.LOG || lines.inUnreadableMessage();
    // A log's messages quote events, as do the indented maps of the analysis at its end.
    boolean quoted =
        inLog
            && (indent > 0
                || !source.atLineStart()
                || lines.inUnreadableMessage()
                || lines.introducesAQuotation());
    int brace = quoted ? -1 : findMap(indent);
    if (character == '\n' || character == Source.END) {
      source.skip(indent);
    } else if (brace >= 0) {
      readEntry(brace, character == '#' && source.peek(indent + 1) == '_');
    } else if (!inLog && opensCollection(indent)) {
      collectionLine = source.line();
      source.skip(indent + 1);
    } else if (collectionLine > 0 && (character == ']' || character == ')')) {
      collectionLine = 0;
      source.skip(indent + 1);
    } else if (!inLog && character == '/' && source.peek(indent + 1) == '*') {
      skipBlockComment(indent + 2);
    } else {
      int end = source.endOfLine(indent);
      lines.read(source.text(end), source.line(), source.peek(end) == Source.END);
      source.skip(end);
    }
  }

  private void readEntry(int brace, boolean discarded) throws IOException {
    boolean mayBeLog = lines.mayBeLog();
    try {
      int end = source.endOfMap(brace, mayBeLog);
      if (!discarded) {
        readMap(brace, end);
      }
      source.skip(end);
    } catch (SyntaxException e) {
      if (!mayBeLog || e instanceof SyntaxException.OtherFormat) {
        throw e;
      }
      // Jepsen logs its test map, with objects in it that no reader can read.
      lines.reject(source.line() + e.linesIn(), String.valueOf(e.getMessage()));
      history.skipLines(1);
      source.skip(source.endOfLine(0));
    }
  }

  private void readMap(int brace, int end) throws IOException {
    int first = skipBlanks(brace + 1);
    boolean json = source.peek(first) == '"' || source.peek(first) == '/';
    fields.clear();
    try {
      if (json) {
        JsonValues.readObject(
            source.buffer(), source.position() + brace, source.position() + end, fields);
      } else {
        edn.reset(source.buffer(), source.position() + brace, source.position() + end);
        edn.readMap(fields);
      }
    } catch (SyntaxException e) {
      if (history.detectedFormat() == Format.PORCUPINE
          || TextLines.resemblesEvent(source.text(end))) {
        throw e;
      }
      fields.clear();
    }
    if (json && JsonLines.isHeader(fields)) {
      history.expect(Format.HEDDLE);
      JsonLines.checkVersion(fields);
    } else if (history.detectedFormat() == Format.HEDDLE) {
      JsonLines.add(fields, source.line(), history);
    } else if (JepsenEvents.isEvent(fields)) {
      jepsen.add(fields, source.line(), json ? Format.JSON : Format.EDN);
    } else if (json
        && !fields.has("thread")
        && PorcupineOperations.isOperation(fields, history.detectedFormat() == Format.PORCUPINE)) {
      history.expect(Format.PORCUPINE);
      porcupine.add(fields, source.line());
    } else if (JsonLines.isEvent(fields)) {
      throw JsonLines.missingHeader();
    } else {
      history.skipLines((int) source.text(end).lines().count());
    }
  }

  /** Returns where the map at {@code offset} opens, after any tag, or -1 if there is no map. */
  private int findMap(int offset) throws IOException {
    int end = offset;
    if (source.peek(offset) == '#') {
      boolean qualified = source.peek(offset + 1) == '_';
      for (end++; isTagCharacter(source.peek(end)); end++) {
        qualified |= source.peek(end) == '.' || source.peek(end) == '/';
      }
      if (!qualified) {
        return -1; // A comment, perhaps of an event.
      }
      end = skipSpaces(end);
    }
    return source.peek(end) == '{' ? end : -1;
  }

  private boolean opensCollection(int offset) throws IOException {
    int character = source.peek(offset);
    if (character != '[' && character != '(') {
      return false;
    }
    if (source.peek(offset + 1) == '[') {
      int depth = 1;
      while (source.peek(offset + depth) == '[') {
        if (++depth > Limits.NESTING) {
          throw Limits.tooDeep();
        }
      }
    }
    int next = source.peek(skipSpaces(offset + 1));
    return collectionLine == 0 && (next == Source.END || "{#;/])\n".indexOf(next) >= 0);
  }

  private void skipBlockComment(int offset) throws IOException {
    int end = offset;
    while (source.peek(end) != '*' || source.peek(end + 1) != '/') {
      if (source.peek(end++) == Source.END) {
        throw new SyntaxException("the comment that begins here is never closed");
      }
    }
    source.skip(end + 2);
  }

  private int skipSpaces(int offset) throws IOException {
    int end = offset;
    while (source.peek(end) != '\n'
        && (source.peek(end) == ',' || EdnParser.isBlank(source.peek(end)))) {
      end++;
    }
    return end;
  }

  private int skipBlanks(int offset) throws IOException {
    int end = offset;
    while (EdnParser.isBlank(source.peek(end))) {
      end++;
    }
    return end;
  }

  private static boolean isTagCharacter(int character) {
    return Character.isLetterOrDigit(character) || "./-_$".indexOf(character) >= 0;
  }
}
