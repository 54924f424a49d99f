package dev.biwolfe.kernel.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biwolfe.kernel.internal.threads.Blocks;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GraphLayoutTest {
  private record Entry(int layer, int row, int column) {}

  private record Edge(Entry place, double weight) {}

  private record Parts(List<Edge> edges, int parts) implements EdgeSource {
    @Override
    public void list(int part, Sink sink) {
      for (int k = part; k < edges.size(); k += parts) {
        Entry at = edges.get(k).place();
        sink.add(at.layer(), at.row(), at.column(), edges.get(k).weight());
      }
    }
  }

  /** With 0 weights, all of them differ, and a band has more patterns than a code can name. */
  @ParameterizedTest
  @CsvSource({
    "2, 1, 5, 1",
    "300, 3, 100000, 1",
    "30000, 300, 150000, 4",
    "30000, 70000, 1000, 1",
    "200000, 2, 200000, 0",
    "3000000, 3, 30000, 4",
    "9000000, 2, 1000, 3"
  })
  void aLayoutHoldsEachEntryOnceWhateverTheOrderAndTheThreads(
      int nodes, int layers, int count, int weights) {
    Random random = new Random(1);
    List<Edge> edges = new ArrayList<>();
    Map<Entry, Double> expected = new HashMap<>();
    for (int k = 0; k < count; k++) {
      int row = k % 2 == 0 ? 0 : random.nextInt(nodes);
      int column = (row + random.nextInt(1, nodes)) % nodes;
      int layer = random.nextInt(layers);
      double weight = weights == 0 ? random.nextDouble(1, 2) : 1 + random.nextInt(weights) / 4.0;
      edges.add(new Edge(new Entry(layer, row, column), weight));
      expected.merge(new Entry(layer, row, column), Math.log1p(weight), Math::max);
      expected.merge(new Entry(layer, column, row), Math.log1p(weight), Math::max);
    }
    List<Edge> found = entries(nodes, layers, new Parts(edges, 1), Blocks.SERIAL);
    assertThat(found).hasSize(expected.size()).doesNotHaveDuplicates();
    assertThat(found).allMatch(edge -> expected.get(edge.place()) == edge.weight());
    Collections.shuffle(edges, random);
    assertThat(entries(nodes, layers, new Parts(edges, 97), new Blocks(64))).isEqualTo(found);
  }

  @Test
  void weightsThatRepeatSharePatternsAlsoWhenTheyAreMoreThanTheCodes() {
    int nodes = 50_000;
    Random random = new Random(1);
    List<Edge> edges = new ArrayList<>();
    for (int k = 0; k < 1_000_000; k++) {
      int row = random.nextInt(nodes);
      Entry place = new Entry(k % 10, row, (row + random.nextInt(1, nodes)) % nodes);
      edges.add(new Edge(place, 1 + random.nextInt(10_000)));
    }
    MergedEdges merged = new MergedEdges(nodes, 10, new Parts(edges, 1), Blocks.SERIAL);
    GraphLayout layout = new LayoutDraft(merged, window -> {}, Blocks.SERIAL).finish(layer -> 1, 1);
    assertThat(layout.patterns().count()).isLessThan(edges.size());
  }

  @Test
  void pairsThatDifferOnlyInTheirStretchStayApart() {
    int far = 5 + Pairs.COLUMNS;
    List<Edge> edges =
        List.of(
            new Edge(new Entry(1, 0, far), 1),
            new Edge(new Entry(1, 0, 5), 2),
            new Edge(new Entry(0, 0, far), 3),
            new Edge(new Entry(1, far, 0), 4));

    MergedEdges merged = new MergedEdges(far + 1, 2, new Parts(edges, 1), Blocks.SERIAL);

    assertThat(merged.edges()).isEqualTo(2);
    assertThat(entries(far + 1, 2, new Parts(edges, 1), Blocks.SERIAL))
        .filteredOn(edge -> edge.place().row() == 0)
        .containsExactly(
            new Edge(new Entry(1, 0, 5), Math.log1p(2)),
            new Edge(new Entry(0, 0, far), Math.log1p(3)),
            new Edge(new Entry(1, 0, far), Math.log1p(4)));
  }

  @Test
  void roundedWeightsOfALayerHaveOneTableForAllBands() {
    int nodes = 50_000;
    Random random = new Random(1);
    List<Edge> edges = new ArrayList<>();
    for (int k = 0; k < 400_000; k++) {
      Entry place = new Entry(k % 2, k % nodes, (k + 1 + k / nodes) % nodes);
      edges.add(new Edge(place, WeightGrid.rounded(random.nextDouble(0.01, 1))));
    }
    MergedEdges merged = new MergedEdges(nodes, 2, new Parts(edges, 1), Blocks.SERIAL);

    GraphLayout layout = new LayoutDraft(merged, window -> {}, Blocks.SERIAL).finish(layer -> 1, 1);

    assertThat(layout.windows().bands()).isGreaterThan(2);
    assertThat(layout.tables()).hasSize(2);
  }

  /** Returns the levels in the order in which a product reads them. */
  private static List<Edge> entries(int nodes, int layers, EdgeSource source, Blocks blocks) {
    MergedEdges merged = new MergedEdges(nodes, layers, source, blocks);
    GraphLayout layout = new LayoutDraft(merged, window -> {}, blocks).finish(layer -> 1, 1);
    Patterns all = layout.patterns();
    List<Edge> entries = new ArrayList<>();
    layout.forEachPair(
        /* upperOnly= */ false,
        Blocks.SERIAL,
        (row, column, pattern) -> {
          for (int k = all.starts()[pattern]; k < all.starts()[pattern + 1]; k++) {
            entries.add(new Edge(new Entry(all.layers()[k], row, column), all.levels()[k]));
          }
        });
    return entries;
  }
}
