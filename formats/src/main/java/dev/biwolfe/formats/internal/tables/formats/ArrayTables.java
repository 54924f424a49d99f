package dev.biwolfe.formats.internal.tables.formats;

import dev.biwolfe.formats.internal.binary.TableViews;
import dev.biwolfe.formats.internal.binary.arrays.ArrayFile;
import dev.biwolfe.formats.internal.binary.arrays.ArrayTable;
import dev.biwolfe.formats.internal.binary.arrays.DenseArray;
import dev.biwolfe.formats.internal.binary.arrays.Variable;
import dev.biwolfe.formats.internal.bytes.FileSignature;
import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.text.Headings;
import dev.biwolfe.formats.internal.user.MessageText;
import dev.biwolfe.formats.internal.user.OptionValues;
import dev.biwolfe.formats.internal.user.ReadNotes;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds a table among the variables of a NumPy or MATLAB file. */
final class ArrayTables {
  private static final List<String> FEATURES =
      Stream.concat(Headings.FEATURES.stream(), Stream.of("data", "images", "inputs")).toList();
  private static final List<String> LABELS =
      Stream.concat(Headings.LABEL.stream(), Stream.of("targets")).toList();
  private static final String TRAINING = "train";

  private final ArrayFile file;
  private final SourceFile source;
  private final ReadNotes notes;

  /** The candidates' full names, by their names without the word that tells the split. */
  private final Map<String, String> fullNames = new LinkedHashMap<>();

  private ArrayTables(ArrayFile file, ReadNotes notes) {
    this.file = file;
    this.source = file.source();
    this.notes = notes;
  }

  /** Returns a file as a table if it is binary, and else as it is. */
  static SourceFile view(SourceFile source, OptionValues options, ReadNotes notes) {
    SourceFile table = TableViews.withVectors(source, List.of(), notes);
    return table.view() == null && ArrayFile.matches(new FileSignature(table))
        ? ArrayFile.use(
            table,
            file -> table.viewedAs(new ArrayTables(file, notes).table(options.labelColumn())))
        : table;
  }

  private ArrayTable table(@Nullable String wantedLabel) {
    findCandidates();
    List<String> names = List.copyOf(fullNames.keySet());
    Optional<String> label =
        names.size() == 1
            ? Optional.empty()
            : Optional.ofNullable(wantedLabel)
                .filter(names::contains)
                .or(() -> ArrayFile.find(names, LABELS));
    Optional<DenseArray> labels = label.map(this::labels);
    int rows =
        labels
            .map(DenseArray::rows)
            .orElseGet(
                () -> names.stream().mapToInt(name -> matrix(name).items()).max().orElseThrow());
    List<String> others = names.stream().filter(name -> !label.equals(Optional.of(name))).toList();
    List<String> features =
        label
            .flatMap(found -> ArrayFile.find(others, FEATURES))
            .filter(name -> !matrix(name).isVector())
            .map(List::of)
            .orElse(others);
    Map<String, DenseArray> arrays = new LinkedHashMap<>();
    for (String name : features) {
      Variable.Matrix matrix = matrix(name);
      if (matrix.rows() == rows) {
        arrays.put(name, matrix.dense(source));
      } else if (matrix.columns() == rows && matrix.dense(source).axes() == 2) {
        arrays.put(name, matrix.dense(source).transposed());
      }
    }
    if (arrays.isEmpty()) {
      throw file.lacks(
          "no array has a row for each of the " + MessageText.count(rows, "label"),
          "save the features as X and the labels as y");
    }
    label.ifPresent(name -> arrays.put(name, labels.orElseThrow()));
    List<String> used = arrays.keySet().stream().map(fullNames::get).toList();
    List<String> unused =
        file.variables().keySet().stream().filter(name -> !used.contains(name)).toList();
    if (!unused.isEmpty() && source.part() == null) {
      notes.warn(
          source.fileName(),
          "read "
              + MessageText.list(used)
              + " as the table, and left out "
              + MessageText.list(unused));
    }
    return new ArrayTable(arrays, file.guard());
  }

  /**
   * A path such as data.npz/test stands for X_test and y_test, and one with no part for X_train and
   * y_train.
   */
  private void findCandidates() {
    String part = source.part();
    if (file.variables().size() == 1 || (part != null && file.variables().containsKey(part))) {
      fullNames.put("", file.chosen().orElse(file.variables().keySet().iterator().next()));
      return;
    }
    Pattern word = Pattern.compile("(?i)_?" + Pattern.quote(part == null ? TRAINING : part) + "_?");
    boolean split =
        part != null
            || file.variables().keySet().stream().filter(name -> word.matcher(name).find()).count()
                > 1;
    List<String> matrices =
        file.names(
            (name, variable) ->
                variable instanceof Variable.Matrix matrix
                    && (long) matrix.rows() * matrix.columns() > 1
                    && (!split || word.matcher(name).find()));
    for (String name : matrices) {
      fullNames.put(ArrayFile.lastWord(split ? word.matcher(name).replaceFirst("") : name), name);
    }
    if (fullNames.isEmpty()) {
      throw file.lacks(
          part == null ? "no variable is a matrix" : "no variable has this in its name",
          "give a table in one array, or in two such as X and y");
    }
  }

  private Variable.Matrix matrix(String name) {
    return file.matrix(Objects.requireNonNull(fullNames.get(name)));
  }

  private DenseArray labels(String name) {
    return matrix(name).isVector()
        ? matrix(name).dense(source).asColumn()
        : DenseArray.texts(file.labels(Objects.requireNonNull(fullNames.get(name))));
  }
}
