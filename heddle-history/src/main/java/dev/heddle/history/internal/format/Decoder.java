package dev.heddle.history.internal.format;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.zip.GZIPInputStream;

/** Turns a file's bytes into characters: undoes gzip, finds the encoding, ends lines with LF. */
final class Decoder {
  private static final int BUFFER_SIZE = 1 << 16;
  private static final int SAMPLE_SIZE = 4;

  private final InputStream in;
  private final CharsetDecoder decoder;
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER_SIZE).limit(0);
  private boolean afterCarriageReturn;

  Decoder(InputStream source) throws IOException {
    InputStream stream = new BufferedInputStream(new Unseekable(source));
    byte[] sample = sample(stream);
    if (sample[0] == 0x1f && sample[1] == (byte) 0x8b) {
      stream = new BufferedInputStream(new GZIPInputStream(alwaysReady(stream), BUFFER_SIZE));
      sample = sample(stream);
    }
    in = stream;
    decoder = charsetOf(sample).newDecoder();
  }

  /** Reads into {@code into}, which has room for two characters. Returns -1 at the end. */
  int read(char[] into, int offset) throws IOException {
    CharBuffer out = CharBuffer.wrap(into, offset, into.length - offset);
    while (out.position() == offset) {
      CoderResult result = decoder.decode(bytes, out, false);
      if (out.position() > offset) {
        break;
      }
      if (result.isError() || !refill()) {
        if (!bytes.hasRemaining()) {
          return -1;
        }
        if (!decoder.charset().equals(UTF_8)) {
          throw new IOException("it is cut off, or is not valid " + decoder.charset());
        }
        // A byte that is not UTF-8 is taken as Latin-1. The usual replacement character would
        // make different values equal.
        out.put((char) (bytes.get() & 0xff));
      }
    }
    return unifyLineEnds(into, offset, out.position()) - offset;
  }

  private boolean refill() throws IOException {
    bytes.compact();
    int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
    bytes.position(bytes.position() + Math.max(count, 0)).flip();
    return count >= 0;
  }

  private int unifyLineEnds(char[] text, int from, int to) {
    int kept = from;
    boolean afterReturn = afterCarriageReturn;
    for (int i = from; i < to; i++) {
      char character = text[i];
      if (character != '\n' || !afterReturn) {
        text[kept++] = character == '\r' ? '\n' : character;
      }
      afterReturn = character == '\r';
    }
    afterCarriageReturn = afterReturn;
    return kept;
  }

  // Without this, GZIPInputStream takes a pause in a pipe between two members for the end.
  private static InputStream alwaysReady(InputStream stream) {
    return new BufferedInputStream(stream) {
      @Override
      public synchronized int available() {
        return 1;
      }
    };
  }

  private static byte[] sample(InputStream stream) throws IOException {
    byte[] sample = {' ', ' ', ' ', ' '};
    stream.mark(SAMPLE_SIZE);
    stream.readNBytes(sample, 0, SAMPLE_SIZE);
    stream.reset();
    return sample;
  }

  // Without a byte-order mark, the zero bytes of a first character from ASCII tell.
  private static Charset charsetOf(byte[] sample) {
    int first = (sample[0] & 0xff) << 8 | (sample[1] & 0xff);
    boolean littleEndian = first == 0xfffe || (sample[0] != 0 && sample[1] == 0);
    if (littleEndian) {
      return sample[2] == 0 && sample[3] == 0 ? Charset.forName("UTF-32LE") : UTF_16LE;
    } else if (first == 0) {
      return Charset.forName("UTF-32BE");
    }
    return first == 0xfeff || sample[0] == 0 ? UTF_16BE : UTF_8;
  }

  /** Hides {@code available}, which fails on a named pipe that was opened as a channel. */
  private static final class Unseekable extends FilterInputStream {
    Unseekable(InputStream source) {
      super(source);
    }

    @Override
    public int available() {
      return 0;
    }
  }
}
