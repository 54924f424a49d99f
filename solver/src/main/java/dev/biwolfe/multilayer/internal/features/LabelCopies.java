package dev.biwolfe.multilayer.internal.features;

import dev.biwolfe.kernel.TableData;
import dev.biwolfe.multilayer.Labels;
import dev.biwolfe.multilayer.internal.policy.LayersPolicy;
import java.util.stream.IntStream;

/** Finds the features that vary between the classes and not within them. */
public final class LabelCopies {

  private LabelCopies() {}

  public static int[] find(TableData table, Labels known) {
    int columns = table.columns();
    ColumnMoments all = moments(table, known.labelled().toArray());
    double[] within = new double[columns];
    int[] differing = new int[columns];
    double[] usual = new double[columns];
    int[] bySize =
        IntStream.range(0, known.classes())
            .boxed()
            .sorted((one, other) -> known.count(other) - known.count(one))
            .mapToInt(label -> label)
            .toArray();
    for (int label : bySize) {
      int[] nodes = known.labelled().filter(node -> known.classOf(node) == label).toArray();
      ColumnMoments own = moments(table, nodes);
      for (int column = 0; column < columns; column++) {
        within[column] += own.scatter(column);
        usual[column] = label == bySize[0] ? own.mean(column) : usual[column];
        boolean apart =
            Math.abs(own.mean(column) - usual[column]) * all.inverseDeviation(column) > 0.5;
        differing[column] += apart ? nodes.length : 0;
      }
    }
    return IntStream.range(0, columns)
        .filter(column -> within[column] < LayersPolicy.COPY_VARIANCE * all.scatter(column))
        .filter(
            column ->
                logWays(known.size(), differing[column])
                    > Math.log(LayersPolicy.COPY_ODDS * columns))
        .toArray();
  }

  /** Returns the logarithm of the number of ways to choose some of the labelled nodes. */
  private static double logWays(int nodes, int chosen) {
    return IntStream.range(0, chosen).mapToDouble(i -> Math.log((nodes - i) / (i + 1.0))).sum();
  }

  private static ColumnMoments moments(TableData table, int[] nodes) {
    ColumnMoments moments = new ColumnMoments(table.columns());
    for (int node : nodes) {
      if (table instanceof TableData.Dense dense) {
        moments.addRow(dense.values(), node * dense.columns());
      } else if (table instanceof TableData.Sparse sparse) {
        for (int k = sparse.rowStarts()[node]; k < sparse.rowStarts()[node + 1]; k++) {
          moments.add(sparse.entryColumns()[k], sparse.entryValues()[k], 1);
        }
      }
    }
    moments.fillWithZeros(nodes.length);
    return moments;
  }
}
