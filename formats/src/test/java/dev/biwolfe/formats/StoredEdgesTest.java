package dev.biwolfe.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class StoredEdgesTest {
  @AutoClose private final Folder folder = new Folder();

  @Test
  void layersAndWeightsSurviveEachChangeOfTheirFormInMemory() {
    double[] weights = {
      1, 0.6176, 1e-6, 2147.483646, 2148, 2147483647, 2147.5, 1e-7, 4e9, 0.1 + 0.2
    };
    StringBuilder text = new StringBuilder("layer,source,target,weight\n");
    List<String> expected = new ArrayList<>();
    for (int row = 0; row < 7000; row++) {
      String layer = "layer" + row / 1500;
      double weight = weights[row / 700];
      text.append(layer).append(",a,b,").append(weight).append('\n');
      expected.add(Contents.edge(layer, "a", "b", weight));
    }
    InputGraph graph = folder.graph(text.toString());

    CompletableFuture<List<String>> meanwhile =
        CompletableFuture.supplyAsync(() -> Contents.edges(graph));
    assertThat(Contents.edges(graph)).isEqualTo(expected);
    assertThat(meanwhile.join()).isEqualTo(expected);
  }
}
