package dev.biwolfe.formats;

import static dev.biwolfe.formats.Contents.assertRefused;
import static dev.biwolfe.formats.Contents.edges;
import static dev.biwolfe.formats.Contents.labels;
import static dev.biwolfe.formats.Contents.rows;
import static dev.biwolfe.formats.Folder.DEFAULTS;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that allow several readings, of which the other files or the values pick one. */
class GuessesTest {
  private static final int NODES = 300;

  @AutoClose private final Folder folder = new Folder();

  private static String lines(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
  }

  private static int classOf(int node) {
    return new SplittableRandom(node).nextInt(3);
  }

  /** Each node is joined to the next few of its class. */
  private static List<int[]> alike() {
    return IntStream.range(0, NODES)
        .boxed()
        .flatMap(
            node ->
                IntStream.range(1, 20)
                    .map(step -> (node + step) % NODES)
                    .filter(other -> classOf(other) == classOf(node))
                    .mapToObj(other -> new int[] {node, other}))
        .toList();
  }

  private InputGraph graph(ReadOptions options) {
    return folder.graph(
        alike().stream().map(edge -> edge[0] + "," + edge[1] + "\n").collect(Collectors.joining()),
        options);
  }

  private InputGraph graph() {
    return graph(DEFAULTS);
  }

  private List<String> read(InputGraph graph, String text) {
    return labels(graph, folder.file("labels.csv", text));
  }

  private static List<String> expected(String prefix) {
    return IntStream.range(0, NODES).mapToObj(node -> node + "=" + prefix + classOf(node)).toList();
  }

  @ParameterizedTest
  @CsvSource({"0,''", "0,c", "topic,c", "topic,''"})
  void theHeaderOfASingleColumnIsNoLabel(String header, String prefix) {
    InputGraph graph = graph();
    assertThat(read(graph, header + "\n" + lines(NODES, node -> prefix + classOf(node))))
        .isEqualTo(expected(prefix));
    assertThat(graph.warnings()).isEmpty();
  }

  @Test
  void aFirstLabelOfZeroStaysWhereTheEdgesShowThatTheLastNodeHasNone() {
    InputGraph graph = graph();
    int shift = 3 - classOf(0);
    assertThat(read(graph, lines(NODES + 1, node -> "" + (classOf(node) + shift) % 3)))
        .hasSize(NODES + 1)
        .startsWith("0=0");
    assertThat(graph.warnings()).isEmpty();
  }

  @Test
  void whereOnlyTheCountSpeaksForAHeaderTheFlagIsNamed() {
    InputGraph graph = folder.graph("0 1\n1 2\n");
    assertThat(read(graph, "0\n1\n0\n1\n")).containsExactly("0=1", "1=0", "2=1");
    assertThat(graph.warnings()).singleElement().asString().contains("--labels-header no");
    assertThat(read(folder.graph("0 1\n1 2\n", DEFAULTS.withLabelsHeader(true)), "0\n1\n0\n1\n"))
        .hasSize(3);
  }

  @Test
  void numbersHeadTheColumnsOfFeaturesAndEdgesToo() {
    InputGraph graph = graph();
    graph.readFeatures(folder.file("x.csv", "0,1\n" + lines(NODES, node -> "5," + node % 7)));
    assertThat(graph.nodeCount()).isEqualTo(NODES);
    assertThat(edges(folder.graph("0,1\na,b\nb,c\n")))
        .containsExactly("graph: a-b 1", "graph: b-c 1");
    assertThat(edges(folder.graph(",0,1\n0,5,6\n1,6,7\n2,7,8\n")))
        .startsWith("graph: 5-6 1", "graph: 6-7 1");
    assertThat(folder.graph("0,1\n1,2\n").notes()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "Unnamed: 0", "...1", "X", "_c0", "index", "__null_dask_index__"})
  void aSavedIndexIsNoDataUnderAnyName(String name) {
    assertThat(
            edges(
                folder.graph(
                    name + ",a,b\n" + lines(30, row -> row + "," + row % 9 + "," + (row % 9 + 1)))))
        .startsWith("graph: 0-1 1", "graph: 1-2 1");
    assertThat(
            folder
                .table(
                    "w,"
                        + (name.isEmpty() ? "level_0" : name)
                        + ",label\n"
                        + lines(30, row -> "0.5," + row + "," + row % 2))
                .featureNames())
        .containsExactly("w");
    assertThat(
            read(
                graph(),
                name
                    + ",node,topic\n"
                    + lines(
                        NODES,
                        row -> row + "," + (NODES - 1 - row) + "," + classOf(NODES - 1 - row))))
        .isEqualTo(expected(""));
  }

  @Test
  void columnsThatRNamesInTurnAreNoIndex() {
    assertThat(edges(folder.graph("V1,V2,V3\n" + lines(30, row -> row + "," + (row + 1) + ",0.5"))))
        .startsWith("graph: 0-1 0.5");
  }

  @Test
  void theNodesAreTheColumnThatIsDistinctAndInTheGraph() {
    InputGraph graph = graph(DEFAULTS.withLabelColumn("topic"));
    assertThat(
            read(
                graph,
                "id,views,topic,new_id\n"
                    + lines(
                        NODES,
                        node ->
                            (900_000 + node)
                                + ","
                                + node * node % 293
                                + ","
                                + classOf(node)
                                + ","
                                + node)))
        .isEqualTo(expected(""));
    assertThat(graph.warnings()).isEmpty();
    InputGraph twins = graph(DEFAULTS.withLabelColumn("topic"));
    read(
        twins,
        "paper,rank,topic\n"
            + lines(NODES, node -> node + "," + (node + 1) % NODES + "," + classOf(node)));
    assertThat(twins.warnings())
        .singleElement()
        .asString()
        .contains("took 'paper'", "--node-column rank");
  }

  @Test
  void aColumnNamedLabelWinsAndOneNamedClassIsOnlyMentioned() {
    Tables named = folder.table("label,a,b\nx,1,2\ny,3,4\n");
    assertThat(rows(named)).containsExactly("1 2: x", "3 4: y");
    assertThat(named.warnings()).singleElement().asString().contains("--label-column b");
    Tables hinted = folder.table("class,age,survived\n1,30,no\n3,20,yes\n");
    assertThat(hinted.classNames()).containsExactly("no", "yes");
    assertThat(hinted.warnings()).singleElement().asString().contains("--label-column class");
    assertThat(folder.table("x,y,kind\n1,2,a\n3,4,b\n").warnings()).isEmpty();
  }

  @Test
  void aPartitionIsNoLabel() {
    folder.write("t/year=2020/part-0.parquet", Folder.resource("part.parquet"));
    Tables tables = Folder.table(Source.of(folder.path("t")), DEFAULTS);
    assertThat(rows(tables)).containsExactly("0.5 2020: a", "1.5 2020: b");
  }

  @Test
  void theLabelIsNeverAFeature() {
    Source content = folder.file("all.txt", lines(NODES, node -> node + " 0.5 " + classOf(node)));
    assertThat(graph(DEFAULTS.withLabelColumn("3")).readFeatures(content, content).names())
        .hasSize(1);
    Source known = folder.file("known.csv", "node,topic\n0,a\n1,b\n");
    Source nodes = folder.file("nodes.csv", "node,age,topic\n0,30,a\n1,40,b\n");
    assertThat(graph().readFeatures(nodes, known).names()).containsExactly("age");
  }

  @Test
  void datesAreLayersOnlyIfTheyAreFewAndNotNamedLikeTimes() {
    IntFunction<String> daily = row -> row + "," + (row + 1) + "," + LocalDate.ofEpochDay(row % 40);
    IntFunction<String> twice = row -> row + "," + (row + 1) + "," + LocalDate.ofEpochDay(row % 2);
    InputGraph many = folder.graph("source,target,met\n" + lines(90, daily));
    assertThat(many.layerNames()).hasSize(1);
    InputGraph few = folder.graph("source,target,wave\n" + lines(90, twice));
    assertThat(few.layerNames()).hasSize(2);
    assertThat(few.warnings()).singleElement().asString().contains("--layer-column none");
    assertThat(folder.graph("a,b,created_at\n" + lines(90, twice)).layerNames()).hasSize(1);
    assertThat(
            folder
                .graph(
                    "a,b,created_at\n" + lines(90, twice), DEFAULTS.withLayerColumn("created_at"))
                .layerNames())
        .hasSize(2);
  }

  @Test
  void unknownIsNoClassBesideTwoOthers() {
    InputGraph numbers = graph();
    assertThat(read(numbers, "0,1\n1,unknown\n2,2\n")).containsExactly("0=1", "2=2");
    assertThat(numbers.warnings()).isEmpty();
    InputGraph words = graph();
    assertThat(read(words, "0,cat\n1,Unknown\n2,dog\n3,none\n"))
        .containsExactly("0=cat", "2=dog", "3=none");
    assertThat(words.warnings()).singleElement().asString().contains("--unknown NA");
    assertThat(read(graph(), "0,known\n1,unknown\n")).hasSize(2);
  }

  @Test
  void oneHotRowsAreLabels() {
    IntFunction<String> hot = node -> List.of("1,0,0", "0,1,0", "0,0,1").get(classOf(node));
    assertThat(read(graph(), lines(NODES, hot))).isEqualTo(expected(""));
    assertThat(read(graph(), "0,1,2\n" + lines(NODES, hot))).isEqualTo(expected(""));
    assertThat(
            read(graph(), "node,c0,c1,c2\n" + lines(NODES, node -> node + "," + hot.apply(node))))
        .isEqualTo(expected("c"));
    assertRefused(() -> read(graph(), lines(NODES - 1, hot) + "1,1,0\n"), NODES, "several labels");
  }

  @Test
  void listsInACellAreRefusedButNamesWithACommaAreNot() {
    assertRefused(
        () -> read(graph(), "0,drama\n1,drama|comedy\n"), 0, "'drama|comedy'", "several labels");
    assertRefused(() -> read(graph(), "0,\"[1, 2]\"\n1,[1]\n"), 0, "several labels");
    assertThat(read(graph(), "0,Paris\n1,\"Paris, Texas\"\n")).hasSize(2);
    assertRefused(
        () -> folder.graph("from,to\n" + lines(9, row -> "n" + row + ",n" + (row + 1) + ";n0")),
        0,
        "one edge in each row");
  }

  @Test
  void oneIdInTwoSpellingsIsOneNode() {
    InputGraph graph = folder.graph("from,to\n99999,1e+05\n100000,2e+07\n");
    assertThat(graph.nodeIds()).containsExactly("99999", "100000", "20000000");
    assertThat(read(graph, "1e+05,a\n2e+07,b\n")).containsExactly("100000=a", "20000000=b");
    assertThat(folder.graph("from,to\n1,2.0\n2,3.0\n").nodeIds()).containsExactly("1", "2", "3");
  }

  @Test
  void categoriesThatDifferInCaseAreOneUnlessTheyAreShortCodes() {
    String training = "sex,gene,label\nMale,Aa,x\nmale,AA,y\nFemale,aa,x\n";
    Tables tables = folder.tables(training, "sex,gene,label\nFEMALE,AA,x\n");
    assertThat(tables.featureNames())
        .containsExactly("sex=Female", "sex=Male", "gene=AA", "gene=Aa", "gene=aa");
    assertThat(Contents.testRows(tables)).containsExactly("1 0 1 0 0: x");
    assertThat(tables.warnings()).singleElement().asString().contains("'Male', 'male'");
    assertThat(folder.table(training, DEFAULTS.withTextColumns(List.of("sex"))).featureNames())
        .hasSize(6);
  }

  @Test
  void splitsAreNoLayers() {
    assertThat(Folder.graph(folder.fixture("splits.mat"), DEFAULTS).layerNames())
        .containsExactly("work");
  }

  @Test
  void anotherFileOrTheEdgesSettleHowLabelsCountTheRowsOfAMatrix() {
    InputGraph small = Folder.graph(folder.fixture("splits.mat"), DEFAULTS);
    read(small, "1,a\n2,b\n");
    assertThat(small.warnings()).singleElement().asString().contains("--index-base 0");
    read(small, "4,a\n");
    assertThat(small.warnings()).isEmpty();

    List<int[]> edges = alike();
    Source matrix =
        folder.file(
            "m.mtx",
            "%%MatrixMarket matrix coordinate pattern general\n300 300 "
                + edges.size()
                + "\n"
                + lines(edges.size(), at -> (edges.get(at)[0] + 1) + " " + (edges.get(at)[1] + 1)));
    InputGraph right = Folder.graph(matrix, DEFAULTS);
    read(right, lines(200, row -> (row + 11) + "," + classOf(row + 10)));
    assertThat(right.warnings()).isEmpty();
    assertRefused(
        () ->
            read(
                Folder.graph(matrix, DEFAULTS),
                lines(200, row -> (row + 10) + "," + classOf(row + 10))),
        0,
        "fits the edges better",
        "--index-base 0");
  }
}
