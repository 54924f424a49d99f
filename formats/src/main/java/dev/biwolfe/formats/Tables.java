package dev.biwolfe.formats;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The training, validation and test tables of one run, from CSV, TSV, LIBSVM or ARFF files.
 *
 * <p>All have the same features. Text is one-hot encoded and missing cells are imputed, both from
 * the training file alone. Rows whose label is unknown are left out.
 */
public final class Tables {
  private final ReadNotes notes = new ReadNotes();
  private final ReadNotes classNotes = new ReadNotes();
  private final ReadOptions options;
  private final TableFormat format;
  private final boolean numeric;
  private final List<String> classNames;
  private final Map<String, Integer> classIndices = new HashMap<>();
  private final List<String> featureNames;
  private final TextRowCopier copier;
  private final InputTable training;
  private final @Nullable InputTable validation;
  private final @Nullable InputTable test;

  private Tables(
      Source file, List<Source> validationFiles, List<Source> testFiles, ReadOptions options) {
    this.options = options;
    format = TableFormat.of(file, options, TableFormat.DELIMITED);
    TableReader reader = format.reader(options, notes);
    RowLabels labels = new RowLabels();
    CellMatrix features = reader.readTraining(file, labels);
    numeric = labels.notNumeric == null;
    classNames = sortedClasses(labels, numeric);
    classNames.forEach(name -> classIndices.put(name, classIndices.size()));
    if (!numeric) {
      LookalikeNames.among(classNames, "classes").ifPresent(note -> classNotes.add(file, note));
    }
    training = table(List.of(file), features, labels);
    featureNames = reader.featureNames();
    copier = reader.copier();
    validation = readOther(validationFiles, reader);
    test = readOther(testFiles, reader);
  }

  /**
   * Reads the tables of a run. Several validation or test files make one table, and none make none.
   *
   * @throws InputException if a file is missing, malformed or ambiguous, or unlike the training one
   */
  public static Tables read(
      Source training, List<Source> validation, List<Source> test, ReadOptions options) {
    List<Source> files = new ArrayList<>(List.of(training));
    files.addAll(validation);
    files.addAll(test);
    return HeapGuard.reading(files, () -> new Tables(training, validation, test, options));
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
    return featureNames;
  }

  /** Returns whether every training label is a number. */
  public boolean hasNumericLabels() {
    return numeric;
  }

  /** Returns the distinct training labels, sorted by value if they are numbers and else as text. */
  public List<String> classNames() {
    return classNames;
  }

  /**
   * Returns these tables, if the training labels can serve as classes.
   *
   * @throws InputException if they are all the same, or too many
   */
  public Tables requireTwoClasses() {
    if (classNames.size() < 2) {
      throw new InputException(
          training.file(),
          0,
          "there is a single class, " + MessageText.quote(classNames.get(0)),
          "add rows of another class, or name another --label-column");
    }
    SizeLimit.CLASSES.check(classNames.size(), copier.source(), 0);
    return this;
  }

  /** Returns what was assumed, skipped, encoded or imputed. */
  public List<String> notes() {
    return notes.lines();
  }

  /** Returns notes that matter only if labels serve as classes, as on one that training lacks. */
  public List<String> classNotes() {
    return classNotes.lines();
  }

  /** Returns the extension that suits {@link #copyRows}: csv, tsv, txt, libsvm or arff. */
  public String extension() {
    return copier.extension();
  }

  /**
   * Writes training rows, counted from 0, as their file has them: in its format, order and
   * encoding, under its header, and unpacked. In a delimited file, text that a spreadsheet would
   * run gets an apostrophe in front.
   *
   * @throws InputException if the file has changed since it was read
   */
  public void copyRows(int[] trainingRows, OutputStream out) throws IOException {
    copier.copy(
        Arrays.stream(trainingRows).sorted().distinct().mapToLong(training::line).toArray(), out);
  }

  static String describe(List<Source> files) {
    return files.get(0).fileName()
        + (files.size() > 1 ? " and " + MessageText.count(files.size() - 1L, "more file") : "");
  }

  private @Nullable InputTable readOther(List<Source> files, TableReader reader) {
    if (files.isEmpty()) {
      return null;
    }
    for (Source file : files) {
      TableFormat own = TableFormat.of(file, options, format);
      if (own != format) {
        throw file.error(
            0,
            "this is " + own.title() + " and the training file is " + format.title(),
            "give all files in one format");
      }
    }
    RowLabels labels = new RowLabels();
    return table(files, reader.readOther(files, labels), labels);
  }

  private InputTable table(List<Source> files, CellMatrix features, RowLabels labels) {
    if (labels.size == 0) {
      throw files
          .get(0)
          .error(
              0, "no row has a known label", "add labelled rows, or name another --label-column");
    }
    if (labels.size < labels.rowsInFile) {
      notes.add(
          describe(files)
              + ": left out "
              + MessageText.count(labels.rowsInFile - labels.size, "row")
              + " with an unknown label");
    }
    int[] classOfLabel = new int[labels.texts.size()];
    List<String> lacking = new ArrayList<>();
    for (int label = 0; label < classOfLabel.length; label++) {
      String name = labels.className(label, numeric);
      classOfLabel[label] = classIndices.getOrDefault(name, -1);
      if (classOfLabel[label] < 0) {
        lacking.add(name);
      }
    }
    if (!lacking.isEmpty()) {
      long rows =
          Arrays.stream(labels.labels, 0, labels.size)
              .filter(label -> classOfLabel[label] < 0)
              .count();
      classNotes.add(
          describe(files)
              + ": training lacks the class of "
              + MessageText.count(rows, "row")
              + " ("
              + MessageText.list(lacking)
              + "), which no model can get right");
    }
    return new InputTable(files.get(0).name(), features, labels, classOfLabel);
  }

  private static List<String> sortedClasses(RowLabels labels, boolean numeric) {
    Comparator<Integer> order =
        numeric
            ? Comparator.comparing(labels.numbers::get)
            : Comparator.comparing(labels.texts::get);
    return IntStream.range(0, labels.texts.size())
        .boxed()
        .sorted(order)
        .map(label -> labels.className(label, numeric))
        .distinct()
        .toList();
  }
}
