package dev.biwolfe.multilayer.internal.trees;

import dev.biwolfe.internal.vectors.Vectors;
import dev.biwolfe.kernel.TableData;
import dev.biwolfe.multilayer.internal.policy.LayersPolicy;
import java.util.Arrays;

/** Cuts a column at its quantiles. A tree sees only the bin of each value. */
public final class Bins {

  /** Values this close, relative to the column's range, differ by rounding in single precision. */
  private static final double ROUNDING = 1e-5;

  private final double[] cuts;

  /** Each cut lies halfway between two values, so that rounding moves none across it. */
  public Bins(TableData.Dense table, int column) {
    int[] rows = Vectors.evenSample(table.rows(), Math.min(LayersPolicy.BIN_SAMPLE, table.rows()));
    double[] sorted = new double[rows.length];
    Arrays.setAll(sorted, i -> table.values()[rows[i] * table.columns() + column]);
    Arrays.sort(sorted);
    double least = ROUNDING * (sorted[sorted.length - 1] - sorted[0]);
    double[] found = new double[LayersPolicy.BINS - 1];
    int size = 0;
    for (int i = 1, begin = 0; i < sorted.length && size < found.length; i++) {
      // A run of equal values fills one bin, and the bins that are left share the rest.
      if (sorted[i] - sorted[i - 1] > least
          && (i - begin) * (LayersPolicy.BINS - size) >= sorted.length - begin) {
        found[size++] = sorted[i - 1] / 2 + sorted[i] / 2;
        begin = i;
      }
    }
    cuts = Arrays.copyOf(found, size);
  }

  /** Returns the bin of each row's value in a column. */
  public byte[] of(TableData.Dense table, int column) {
    byte[] bins = new byte[table.rows()];
    for (int row = 0; row < bins.length; row++) {
      int at = Arrays.binarySearch(cuts, table.values()[row * table.columns() + column]);
      bins[row] = (byte) (at < 0 ? -at - 1 : at);
    }
    return bins;
  }
}
