package dev.biwolfe.formats.internal.binary.columns;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biwolfe.formats.internal.text.CsvCell;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.List;

/** The rows of a table as CSV, which are written only as they are read. */
public final class CsvStream extends InputStream {
  private final ColumnCursor cursor;
  private ByteBuffer line;

  CsvStream(ColumnTable table) {
    cursor = ColumnCursor.overAll(table);
    line = ByteBuffer.wrap(header(table));
  }

  /** Writes the header and the rows on some lines, which rise. */
  public static void copy(ColumnTable table, long[] lines, OutputStream out) throws IOException {
    out.write(header(table));
    try (ColumnCursor rows = ColumnCursor.overAll(table)) {
      long current = table.hasHeader() ? 2 : 1;
      for (long wanted : lines) {
        for (int ready = rows.available();
            ready > 0 && current < wanted;
            ready = rows.available()) {
          int passed = (int) Math.min(ready, wanted - current);
          rows.advance(passed);
          current += passed;
        }
        out.write(line(rows.row()));
      }
    }
  }

  @Override
  public int read() {
    return hasMore() ? line.get() & 0xff : -1;
  }

  @Override
  public int read(byte[] into, int offset, int length) {
    if (length > 0 && !hasMore()) {
      return -1;
    }
    int count = Math.min(length, line.remaining());
    line.get(into, offset, count);
    return count;
  }

  @Override
  public void close() {
    cursor.close();
  }

  private boolean hasMore() {
    if (!line.hasRemaining() && cursor.available() > 0) {
      line = ByteBuffer.wrap(line(cursor.row()));
      cursor.advance(1);
    }
    return line.hasRemaining();
  }

  private static byte[] header(ColumnTable table) {
    return table.hasHeader() ? line(table.names()) : new byte[0];
  }

  private static byte[] line(List<String> cells) {
    StringBuilder line = new StringBuilder();
    for (int c = 0; c < cells.size(); c++) {
      line.append(CsvCell.of(cells.get(c), c == 0)).append(c + 1 < cells.size() ? ',' : '\n');
    }
    return line.toString().getBytes(UTF_8);
  }
}
