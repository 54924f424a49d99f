package dev.biwolfe.formats;

import dev.biwolfe.formats.internal.tables.formats.LoadedTables;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The training, validation and test tables of one run, from delimited text, LIBSVM, ARFF, xlsx,
 * Parquet, NumPy or MATLAB files.
 *
 * <p>All have the same features. Text is one-hot encoded and missing cells are imputed, both from
 * the training file alone. Rows whose label is unknown are left out.
 */
public final class Tables {
  private final LoadedTables loaded;
  private final InputTable training;
  private final @Nullable InputTable validation;
  private final @Nullable InputTable test;

  private Tables(LoadedTables loaded) {
    this.loaded = loaded;
    training = new InputTable(loaded.training());
    validation = loaded.validation().map(InputTable::new).orElse(null);
    test = loaded.test().map(InputTable::new).orElse(null);
  }

  /**
   * Reads the tables of a run. Several validation or test files make one table, and none make none.
   *
   * @throws InputException if a file is missing, malformed or ambiguous, or unlike the training one
   */
  public static Tables read(
      Source training, List<Source> validation, List<Source> test, ReadOptions options) {
    return new Tables(
        LoadedTables.read(
            training.unwrap(), Source.unwrap(validation), Source.unwrap(test), options.values()));
  }

  /** Returns the training table. */
  public InputTable training() {
    return training;
  }

  /** Returns the validation table, if files were given for it. */
  public Optional<InputTable> validation() {
    return Optional.ofNullable(validation);
  }

  /** Returns the test table, if files were given for it. */
  public Optional<InputTable> test() {
    return Optional.ofNullable(test);
  }

  /** Returns the name of each feature; a one-hot one is {@code column=value}. */
  public List<String> featureNames() {
    return loaded.featureNames();
  }

  /** Returns whether every training label is a number. */
  public boolean hasNumericLabels() {
    return loaded.hasNumericLabels();
  }

  /** Returns the distinct training labels, sorted by value if they are numbers and else as text. */
  public List<String> classNames() {
    return loaded.classNames();
  }

  /**
   * Returns these tables, if the training labels can serve as classes.
   *
   * @throws InputException if they are all the same or too many, or if the validation or test rows
   *     have none of them
   */
  public Tables requireTwoClasses() {
    loaded.requireTwoClasses();
    return this;
  }

  /** Returns what was assumed, skipped, encoded or imputed. */
  public List<String> notes() {
    return loaded.notes();
  }

  /** Returns those {@link #notes} that tell of an assumption which can change the result. */
  public List<String> warnings() {
    return loaded.warnings();
  }

  /**
   * Returns the column of the labels, and then the others whose first rows look like classes, each
   * as {@link ReadOptions#withLabelColumn} takes it. A LIBSVM file has none.
   */
  public List<String> labelColumns() {
    return loaded.labelColumns();
  }

  /** Returns notes that matter only if labels serve as classes, as on one that training lacks. */
  public List<String> classNotes() {
    return loaded.classNotes();
  }

  /** Returns the extension that suits {@link #copyRows}: csv, tsv, txt, libsvm or arff. */
  public String extension() {
    return loaded.copier().extension();
  }

  /**
   * Writes training rows, counted from 0, as their file has them: in its format, order and
   * encoding, under its header, and unpacked. In a delimited file, text that a spreadsheet would
   * run gets an apostrophe in front. The rows of a binary file are written as CSV.
   *
   * @throws InputException if the file has changed since it was read
   */
  public void copyRows(int[] trainingRows, OutputStream out) throws IOException {
    long[] lines =
        Arrays.stream(trainingRows)
            .sorted()
            .distinct()
            .mapToLong(loaded.training()::line)
            .toArray();
    loaded.copier().copy(lines, out);
  }
}
