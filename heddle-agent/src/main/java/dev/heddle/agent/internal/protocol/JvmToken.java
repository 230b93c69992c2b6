package dev.heddle.agent.internal.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.heddle.agent.internal.rewrite.Trust;
import dev.heddle.agent.internal.runtime.Rules;
import dev.heddle.agent.internal.runtime.SiteSet;
import dev.heddle.agent.internal.state.Freshness;
import dev.heddle.check.internal.model.Schedule;
import dev.heddle.history.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/** A replay token of the jvm host: all that is needed to run one execution again. */
public record JvmToken(
    SubjectId subject, Trust trust, Freshness freshness, Rules rules, Schedule schedule) {
  private static final String PREFIX = "j1-";

  /** Tells whether a token is this host's, of whatever version. */
  public static boolean isOne(String token) {
    return token.matches("(?s)j\\d+-.*");
  }

  public String format() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(new DeflaterOutputStream(bytes))) {
      writeTexts(out, List.of(subject.name(), subject.framework(), subject.type(), subject.key()));
      writeTexts(out, trust.added());
      writeTexts(out, trust.removed());
      out.writeUTF(freshness.name());
      writeRules(out);
      writeSchedule(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return PREFIX + Base64.getUrlEncoder().withoutPadding().encodeToString(bytes.toByteArray());
  }

  /**
   * Reads a token.
   *
   * @throws BadInputException if it is damaged, or of another host or a later release
   */
  public static JvmToken parse(String token) {
    if (!token.startsWith(PREFIX)) {
      throw new BadInputException(
          isOne(token)
              ? "this replay token is from a newer Heddle"
              : "this replay token is not one of the jvm host, which start with " + PREFIX);
    }
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(inflate(token)))) {
      List<String> words = readTexts(in);
      return new JvmToken(
          new SubjectId(words.get(0), words.get(1), words.get(2), words.get(3)),
          new Trust(readTexts(in), readTexts(in)),
          Freshness.valueOf(in.readUTF()),
          readRules(in),
          readSchedule(in));
    } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new BadInputException("this replay token is damaged; copy all of it", e);
    }
  }

  /** Reads all of the stream, at whose end its checksum is tested. */
  private static byte[] inflate(String token) throws IOException {
    byte[] bytes = Base64.getUrlDecoder().decode(token.substring(PREFIX.length()));
    try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(bytes))) {
      return in.readAllBytes();
    }
  }

  private void writeRules(DataOutputStream out) throws IOException {
    out.writeLong(rules.seed());
    out.writeLong(rules.origin());
    out.writeLong(rules.maxStall());
    out.writeBoolean(rules.earlyTimeouts());
    out.writeBoolean(rules.spurious());
    out.writeLong(rules.pace());
    out.writeUTF(rules.detection().name());
    out.writeInt(rules.switchPoints().size());
    for (int site : rules.switchPoints().stream().toArray()) {
      out.writeInt(site);
    }
  }

  private static Rules readRules(DataInputStream in) throws IOException {
    Rules rules =
        new Rules(
            in.readLong(),
            in.readLong(),
            in.readLong(),
            in.readBoolean(),
            in.readBoolean(),
            in.readLong(),
            Rules.Detection.valueOf(in.readUTF()),
            SiteSet.EMPTY);
    IntStream.Builder sites = IntStream.builder();
    for (int left = in.readInt(); left > 0; left--) {
      sites.add(in.readInt());
    }
    return rules.withSwitchPoints(SiteSet.EMPTY.and(sites.build()));
  }

  private void writeSchedule(DataOutputStream out) throws IOException {
    out.writeInt(schedule.choices().size());
    for (Schedule.Choice choice : schedule.choices()) {
      out.writeInt(choice.thread());
      out.writeByte(choice.option());
    }
    for (Schedule.Cursor turn = schedule.turns(); turn.advance(); ) {
      out.writeInt(turn.thread());
      out.writeInt(turn.length());
    }
  }

  private static Schedule readSchedule(DataInputStream in) throws IOException {
    Schedule.Builder schedule = new Schedule.Builder();
    for (int left = in.readInt(); left > 0; left--) {
      schedule.add(new Schedule.Choice(in.readInt(), false, in.readUnsignedByte()));
    }
    while (in.available() > 0) {
      schedule.add(in.readInt(), in.readInt());
    }
    return schedule.build();
  }

  private static void writeTexts(DataOutputStream out, List<String> texts) throws IOException {
    out.writeShort(texts.size());
    for (String text : texts) {
      byte[] bytes = text.getBytes(UTF_8);
      out.writeInt(bytes.length);
      out.write(bytes);
    }
  }

  private static List<String> readTexts(DataInputStream in) throws IOException {
    List<String> texts = new ArrayList<>();
    for (int left = in.readUnsignedShort(); left > 0; left--) {
      texts.add(new String(in.readNBytes(in.readInt()), UTF_8));
    }
    return texts;
  }
}
