package dev.biwolfe.formats;

import static dev.biwolfe.formats.Contents.assertRefused;
import static dev.biwolfe.formats.Contents.edges;
import static dev.biwolfe.formats.Contents.labels;
import static dev.biwolfe.formats.Folder.DEFAULTS;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LabelsTest {
  private static final String NAMED = "source,target\nann,bob\nbob,cy\ncy,dee\n";
  private static final String FROM_ONE = "source,target\n1,2\n2,3\n";

  @AutoClose private final Folder folder = new Folder();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "node,label\nann,red\nbob,blue\ndee,red\n",
        "dee,red\nann,red\nbob,blue\n",
        "node,label\nann,red\nbob,blue\ncy,NA\ndee,red\n",
        "cy,\nann,red\nbob,blue\ndee,red\n",
        "ann red\nbob blue\ncy\ndee red\n",
        "Person;Farbe\nann;red\nbob;blue\ncy;#N/A\ndee;red\n",
        "class\tid\nred\tann\nblue\tbob\nred\tdee\n",
        "red,ann\nblue,bob\nred,dee\n",
        "age,name,group\n30,ann,red\n41,bob,blue\n52,dee,red\n",
        ",0\nann,red\nbob,blue\ndee,red\n",
        "Teams of 2024\n\nnode,label\nann,red\n\nbob,blue\ndee,red\nann,red\n"
      })
  void everyLayoutGivesTheSameLabels(String text) {
    InputGraph graph = folder.graph(NAMED);
    assertThat(read(graph, text)).containsExactly("ann=red", "bob=blue", "dee=red");
    assertThat(graph.nodeCount()).isEqualTo(4);
  }

  @Test
  void columnsAreChosenByNameOrPosition() {
    String text = "boss,who,team,floor\nbob,ann,red,1\nann,bob,blue,2\n";
    assertRefused(() -> read(folder.graph(NAMED), text), 0, "--label-column", "'team'");
    assertThat(read(folder.graph(NAMED, DEFAULTS.withNodeColumn("who").withLabelColumn("3")), text))
        .containsExactly("ann=red", "bob=blue");
    assertRefused(
        () -> read(folder.graph(NAMED, DEFAULTS.withLabelColumn("colour")), text),
        0,
        "no column 'colour'",
        "from 1 to 4");
  }

  @Test
  void whatWasLeftOutMergedOrAddedIsNoted() {
    InputGraph graph = folder.graph(NAMED);
    assertThat(read(graph, "ann,red\nann,red\nbob,NA\neve,Red\n"))
        .containsExactly("ann=red", "eve=Red");
    assertThat(graph.notes())
        .containsExactly(
            "labels.csv: 'red', 'Red' are two classes; if they are one, spell them alike",
            "labels.csv: left out 1 unknown label",
            "labels.csv: merged 1 repeated label",
            "labels.csv: added 1 isolated node that no edge names, such as 'eve'");
  }

  @Test
  void classesThatADataFrameWroteAsFloatsAreWholeNumbers() {
    InputGraph graph = folder.graph(NAMED);
    assertThat(read(graph, "node,label\nann,1.0\nbob,\ncy,2.0\n")).containsExactly("ann=1", "cy=2");
    assertThat(read(graph, "node,label\nann,1.0\ncy,1.10\n")).containsExactly("ann=1.0", "cy=1.10");
  }

  @Test
  void theIndexOfAPandasSeriesHoldsTheNodesEvenIfClassesAreNumbersToo() {
    assertThat(read(folder.graph(FROM_ONE), ",0\n1,2\n2,1\n3,1\n"))
        .containsExactly("1=2", "2=1", "3=1");
  }

  @Test
  void theFirstKnownLabelMayComeAfterManyUnknownOnes() {
    String unknown =
        IntStream.range(4, 500).mapToObj(node -> node + ",\n").collect(Collectors.joining());
    assertThat(read(folder.graph(FROM_ONE), unknown + "1,a\n3,b\n")).containsExactly("1=a", "3=b");
  }

  @Test
  void labelsFromZeroBesideAMatrixNeedTheIndexBase() {
    Source matrix =
        folder.file("m.mtx", "%%MatrixMarket matrix coordinate pattern general\n3 3 1\n1 3\n");
    String text = "0 a\n1 a\n2 b\n";
    assertRefused(() -> read(Folder.graph(matrix, DEFAULTS), text), 1, "--index-base 0");

    InputGraph graph = Folder.graph(matrix, DEFAULTS.withIndexBase(0));
    assertThat(read(graph, text)).containsExactly("0=a", "1=a", "2=b");
    assertThat(edges(graph)).containsExactly("m: 0-2 1");
  }

  @Test
  void labelsThatFitEitherBaseOfAMatrixAreNoted() {
    InputGraph graph = Folder.graph(folder.fixture("csr.npz"), DEFAULTS);
    assertThat(read(graph, "1,a\n2,b\n")).containsExactly("1=a", "2=b");
    assertThat(graph.notes()).singleElement().asString().contains("count from 0");
    assertThat(graph.warnings()).isEmpty();
  }

  @Test
  void labelsFromZeroBesideEdgesFromOneNeedTheIndexBase() {
    String text = "0 a\n1 a\n2 b\n";
    assertRefused(() -> read(folder.graph(FROM_ONE), text), 0, "--index-base 0");
    assertThat(read(folder.graph(FROM_ONE, DEFAULTS.withIndexBase(0)), text))
        .containsExactly("1=a", "2=a", "3=b");
  }

  @Test
  void aSingleColumnHasOneLabelANode() {
    assertThat(read(folder.graph(FROM_ONE), "label\na\nNA\nb\n")).containsExactly("1=a", "3=b");
    assertRefused(() -> read(folder.graph(NAMED), "a\nb\n"), 0, "node,label rows");
    assertRefused(
        () -> read(Folder.graph(folder.fixture("csr.npz"), DEFAULTS), "a\nb\n"),
        0,
        "2 labels for 4 nodes");
  }

  @Test
  void badLabelsAreRefused() {
    InputGraph graph = folder.graph(NAMED);
    assertRefused(
        () -> read(graph, "node,label\n7,a\n8,b\n"), 2, "no label matches a node", "'7'", "'ann'");
    assertRefused(() -> read(graph, "ann,a\nbob,b\nann,b\n"), 3, "'ann' has two labels");
    assertRefused(() -> read(graph, "node,label\nann,NA\n"), 0, "no node has a known label");
    assertRefused(() -> read(graph, "node,label\nann,a\n,b\n"), 3, "the node is empty");
    assertRefused(() -> graph.readLabels(folder.fixture("csr.npz")), 0, "this is a graph");
    NodeLabels alike = graph.readLabels(folder.file("labels.csv", "ann,a\nbob,a\n"));
    assertRefused(alike::requireTwoClasses, 0, "a single class, 'a'");
  }

  private List<String> read(InputGraph graph, String text) {
    return labels(graph, folder.file("labels.csv", text));
  }
}
