package dev.biwolfe.formats.internal.tables.formats;

import dev.biwolfe.formats.InputException;
import dev.biwolfe.formats.internal.bytes.HeapGuard;
import dev.biwolfe.formats.internal.bytes.SizeLimit;
import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.tables.CellMatrix;
import dev.biwolfe.formats.internal.tables.LabelColumn;
import dev.biwolfe.formats.internal.tables.LabelledTable;
import dev.biwolfe.formats.internal.tables.RowLabels;
import dev.biwolfe.formats.internal.text.CellLists;
import dev.biwolfe.formats.internal.text.LookalikeNames;
import dev.biwolfe.formats.internal.text.MissingValue;
import dev.biwolfe.formats.internal.user.MessageText;
import dev.biwolfe.formats.internal.user.OptionValues;
import dev.biwolfe.formats.internal.user.ReadNotes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The tables of one run, read in the format of the training file and with its classes. */
public final class LoadedTables {
  private final ReadNotes notes = new ReadNotes();
  private final ReadNotes classNotes = new ReadNotes();
  private final SourceFile trainingFile;
  private final OptionValues options;
  private final TableFormat format;
  private final boolean numeric;
  private final List<String> classNames;
  private final Map<String, Integer> classIndices = new HashMap<>();
  private final List<String> featureNames;
  private final List<String> labelColumns;
  private final RowCopier copier;
  private final LabelledTable training;
  private final @Nullable LabelledTable validation;
  private final @Nullable LabelledTable test;

  private LoadedTables(
      SourceFile given,
      List<SourceFile> validationFiles,
      List<SourceFile> testFiles,
      OptionValues options) {
    SourceFile file = ArrayTables.view(given, options, notes);
    this.trainingFile = file;
    this.options = options;
    format = TableFormats.of(file, options, TableFormats.DELIMITED);
    TableReader reader = format.reader(options, notes, new LabelColumn());
    RowLabels labels = new RowLabels();
    CellMatrix features = reader.readTraining(file, labels);
    labelColumns = reader.labelColumns();
    numeric = labels.notNumeric == null;
    classNames = sortedClasses(labels, numeric);
    classNames.forEach(name -> classIndices.put(name, classIndices.size()));
    if (!numeric) {
      LookalikeNames.among(classNames, "classes")
          .ifPresent(note -> classNotes.add(file.fileName(), note));
      CellLists.find(classNames).stream()
          .findFirst()
          .ifPresent(
              cell ->
                  classNotes.add(
                      file.fileName(),
                      "took "
                          + MessageText.quote(cell)
                          + " for a class of its own, as a row cannot have several labels"));
      classNames.stream()
          .filter(MissingValue::saysUnknown)
          .forEach(
              word ->
                  classNotes.add(
                      file.fileName(),
                      "took "
                          + MessageText.quote(word)
                          + " for a class; to leave its rows out, pass --unknown "
                          + word));
    }
    training = table(List.of(file), features, labels);
    featureNames = reader.featureNames();
    copier = reader.copier();
    validation = readOther(validationFiles, reader);
    test = readOther(testFiles, reader);
  }

  /** Reads the training file, and then the others, of which there may be none. */
  public static LoadedTables read(
      SourceFile training,
      List<SourceFile> validation,
      List<SourceFile> test,
      OptionValues options) {
    List<SourceFile> files = new ArrayList<>(List.of(training));
    files.addAll(validation);
    files.addAll(test);
    return HeapGuard.reading(files, () -> new LoadedTables(training, validation, test, options));
  }

  public LabelledTable training() {
    return training;
  }

  public Optional<LabelledTable> validation() {
    return Optional.ofNullable(validation);
  }

  public Optional<LabelledTable> test() {
    return Optional.ofNullable(test);
  }

  public List<String> featureNames() {
    return featureNames;
  }

  public boolean hasNumericLabels() {
    return numeric;
  }

  public List<String> classNames() {
    return classNames;
  }

  public List<String> notes() {
    return notes.lines();
  }

  public List<String> warnings() {
    return notes.warnings();
  }

  public List<String> labelColumns() {
    return labelColumns;
  }

  public List<String> classNotes() {
    return classNotes.lines();
  }

  /** Returns how to copy rows of the training file. */
  public RowCopier copier() {
    return copier;
  }

  /** Fails if the training labels are all the same, or too many to be classes. */
  public void requireTwoClasses() {
    if (classNames.size() < 2) {
      throw trainingFile.error(
          0,
          "there is a single class, " + MessageText.quote(classNames.get(0)),
          "add rows of another class, or name another --label-column" + otherLabels());
    }
    validation().ifPresent(this::requireKnownClass);
    test().ifPresent(this::requireKnownClass);
    SizeLimit.CLASSES.check(classNames.size(), trainingFile, 0);
  }

  private void requireKnownClass(LabelledTable table) {
    if (Arrays.stream(table.classOfLabel()).allMatch(known -> known < 0)) {
      throw new InputException(
          table.file(),
          0,
          "its labels are "
              + MessageText.list(table.labels().texts)
              + ", and those of "
              + trainingFile.name()
              + " are "
              + MessageText.list(classNames),
          "spell the classes alike in both");
    }
  }

  private String otherLabels() {
    return labelColumns.size() < 2
        ? ""
        : ", such as " + MessageText.list(labelColumns.subList(1, labelColumns.size()));
  }

  private @Nullable LabelledTable readOther(List<SourceFile> given, TableReader reader) {
    if (given.isEmpty()) {
      return null;
    }
    List<SourceFile> files =
        given.stream().map(file -> ArrayTables.view(file, options, notes)).toList();
    for (SourceFile file : files) {
      TableFormat own = TableFormats.of(file, options, format);
      if (!own.equals(format)) {
        throw file.error(
            0,
            "this is " + own.title() + " and the training file is " + format.title(),
            "give all files in one format");
      }
    }
    RowLabels labels = new RowLabels();
    return table(files, reader.readOther(files, labels), labels);
  }

  private LabelledTable table(List<SourceFile> files, CellMatrix features, RowLabels labels) {
    if (labels.size == 0) {
      throw files
          .get(0)
          .error(
              0,
              "no row has a known label",
              "add labelled rows, or name another --label-column" + otherLabels());
    }
    if (labels.size < labels.rowsInFile) {
      notes.add(
          SourceFile.describe(files)
              + ": left out "
              + MessageText.count(labels.rowsInFile - labels.size, "row")
              + " with an unknown label");
    }
    int[] classOfLabel = new int[labels.texts.size()];
    List<String> names =
        LookalikeNames.respelled(
            IntStream.range(0, classOfLabel.length)
                .mapToObj(label -> labels.className(label, numeric))
                .toList(),
            numeric ? List.of() : classNames,
            warning -> classNotes.add(SourceFile.describe(files), warning));
    List<String> lacking = new ArrayList<>();
    for (int label = 0; label < classOfLabel.length; label++) {
      String name = names.get(label);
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
          SourceFile.describe(files)
              + ": training lacks the class of "
              + MessageText.count(rows, "row")
              + " ("
              + MessageText.list(lacking)
              + "), which no model can get right");
    }
    return new LabelledTable(files.get(0).name(), features, labels, classOfLabel);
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
