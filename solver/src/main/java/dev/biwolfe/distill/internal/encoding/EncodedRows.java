package dev.biwolfe.distill.internal.encoding;

import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Table;
import dev.biwolfe.kernel.TableData;
import dev.biwolfe.kernel.internal.threads.Blocks;
import java.util.Optional;
import java.util.OptionalLong;

/** Rows as the model sees them, in this process or on other machines. */
public interface EncodedRows {
  /** Returns the table, which the caller closes. Its matrices are those of the backend. */
  Table load(Backend backend);

  /** Returns the Euclidean length of each row. */
  double[] lengths(Blocks blocks);

  /** Returns the number of stored entries, if the rows are sparse. */
  OptionalLong sparseEntries();

  /** Returns a copy of some rows, if they are sparse and have fewer than so many entries in all. */
  Optional<TableData.Sparse> sparseCopyIfSmall(int[] rows, long entries);
}
