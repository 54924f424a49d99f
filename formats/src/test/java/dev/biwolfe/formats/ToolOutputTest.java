package dev.biwolfe.formats;

import static dev.biwolfe.formats.Contents.assertRefused;
import static dev.biwolfe.formats.Contents.edges;
import static dev.biwolfe.formats.Contents.rows;
import static dev.biwolfe.formats.Folder.DEFAULTS;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What data frames, Spark and graph tools write. */
class ToolOutputTest {
  @AutoClose private final Folder folder = new Folder();

  private static List<Double> row(InputFeatures features, int node) {
    double[] row = new double[features.names().size()];
    features.copyRow(node, row, 0);
    return Arrays.stream(row).boxed().toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "node,v\n1,\"0.5, -2\"\n0,\"1, 0\"\n",
        "v\tid\n[0.5 -2.]\t1\n[1. 0.]\t0\n",
        "v\n\"[1.0, 0.0]\"\n\"[0.5, -2.0]\"\n",
        "2 2\n1 0.5 -2\n0 1 0\n",
        "node_id,feature_id,value\n1,7,0.5\n0,7,1\n1,9,-2\n",
        "value,note,node,feature\n0.5,a,1,x\n1,b,0,x\n-2,c,1,y\n",
        "1 7 0.5\n0 7 1\n1 9 -2\n"
      })
  void vectorsWord2vecAndTriplesAreFeatures(String text) {
    InputFeatures features = folder.graph("0 1\n").readFeatures(folder.file("x.txt", text));
    assertThat(row(features, 0)).containsExactly(1.0, 0.0);
    assertThat(row(features, 1)).containsExactly(0.5, -2.0);
  }

  @Test
  void aVectorOfAnotherLengthIsRefusedWithItsLine() {
    String text = "v,label\n" + "[1 2],a\n".repeat(300) + "[1 2 3],b\n";
    assertRefused(() -> folder.table(text), 302, "no vector of 2 numbers");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aParquetListIsAVector(int version) {
    InputGraph graph = folder.graph("0 1\n");
    InputFeatures features = graph.readFeatures(folder.fixture("vectors-" + version + ".parquet"));
    for (int node = 0; node < 40; node++) {
      assertThat(row(features, node).get(1))
          .isCloseTo(node == 3 ? -777 / 39.0 : -node, within(1e-12));
      assertThat(row(features, node)).startsWith(node / 2.0).endsWith(7.0).hasSize(3);
    }
    assertThat(graph.warnings()).singleElement().asString().contains("'ragged'");
  }

  @Test
  void aZstdPageMayDeclareALargeWindow() {
    assertThat(rows(Folder.table(folder.fixture("window.parquet"), DEFAULTS)))
        .hasSize(20)
        .startsWith("0.5: a");
  }

  @Test
  void aFolderOfTextPartsIsOneTable() {
    folder.file("t/part-2.csv", "x,label\n1,a");
    folder.file("t/part-10.csv.gz", Folder.gzip("x,label\n2,b\n".getBytes(UTF_8)));
    folder.file("t/part-3.csv", "");
    Tables tables = Folder.table(Source.of(folder.path("t")), DEFAULTS);
    assertThat(rows(tables)).containsExactly("1: a", "2: b");
    assertThat(Contents.copied(tables, 1)).isEqualTo("x,label\n2,b\n");

    folder.file("g/work.csv", "1,2\n");
    folder.file("g/lunch.csv", "2,3\n");
    assertRefused(() -> Folder.graph(Source.of(folder.path("g")), DEFAULTS), 0, "name the files");
    folder.file("p/layer=a/part-0.csv", "1,2\n");
    assertRefused(() -> Folder.graph(Source.of(folder.path("p")), DEFAULTS), 0, "'layer'");
  }

  @Test
  void aBackslashEscapesAQuoteOnlyWhereDoublingMakesNoSense() {
    InputGraph graph =
        folder.graph("source,target\n\"15\\\" wide, flat\",\"13\\\"\"\n\"C:\\\",\"a\\\"\",b\"\n");
    assertThat(graph.nodeIds()).containsExactly("15\" wide, flat", "13\"", "C:\\", "a\\\",b");
  }

  @Test
  void adjacencyListsAndSifGiveSeveralEdgesInARow() {
    List<String> expected = List.of("g: 0-1 1", "g: 0-2 1", "g: 1-2 1");
    assertThat(edges(Folder.graph(folder.file("g.adjlist", "# made\n0 1 2\n1 2\n2\n"), DEFAULTS)))
        .isEqualTo(expected);
    assertThat(edges(Folder.graph(folder.file("g.txt", "0: 1 2\n1: 2\n2:\n"), DEFAULTS)))
        .isEqualTo(expected);
    InputGraph sif = Folder.graph(folder.file("g.sif", "p 53\tpp\ta\tb\nlone\n"), DEFAULTS);
    assertThat(edges(sif)).containsExactly("pp: p 53-a 1", "pp: p 53-b 1");
    assertThat(sif.nodeCount()).isEqualTo(4);
    assertRefused(
        () -> Folder.graph(folder.file("g.sif", "a pp b\na pp\n"), DEFAULTS), 2, "lacks a cell");
  }

  @Test
  void nodesMayBeTuples() {
    assertThat(edges(folder.graph("(0, 0) (0, 1)\n"))).containsExactly("graph: (0, 0)-(0, 1) 1");
  }

  @Test
  void graphmlMayHaveHexadecimalFloats() {
    String text =
        "<graphml><key id='w' attr.name='weight'/><graph><edge source='a' target='b'><data key='w'>0x1.8p-1</data></edge></graph></graphml>";
    assertThat(edges(folder.graph(text))).containsExactly("graph: a-b 0.75");
  }

  @ParameterizedTest
  @ValueSource(strings = {"large-ids.mat", "large-ids-73.mat"})
  void matlabsLargeIdsStayExact(String name) {
    assertThat(Folder.graph(folder.fixture(name), DEFAULTS).nodeIds())
        .containsExactly("4611686018427387905", "4611686018427387906", "4611686018427387907", "5");
  }

  @Test
  void aWorkbookMayBeginWithNotesAndHaveIsoDates() {
    Tables tables = Folder.table(folder.fixture("iso-dates.xlsx"), DEFAULTS);
    assertThat(rows(tables)).containsExactly("10: a", "20.5: b");
    assertThat(tables.warnings()).isEmpty();
  }

  @Test
  void aCellBeyondTheLastColumnIsDamage() {
    Map<String, byte[]> parts = Folder.unzip(Folder.resource("iso-dates.xlsx"));
    parts.compute(
        "xl/worksheets/sheet2.xml",
        (name, xml) -> new String(xml, UTF_8).replace("r=\"B2\"", "r=\"ZZZZZZ2\"").getBytes(UTF_8));
    assertRefused(
        () -> Folder.table(folder.file("t.xlsx", Folder.zip(parts)), DEFAULTS), 0, "damaged");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "% a comment~*Vertices 2~1 a|Pajek",
        "// made~digraph G {~a -> b|DOT",
        "<!-- made -->~<gexf>|GEXF",
        "{~ \"nodes\": []}|JSON"
      })
  void aFormatThatIsNotReadIsNamed(String text, String name) {
    assertRefused(() -> folder.graph(text.replace('~', '\n')), 0, name, "not read");
  }

  @Test
  void aLabelColumnThatASingleColumnLacksIsNamed() {
    InputGraph graph = folder.graph("0 1\n", DEFAULTS.withLabelColumn("mature"));
    assertRefused(
        () -> graph.readLabels(folder.file("y.csv", "label\na\nb\n")), 0, "no column 'mature'");
  }
}
