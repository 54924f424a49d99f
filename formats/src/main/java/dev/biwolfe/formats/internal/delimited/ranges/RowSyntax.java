package dev.biwolfe.formats.internal.delimited.ranges;

import dev.biwolfe.formats.internal.text.Dialect;
import java.util.Arrays;

/** How the rows of one file are written, in the form that {@link RowScanner} asks for. */
public final class RowSyntax {
  /** The delimiters that can be no part of a number or of a quoted cell's marks. */
  private static final String DELIMITERS = ",;|:\t ";

  final byte delimiter;
  final byte decimalMark;

  /** Whether any run of blanks separates cells. */
  final boolean words;

  /** Whether each byte ends a cell that is not quoted. */
  final boolean[] endsCell = new boolean[256];

  final boolean[] beginsComment = new boolean[256];
  private final byte[] header;

  /**
   * Describes a file.
   *
   * @param header the bytes of its header, whose repeats are no rows, or none
   */
  public RowSyntax(Dialect dialect, byte decimalMark, byte[] header) {
    this.delimiter = (byte) dialect.delimiter();
    this.decimalMark = decimalMark;
    this.words = delimiter == ' ';
    this.header = header;
    Arrays.fill(endsCell, 0, ' ', words);
    endsCell[delimiter] = true;
    endsCell['\n'] = true;
    endsCell['\r'] = true;
    for (char mark : dialect.comments().toCharArray()) {
      beginsComment[mark] = true;
    }
  }

  boolean canBeScanned() {
    return DELIMITERS.indexOf(delimiter) >= 0 && delimiter != decimalMark;
  }

  boolean isHeader(byte[] text, int start, int end) {
    // The first byte is tested before the length, which would often be mispredicted.
    return header.length > 0
        && text[start] == header[0]
        && end - start == header.length
        && Arrays.equals(header, 0, header.length, text, start, end);
  }

  /** Returns whether a byte is white space that is no delimiter of its own and no line end. */
  boolean isBlank(byte b) {
    return (b & 0xff) <= ' ' && b != '\n' && b != '\r' && (words || b != delimiter);
  }
}
