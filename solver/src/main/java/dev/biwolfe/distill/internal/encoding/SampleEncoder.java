package dev.biwolfe.distill.internal.encoding;

import static dev.biwolfe.internal.arguments.Arguments.require;

import dev.biwolfe.distill.Features;
import dev.biwolfe.kernel.Loss;
import dev.biwolfe.kernel.TableData;
import dev.biwolfe.kernel.internal.threads.Blocks;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How samples become what the model sees: scaled as the training rows were, with a last column of
 * ones for the intercept.
 */
public final class SampleEncoder implements Serializable {
  private static final long serialVersionUID = 1;

  /** From one entry in this many cells, a dense table is the faster one and not much larger. */
  private static final int DENSE_FROM = 8;

  private static final long LARGEST_ARRAY = Integer.MAX_VALUE - 8;

  private final int features;
  private final Loss loss;
  private final int outputs;
  private final boolean sparse;
  private final ColumnScaling featureScaling;
  private final ColumnScaling targetScaling;

  public SampleEncoder(LabelledRows training, boolean standardize, Blocks blocks) {
    features = training.features().columns();
    loss = training.loss();
    outputs = outputs(training);
    sparse = isSparse(training.features());
    featureScaling =
        standardize
            ? ColumnScaling.of(training.features(), sparse, reading(training.features(), blocks))
            : ColumnScaling.identity(features);
    targetScaling =
        standardize && loss == Loss.SQUARED
            ? ColumnScaling.of(targetColumn(training), false, blocks)
            : ColumnScaling.identity(1);
  }

  private static Blocks reading(Features source, Blocks blocks) {
    return source.isThreadSafe() ? blocks : Blocks.SERIAL;
  }

  public static boolean isSparse(Features features) {
    long cells = features.rows() * (features.columns() + 1L);
    return (features.entryCount() + features.rows()) * DENSE_FROM < cells
        || (cells > LARGEST_ARRAY && !(features instanceof RemoteFeatures));
  }

  /** Returns the number of classes, or 1 for regression. */
  public static int outputs(LabelledRows training) {
    if (training.loss() == Loss.SQUARED) {
      return 1;
    }
    int least = Integer.MAX_VALUE;
    int largest = 0;
    for (int row = 0; row < training.rows(); row++) {
      int label = (int) training.target(row);
      least = Math.min(least, label);
      largest = Math.max(largest, label);
    }
    require(least >= 0, "training classes count from 0, but one is negative");
    require(least < largest, "the training rows all have the same class");
    return largest + 1;
  }

  private static Features targetColumn(LabelledRows samples) {
    int rows = samples.rows();
    return Features.sparse(
        1, IntStream.rangeClosed(0, rows).toArray(), new int[rows], samples.targets());
  }

  public Loss loss() {
    return loss;
  }

  public int outputs() {
    return outputs;
  }

  /** Returns the size of one encoded unit of a regression target. */
  public double targetUnit() {
    return targetScaling.deviation(0);
  }

  /** Returns the rows that the model can be scored on: all but those of a class that it lacks. */
  public int[] scorableRows(LabelledRows samples) {
    require(
        samples.loss() == loss, "samples for classification and for regression cannot be mixed");
    require(
        samples.features().columns() == features,
        "the training rows have " + features + " features, not " + samples.features().columns());
    return IntStream.range(0, samples.rows())
        .filter(
            row ->
                loss == Loss.SQUARED || (samples.target(row) >= 0 && samples.target(row) < outputs))
        .toArray();
  }

  public double[] targets(LabelledRows samples, int[] rows) {
    double[] targets = new double[rows.length];
    Arrays.setAll(targets, i -> (samples.target(rows[i]) - targetScaling.mean(0)) / targetUnit());
    return targets;
  }

  /**
   * Turns a model of the encoded rows, with its intercept in the last row, into the table's units.
   */
  public double[] decode(double[] model) {
    double[] decoded = new double[model.length];
    for (int output = 0; output < outputs; output++) {
      double intercept = model[features * outputs + output];
      for (int column = 0; column < features; column++) {
        double slope = model[column * outputs + output] / featureScaling.deviation(column);
        decoded[column * outputs + output] = targetUnit() * slope;
        intercept -= slope * featureScaling.mean(column);
      }
      decoded[features * outputs + output] = targetScaling.mean(0) + targetUnit() * intercept;
    }
    return decoded;
  }

  /** Encodes some rows, which rise, where they lie. */
  public EncodedRows encode(Features source, int[] rows, Blocks blocks) {
    return source instanceof RemoteFeatures remote
        ? remote.encode(this, rows)
        : new HeapRows(table(source, rows, blocks));
  }

  /** Encodes some rows into this process. */
  public TableData table(Features source, int[] rows, Blocks blocks) {
    if (source instanceof RemoteFeatures remote) {
      return table(remote.fetch(rows), IntStream.range(0, rows.length).toArray(), blocks);
    }
    Blocks reading = reading(source, blocks);
    return sparse ? sparseTable(source, rows, reading) : denseTable(source, rows, reading);
  }

  private TableData denseTable(Features source, int[] rows, Blocks blocks) {
    int width = features + 1;
    double[] cells = new double[arraySize((long) rows.length * width)];
    blocks.forEach(
        rows.length,
        cells.length,
        (from, to) -> {
          double[] values = new double[width];
          values[features] = 1;
          for (int i = from; i < to; i++) {
            source.copyRow(rows[i], values);
            featureScaling.apply(values);
            System.arraycopy(values, 0, cells, i * width, width);
          }
        });
    return new TableData.Dense(rows.length, width, cells);
  }

  private TableData sparseTable(Features source, int[] rows, Blocks blocks) {
    // Each block has room for a whole row, so a wide table has fewer.
    long work =
        source.entryCount() / Math.max(1, source.rows()) * rows.length / (1 + features / 65_536);
    int[] starts = new int[rows.length + 1];
    blocks.forEach(
        rows.length,
        work,
        (from, to) -> {
          int[] columns = new int[features];
          double[] values = new double[features];
          for (int i = from; i < to; i++) {
            starts[i + 1] = source.copyEntries(rows[i], columns, values);
          }
        });
    for (int i = 0; i < rows.length; i++) {
      starts[i + 1] = arraySize((long) starts[i] + starts[i + 1]);
    }
    int[] entryColumns = new int[starts[rows.length]];
    double[] entryValues = new double[entryColumns.length];
    blocks.forEach(
        rows.length,
        work,
        (from, to) -> {
          int[] columns = new int[features];
          double[] values = new double[features];
          for (int i = from; i < to; i++) {
            int count = source.copyEntries(rows[i], columns, values);
            for (int k = 0; k < count; k++) {
              entryColumns[starts[i] + k] = columns[k];
              entryValues[starts[i] + k] = values[k] / featureScaling.deviation(columns[k]);
            }
          }
        });
    double[] centre = new double[features + 1];
    for (int column = 0; column < features; column++) {
      centre[column] = featureScaling.mean(column) / featureScaling.deviation(column);
    }
    centre[features] = -1;
    return new TableData.Sparse(starts, entryColumns, entryValues, centre);
  }

  private static int arraySize(long entries) {
    if (entries > LARGEST_ARRAY) {
      throw new IllegalArgumentException(
          "a table can store " + LARGEST_ARRAY + " entries at most; use fewer rows or features");
    }
    return (int) entries;
  }
}
