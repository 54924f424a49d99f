package dev.biwolfe.multilayer.internal.scores;

import dev.biwolfe.kernel.internal.threads.Blocks;
import dev.biwolfe.multilayer.internal.edges.ModelEdges;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * One way to be a neighbor: by any edge of a group of layers, or by one that arrives or leaves.
 *
 * @param layers the group, as shares of the layers
 * @param steps lists the neighbors of some nodes, as {@link ModelEdges#stepsTo} does
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Relation(double[] layers, boolean isDirected, Function<BitSet, long[]> steps) {

  /** Returns a relation for each group, and two more for each that has directions. */
  static List<Relation> of(ModelEdges edges, List<double[]> groups) {
    List<Relation> relations = new ArrayList<>();
    for (double[] shares : groups) {
      boolean[] layers = new boolean[shares.length];
      IntStream.range(0, layers.length).forEach(layer -> layers[layer] = shares[layer] > 0);
      relations.add(new Relation(shares, false, nodes -> edges.stepsTo(layers, nodes)));
      if (edges.arcs().haveDirection(layers)) {
        for (boolean along : List.of(true, false)) {
          relations.add(
              new Relation(shares, true, nodes -> edges.arcs().stepsTo(layers, nodes, along)));
        }
      }
    }
    return relations;
  }

  /** Returns the distinct neighbors of each of some nodes, rising. */
  int[][] neighbors(int[] nodes, Blocks blocks) {
    BitSet wanted = new BitSet();
    Arrays.stream(nodes).forEach(wanted::set);
    long[] all = steps.apply(wanted);
    int[] rowOfNode = new int[wanted.length()];
    IntStream.range(0, nodes.length).forEach(row -> rowOfNode[nodes[row]] = row);
    int[] sizes = new int[nodes.length];
    for (long step : all) {
      sizes[rowOfNode[(int) step]]++;
    }
    int[][] rows = new int[nodes.length][];
    Arrays.setAll(rows, row -> new int[sizes[row]]);
    for (long step : all) {
      int row = rowOfNode[(int) step];
      rows[row][--sizes[row]] = (int) (step >>> 32);
    }
    blocks.forEach(
        rows.length,
        8L * all.length,
        (from, to) -> IntStream.range(from, to).forEach(row -> rows[row] = distinct(rows[row])));
    return rows;
  }

  private static int[] distinct(int[] row) {
    Arrays.sort(row);
    int size = 0;
    for (int value : row) {
      if (size == 0 || row[size - 1] != value) {
        row[size++] = value;
      }
    }
    return size == row.length ? row : Arrays.copyOf(row, size);
  }
}
