package dev.biwolfe.multilayer.internal.scores;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Backends;
import dev.biwolfe.kernel.TableData;
import dev.biwolfe.multilayer.MultilayerGraph;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class WalksTest {

  /** So many nodes walk eight columns at a time, and these pieces lie across those borders. */
  @Test
  void aPieceIsTheMeanOfTheNeighborsWhereverItLies() {
    int nodes = 270_000;
    int columns = 19;
    int width = 7;
    MultilayerGraph ring =
        MultilayerGraph.of(
            nodes,
            1,
            visitor -> {
              for (int node = 0; node < nodes; node++) {
                visitor.edge(0, node, (node + 1) % nodes, 1);
              }
            });
    double[] values = new SplittableRandom(1).doubles(nodes * (long) columns).toArray();
    int[] some = {1, 77, 200_000};
    int[] firsts = {0, 5, 12};

    try (Backend backend = Backends.fastest();
        Walks walks =
            new Walks(
                new ScoreInputs(backend, backend.graph(ring.toData(1)), null, null, () -> {}, null),
                List.of(new double[] {1}))) {
      double[] blocks =
          walks
              .blocks(new TableData.Dense(nodes, columns, values), 1, some, firsts, width)
              .values();

      for (int row = 0; row < some.length; row++) {
        for (int k = 0; k < width; k++) {
          int at = some[row] * columns + firsts[row] + k;
          assertThat(blocks[2 * width * row + k]).isEqualTo(values[at]);
          assertThat(blocks[2 * width * row + width + k])
              .isCloseTo((values[at - columns] + values[at + columns]) / 2, within(1e-6));
        }
      }
    }
  }
}
