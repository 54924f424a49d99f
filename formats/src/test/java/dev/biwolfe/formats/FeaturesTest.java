package dev.biwolfe.formats;

import static dev.biwolfe.formats.Folder.DEFAULTS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;

class FeaturesTest {
  private static final double[][] ROWS = {{1.5, 0}, {0, -2}, {3, 0}};
  private static final Map<String, List<Double>> BY_NODE =
      Map.of("0", List.of(1.5, 0.0), "1", List.of(0.0, -2.0), "2", List.of(3.0, 0.0));

  private final Folder folder = new Folder();
  private InputGraph graph = folder.graph("source,target\n2,1\n1,0\n");

  @AfterEach
  void close() throws IOException {
    folder.close();
  }

  private InputFeatures read(String text) {
    return graph.readFeatures(folder.file("features.txt", text));
  }

  private Map<String, List<Double>> byNode(InputFeatures features) {
    Map<String, List<Double>> rows = new LinkedHashMap<>();
    for (int node = 0; node < graph.nodeCount(); node++) {
      if (features.has(node)) {
        double[] row = new double[features.names().size()];
        features.copyRow(node, row, 0);
        rows.put(graph.nodeIds().get(node), Arrays.stream(row).boxed().toList());
      }
    }
    return rows;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "node,a,b\n2,3,0\n0,1.5,0\n1,0,-2\n",
        "a;b;Node ID\n3;0;2\n1,5;0;0\n0;-2;1\n",
        "paper\ta\tb\n2\t3\t0\n0\t1.5\t0\n1\t0\t-2\n",
        "2.0e+00 3.0e+00 0\n0.0e+00 1.5e+00 0\n1.0e+00 0 -2.0e+00\n",
        "2 3 0\n0 1.5 0\n1 0 -2\n",
        ",0,1\n2,3,0\n0,1.5,0\n1,0,-2\n",
        ",id,a,b\n0,2,3,0\n1,0,1.5,0\n2,1,0,-2\n",
        "node,a,b,label\n2,3,0,x\n0,1.5,0,y\n1,0,-2,\n",
        "a,b\n1.5,0\n0,-2\n3,0\n",
        "1.5e+00 0.0e+00\n0.0e+00 -2.0e+00\n3.0e+00 0.0e+00\n",
        "7 1:1.5\n7 2:-2\n8 1:3\n",
        "@relation r\n@attribute a real\n@attribute b real\n@data\n1.5,0\n0,-2\n3,0\n",
        "@relation r\n@attribute id string\n@attribute a real\n@attribute b real\n@data\n1,0,-2\n2,3,0\n0,1.5,0\n",
        "%%MatrixMarket matrix coordinate real general\n3 2 4\n3 1 1\n2 2 -2\n1 1 1.5\n3 1 2\n",
        "%%MatrixMarket matrix array real general\n3 2\n1.5\n0\n3\n0\n-2\n0\n"
      })
  void everyKindOfTextGivesTheSameRows(String text) {
    assertThat(byNode(read(text))).isEqualTo(BY_NODE);
  }

  @Test
  void soDoNumpyAndMatlab() throws IOException {
    byte[] dense = NumpyFiles.matrix(ROWS);
    for (byte[] file :
        List.of(
            dense,
            Folder.zip(Map.of("arr_0.npy", dense)),
            Folder.zip(Map.of("y.npy", NumpyFiles.ints(0, 1, 0), "x.npy", dense)),
            Folder.zip(NumpyFiles.csr(ROWS)))) {
      assertThat(byNode(graph.readFeatures(folder.file("features", file)))).isEqualTo(BY_NODE);
    }
    assertThat(byNode(graph.readFeatures(matlab(Map.of("M", ROWS))))).isEqualTo(BY_NODE);
    assertThat(graph.readFeatures(folder.file("f", Folder.zip(NumpyFiles.csr(ROWS)))).isSparse())
        .isTrue();
  }

  @Test
  void textIsEncodedAndMissingCellsAreImputed() {
    graph = folder.graph("source,target\nann,bo\nbo,cy\n");
    InputFeatures features = read("age,who,town\n20,cy,Ayr\nNA,ann,Wick\n40,bo,Ayr\n");
    assertThat(features.names()).containsExactly("age", "town=Ayr", "town=Wick");
    assertThat(byNode(features)).containsEntry("ann", List.of(30.0, 0.0, 1.0));

    graph = folder.graph("0 1\n1 2\n");
    Source array = folder.file("f.npy", NumpyFiles.doubles(1, Double.NaN, 4));
    assertThat(byNode(graph.readFeatures(array))).containsEntry("1", List.of(2.5));
  }

  @Test
  void aRowMayAddANodeAndANodeMayLackARow() {
    assertThat(byNode(read("node,a\n0,5\n2,6\n"))).containsOnlyKeys("0", "2");
    assertThat(byNode(read("0.5\n1.5\n2.5\n3.5\n"))).containsEntry("3", List.of(3.5));
    assertThat(byNode(read("node,a\n0,5\n1,5\n2,6\n3,6\nlone,7\n")))
        .containsEntry("lone", List.of(7.0));
    assertThat(graph.notes())
        .anyMatch(note -> note.contains("1 isolated node") && note.contains("'lone'"));
  }

  @Test
  void rowsThatDoNotMatchGiveTheCountsOrTheFirstUnknownId() {
    assertThatThrownBy(() -> read("0.5,1\n1.5,1\n")).hasMessageContaining("2 rows for 3 nodes");
    assertThatThrownBy(() -> read("0.5,1\n".repeat(9))).hasMessageContaining("9 rows for 3 nodes");
    assertThatThrownBy(() -> read("0.5,1,2\n1.5,1,2\n")).hasMessageContaining("transpose");
    assertThatThrownBy(() -> read("key,a\nn0,5\nn1,6\nn2,7\n"))
        .hasMessageContaining("'n0' is not in the graph");
    assertThatThrownBy(() -> read("node,a\n1,5\n2,6\n3,7\n"))
        .hasMessageContainingAll("'3' is not in the graph", "--index-base");
    assertThatThrownBy(() -> read("node,a\n0,5\n1,6\n0,7\n"))
        .hasMessageContaining("'0' has a second row");
    assertThatThrownBy(() -> read("node,a\n0,5\n1,6\n,7\n"))
        .hasMessageContaining("node is missing in 1 row");
    assertThat(graph.nodeCount()).isEqualTo(3);

    graph = folder.graph("source,target\nann,bo\nbo,cy\n");
    assertThatThrownBy(() -> read("0.5\n1.5\n2.5\n"))
        .hasMessageContaining("add a column of node ids");
  }

  @Test
  void theIndexBaseShiftsFeaturesAsItDoesLabels() {
    graph = folder.graph("0 1\n1 2\n", DEFAULTS.withIndexBase(1));
    assertThat(byNode(read("node,a,b\n1,1.5,0\n2,0,-2\n3,3,0\n"))).isEqualTo(BY_NODE);
  }

  @Test
  void aGraphsOwnFeaturesAreFoundAndItsLabelsAreNotAmongThem() throws IOException {
    assertThat(graph.ownFeatures()).isEmpty();
    double[][] path = {{0, 1, 0}, {1, 0, 1}, {0, 1, 0}};
    double[][] oneHot = {{1, 0}, {0, 1}, {1, 0}};
    graph = Folder.graph(matlab(Map.of("A", path, "feature", ROWS, "truth", oneHot)), DEFAULTS);
    assertThat(byNode(graph.ownFeatures().orElseThrow())).containsEntry("3", List.of(3.0, 0.0));
    assertThat(graph.ownLabels().orElseThrow().classNames()).hasSize(2);

    Source nodes = folder.file("nodes.txt", "nodeID nodeLabel group age\n1 ann a 30\n2 bo b 41\n");
    graph = InputGraph.read(List.of(folder.file("g.txt", "1 1 2 1\n"), nodes), DEFAULTS);
    assertThat(byNode(graph.ownFeatures().orElseThrow()))
        .isEqualTo(Map.of("1", List.of(30.0), "2", List.of(41.0)));

    String staff =
        "#ACTOR ATTRIBUTES\nteam,STRING\nage,NUMERIC\n#ACTORS\nann,a,30\nbo,b,41\n#EDGES\nann,bo,work\n";
    graph = Folder.graph(folder.file("g.mpx", staff), DEFAULTS.withLabelColumn("team"));
    assertThat(graph.ownFeatures().orElseThrow().names()).containsExactly("age");
  }

  private Source matlab(Map<String, double[][]> variables) throws IOException {
    MatFile file = Mat5.newMatFile();
    variables.forEach(
        (name, rows) -> {
          Matrix matrix = Mat5.newMatrix(rows.length, rows[0].length);
          for (int at = 0; at < matrix.getNumElements(); at++) {
            matrix.setDouble(at, rows[at % rows.length][at / rows.length]);
          }
          file.addArray(name, matrix);
        });
    Mat5.writeToFile(file, folder.path("saved.mat").toFile());
    return Source.of(folder.path("saved.mat"));
  }
}
