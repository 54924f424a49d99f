package dev.biwolfe.cli.distill;

import dev.biwolfe.cli.distill.RunTables.Rows;
import dev.biwolfe.cli.json.JsonValue;
import dev.biwolfe.cli.output.ParallelText;
import dev.biwolfe.cli.report.Numbers;
import dev.biwolfe.cli.run.PointFormat;
import dev.biwolfe.formats.CsvWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;

/**
 * A point as one number for each data row of the training file. A row that is no candidate, since
 * it validates or has no label, has the number 0.
 */
final class RowWeights implements PointFormat {
  private final Rows training;

  /** Each candidate's data row, from 0. */
  private final int[] places;

  RowWeights(Rows training, int[] candidates) {
    this.training = training;
    places = Arrays.stream(candidates).map(this::place).toArray();
  }

  private int place(int row) {
    return training.rowNumber(row) - 1;
  }

  @Override
  public Map<String, ?> write(double[] coordinates) {
    return Map.of("weights", spread(coordinates));
  }

  private double[] spread(double[] coordinates) {
    double[] weights = new double[training.rowsInFile()];
    for (int i = 0; i < places.length; i++) {
      weights[places[i]] = coordinates[i];
    }
    return weights;
  }

  @Override
  public double[] read(JsonValue point) {
    JsonValue list = point.get("weights");
    double[] weights = list.numbers();
    if (weights.length != training.rowsInFile()) {
      throw list.error(
          "there are %s, but %s has %s; give one a row"
              .formatted(
                  Numbers.count(weights.length, "weight"),
                  training.file(),
                  Numbers.count(training.rowsInFile(), "row")));
    }
    for (int row = 0; row < weights.length; row++) {
      if (weights[row] != 0 && Arrays.binarySearch(places, row) < 0) {
        throw list.error(
            "row "
                + (row + 1)
                + " has weight, but it has no label or is held out to validate; use the --seed of"
                + " the run that made this start, or give --validation");
      }
    }
    return Arrays.stream(places).mapToDouble(place -> weights[place]).toArray();
  }

  /** Writes weights.csv. */
  void writeCsv(Writer out, double[] point, int[] selectedRows, ParallelText text)
      throws IOException {
    BitSet selected = new BitSet();
    Arrays.stream(selectedRows).map(this::place).forEach(selected::set);
    double[] weights = spread(point);
    new CsvWriter(out).row("row", "weight", "selected");
    text.writeRows(
        weights.length,
        (row, csv) ->
            csv.number(row + 1L).number(weights[row]).number(selected.get(row) ? 1L : 0L).endRow(),
        out);
  }
}
