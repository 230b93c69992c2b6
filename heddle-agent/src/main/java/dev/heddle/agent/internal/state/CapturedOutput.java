package dev.heddle.agent.internal.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;

/** Takes the place of the standard streams, and keeps the end of what one execution prints. */
public final class CapturedOutput extends OutputStream {
  private static final int CAPACITY = 1 << 14;

  private final byte[] ring = new byte[CAPACITY];
  private long written;

  // A logger may keep the stream that it first saw, so every execution has the same two.
  private final PrintStream out = new PrintStream(this, true, UTF_8);
  private final PrintStream err = new PrintStream(this, true, UTF_8);

  /** Forgets what was printed, and undoes any change that the subject made to the streams. */
  public void restart() {
    System.setIn(InputStream.nullInputStream());
    System.setOut(out);
    System.setErr(err);
    synchronized (this) {
      written = 0;
    }
  }

  @Override
  public synchronized void write(int value) {
    ring[(int) (written++ % CAPACITY)] = (byte) value;
  }

  @Override
  public synchronized void write(byte[] bytes, int from, int count) {
    for (int i = from; i < from + count; i++) {
      ring[(int) (written++ % CAPACITY)] = bytes[i];
    }
  }

  public synchronized String text() {
    byte[] kept = new byte[(int) Math.min(written, CAPACITY)];
    for (int i = 0; i < kept.length; i++) {
      kept[i] = ring[(int) ((written - kept.length + i) % CAPACITY)];
    }
    String text = new String(kept, UTF_8);
    return written > CAPACITY ? "...\n" + text.substring(text.indexOf('\n') + 1) : text;
  }
}
