package dev.biwolfe.spark.internal.table;

import dev.biwolfe.formats.internal.text.MissingValue;
import dev.biwolfe.formats.internal.text.Numerals;
import dev.biwolfe.spark.internal.cluster.Origin;
import dev.biwolfe.spark.internal.cluster.Scan;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.InternalRow;

/**
 * Consecutive rows of a table, without those whose label is unknown.
 *
 * @param hashes of each row's label and features, by which a row that is read again is known
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
record RowBlock(Head head, RowLabels labels, RowBuffer.Rows features, int[] hashes)
    implements Serializable {
  private static final int MOST_ENTRIES = 1 << 21;
  private static final int MOST_ROWS = 1 << 20;

  /**
   * What the driver is told of a block.
   *
   * @param listed its rows with the unlabelled ones
   * @param checksum tells whether a block that Spark has made again is the same
   */
  record Head(
      Origin origin, int rows, int listed, long entries, int narrowest, int widest, int checksum)
      implements Serializable {}

  /**
   * The labels, and where their rows are.
   *
   * @param numbers each label as a number, or NaN
   * @param texts the labels that are no number, in their order
   * @param listedPlaces each row's place among the listed ones
   * @param scannedPlaces each row's place among all that Spark passed, blank lines included
   */
  @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
  record RowLabels(double[] numbers, List<String> texts, int[] listedPlaces, int[] scannedPlaces)
      implements Serializable {}

  OriginalRows.Place placeOf(int row) {
    return new OriginalRows.Place(head.origin(), labels.scannedPlaces()[row], hashes[row]);
  }

  static final class Builder implements Scan.Builder<RowBlock> {
    private final Origin origin;
    private final RowSyntax syntax;
    private final List<String> unknown;
    private final RowBuffer features = new RowBuffer();
    private final DoubleStream.Builder numbers = DoubleStream.builder();
    private final List<String> texts = new ArrayList<>();
    private final Map<String, String> distinct = new HashMap<>();
    private final IntStream.Builder listedPlaces = IntStream.builder();
    private final IntStream.Builder scannedPlaces = IntStream.builder();
    private final IntStream.Builder hashes = IntStream.builder();
    private int listed;
    private int scanned;
    private int narrowest = Integer.MAX_VALUE;
    private int widest;

    Builder(Origin origin, RowSyntax syntax, List<String> unknown) {
      this.origin = origin;
      this.syntax = syntax;
      this.unknown = unknown;
    }

    @Override
    public void add(InternalRow row) {
      Optional<String> label = syntax.label(row);
      if (label.isPresent() && !MissingValue.isLabel(label.get(), unknown)) {
        keep(row, label.get());
      }
      listed += label.isPresent() ? 1 : 0;
      scanned++;
    }

    private void keep(InternalRow row, String label) {
      int before = features.entries();
      int width = syntax.features(row, features, origin);
      hashes.add(features.hashFrom(before, label.hashCode()));
      features.endRow();
      narrowest = Math.min(narrowest, width);
      widest = Math.max(widest, width);
      double number = Numerals.parse(label);
      // Beyond this, two long codes could become one number.
      boolean exact = Math.abs(number) < 1e15;
      numbers.add(exact ? number + 0.0 : Double.NaN);
      if (!exact) {
        texts.add(distinct.computeIfAbsent(label, first -> first));
      }
      listedPlaces.add(listed);
      scannedPlaces.add(scanned);
    }

    @Override
    public boolean isFull() {
      return features.entries() >= MOST_ENTRIES || scanned == MOST_ROWS;
    }

    @Override
    public RowBlock build() {
      RowBuffer.Rows rows = features.build();
      var labels =
          new RowLabels(
              numbers.build().toArray(),
              texts,
              listedPlaces.build().toArray(),
              scannedPlaces.build().toArray());
      int[] ofRows = hashes.build().toArray();
      int checksum = Arrays.hashCode(ofRows);
      return new RowBlock(
          new Head(origin, rows.count(), listed, rows.values().length, narrowest, widest, checksum),
          labels,
          rows,
          ofRows);
    }
  }
}
