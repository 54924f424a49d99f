package dev.biwolfe.formats;

import static dev.biwolfe.formats.Contents.assertRefused;
import static dev.biwolfe.formats.Contents.labels;
import static dev.biwolfe.formats.Contents.rows;
import static dev.biwolfe.formats.Contents.testRows;
import static dev.biwolfe.formats.Folder.DEFAULTS;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Labels that mean "unknown", and columns of names that are not labels. */
class UnknownLabelsTest {
  @AutoClose private final Folder folder = new Folder();

  private static final String PATH = "0 1\n1 2\n2 3\n";

  @Test
  void minusOneIsUnknownBesideTwoClassesThatAreNotNegative() {
    InputGraph graph = folder.graph(PATH);
    assertThat(read(graph, "0\n-1\n1.0\n-1.0\n")).containsExactly("0=0", "2=1");
    assertThat(graph.warnings())
        .singleElement()
        .asString()
        .contains("took -1 for an unknown label");
    assertThat(read(graph, "0,-1\n1,1\n")).containsExactly("1=1");
    assertThat(read(folder.graph(PATH), "-1\n+1\n+1\n-1\n")).hasSize(4);
    assertThat(read(folder.graph(PATH), "-2\n-1\n0\n1\n")).hasSize(4);
  }

  @Test
  void theFlagSaysWhatIsUnknown() {
    ReadOptions options = DEFAULTS.withUnknown(List.of("0", "tbd"));
    assertThat(read(folder.graph(PATH, options), "0,-1\n1,0.0\n2,tbd\n3,1\n"))
        .containsExactly("0=-1", "3=1");
    assertThat(read(folder.graph(PATH, DEFAULTS.withUnknown(List.of("NA"))), "-1\n0\n1\n1\n"))
        .hasSize(4);
    assertThat(rows(folder.table("x,y\n1,a\n2,tbd\n3,b\n", options)))
        .containsExactly("1: a", "3: b");
  }

  @Test
  void aBlankLineIsANodeWithNoLabel() {
    assertThat(read(folder.graph(PATH), "a\n\n# comment\nb\n\n\n\n")).containsExactly("0=a", "2=b");
    assertThat(read(folder.graph(PATH), "\n\"\"\nb\na\n")).containsExactly("2=b", "3=a");
    assertThat(read(folder.graph(PATH), "a\n\na\n\nb\n\nb\n\n"))
        .containsExactly("0=a", "1=a", "2=b", "3=b");
  }

  @Test
  void gephisLabelIsAName() {
    String nodes = "Id,Label,timeset,%s\n0,Ann,,5\n1,Bob,,5\n2,Cy,,6\n3,Di,,6\n";
    assertThat(read(folder.graph(PATH), nodes.replace("%s", "modularity_class")))
        .containsExactly("0=5", "1=5", "2=6", "3=6");
    assertRefused(
        () -> read(folder.graph(PATH), nodes.replace("%s", "floor")),
        0,
        "'Label' seems to hold names",
        "'floor'");
    assertThat(read(folder.graph(PATH), "id,label\n0,a\n1,b\n2,c\n")).hasSize(3);
  }

  @Test
  void labelsAndFeaturesMayUseTheNamesOfANodesFile() {
    folder.file("g_nodes.txt", "nodeID nodeLabel\n1 Ann Lee\n2 Bob\n3 Cy\n");
    InputGraph graph =
        Folder.graph(folder.file("g_multiplex.edges", "1 1 2 1\n1 2 3 1\n"), DEFAULTS);
    assertThat(graph.ownLabels()).isEmpty();
    assertThat(graph.readFeatures(folder.file("x.csv", "name,age\nBob,3\nCy,4\n")).has(0))
        .isFalse();
    assertThat(read(graph, "Ann Lee,a\nCy,b\nTotal,2\n")).containsExactly("1=a", "3=b");
  }

  @Test
  void aLaterFileMaySpellAClassWithAPeriod() {
    InputGraph graph = folder.graph(PATH);
    read(graph, "0,low\n1,high\n");
    assertThat(read(graph, "2,low.\n3,High\n")).containsExactly("2=low", "3=high");
    Tables tables = folder.tables("x,y\n1,low\n2,high\n", "x,y\n1,low.\n").requireTwoClasses();
    assertThat(testRows(tables)).containsExactly("1: low");
    assertThat(tables.classNotes()).singleElement().asString().contains("'low.' for 'low'");
    assertRefused(
        () -> folder.tables("x,y\n1,low\n2,high\n", "x,y\n1,0\n").requireTwoClasses(),
        0,
        "its labels are '0'",
        "'high', 'low'");
  }

  private List<String> read(InputGraph graph, String text) {
    return labels(graph, folder.file("labels.txt", text));
  }
}
