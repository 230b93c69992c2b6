package dev.heddle.check.internal.engine;

import dev.heddle.Property;
import dev.heddle.check.internal.kernel.ThreadTable;
import dev.heddle.check.internal.kind.Kind;
import dev.heddle.check.internal.model.Conditions;
import dev.heddle.check.internal.model.Lasso;
import dev.heddle.check.internal.model.Schedule;
import dev.heddle.check.internal.model.Shortcut;
import dev.heddle.check.internal.model.Tracking;
import dev.heddle.history.BadInputException;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/**
 * Writes and reads replay tokens. One is {@code h}, the format's version, a hyphen, and its fields,
 * deflated and in URL-safe Base64.
 *
 * <p>Version 1 has a byte for each step's thread. Version 2 has a thread and a length for each
 * turn, and may limit stalls. A token is written in version 1 if it fits, so that older releases
 * read it.
 */
final class TokenCodec {
  private static final Pattern FORM = Pattern.compile("h(\\d{1,9})-(.*)", Pattern.DOTALL);
  private static final int LATEST_VERSION = 2;

  /** In version 1, the threads are below this, and it is added to one that chooses an age. */
  private static final int THREADS_IN_VERSION_1 = 64;

  private static final int OPTIONS_IN_VERSION_1 = 256;
  private static final int MOST_BYTES = 256 << 20;

  /** The shortcuts that every release knows. Others are named in a setting, which it may ignore. */
  private static final Set<Shortcut> FIRST_SHORTCUTS =
      EnumSet.range(Shortcut.MODELLED_LOCKS, Shortcut.SEQUENTIAL_MEMORY);

  private static final String LATER_SHORTCUTS = "without";

  private TokenCodec() {}

  /** Reads a token, or the file of this name that has one. */
  static ReplayToken parse(String text) {
    String token = TokenFiles.resolve(text);
    Matcher parts = FORM.matcher(token);
    int version = parts.matches() ? Integer.parseInt(parts.group(1)) : 1;
    if (version > LATEST_VERSION) {
      throw new BadInputException(
          "the --replay token was made by a newer Heddle; upgrade to use it");
    }
    try (InputStream inflated =
        new InflaterInputStream(
            new ByteArrayInputStream(
                Base64.getUrlDecoder().decode(parts.matches() ? parts.group(2) : token)))) {
      return read(
          new DataInputStream(new ByteArrayInputStream(inflated.readNBytes(MOST_BYTES))), version);
    } catch (IOException | IllegalArgumentException e) {
      throw new BadInputException(
          "the --replay token is damaged or cut short; copy all of it, from 'h" + version + "-' on",
          e);
    }
  }

  static String format(ReplayToken token) {
    int version = fitsVersion1(token) ? 1 : 2;
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(new DeflaterOutputStream(bytes)))) {
      write(token, out, version);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return "h"
        + version
        + "-"
        + Base64.getUrlEncoder().withoutPadding().encodeToString(bytes.toByteArray());
  }

  private static boolean fitsVersion1(ReplayToken token) {
    return !token.conditions().limitsStalls()
        && token.conditions().tracking() != Tracking.RECENT
        && token.schedule().threadCount() <= THREADS_IN_VERSION_1
        && token.schedule().choices().stream()
            .allMatch(
                choice ->
                    choice.thread() < THREADS_IN_VERSION_1
                        && choice.option() < OPTIONS_IN_VERSION_1);
  }

  private static void write(ReplayToken token, DataOutputStream out, int version)
      throws IOException {
    Map<String, String> settings = new TreeMap<>(token.settings());
    Set<Shortcut> leftOut = EnumSet.allOf(Shortcut.class);
    leftOut.removeAll(token.shortcuts());
    settings.put(
        LATER_SHORTCUTS,
        leftOut.stream()
            .filter(each -> !FIRST_SHORTCUTS.contains(each))
            .map(Shortcut::name)
            .collect(Collectors.joining(",")));
    out.writeInt(token.checksum());
    out.writeUTF(token.goal().kind().name());
    writeWords(out, token.goal().properties().stream().map(Property::name).toList());
    writeWords(out, Stream.ofNullable(settings.get(ReplayToken.ARGUMENTS)).toList());
    out.writeUTF(settings.getOrDefault(ReplayToken.SPECIFICATION, ""));
    // Those left out, so that a token stays right when a later release adds a shortcut.
    writeWords(
        out, leftOut.stream().filter(FIRST_SHORTCUTS::contains).map(Shortcut::name).toList());
    out.writeLong(token.conditions().seed());
    out.writeBoolean(token.conditions().spurious());
    out.writeBoolean(token.conditions().earlyTimeouts());
    writeWords(out, token.words());
    if (version == 1) {
      writeSteps(out, token.schedule());
    } else {
      writeTurns(out, token.schedule());
    }
    // A token may end here.
    writeWords(
        out,
        settings.entrySet().stream()
            .flatMap(setting -> Stream.of(setting.getKey(), setting.getValue()))
            .toList());
    Lasso lasso = token.lasso();
    if (lasso != null) {
      writeWords(out, List.of(lasso.kind().name(), lasso.property().name()));
      out.writeInt(lasso.victim());
      out.writeInt(lasso.mark());
      out.writeInt(lasso.decisions().size());
      for (int decision : lasso.decisions()) {
        out.writeByte(decision);
      }
    }
  }

  private static ReplayToken read(DataInputStream in, int version) throws IOException {
    int checksum = in.readInt();
    Kind kind = Kinds.named(in.readUTF());
    Set<Property> properties = EnumSet.noneOf(Property.class);
    readWords(in).forEach(name -> properties.add(Property.valueOf(name)));
    Map<String, String> settings = new TreeMap<>();
    readWords(in).forEach(arguments -> settings.put(ReplayToken.ARGUMENTS, arguments));
    String specification = in.readUTF();
    if (!specification.isEmpty()) {
      settings.put(ReplayToken.SPECIFICATION, specification);
    }
    Set<Shortcut> shortcuts = EnumSet.allOf(Shortcut.class);
    readWords(in).forEach(name -> shortcuts.remove(Shortcut.valueOf(name)));
    Conditions basic = new Conditions(in.readLong(), in.readBoolean(), in.readBoolean());
    List<String> words = readWords(in);
    Schedule schedule = version == 1 ? readSteps(in) : readTurns(in);
    List<String> pairs = in.available() > 0 ? readWords(in) : List.of();
    for (int i = 1; i < pairs.size(); i += 2) {
      settings.put(pairs.get(i - 1), pairs.get(i));
    }
    Pattern.compile(",")
        .splitAsStream(settings.getOrDefault(LATER_SHORTCUTS, ""))
        .filter(name -> !name.isEmpty())
        .forEach(name -> shortcuts.remove(Shortcut.valueOf(name)));
    Conditions conditions = ReplayToken.conditionsIn(settings, basic, properties);
    Lasso lasso = in.available() > 0 ? readLasso(in) : null;
    return new ReplayToken(
        checksum,
        new Goal(kind, properties),
        settings,
        shortcuts,
        lasso == null ? conditions : conditions.trackingStates(),
        words,
        schedule,
        lasso);
  }

  private static void writeSteps(DataOutputStream out, Schedule schedule) throws IOException {
    out.writeInt(schedule.length());
    for (Schedule.Cursor turn = schedule.turns(); turn.advance(); ) {
      for (int step = 0; step < turn.length(); step++) {
        out.writeByte(turn.thread());
      }
    }
    out.writeInt(schedule.choices().size());
    for (Schedule.Choice choice : schedule.choices()) {
      out.writeByte(choice.thread() + (choice.isAge() ? THREADS_IN_VERSION_1 : 0));
      out.writeByte(choice.option());
    }
  }

  private static Schedule readSteps(DataInputStream in) throws IOException {
    Schedule.Builder schedule = new Schedule.Builder();
    readBytes(in).forEach(thread -> schedule.add(thread, 1));
    for (int left = in.readInt(); left > 0; left--) {
      int chooser = in.readUnsignedByte();
      schedule.add(
          new Schedule.Choice(
              chooser % THREADS_IN_VERSION_1,
              chooser >= THREADS_IN_VERSION_1,
              in.readUnsignedByte()));
    }
    return schedule.build();
  }

  private static void writeTurns(DataOutputStream out, Schedule schedule) throws IOException {
    out.writeInt(schedule.length() == 0 ? 0 : schedule.switches() + 1);
    for (Schedule.Cursor turn = schedule.turns(); turn.advance(); ) {
      out.writeInt(turn.thread());
      out.writeInt(turn.length());
    }
    out.writeInt(schedule.choices().size());
    for (Schedule.Choice choice : schedule.choices()) {
      out.writeInt(choice.thread());
      out.writeBoolean(choice.isAge());
      out.writeInt(choice.option());
    }
  }

  private static Schedule readTurns(DataInputStream in) throws IOException {
    Schedule.Builder schedule = new Schedule.Builder();
    for (int left = in.readInt(); left > 0; left--) {
      schedule.add(readBelow(in, ThreadTable.MAX_THREADS), readBelow(in, Integer.MAX_VALUE));
    }
    for (int left = in.readInt(); left > 0; left--) {
      schedule.add(
          new Schedule.Choice(
              readBelow(in, ThreadTable.MAX_THREADS),
              in.readBoolean(),
              readBelow(in, Integer.MAX_VALUE)));
    }
    return schedule.build();
  }

  private static int readBelow(DataInputStream in, int limit) throws IOException {
    int number = in.readInt();
    if (number < 0 || number >= limit) {
      throw new IOException("out of range: " + number);
    }
    return number;
  }

  private static List<Integer> readBytes(DataInputStream in) throws IOException {
    List<Integer> bytes = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      bytes.add(in.readUnsignedByte());
    }
    return bytes;
  }

  private static Lasso readLasso(DataInputStream in) throws IOException {
    List<String> names = readWords(in);
    int victim = in.readInt();
    int mark = in.readInt();
    return new Lasso(
        Lasso.Kind.valueOf(names.get(0)),
        Property.valueOf(names.get(1)),
        victim,
        readBytes(in),
        mark);
  }

  private static void writeWords(DataOutputStream out, List<String> words) throws IOException {
    out.writeShort(words.size());
    for (String word : words) {
      out.writeUTF(word);
    }
  }

  private static List<String> readWords(DataInputStream in) throws IOException {
    List<String> words = new ArrayList<>();
    for (int left = in.readUnsignedShort(); left > 0; left--) {
      words.add(in.readUTF());
    }
    return words;
  }
}
