package dev.biwolfe.formats.internal.delimited;

import dev.biwolfe.formats.internal.delimited.ranges.RowRun;

/** Takes the data rows of a delimited file in order. Each comes by one method or by the other. */
public interface RowReader {
  /** Reads the current row of the file's cursor. */
  void readRow();

  /** Reads rows that were parsed ahead, to the same effect. */
  void readRun(RowRun run);
}
