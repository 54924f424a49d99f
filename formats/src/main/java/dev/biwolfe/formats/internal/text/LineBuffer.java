package dev.biwolfe.formats.internal.text;

import dev.biwolfe.formats.InputException;
import dev.biwolfe.formats.internal.bytes.SizeLimit;
import dev.biwolfe.formats.internal.bytes.SourceFile;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The whole lines of a stream, a buffer at a time. A fill that fails does so again if repeated. */
final class LineBuffer implements LineSource {
  private static final int FIRST_SIZE = 1 << 16;

  /**
   * Whether the top of the file is kept for a rewind. The limit on a line's length then applies to
   * all of it.
   */
  boolean holding = true;

  private final SourceFile source;
  private final TextStream stream;
  private byte[] bytes = new byte[FIRST_SIZE];
  private int limit;
  private int filled;
  private boolean exhausted;
  private @Nullable InputException fault;

  LineBuffer(SourceFile source, TextStream stream) {
    this.source = source;
    this.stream = stream;
  }

  @Override
  public boolean fill(int from, long line) {
    if (fault != null) {
      throw fault;
    }
    System.arraycopy(bytes, from, bytes, 0, filled - from);
    filled -= from;
    limit -= from;
    int before = limit;
    while (limit == before && !exhausted) {
      SizeLimit.LINE.check(filled - (holding ? 0 : limit), source, line);
      int searched = Math.max(limit, filled - 1);
      readMore();
      for (int at = filled - 1; at >= searched && limit == before; at--) {
        // A CR ends a line only once it is known that no LF belongs to it.
        if (bytes[at] == '\n'
            || (bytes[at] == '\r' && at + 1 < filled && !Tokenizer.isLineEnd(bytes[at + 1]))) {
          limit = at + 1;
        }
      }
    }
    return limit > before;
  }

  @Override
  public byte[] bytes() {
    return bytes;
  }

  @Override
  public int limit() {
    return limit;
  }

  /** Drops the text up to a place beyond what has been read, if the stream can skip to it. */
  boolean dropUpTo(long end) {
    if (end <= filled || exhausted || !stream.skip(end - filled)) {
      return false;
    }
    filled = 0;
    limit = 0;
    return true;
  }

  private void readMore() {
    if (filled > bytes.length / 2) {
      bytes = Arrays.copyOf(bytes, 2 * bytes.length);
    }
    try {
      filled += stream.read(bytes, filled, bytes.length - filled - 1);
    } catch (InputException unreadable) {
      fault = unreadable;
      throw unreadable;
    }
    exhausted = filled < bytes.length - 1;
    if (exhausted && filled > limit && bytes[filled - 1] != '\n') {
      bytes[filled++] = '\n';
    }
  }
}
