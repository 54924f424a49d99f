package dev.biwolfe.formats.internal.binary.columns;

import dev.biwolfe.formats.internal.bytes.TextView;
import dev.biwolfe.formats.internal.user.OptionValues;
import java.io.InputStream;
import java.util.List;
import java.util.function.Supplier;

/** A table whose columns are read side by side, each a block of cells at a time. */
public interface ColumnTable extends TextView {
  /** Returns a name for each column, which may be empty. */
  List<String> names();

  /**
   * Returns whether the names mean anything. The first row is on line 2 if so, and else on line 1.
   */
  default boolean hasHeader() {
    return true;
  }

  /** Returns how many columns the files hold. The folders of a partition give the rest. */
  default int storedColumns() {
    return names().size();
  }

  long rows();

  /** Starts at the first row. */
  Groups groups();

  /** The rows in groups that follow each other. */
  interface Groups extends AutoCloseable {
    /** Moves to the next group and returns its number of rows, or 0 at the end. */
    long next();

    /**
     * Returns the blocks of one column of the current group, none of which is empty. Different
     * threads may read different columns.
     */
    Supplier<CellBlock> column(int column);

    @Override
    default void close() {}
  }

  @Override
  default InputStream text() {
    return new CsvStream(this);
  }

  @Override
  default long length() {
    return rows() * names().size();
  }

  @Override
  default OptionValues adapt(OptionValues options) {
    return options.forStandardCsv(hasHeader(), 0);
  }
}
