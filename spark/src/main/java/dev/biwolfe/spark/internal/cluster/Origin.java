package dev.biwolfe.spark.internal.cluster;

import dev.biwolfe.formats.InputException;
import java.io.Serializable;
import java.util.Comparator;

/**
 * Where a block of rows starts. Spark reads pieces of files in any order, and this restores theirs.
 *
 * @param input which of several inputs it is of
 * @param offset the byte of the file at which its piece starts
 * @param start how many rows of its partition come before it
 */
public record Origin(int input, String file, long offset, int partition, long start)
    implements Serializable {
  public static final Comparator<Origin> ORDER =
      Comparator.comparingInt(Origin::input)
          .thenComparing(Origin::file)
          .thenComparingLong(Origin::offset)
          .thenComparingInt(Origin::partition)
          .thenComparingLong(Origin::start);

  /** Returns a local file's URL as a path. */
  static String plain(String url) {
    return url.replaceFirst("^file:/+", "/");
  }

  public InputException error(String problem, String remedy) {
    return new InputException(file, 0, problem, remedy);
  }

  /** Describes rows that Spark has computed again, and found to be others. */
  public InputException changed() {
    return error(
        "the rows have changed since they were first read",
        "leave the files as they are, and save or sort a DataFrame whose order may vary");
  }
}
