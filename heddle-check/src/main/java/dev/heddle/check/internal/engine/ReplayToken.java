package dev.heddle.check.internal.engine;

import dev.heddle.Property;
import dev.heddle.check.internal.runtime.Conditions;
import dev.heddle.check.internal.runtime.Scheduler;
import dev.heddle.check.internal.runtime.Shortcut;
import dev.heddle.check.internal.search.Schedule;
import dev.heddle.history.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/**
 * All that is needed, besides the target, to run a counterexample again. As text it is {@code h},
 * the format's version, a hyphen, and the fields below, deflated and in URL-safe Base64.
 *
 * @param checksum of the target's class file
 * @param specification the name given to {@code --spec}, or empty
 */
public record ReplayToken(
    int checksum,
    Request request,
    String specification,
    Set<Shortcut> shortcuts,
    Conditions conditions,
    List<String> words,
    Schedule schedule) {
  private static final String PREFIX = "h1-";
  private static final int MOST_BYTES = 4 << 20;

  /** Returns the name of the specification that the token in {@code text} needs, or null. */
  public static @Nullable String specificationIn(String text) {
    String name = parse(text).specification;
    return name.isEmpty() ? null : name;
  }

  static ReplayToken parse(String text) {
    String token = text.strip();
    if (!token.startsWith(PREFIX) && token.matches("h\\d+-.*")) {
      throw new BadInputException(
          "the --replay token was made by a newer Heddle; upgrade to use it");
    }
    try (InputStream inflated =
        new InflaterInputStream(
            new ByteArrayInputStream(
                Base64.getUrlDecoder().decode(token.replaceFirst("^" + PREFIX, ""))))) {
      return read(new DataInputStream(new ByteArrayInputStream(inflated.readNBytes(MOST_BYTES))));
    } catch (IOException | IllegalArgumentException e) {
      throw new BadInputException(
          "the --replay token is damaged or cut short; copy all of it, from '" + PREFIX + "' on",
          e);
    }
  }

  @Override
  public String toString() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(new DeflaterOutputStream(bytes))) {
      write(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return PREFIX + Base64.getUrlEncoder().withoutPadding().encodeToString(bytes.toByteArray());
  }

  private void write(DataOutputStream out) throws IOException {
    out.writeInt(checksum);
    out.writeUTF(request.kind().name());
    writeWords(out, request.properties().stream().map(Property::name).toList());
    writeWords(out, Stream.ofNullable(request.arguments()).toList());
    out.writeUTF(specification);
    // Those left out, so that a token stays right when a later release adds a shortcut.
    writeWords(
        out,
        Arrays.stream(Shortcut.values())
            .filter(each -> !shortcuts.contains(each))
            .map(Shortcut::name)
            .toList());
    out.writeLong(conditions.seed());
    out.writeBoolean(conditions.spurious());
    out.writeBoolean(conditions.earlyTimeouts());
    writeWords(out, words);
    out.writeInt(schedule.threads().size());
    for (int thread : schedule.threads()) {
      out.writeByte(thread);
    }
    out.writeInt(schedule.choices().size());
    for (Scheduler.Choice choice : schedule.choices()) {
      out.writeByte(choice.thread());
      out.writeByte(choice.option());
    }
  }

  private static ReplayToken read(DataInputStream in) throws IOException {
    int checksum = in.readInt();
    Request.Kind kind = Request.Kind.valueOf(in.readUTF());
    Set<Property> properties = EnumSet.noneOf(Property.class);
    readWords(in).forEach(name -> properties.add(Property.valueOf(name)));
    Request request =
        new Request(
            kind, properties, null, null, readWords(in).stream().findFirst().orElse(null), null);
    String specification = in.readUTF();
    Set<Shortcut> shortcuts = EnumSet.allOf(Shortcut.class);
    readWords(in).forEach(name -> shortcuts.remove(Shortcut.valueOf(name)));
    Conditions conditions =
        new Conditions(in.readLong(), in.readBoolean(), in.readBoolean(), false);
    List<String> words = readWords(in);
    List<Integer> threads = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      threads.add(in.readUnsignedByte());
    }
    List<Scheduler.Choice> choices = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      choices.add(new Scheduler.Choice(in.readUnsignedByte(), in.readUnsignedByte()));
    }
    return new ReplayToken(
        checksum,
        request,
        specification,
        shortcuts,
        conditions,
        words,
        new Schedule(threads, choices));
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
