package dev.biwolfe.formats;

import static dev.biwolfe.formats.Contents.assertRefused;
import static dev.biwolfe.formats.Contents.edges;
import static dev.biwolfe.formats.Contents.labels;
import static dev.biwolfe.formats.Contents.rows;
import static dev.biwolfe.formats.Folder.DEFAULTS;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Edge lists whose columns only their values tell, and text that is no edge list at all. */
class UnnamedColumnsTest {
  @AutoClose private final Folder folder = new Folder();

  private static final int NODES = 30;

  /**
   * Each letter is a column: nodes u and v, their names a and b, layers k and l, weights n and w,
   * and times t and d.
   */
  private static String list(String layout) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < 3 * NODES; i++) {
      int u = 1 + i % NODES;
      int v = 1 + (i + 1 + i / NODES) % NODES;
      Map<Character, Object> cells =
          Map.of(
              'u',
              u,
              'v',
              v,
              'a',
              "p" + u,
              'b',
              "p" + v,
              'k',
              1 + i % 2,
              'l',
              i % 2 == 0 ? "work" : "home",
              'n',
              3 + i % 4,
              'w',
              0.5 + i,
              't',
              1_300_000_000 + 77 * i,
              'd',
              LocalDate.ofEpochDay(i));
      text.append(
          layout
              .chars()
              .mapToObj(c -> cells.get((char) c).toString())
              .collect(Collectors.joining(" ", "", "\n")));
    }
    return text.toString();
  }

  @ParameterizedTest
  @CsvSource({
    "alb, work: p1-p2 1",
    "ulv, work: 1-2 1",
    "akb, 1: p1-p2 1",
    "ukv, 1: 1-2 1",
    "kuv, 1: 1-2 1",
    "lab, work: p1-p2 1",
    "abl, work: p1-p2 1",
    "albw, work: p1-p2 0.5",
    "kuvn, 1: 1-2 3",
    "uvwl, work: 1-2 0.5",
    "uvnt, graph: 1-2 3",
    "uvt, graph: 1-2 1",
    "tuv, graph: 1-2 1",
    "abd, graph: p1-p2 1",
    "luvt, work: 1-2 1",
    "kuvwt, 1: 1-2 0.5",
    "abkw, 1: p1-p2 0.5",
    "ukvk, 1: 1-2 1",
    "ukvkw, 1: 1-2 0.5"
  })
  void valuesDecide(String layout, String first) {
    InputGraph graph = folder.graph(list(layout));
    assertThat(edges(graph)).startsWith(first).hasSize(3 * NODES);
    assertThat(graph.nodeCount()).isEqualTo(NODES);
    assertThat(graph.warnings()).hasSize(layout.matches(".*t.*|abkw") ? 1 : 0);
  }

  @Test
  void whereTheyDoNotEachReadingThatFitsIsOffered() {
    assertRefused(
        () -> folder.graph(list("uvn")),
        1,
        "--columns source,target,weight or --columns source,target,layer");
    assertRefused(
        () -> folder.graph(list("uvkn")),
        1,
        "--columns source,target,weight,skip or --columns source,target,layer,weight");
    assertRefused(() -> folder.graph(list("uvwnk")), 1, "name each in order with --columns");
  }

  @Test
  void konectSaysWhatItIs() {
    assertThat(edges(folder.graph("% asym positive\n1 2 5 7\n"))).containsExactly("graph: 1-2 5");
    assertRefused(() -> folder.graph("% bip unweighted\n1 1\n1 2\n"), 1, "bipartite");
  }

  @Test
  void edgesBetweenLayersAreDropped() {
    String rows = "1 1 2 1 3\n1 1 1 2 1\n2 2 3 2 4\n";
    for (InputGraph graph :
        List.of(
            folder.graph(rows),
            folder.graph("node.from layer.from node.to layer.to weight\n" + rows),
            folder.graph(
                rows,
                DEFAULTS.withColumns(
                    List.of("source", "layer", "target", "target-layer", "weight"))))) {
      assertThat(edges(graph)).containsExactly("1: 1-2 3", "2: 2-3 4");
      assertThat(graph.notes()).contains("graph.csv: dropped 1 edge between different layers");
    }
  }

  @Test
  void flagsNameTheLayerAndTheWeight() {
    assertThat(
            edges(
                folder.graph(
                    "from,to,km,line,owner\na,b,2,7,x\n",
                    DEFAULTS.withLayerColumn("line").withWeightColumn("km"))))
        .containsExactly("7: a-b 2");
    assertThat(
            edges(
                folder.graph(
                    "from,to,weight,layer\na,b,2,7\n",
                    DEFAULTS.withLayerColumn("none").withWeightColumn("none"))))
        .containsExactly("graph: a-b 1");
  }

  @Test
  void idsOfSavetxtAreWholeNumbers() {
    InputGraph graph =
        folder.graph("0.000e+00 1.000e+00 5.000e-01\n1.000e+00 1.200e+01 2.000e+00\n");
    assertThat(edges(graph)).containsExactly("graph: 0-1 0.5", "graph: 1-12 2");
    assertThat(labels(graph, folder.file("y.txt", "0.000e+00 1.000e+00\n1.200e+01 2.000e+00\n")))
        .containsExactly("0=1", "12=2");
    assertRefused(() -> folder.graph("0.000e+00 1.235e+04\n"), 1, "rounded", "fmt='%d'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ",0,1,2\n0,0,2,0\n1,0,0,1\n2,0,0,0\n",
        "name;0;1;2\n1;;;1\n0;;2;\n2;;;\n",
        "\"0\" \"1\" \"2\"\n0 2 0\n2 0 1\n0 1 0\n",
        "0 2 0\n2 0 1\n0 1 0\n"
      })
  void anAdjacencyMatrixIsALayer(String text) {
    assertThat(edges(folder.graph(text)))
        .contains("graph: 0-1 2", "graph: 1-2 1")
        .isSubsetOf("graph: 0-1 2", "graph: 1-2 1", "graph: 1-0 2", "graph: 2-1 1");
  }

  @Test
  void aCrossTableLosesItsMarginsAndNamesItsFaults() {
    String table =
        ",a,b,c,d,All\na,0,1,0,0,1\nb,0,0,0,0,0\nc,0,0,0,2,2\nd,0,0,0,0,0\nAll,0,1,0,2,3\n";
    assertThat(edges(folder.graph(table))).containsExactly("graph: a-b 1", "graph: c-d 2");
    assertRefused(
        () -> folder.graph(table.replace("2,2", "two,2")), 4, "'two' is not a finite number");
    assertRefused(
        () -> folder.graph(table.replace("\nd", "\nD")), 5, "no column of the matrix is named 'D'");
    assertRefused(() -> folder.graph("0,1,2,3\n1,2,3\n2,3\n3\n"), 1, "adjacency list");
  }

  @Test
  void aWideMatrixMustBeSquareOrHaveTwoRows() {
    String row = "0 ".repeat(299) + "1\n";
    assertThat(folder.graph(row.repeat(300)).edgeCount()).isEqualTo(300);
    assertRefused(() -> folder.graph(row.repeat(299)), 0, "300 columns", "not 299");
    assertThat(edges(folder.graph("0 1 2 3 4 5\n1 2 3 4 5 0\n")))
        .hasSize(6)
        .endsWith("graph: 5-0 1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Total,2,3.5", "TOTAL:,,3.5", "Grand Total,Total,3.5", "Total,3.5"})
  void aRowOfTotalsIsNoEdge(String last) {
    InputGraph graph = folder.graph("source,target,weight\n1,2,1.5\n2,3,2\n" + last + "\n");
    assertThat(edges(graph)).containsExactly("graph: 1-2 1.5", "graph: 2-3 2");
    assertThat(graph.warnings()).singleElement().asString().contains("line 4");
  }

  @Test
  void aNodeOrALayerMayBeCalledTotal() {
    assertThat(edges(folder.graph("source,target\nShell,BP\nTotal,BP\n"))).hasSize(2);
    assertThat(edges(folder.graph("source,target\n1,2\nTotal,2\n2,3\n"))).hasSize(3);
    assertThat(edges(folder.graph("layer,source,target\nrail,1,2\ntotal,1,2\ntotal,2,3\n")))
        .containsExactly("rail: 1-2 1", "total: 1-2 1", "total: 2-3 1");
  }
}
