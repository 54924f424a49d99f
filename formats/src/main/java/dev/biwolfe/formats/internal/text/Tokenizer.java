package dev.biwolfe.formats.internal.text;

import dev.biwolfe.formats.InputException;
import dev.biwolfe.formats.internal.bytes.SizeLimit;
import dev.biwolfe.formats.internal.bytes.SourceFile;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Splits text into rows and cells, in place in a buffer of bytes. Every text format, clean or not,
 * is read through this one class, which may be told to pass over rows that were parsed elsewhere.
 *
 * <p>The buffer holds whole lines up to {@code limit}, so the loops over bytes stop at a line end
 * and test nothing else. A line ends at LF, at any number of CR before LF, or at a lone CR.
 */
public class Tokenizer {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long EACH_BYTE = 0x0101010101010101L;

  private static final int INCOMPLETE = -1;

  public final SourceFile source;
  public final TextStream stream;

  /** The current row: its cells are {@code bytes[starts[i]..ends[i])}, trimmed and unquoted. */
  public byte[] bytes = {};

  public int[] starts = new int[16];
  public int[] ends = new int[16];
  public int count;
  public int rowStart;
  public int rowEnd;
  public long line;

  /** Whether a quoted cell of the current row holds an escape. */
  boolean escaped;

  /**
   * Whether those escapes are backslashes, as Spark writes them, where doubled quotes are the rule.
   */
  boolean backslashed;

  /** Whether the last fault was a quote left open, as the wrong dialect may find one. */
  public boolean unclosed;

  Dialect dialect = Dialect.LINES;
  private final boolean[] beginsComment = new boolean[256];
  private byte delimiter = '\n';
  private int position;
  private int limit;
  private long nextLine = 1;
  private int quotedLines;

  /** The bytes of the text that lie before {@link #bytes}. */
  private long dropped;

  private @Nullable NavigableMap<Long, Long> offsets;

  private final LineBuffer buffer;
  private LineSource input;

  Tokenizer(SourceFile source, TextStream stream) {
    this.source = source;
    this.stream = stream;
    this.buffer = new LineBuffer(source, stream);
    this.input = buffer;
  }

  /** Sets how the rows from here on are split. */
  public final void use(Dialect dialect) {
    this.dialect = dialect;
    delimiter = (byte) dialect.delimiter();
    Arrays.fill(beginsComment, false);
    for (int i = 0; i < dialect.comments().length(); i++) {
      beginsComment[dialect.comments().charAt(i)] = true;
    }
  }

  /** Goes back to the top of the file, which the buffer keeps until {@link #release}. */
  public final void rewind() {
    if (!buffer.holding) {
      throw new IllegalStateException("the top of the file is gone");
    }
    position = 0;
    nextLine = 1;
    unclosed = false;
  }

  /** Lets the buffer forget the rows that have been read. */
  public final void release() {
    buffer.holding = false;
  }

  public final LineSource input() {
    return input;
  }

  /** Returns where the next line starts in {@link #bytes}. */
  public final int position() {
    return position;
  }

  /** Takes the text from the next line on from another source, which is still empty. */
  public final void continueWith(LineSource rest) {
    input = rest;
    dropped += position;
    position = 0;
    limit = 0;
  }

  /** Returns whether there is a next line, which is then in {@link #bytes}. */
  public final boolean hasLine() {
    return position < limit || fill();
  }

  /** Passes over some lines that end at {@code end}, and returns the number of the first. */
  public final long passLines(int passed, int end) {
    position = end;
    nextLine += passed;
    return nextLine - passed;
  }

  /** Makes a line that was passed the current row, of which only one cell may then be read. */
  public final void showCell(long number, int cell, int start, int end) {
    if (cell >= starts.length) {
      starts = new int[2 * cell];
      ends = new int[2 * cell];
    }
    line = number;
    escaped = false;
    count = cell + 1;
    starts[cell] = start;
    ends[cell] = end;
  }

  /** Passes over lines, whatever they hold, until {@code number} is the next one. */
  public final void skipTo(long number) {
    while (nextLine < number && hasLine()) {
      endLine(endOfLine(position));
    }
  }

  /**
   * Returns where in the text some of the lines start, by their numbers. It fills as they are read.
   */
  public final NavigableMap<Long, Long> recordOffsets() {
    offsets = new TreeMap<>();
    return offsets;
  }

  /**
   * Does what {@link #skipTo} does, and seeks as far as the offsets of an earlier reading allow.
   */
  public final void seek(long number, NavigableMap<Long, Long> known) {
    Map.Entry<Long, Long> nearest = known.floorEntry(number);
    if (nearest != null && buffer.dropUpTo(nearest.getValue() - dropped)) {
      nextLine = nearest.getKey();
      dropped = nearest.getValue();
      position = 0;
      limit = 0;
    }
    skipTo(number);
  }

  /** Moves to the next row with any content that is no comment. Returns false at the end. */
  public final boolean next() {
    while (nextLine()) {
      if (count > 0 && !isBlank()) {
        return true;
      }
    }
    return false;
  }

  /** Moves to the next row of any kind. A comment has no cells. Returns false at the end. */
  public final boolean nextLine() {
    while (hasLine()) {
      line = nextLine;
      rowStart = position;
      count = 0;
      quotedLines = 0;
      escaped = false;
      backslashed = false;
      int first = skipBlanks(position);
      if (beginsComment[bytes[first] & 0xff] && !isMissingMark(first)) {
        rowEnd = endOfLine(first);
      } else {
        rowEnd = delimiter == ' ' ? splitWords(first) : splitCells(first);
      }
      if (rowEnd != INCOMPLETE) {
        nextLine += quotedLines;
        endLine(rowEnd);
        return true;
      }
      if (limit - position > SizeLimit.LINE.most() || !fill()) {
        throw unclosedQuote();
      }
    }
    return false;
  }

  public final boolean isBlank() {
    for (int i = 0; i < count; i++) {
      if (ends[i] > starts[i]) {
        return false;
      }
    }
    return true;
  }

  private int splitCells(int from) {
    byte[] text = bytes;
    byte between = delimiter;
    int at = from;
    while (true) {
      int start = at;
      byte b = text[at];
      if (b <= '\'') { // Rare: a blank, a quote or an empty last cell.
        start = skipBlanks(at);
        at = quoted(start);
        if (at == INCOMPLETE) {
          return INCOMPLETE;
        }
        b = text[at];
        if (at > start) {
          if (isLineEnd(b)) {
            return at;
          }
          at++;
          continue;
        }
      }
      while (b != between && (b > '\r' || !isLineEnd(b))) {
        b = text[++at];
      }
      int end = at;
      while (end > start && (text[end - 1] & 0xff) <= ' ') {
        end--;
      }
      add(start, end);
      if (isLineEnd(b)) {
        return at;
      }
      at++;
    }
  }

  private int splitWords(int from) {
    byte[] text = bytes;
    int at = from;
    while (!isLineEnd(text[at])) {
      int start = at;
      if (text[at] <= '\'') {
        if (text[at] == '#' && beginsComment['#'] && (text[at + 1] & 0xff) <= ' ') {
          return endOfLine(at);
        }
        at = quoted(start);
        if (at == INCOMPLETE) {
          return INCOMPLETE;
        }
      }
      if (at == start) {
        while ((text[at] & 0xff) > ' ') {
          at++;
        }
        add(start, at);
      }
      at = skipBlanks(at);
    }
    return at;
  }

  /**
   * Adds the quoted cell at {@code open} and returns where the delimiter after it is. Returns
   * {@code open} if the cell is not quoted, as in {@code "5" nails}.
   */
  private int quoted(int open) {
    byte quote = bytes[open];
    boolean backslashes = dialect.quoting() == Dialect.Quoting.BACKSLASH;
    if (dialect.quoting() == Dialect.Quoting.NONE
        || !(quote == '"' || (backslashes && quote == '\''))) {
      return open;
    }

    for (int at = open + 1; at < limit; at++) {
      byte b = bytes[at];
      if (b == '\\' && !backslashes && bytes[at + 1] == quote && needsBackslashes(open)) {
        backslashes = true;
        backslashed = true;
      }
      if (backslashes ? b == '\\' : b == quote && bytes[at + 1] == quote) {
        escaped = true;
        at++;
      } else if (b == quote) {
        int after = skipBlanks(at + 1);
        int lines = lineEnds(open, at);
        if (endsCell(at)) {
          addTrimmed(open + 1, at);
          quotedLines += lines;
          return after;
        }
        if (lines > 0) {
          throw unclosedQuote();
        }
        return open;
      }
    }
    return INCOMPLETE;
  }

  /** Returns whether a quoted cell ends well on its line only if a backslash escapes a quote. */
  private boolean needsBackslashes(int open) {
    return !closesOnLine(open, '"') && closesOnLine(open, '\\');
  }

  private boolean closesOnLine(int open, char escape) {
    for (int at = open + 1; !isLineEnd(bytes[at]); at++) {
      if (bytes[at] == escape && (bytes[at + 1] == '"' || bytes[at + 1] == escape)) {
        at++;
      } else if (bytes[at] == '"') {
        return endsCell(at);
      }
    }
    return false;
  }

  private boolean endsCell(int quote) {
    int after = skipBlanks(quote + 1);
    return isLineEnd(bytes[after])
        || bytes[after] == delimiter
        || (delimiter == ' ' && after > quote + 1);
  }

  private int lineEnds(int from, int to) {
    int lines = 0;
    int returns = 0;
    for (int at = from; at <= to; at++) {
      if (bytes[at] == '\r') {
        returns++;
      } else {
        lines += bytes[at] == '\n' ? 1 : returns;
        returns = 0;
      }
    }
    return lines;
  }

  private void addTrimmed(int from, int to) {
    int start = from;
    int end = to;
    while (start < end && (bytes[start] & 0xff) <= ' ') {
      start++;
    }
    while (end > start && (bytes[end - 1] & 0xff) <= ' ') {
      end--;
    }
    add(start, end);
  }

  private void add(int start, int end) {
    if (count == starts.length) {
      starts = Arrays.copyOf(starts, 2 * count);
      ends = Arrays.copyOf(ends, 2 * count);
    }
    starts[count] = start;
    ends[count++] = end;
  }

  private int skipBlanks(int from) {
    int at = from;
    while ((bytes[at] & 0xff) <= ' '
        && !isLineEnd(bytes[at])
        && (bytes[at] != delimiter || delimiter == ' ')) {
      at++;
    }
    return at;
  }

  private boolean isMissingMark(int at) {
    return MissingValue.beginsLine(
        new String(bytes, at, endOfLine(at) - at, StandardCharsets.ISO_8859_1));
  }

  private int endOfLine(int from) {
    int at = from;
    while (at + Long.BYTES <= limit && !hasLineEnd((long) WORDS.get(bytes, at))) {
      at += Long.BYTES;
    }
    while (!isLineEnd(bytes[at])) {
      at++;
    }
    return at;
  }

  /** Returns whether one of eight bytes ends a line. */
  private static boolean hasLineEnd(long word) {
    return hasZero(word ^ EACH_BYTE * '\n') || hasZero(word ^ EACH_BYTE * '\r');
  }

  private static boolean hasZero(long word) {
    return ((word - EACH_BYTE) & ~word & EACH_BYTE << 7) != 0;
  }

  private void endLine(int end) {
    int at = end;
    while (at < limit && bytes[at] == '\r') {
      at++;
    }
    boolean feed = at < limit && bytes[at] == '\n';
    position = feed ? at + 1 : at;
    nextLine += feed ? 1 : at - end;
  }

  /** Brings at least one more whole line into the buffer, or returns false. */
  private boolean fill() {
    if (offsets != null) {
      offsets.put(nextLine, dropped + position);
    }
    int from = buffer.holding ? 0 : position;
    boolean more = input.fill(from, nextLine);
    position -= from;
    dropped += from;
    bytes = input.bytes();
    limit = input.limit();
    return more;
  }

  private InputException unclosedQuote() {
    unclosed = true;
    return source.error(
        line, "a quote opens and never closes", "close it, and double any quote inside it");
  }

  static boolean isLineEnd(byte b) {
    return b == '\n' || b == '\r';
  }
}
