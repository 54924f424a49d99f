package dev.biwolfe.cli.distill;

import dev.biwolfe.distill.Features;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;

/**
 * The tables of a run, wherever their rows lie. The methods mean what those of {@link
 * dev.biwolfe.formats.Tables} do.
 */
public interface RunTables {
  /** The rows of one table whose label is known. */
  interface Rows {
    String file();

    Features features();

    /** Hears that the model has its own copy of the features, and that no row is read again. */
    default void discardFeatures() {}

    default int rows() {
      return features().rows();
    }

    int[] classes();

    double[] targets();

    int rowNumber(int row);

    int rowsInFile();
  }

  Rows training();

  Optional<Rows> validation();

  Optional<Rows> test();

  List<String> featureNames();

  boolean hasNumericLabels();

  List<String> classNames();

  void requireTwoClasses();

  List<String> notes();

  List<String> classNotes();

  List<String> labelColumns();

  String extension();

  void copyRows(int[] trainingRows, OutputStream out) throws IOException;
}
