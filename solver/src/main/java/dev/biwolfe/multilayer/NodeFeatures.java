package dev.biwolfe.multilayer;

import static dev.biwolfe.internal.arguments.Arguments.require;

import dev.biwolfe.kernel.TableData;
import dev.biwolfe.kernel.internal.threads.Blocks;
import dev.biwolfe.multilayer.internal.features.DenseScaling;
import dev.biwolfe.multilayer.internal.features.LabelCopies;
import dev.biwolfe.multilayer.internal.features.SparseScaling;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * A row of numbers for each node. Word counts are weighted by rarity and scaled to unit rows, and
 * all other columns become z-scores, so their units do not matter. Sparse rows stay sparse.
 */
public final class NodeFeatures {
  /** Supplies dense rows. */
  @FunctionalInterface
  public interface Rows {
    /** Copies a node's features to an array, from an offset on. */
    void copy(int node, double[] into, int offset);
  }

  /** Dense rows as the model sees them, or sparse ones as they were given. */
  private final TableData data;

  private final BitSet described;

  private NodeFeatures(TableData data, BitSet described) {
    this.data = data;
    this.described = described;
  }

  /** Returns the features with one row a node, as {@link #dense(int, int, Rows)} reads them. */
  public static NodeFeatures dense(double[][] rows) {
    int columns = rows.length == 0 ? 0 : rows[0].length;
    require(
        Arrays.stream(rows).allMatch(row -> row.length == columns),
        "every node needs " + columns + " features, as the first has");
    return dense(
        rows.length,
        columns,
        (node, into, at) -> System.arraycopy(rows[node], 0, into, at, columns));
  }

  /**
   * Copies dense rows. A NaN is a missing value and counts as its column's mean. A node with
   * nothing but NaN has no features.
   *
   * @throws IllegalArgumentException if a value is infinite, or there are none or over two billion
   */
  public static NodeFeatures dense(int nodes, int columns, Rows rows) {
    return dense(nodes, columns, rows, Blocks.SERIAL, Blocks.onAllCores());
  }

  /**
   * Copies dense rows as {@link #dense(int, int, Rows)} does, on at most so many threads, which all
   * ask for rows at once.
   */
  public static NodeFeatures dense(int nodes, int columns, Rows rows, int threads) {
    return dense(nodes, columns, rows, new Blocks(threads), new Blocks(threads));
  }

  private static NodeFeatures dense(
      int nodes, int columns, Rows rows, Blocks copying, Blocks scaling) {
    require(nodes > 0 && columns > 0, "features need a node and a column");
    require(
        (long) nodes * columns <= Integer.MAX_VALUE - 8,
        "dense features hold two billion numbers at most; give fewer, or sparse ones");
    double[] values = new double[nodes * columns];
    copying.forEach(
        nodes,
        values.length,
        (from, to) -> IntStream.range(from, to).forEach(n -> rows.copy(n, values, n * columns)));
    BitSet described = new BitSet(nodes);
    for (int node = 0; node < nodes; node++) {
      for (int at = node * columns; at < (node + 1) * columns && !described.get(node); at++) {
        described.set(node, !Double.isNaN(values[at]));
      }
    }
    TableData.Dense given = new TableData.Dense(nodes, columns, values);
    return new NodeFeatures(DenseScaling.prepare(given, described, scaling), described);
  }

  /**
   * Returns a view of compressed rows, which must not change while it is in use. A node with no
   * entry has no features.
   *
   * @param rowStarts where each node's entries start, and last the number of entries
   * @param entryColumns each entry's column from 0, rising within a row
   * @param entryValues each entry's value, which is finite
   */
  public static NodeFeatures sparse(
      int columns, int[] rowStarts, int[] entryColumns, double[] entryValues) {
    require(columns > 0 && rowStarts.length > 1, "features need a node and a column");
    TableData.Sparse given =
        new TableData.Sparse(rowStarts, entryColumns, entryValues, new double[columns]);
    require(
        Arrays.stream(entryValues).allMatch(Double::isFinite), "sparse features must be finite");
    BitSet described = new BitSet(given.rows());
    for (int node = 0; node < given.rows(); node++) {
      described.set(node, rowStarts[node] < rowStarts[node + 1]);
    }
    return new NodeFeatures(given, described);
  }

  /** Returns the number of nodes. */
  public int nodes() {
    return data.rows();
  }

  /** Returns the number of features. */
  public int columns() {
    return data.columns();
  }

  /** Returns whether the features are taken for word counts: many, mostly 0 and never negative. */
  public boolean areCounts() {
    return data instanceof TableData.Sparse sparse && SparseScaling.areCounts(sparse);
  }

  /**
   * Returns the columns that seem to be copies of the label: their value is the same throughout
   * each class, on more labels than chance explains.
   */
  public int[] labelCopies(Labels known) {
    requireNodes(known.nodes());
    return LabelCopies.find(data, known);
  }

  void requireNodes(int nodes) {
    require(
        nodes == nodes(),
        "there are " + nodes() + " rows of features, but " + nodes + " nodes in the graph");
  }

  boolean describes(int node) {
    return described.get(node);
  }

  long entryCount() {
    return data instanceof TableData.Sparse sparse
        ? sparse.entryValues().length
        : (long) data.rows() * data.columns();
  }

  /** Returns centred rows whose length is about 1. */
  TableData scaled() {
    return data instanceof TableData.Sparse sparse ? SparseScaling.scaled(sparse) : data;
  }
}
