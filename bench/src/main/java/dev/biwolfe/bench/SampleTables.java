package dev.biwolfe.bench;

import dev.biwolfe.distill.Features;
import dev.biwolfe.distill.Samples;
import dev.biwolfe.formats.InputTable;
import dev.biwolfe.formats.ReadOptions;
import dev.biwolfe.formats.Source;
import dev.biwolfe.formats.Tables;
import dev.biwolfe.kernel.TableData;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The tables that the benchmarks run on. */
final class SampleTables {
  private static final Pattern SHAPE = Pattern.compile("(\\d+)x(\\d+)(?:/(\\d+))?");

  private SampleTables() {}

  /**
   * Returns a random table such as {@code 1000x50}, a sparse one with five entries a row such as
   * {@code 1000x50/5}, or the features of a file.
   */
  static TableData of(String source) {
    Matcher shape = SHAPE.matcher(source);
    if (!shape.matches()) {
      return read(Path.of(source));
    }
    int rows = Integer.parseInt(shape.group(1));
    int columns = Integer.parseInt(shape.group(2));
    if (shape.group(3) != null) {
      return sparse(rows, columns, Integer.parseInt(shape.group(3)));
    }
    double[] values = new SplittableRandom(0).doubles((long) rows * columns).toArray();
    return new TableData.Dense(rows, columns, values);
  }

  /** Returns the classes of a file's rows, or ten random ones for a table of another kind. */
  static int[] labels(String source, int rows) {
    return SHAPE.matcher(source).matches()
        ? new SplittableRandom(1).ints(rows, 0, 10).toArray()
        : table(Path.of(source)).classes();
  }

  /** Rows, and the class of each. */
  @SuppressWarnings("ArrayRecordComponent") // The arrays are too large to copy or to compare.
  record Clusters(double[][] features, int[] labels) {
    Clusters rows(int from, int to) {
      return new Clusters(
          Arrays.copyOfRange(features, from, to), Arrays.copyOfRange(labels, from, to));
    }

    Samples samples() {
      return Samples.classification(Features.dense(features), labels);
    }
  }

  /** Returns rows that scatter widely around one random centre for each class. */
  static Clusters clusters(int rows, int features, int classes) {
    SplittableRandom random = new SplittableRandom(0);
    double[] centres = random.doubles((long) classes * features).toArray();
    int[] labels = random.ints(rows, 0, classes).toArray();
    double[][] table = new double[rows][features];
    for (int row = 0; row < rows; row++) {
      int centre = labels[row] * features;
      Arrays.setAll(table[row], feature -> centres[centre + feature] + 2 * random.nextGaussian());
    }
    return new Clusters(table, labels);
  }

  private static TableData sparse(int rows, int columns, int perRow) {
    SplittableRandom random = new SplittableRandom(0);
    int band = columns / perRow;
    return new TableData.Sparse(
        IntStream.rangeClosed(0, rows).map(row -> row * perRow).toArray(),
        IntStream.range(0, rows * perRow)
            .map(k -> k % perRow * band + random.nextInt(band))
            .toArray(),
        random.doubles((long) rows * perRow).toArray(),
        random.doubles(columns).toArray());
  }

  private static InputTable table(Path file) {
    return Tables.read(Source.of(file), List.of(), List.of(), ReadOptions.defaults()).training();
  }

  private static TableData read(Path file) {
    InputTable table = table(file);
    double[] values = new double[Math.multiplyExact(table.rows(), table.columns())];
    for (int row = 0; row < table.rows(); row++) {
      table.copyRow(row, values, row * table.columns());
    }
    return new TableData.Dense(table.rows(), table.columns(), values);
  }
}
