package dev.biwolfe.spark.internal.command;

import dev.biwolfe.formats.CsvWriter;
import dev.biwolfe.formats.internal.text.Headings;
import dev.biwolfe.formats.internal.text.MissingValue;
import dev.biwolfe.formats.internal.text.Numerals;
import dev.biwolfe.formats.internal.user.MessageText;
import dev.biwolfe.formats.internal.user.OptionValues;
import dev.biwolfe.spark.internal.cluster.Input;
import dev.biwolfe.spark.internal.files.DataFile;
import dev.biwolfe.spark.internal.table.RowSyntax;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;

/**
 * Which columns of a run's tables hold the label and the features, as the training file and the
 * flags say.
 */
final class TableLayout {
  /** Headings of columns that identify a row. Spark calls a first column without one _c0. */
  private static final List<String> IDS = List.of("id", "index", "rowid", "unnamed0");

  private final boolean libsvm;
  private final boolean named;
  private final int base;
  private final List<String> columns;
  private final String label;
  private final List<String> features = new ArrayList<>();

  TableLayout(DataFile training, OptionValues options, Consumer<String> warnings) {
    libsvm = training.isLibsvm();
    base = Objects.requireNonNullElse(options.indexBase(), 1);
    Optional<String> wanted = Optional.ofNullable(options.labelColumn());
    named =
        !libsvm && training.hasHeader(first -> isHeader(first, wanted, options.ignoreColumns()));
    Input input = input(training);
    columns = input.columns();
    String last = columns.get(columns.size() - 1);
    int called = named ? Headings.find(columns, List.of("label")) : -1;
    String usual =
        called >= 0
            ? columns.get(called)
            : RowSyntax.InVector.suits(input.typeOf(last)) ? "label" : last;
    label = libsvm ? last : input.named(wanted.orElse(usual));
    if (wanted.isEmpty() && !label.equals(last) && !RowSyntax.InVector.suits(input.typeOf(last))) {
      warnings.accept(
          input.name()
              + ": took "
              + MessageText.quote(label)
              + " for the label; to take the last column, pass --label-column "
              + columns.size());
    }
    List<String> ignored = options.ignoreColumns().stream().map(input::named).toList();
    List<String> kept = options.numberColumns().stream().map(input::named).toList();
    for (String column : columns) {
      if (column.equals(label) || ignored.contains(column)) {
        continue;
      }
      if (named
          && !kept.contains(column)
          && (column.equals("_c0") || IDS.contains(Headings.key(column)))) {
        warnings.accept(
            input.name()
                + ": left out the column "
                + MessageText.quote(column)
                + ", which is named like an id; --number-columns keeps it");
      } else {
        features.add(column);
      }
    }
  }

  /**
   * Features are numbers, so a word in a feature's place is a heading. So are pandas's 0, 1, 2 and
   * so on.
   */
  private static boolean isHeader(
      List<String> first, Optional<String> label, List<String> ignored) {
    List<Integer> others =
        Stream.concat(Stream.of(label.orElse(Integer.toString(first.size()))), ignored.stream())
            .map(column -> Headings.find(List.of(), first.size(), column))
            .toList();
    List<String> cells =
        IntStream.range(0, first.size())
            .filter(i -> !others.contains(i))
            .mapToObj(first::get)
            .filter(cell -> !MissingValue.is(cell))
            .toList();
    boolean byName = others.contains(-1);
    return byName
        || cells.stream().anyMatch(cell -> !Numerals.isNumber(cell))
        || (cells.size() > 2
            && IntStream.range(0, cells.size())
                .allMatch(i -> cells.get(i).equals(Integer.toString(i))));
  }

  Input input(DataFile file) {
    if (file.isLibsvm() != libsvm) {
      throw file.error(
          "its format is not that of the training file", "give all files in one format");
    }
    return libsvm ? file.lines() : file.table(first -> named);
  }

  RowSyntax syntax(Input input) {
    return libsvm
        ? new RowSyntax.Libsvm(base, Integer.MAX_VALUE)
        : RowSyntax.of(input, label, features);
  }

  List<String> featureNames(int count) {
    if (libsvm) {
      return IntStream.range(base, base + count).mapToObj(Integer::toString).toList();
    }
    return features.size() < count
        ? IntStream.range(0, count).mapToObj(i -> features.get(0) + "[" + i + "]").toList()
        : features.stream().map(this::heading).toList();
  }

  List<String> labelColumns() {
    return libsvm ? List.of() : List.of(heading(label));
  }

  private String heading(String column) {
    return named ? column : Integer.toString(columns.indexOf(column) + 1);
  }

  String extension() {
    return libsvm ? "libsvm" : "csv";
  }

  /** Writes rows of the training file. */
  void write(List<Row> rows, Writer out) throws IOException {
    CsvWriter csv = new CsvWriter(out);
    if (named) {
      csv.row(columns.toArray(String[]::new));
    }
    for (Row row : rows) {
      if (libsvm) {
        out.write(row.getString(0) + "\n");
      } else {
        csv.row(IntStream.range(0, row.size()).mapToObj(i -> text(row, i)).toArray(String[]::new));
      }
    }
  }

  private static String text(Row row, int cell) {
    return row.get(cell) instanceof scala.collection.Seq<?> array
        ? array.mkString("[", ",", "]")
        : Objects.toString(row.get(cell), "");
  }
}
