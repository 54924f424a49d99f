package dev.biwolfe.multilayer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Graphs whose classes only the trees, the neighbors' identities or the directions tell. */
class FurtherScoresTest {
  private static final int NODES = 1500;
  private final Random random = new Random(0);
  private final List<int[]> arcs = new ArrayList<>();

  private Classification fit(int[] truth, NodeClassifier classifier) {
    MultilayerGraph graph =
        MultilayerGraph.of(NODES, 1, to -> arcs.forEach(arc -> to.edge(0, arc[0], arc[1], 1)));
    return classifier.fit(graph, Labels.of(truth).filter(node -> node < NODES / 2));
  }

  private static double accuracy(Classification fit, int[] truth) {
    return fit.prediction().accuracy(Labels.of(truth).filter(node -> node >= NODES / 2));
  }

  private static List<String> scores(Classification fit) {
    return fit.blend().orElseThrow().parts().stream().map(Blend.Part::name).toList();
  }

  @Test
  void treesFindABandInTheMeanOfTheNeighborsFeatures() {
    double[][] rows =
        IntStream.range(0, NODES)
            .mapToObj(node -> random.doubles(2).toArray())
            .toArray(double[][]::new);
    int[] truth = new int[NODES];
    for (int node = 0; node < NODES; node++) {
      int next = (node + 1) % NODES;
      arcs.addAll(List.of(new int[] {node, next}, new int[] {next, node}));
      truth[node] = Math.abs(rows[next][0] + rows[(node + NODES - 1) % NODES][0] - 1) < 0.3 ? 1 : 0;
    }
    Classification fit =
        fit(truth, NodeClassifier.defaults().withFeatures(NodeFeatures.dense(rows)));

    assertThat(scores(fit)).contains("boosted trees");
    assertThat(accuracy(fit, truth)).isGreaterThan(0.93);
  }

  @Test
  void aClassIsReadFromWhichWayItsEdgesPoint() {
    int[] truth = random.ints(NODES, 0, 2).toArray();
    for (int node = 40; node < NODES; node++) {
      for (int hub : random.ints(3, 0, 40).toArray()) {
        arcs.add(truth[node] == hub % 2 ? new int[] {node, hub} : new int[] {hub, node});
      }
    }
    Classification fit = fit(truth, NodeClassifier.defaults());

    assertThat(scores(fit)).contains("who the neighbors are");
    assertThat(accuracy(fit, truth)).isGreaterThan(0.98);

    arcs.addAll(arcs.stream().map(arc -> new int[] {arc[1], arc[0]}).toList());
    Classification symmetric = fit(truth, NodeClassifier.defaults());
    assertThat(scores(symmetric)).doesNotContain("who the neighbors are", "boosted trees");
    assertThat(accuracy(symmetric, truth)).isLessThan(0.6);
  }
}
