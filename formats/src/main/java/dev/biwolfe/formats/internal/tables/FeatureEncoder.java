package dev.biwolfe.formats.internal.tables;

import dev.biwolfe.formats.internal.bytes.SizeLimit;
import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.user.MessageText;
import dev.biwolfe.formats.internal.user.ReadNotes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Turns the cells of all tables of a run into features: one-hot for text, imputed where missing.
 */
public final class FeatureEncoder {
  /** A table is stored sparse if one-hot columns make it this many times as wide. */
  private static final int SPARSE_WIDENING = 8;

  private final List<FeatureColumn> columns;
  private final CellMatrix training;
  private final int[] firstFeature;
  private final List<String> featureNames = new ArrayList<>();

  /** Learns from the training rows. */
  public FeatureEncoder(
      List<FeatureColumn> columns, CellMatrix training, SourceFile source, ReadNotes notes) {
    this.columns = columns;
    this.training = training;
    this.firstFeature = new int[columns.size()];
    fit(FeatureColumn::needsFit);
    for (int c = 0; c < columns.size(); c++) {
      if (columns.get(c).isPlain()) {
        columns.get(c).kind = FeatureColumn.Kind.NUMBERS;
      }
      firstFeature[c] = featureNames.size();
      featureNames.addAll(columns.get(c).featureNames());
      SizeLimit.FEATURES.check(featureNames.size(), source, 0);
    }
    if (featureNames.isEmpty()) {
      throw source.error(
          0, "no column can serve as a feature", "add features, or name the right --delimiter");
    }
    describe(source.fileName(), notes);
  }

  /** Says what became of each column that is not its own feature. */
  private void describe(String file, ReadNotes notes) {
    List<String> text = names(FeatureColumn::isText);
    if (!text.isEmpty()) {
      int features = featureNames.size() - names(FeatureColumn::isNumber).size();
      notes.add(
          file,
          "one-hot encoded "
              + MessageText.list(text)
              + " as "
              + MessageText.count(features, "feature"));
    }
    listed(column -> column.kind == FeatureColumn.Kind.DATES)
        .ifPresent(list -> notes.add(file, "made numbers of the dates or times in " + list));
    listed(column -> column.mixed)
        .ifPresent(
            list ->
                notes.warn(
                    file, "took the numbers in " + list + " for codes, as words stand among them"));
    listed(column -> column.categories.pooled > 0)
        .ifPresent(
            list ->
                notes.warn(
                    file,
                    "pooled the rare categories of " + list + "; --text-columns keeps them apart"));
    listed(column -> column.kind == FeatureColumn.Kind.NOTHING)
        .ifPresent(
            list ->
                notes.warn(
                    file,
                    "dropped "
                        + list
                        + ", with no value or with text that seldom repeats; --text-columns keeps such text"));
    listed(column -> column.kind == FeatureColumn.Kind.IDS)
        .ifPresent(
            list ->
                notes.warn(
                    file,
                    "dropped "
                        + list
                        + ", with numbers that identify the rows; --number-columns keeps them"));
    for (FeatureColumn column : columns) {
      if (column.isText() && !column.twins.isEmpty()) {
        notes.warn(
            file,
            "took "
                + MessageText.list(column.twins)
                + " in "
                + MessageText.quote(column.name)
                + " for one category; --text-columns keeps them apart");
      }
      if (column.dates != null && !column.dates.ambiguous.isEmpty()) {
        notes.warn(
            file,
            "took the "
                + (column.dates.isDayFirst() ? "day" : "month")
                + " to come first in dates of "
                + MessageText.quote(column.name)
                + " such as "
                + MessageText.quote(column.dates.ambiguous)
                + "; if not, write them as 2021-03-08");
      }
    }
  }

  private Optional<String> listed(Predicate<FeatureColumn> which) {
    return Optional.of(names(which)).filter(names -> !names.isEmpty()).map(MessageText::list);
  }

  public List<String> featureNames() {
    return List.copyOf(featureNames);
  }

  /** Returns the features of some rows, which are those rows if they are all plain numbers. */
  public CellMatrix encode(CellMatrix raw, String table, ReadNotes notes) {
    if (columns.stream().allMatch(FeatureColumn::isPlain)) {
      return raw;
    }
    if (raw != training) {
      // Only now may a column that was complete in training need its mean.
      fit(column -> column.kind == FeatureColumn.Kind.NUMBERS && !column.isPlain());
    }
    int width = featureNames.size();
    boolean sparse =
        raw instanceof SparseCellMatrix || width > (long) SPARSE_WIDENING * columns.size();
    CellMatrix encoded = sparse ? new SparseCellMatrix(width) : new DenseCellMatrix(width);
    int[] places = new int[columns.size()];
    double[] values = new double[columns.size()];
    for (int row = 0; row < raw.rows(); row++) {
      encoded.addRow(
          places, values, encodeRow(places, values, copyCells(raw, row, places, values)));
    }
    report(table, notes);
    return encoded;
  }

  private int encodeRow(int[] places, double[] values, int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      FeatureColumn column = columns.get(places[i]);
      boolean number = column.isNumber();
      int feature = number ? 0 : column.isText() ? column.feature(values[i]) : -1;
      if (feature >= 0) {
        values[kept] = number ? column.number(values[i]) : 1;
        places[kept++] = firstFeature[places[i]] + feature;
      }
    }
    return kept;
  }

  private void fit(Predicate<FeatureColumn> wanted) {
    DoubleStream.Builder[] cells = new DoubleStream.Builder[columns.size()];
    Arrays.setAll(cells, c -> wanted.test(columns.get(c)) ? DoubleStream.builder() : null);
    if (Arrays.stream(cells).allMatch(builder -> builder == null)) {
      return;
    }
    int[] places = new int[columns.size()];
    double[] values = new double[columns.size()];
    int[] chosen = IntStream.range(0, cells.length).filter(c -> cells[c] != null).toArray();
    for (int row = 0; row < training.rows(); row++) {
      if (training instanceof DenseCellMatrix dense) {
        for (int c : chosen) {
          cells[c].add(dense.cell(row, c));
        }
        continue;
      }
      int count = copyCells(training, row, places, values);
      for (int i = 0; i < count; i++) {
        if (cells[places[i]] != null) {
          cells[places[i]].add(values[i]);
        }
      }
    }
    for (int c = 0; c < cells.length; c++) {
      if (cells[c] != null) {
        columns.get(c).fit(cells[c].build().toArray(), training.rows());
      }
    }
  }

  /** Copies every stored cell: in a dense column of text, a 0 is a category like any other. */
  private static int copyCells(CellMatrix cells, int row, int[] places, double[] values) {
    if (cells instanceof SparseCellMatrix) {
      return cells.copyEntries(row, places, values, 0);
    }
    cells.copyRow(row, values, 0);
    Arrays.setAll(places, column -> column);
    return places.length;
  }

  private void report(String table, ReadNotes notes) {
    long imputed = columns.stream().mapToLong(column -> column.imputed).sum();
    long unseen = columns.stream().mapToLong(column -> column.unseen).sum();
    if (imputed > 0) {
      notes.add(
          table
              + ": imputed "
              + MessageText.count(imputed, "missing cell")
              + " in "
              + MessageText.list(names(column -> column.imputed > 0))
              + " with the training mean or commonest value");
    }
    if (unseen > 0) {
      notes.add(
          table
              + ": encoded as zeros "
              + MessageText.count(unseen, "cell")
              + " of "
              + MessageText.list(names(column -> column.unseen > 0))
              + " with text that training lacks");
    }
    for (FeatureColumn column : columns) {
      column.imputed = 0;
      column.unseen = 0;
    }
  }

  private List<String> names(Predicate<FeatureColumn> which) {
    return columns.stream().filter(which).map(column -> column.name).toList();
  }
}
