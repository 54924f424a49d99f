package dev.biwolfe.multilayer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.biwolfe.kernel.TableData;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NodeFeaturesTest {
  private static double[][] words(int nodes, int columns) {
    Random random = new Random(0);
    double[][] rows = new double[nodes][columns];
    Arrays.stream(rows).forEach(row -> random.ints(8, 0, columns).forEach(word -> row[word]++));
    return rows;
  }

  @Test
  void measurementsBecomeZScoresWithMissingOnesAtTheMean() {
    NodeFeatures features =
        NodeFeatures.dense(
            new double[][] {
              {1e9 + 1, 5, 0, 7}, {1e9 - 1, 5, 4, 7}, {Double.NaN, 5, Double.NaN, 7}
            });
    assertThat(((TableData.Dense) features.scaled()).values())
        .containsExactly(
            new double[] {0.5, 0, -0.5, 0, -0.5, 0, 0.5, 0, 0, 0, 0, 0}, within(1e-12));
  }

  @Test
  void wordCountsBecomeSparseUnitRowsUnlessAMeasurementStandsBesideThem() {
    double[][] rows = words(100, 80);
    NodeFeatures counts = NodeFeatures.dense(rows);
    assertThat(counts.areCounts()).isTrue();
    TableData.Sparse scaled = (TableData.Sparse) counts.scaled();
    assertThat(Arrays.stream(scaled.entryValues(), 0, scaled.rowStarts()[1]).map(v -> v * v).sum())
        .isCloseTo(1, within(1e-12));
    IntStream.range(0, 100).forEach(node -> rows[node][3] = 20 + node);
    assertThat(NodeFeatures.dense(rows).areCounts()).isFalse();
  }

  @Test
  void aCodeOrAnIndicatorOfTheClassIsACopyAndAGoodFeatureIsNot() {
    Sketch sketch = new Sketch(90, node -> node % 3, 0);
    double[][] rows = sketch.features(6, 4);
    for (int node = 0; node < 90; node++) {
      rows[node][3] = 10 * (node % 3);
      rows[node][4] = node % 3 == 1 ? 1 : 0;
      rows[node][5] = 1;
    }
    NodeFeatures features = NodeFeatures.dense(rows);
    assertThat(features.labelCopies(sketch.truth.filter(node -> node < 45))).containsExactly(3, 4);
    assertThat(features.labelCopies(sketch.truth.filter(node -> node < 4))).isEmpty();
  }

  @Test
  void aWordThatAFewLabelsShareByChanceIsNoCopy() {
    Labels known =
        Labels.of(IntStream.range(0, 300).map(node -> node < 6 ? node % 3 : -1).toArray());
    assertThat(NodeFeatures.dense(words(300, 50)).labelCopies(known)).isEmpty();
  }
}
