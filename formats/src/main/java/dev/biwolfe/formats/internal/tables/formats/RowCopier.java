package dev.biwolfe.formats.internal.tables.formats;

import java.io.IOException;
import java.io.OutputStream;

/** Writes chosen rows of a training file back. */
public interface RowCopier {
  /** Returns the extension that suits what is written, without its dot. */
  String extension();

  /** Writes any header, and the rows that the reader placed on the given lines, which rise. */
  void copy(long[] lines, OutputStream out) throws IOException;
}
