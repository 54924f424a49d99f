package dev.biwolfe.formats.internal.tables;

import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.text.Headings;
import dev.biwolfe.formats.internal.text.Numerals;
import dev.biwolfe.formats.internal.text.RowCursor;
import dev.biwolfe.formats.internal.text.RowIndex;
import dev.biwolfe.formats.internal.text.RowSample;
import dev.biwolfe.formats.internal.user.MessageText;
import dev.biwolfe.formats.internal.user.OptionValues;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The columns of a training file: which is the label, which are features, and which are left. */
public final class TableSchema {
  /** A column with more different values in the first rows is not offered as the label. */
  private static final int MOST_CLASSES = 20;

  private final SourceFile training;
  private final List<String> headings;
  private final int width;
  private final int label;
  private final int[] features;
  private final List<FeatureColumn> columns = new ArrayList<>();
  private final List<String> otherLabels = new ArrayList<>();

  /**
   * Where one file has the label and each feature's column.
   *
   * @param cells the position in the file of each of the schema's columns
   */
  @SuppressWarnings("ArrayRecordComponent") // It is read for every cell, and never compared.
  public record Placement(int label, int[] cells) {}

  /**
   * Applies the options to a training file's columns.
   *
   * @param headings their names, or none
   * @param kinds what the file declares each to hold
   * @param key finds the label, or what stands in its place
   * @param sample the first rows, or none
   */
  public TableSchema(
      RowCursor rows,
      List<String> headings,
      List<FeatureColumn.Kind> kinds,
      KeyColumn key,
      RowSample sample) {
    this.training = rows.source;
    this.headings = headings;
    this.width = kinds.size();
    OptionValues options = rows.options;
    label = key.find(rows, headings, width, sample);
    Set<Integer> text = new HashSet<>();
    Set<Integer> numbers = new HashSet<>();
    Set<Integer> ignored = new HashSet<>();
    options.numberColumns().forEach(name -> numbers.add(column(name, "--number-columns")));
    options.textColumns().forEach(name -> text.add(column(name, "--text-columns")));
    options.ignoreColumns().forEach(name -> ignored.add(column(name, "--ignore-columns")));
    for (int c = 0; c < width && width > 2; c++) {
      if (c != label
          && !text.contains(c)
          && !numbers.contains(c)
          && RowIndex.is(headings, sample, c)
          && ignored.add(c)) {
        rows.note(
            "ignored "
                + (headings.get(c).isEmpty()
                    ? "the first column, which has no name,"
                    : MessageText.quote(headings.get(c)))
                + " as row numbers");
      }
    }
    int[] kept =
        IntStream.range(0, width)
            .filter(c -> c != label && !ignored.contains(c) && !key.excludes(rows, headings, c))
            .toArray();
    IntStream.Builder places = IntStream.builder();
    for (int c : kept) {
      String name = Headings.name(headings, c);
      int length = text.contains(c) ? 0 : VectorCell.length(sample.values(c));
      if (length > 0) {
        columns.addAll(FeatureColumn.ofVectors(name, length));
        IntStream.range(0, length).forEach(entry -> places.add(c));
        rows.note(
            "took each cell of " + Headings.describe(headings, c) + " for " + length + " features");
        continue;
      }
      FeatureColumn.Kind kind =
          text.contains(c)
              ? FeatureColumn.Kind.DECLARED_TEXT
              : numbers.contains(c) ? FeatureColumn.Kind.NUMBERS : kinds.get(c);
      boolean mayBeIds =
          kept.length > 1
              && !numbers.contains(c)
              && (c == 0 || (!headings.isEmpty() && RowIds.isName(name)))
              && !hasFraction(sample, c, rows.numerals);
      columns.add(new FeatureColumn(name, kind, mayBeIds));
      places.add(c);
      if (kinds.get(c) == FeatureColumn.Kind.DECLARED_TEXT || mayBeClasses(sample, c)) {
        otherLabels.add(Headings.flagValue(headings, c));
      }
    }
    features = places.build().toArray();
  }

  public List<FeatureColumn> columns() {
    return columns;
  }

  public List<String> headings() {
    return headings;
  }

  /**
   * Returns the label's column, and then the others that could hold classes, as {@code
   * --label-column} names them.
   */
  public List<String> labelColumns() {
    return Stream.concat(
            Stream.of(Headings.flagValue(headings, label)),
            otherLabels.stream()
                .sorted(Comparator.comparing(name -> !Headings.LABEL.contains(Headings.key(name)))))
        .toList();
  }

  public Placement ofTraining() {
    return new Placement(label, features);
  }

  /** Matches another file's columns by name where both files have names, or else by position. */
  public Placement place(RowCursor rows, List<String> names, int otherWidth, long line) {
    if (!names.isEmpty() && !headings.isEmpty() && !names.equals(headings)) {
      Placement placement =
          new Placement(
              byName(label, names, rows, line),
              Arrays.stream(features).map(c -> byName(c, names, rows, line)).toArray());
      if (Arrays.stream(placement.cells()).distinct().count()
          < Arrays.stream(features).distinct().count()) {
        throw rows.source.error(
            line,
            "some columns share a name, and the header differs from that of " + training.name(),
            "give both files the same header");
      }
      return placement;
    }
    if (otherWidth != width) {
      throw rows.source.error(
          line,
          "the rows have "
              + MessageText.count(otherWidth, "column")
              + " and those of "
              + training.name()
              + " have "
              + width,
          "give every file the same columns, the label included");
    }
    return ofTraining();
  }

  private int byName(int column, List<String> names, RowCursor rows, long line) {
    String heading = headings.get(column);
    int found =
        names.contains(heading)
            ? names.indexOf(heading)
            : Headings.find(names, List.of(Headings.key(heading)));
    if (found < 0) {
      throw rows.source.error(
          line,
          "there is no column "
              + MessageText.quote(heading)
              + ", which "
              + training.name()
              + " has",
          "give every file the same column names");
    }
    return found;
  }

  private int column(String wanted, String flag) {
    return Headings.require(headings, width, wanted, flag, training);
  }

  private static boolean mayBeClasses(RowSample sample, int column) {
    int distinct = sample.values(column).size();
    return distinct > 1 && distinct <= Math.min(MOST_CLASSES, sample.size() / 2);
  }

  private static boolean hasFraction(RowSample sample, int column, Numerals numerals) {
    return sample.values(column).stream()
        .map(cell -> cell.getBytes(StandardCharsets.UTF_8))
        .anyMatch(text -> Math.abs(numerals.plain(text, 0, text.length) % 1) > 0);
  }
}
