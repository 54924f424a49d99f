package dev.biwolfe.formats;

import static dev.biwolfe.formats.Contents.assertRefused;
import static dev.biwolfe.formats.Contents.edges;
import static dev.biwolfe.formats.Contents.ownLabels;
import static dev.biwolfe.formats.Contents.rows;
import static dev.biwolfe.formats.Folder.DEFAULTS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EdgeListTest {
  private static final List<String> EDGES =
      List.of("work: ann-bob 1.5", "work: bob-cy 2", "café: ann-cy 0.25");

  @AutoClose private final Folder folder = new Folder();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "layer,source,target,weight\nwork,ann,bob,1.5\nwork,bob,cy,2\ncafé,ann,cy,0.25\n",
        "work,ann,bob,1.5\nwork,bob,cy,2\ncafé,ann,cy,0.25\n",
        "layer;source;target;weight\nwork;ann;bob;1,5\nwork;bob;cy;2\ncafé;ann;cy;0,25\n",
        "work;ann;bob;1,5\nwork;bob;cy;2\ncafé;ann;cy;0,25\n",
        "work\tann\tbob\t1.5\nwork\tbob\tcy\t2\ncafé\tann\tcy\t0.25\n",
        "work ann bob 1.5\n  work   bob cy\t2\ncafé ann cy 0.25\n",
        "work ann bob 1,5\nwork bob cy 2\ncafé ann cy 0,25\n",
        "work|ann|bob|1.5\nwork|bob|cy|2\ncafé|ann|cy|0.25\n",
        "work, ann, bob, 15e-1\nwork, bob, cy, +2.\ncafé, ann, cy, .25\n",
        "\"work\",\"ann\",\"bob\",\"1,5\"\nwork,\"bob\",cy,2\n\"café\",ann,cy,\"0,25\"\n",
        "Weight,To,From,Relation\n1.5,bob,ann,work\n2,cy,bob,work\n0.25,cy,ann,café\n",
        "Node 1,Node 2,kind,cost\nann,bob,work,1.5\nbob,cy,work,2\nann,cy,café,0.25\n",
        "Schicht,von,nach,Gewicht\nwork,ann,bob,1.5\nwork,bob,cy,2\ncafé,ann,cy,0.25\n",
        ",layer,u,v,w\n0,work,ann,bob,1.5\n1,work,bob,cy,2\n2,café,ann,cy,0.25\n",
        "layer src dst w\n\"1\" work ann bob 1.5\n\"2\" work bob cy 2\n\"3\" café ann cy 0.25\n",
        "# a survey\nwork,ann,bob,1.5\n% checked\nwork,bob,cy,2\ncafé,ann,cy,0.25\n# end\n",
        "# to from layer weight\nbob ann work 1.5\ncy bob work 2 # twice\ncy ann café 0.25\n",
        "Our staff\n\nlayer,u,v,weight\nwork,ann,bob,1.5\nwork,bob,cy,2\ncafé,ann,cy,0.25\n",
        "Staff,,,\n,,,\nlayer,u,v,w\nwork,ann,bob,1.5\n,,,\nwork,bob,cy,2\ncafé,ann,cy,0.25\n",
        "sep=;\nlayer;u;v;w;\nwork;ann;bob;1.5;\nwork;bob;cy;2;\ncafé;ann;cy;0.25;\n",
        "layer,u,v,w\nwork,ann,bob,1.5\nwork,bob,cy,2\nlayer,u,v,w\ncafé,ann,cy,0.25\n",
        "```csv\nlayer,u,v,w\nwork,ann,bob,1.5\nwork,bob,cy,2\ncafé,ann,cy,0.25\n```\n",
        "work,ann\0,bob,1.5\nwork,bob\u00a0,cy,2\ncafe\u0301,ann,cy,0.25\n"
      })
  void everyLayoutGivesTheSameEdges(String text) {
    assertThat(edges(folder.graph(text))).isEqualTo(EDGES);
  }

  @Test
  void eachOfSeveralFilesIsALayer() {
    List<Source> files =
        List.of(
            folder.file("work.txt", "1 2 3\n2 3 1\n"),
            folder.file("lunch.tsv.gz", Saving.GZIP.save("from\tto\n3\t1\n")));
    InputGraph graph = InputGraph.read(files, DEFAULTS);
    assertThat(edges(graph)).containsExactly("work: 1-2 3", "work: 2-3 1", "lunch: 3-1 1");
    assertThat(graph.notes())
        .containsExactly(
            "work.txt: read the columns as source,target,weight; --columns says otherwise");
  }

  @Test
  void filesOfOneNameInTwoFoldersAreTwoLayers() {
    List<Source> files = List.of(folder.file("a/e.txt", "1 2\n"), folder.file("b/e.txt", "2 3\n"));
    assertThat(InputGraph.read(files, DEFAULTS).layerNames()).hasSize(2);
  }

  @Test
  void aMultiplexFileTakesTheNodesAndLayersFilesBesideIt() {
    Source edges = folder.file("town_multiplex.edges", "1 1 2 1\n2 2 3 0.5\n");
    Source layers =
        folder.file("town_layers.txt", "layerID layerLabel\n1 advice\n2 close friends\n");
    Source nodes =
        folder.file("town_nodes.txt", "nodeID nodeCity nodeAge\n1 7 30\n2 7 41\n3 8 30\n4 8 52\n");
    for (List<Source> files : List.of(List.of(edges), List.of(layers, edges, nodes))) {
      InputGraph graph = InputGraph.read(files, DEFAULTS.withLabelColumn("nodeCity"));
      assertThat(edges(graph)).containsExactly("advice: 1-2 1", "close friends: 2-3 0.5");
      assertThat(ownLabels(graph)).containsExactly("1=7", "2=7", "3=8", "4=8");
    }
    assertRefused(
        () -> Folder.graph(edges, DEFAULTS).ownLabels(), 0, "--label-column", "'nodeCity'");
  }

  @Test
  void gephisDirectionIsNoLayer() {
    InputGraph graph =
        folder.graph(
            "Source,Target,Type,Id,Label,Weight\na,b,Undirected,0,,2\nb,c,Undirected,1,,1\n");
    assertThat(edges(graph)).containsExactly("graph: a-b 2", "graph: b-c 1");
  }

  @Test
  void idsAreExactText() {
    InputGraph graph =
        folder.graph("u,v\n123456789012345678,123456789012345679\n7,007\n7.0,\"a, \"\"b\"\"\"\n");
    assertThat(graph.nodeIds())
        .containsExactly("123456789012345678", "123456789012345679", "7", "007", "7.0", "a, \"b\"");
    assertThat(graph.notes()).singleElement().asString().startsWith("'7.0', '7' are two nodes");
  }

  @Test
  void numberedNodesComeInRisingOrder() {
    InputGraph graph = folder.graph("30 4\n4 100\n");
    assertThat(graph.nodeIds()).containsExactly("4", "30", "100");
    assertThat(edges(graph)).containsExactly("graph: 30-4 1", "graph: 4-100 1");
  }

  @Test
  void likelySlipsAreNoted() {
    assertThat(folder.graph("layer,source,target\nWork,a,b\nwork,b,NA\n").notes())
        .containsExactly(
            "'Work', 'work' are two layers; if they are one, spell them alike",
            "took 'NA' for a node's id, not for an unknown one");
    assertThat(folder.graph("source,target\n1.23457E+17,5\n").notes())
        .singleElement()
        .asString()
        .contains("rounded ids");
    assertThat(folder.graph("source,target\nO'Neil,O\u2019Neil\n").notes())
        .singleElement()
        .asString()
        .contains("two nodes");
  }

  @Test
  void edgesOfWeightZeroAreDroppedAndCounted() {
    InputGraph graph = folder.graph("source,target,weight\na,b,1\nb,c,0\n");
    assertThat(graph.edgeCount()).isEqualTo(1);
    assertThat(graph.nodeIds()).containsExactly("a", "b", "c");
    assertThat(graph.notes()).containsExactly("dropped 1 edge of weight 0");
  }

  @Test
  void threeUnnamedColumnsOfWholeNumbersNeedTheFlag() {
    String text = "1 5 6\n2 6 7\n";
    assertRefused(
        () -> folder.graph(text),
        1,
        "--columns layer,source,target",
        "--columns source,target,weight");
    assertThat(
            edges(folder.graph(text, DEFAULTS.withColumns(List.of("layer", "source", "target")))))
        .containsExactly("1: 5-6 1", "2: 6-7 1");
    assertThat(
            edges(folder.graph(text, DEFAULTS.withColumns(List.of("source", "target", "weight")))))
        .containsExactly("graph: 1-5 6", "graph: 2-6 7");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "work 1 2/work 2 3 | layer,source,target",
        "work a b/work b c | layer,source,target",
        "1 2 0.5/2 3 1 | source,target,weight",
        "a b 3/b c 1 | source,target,weight",
        "a b work/b c work | source,target,layer",
        "1 2 work/2 3 work | source,target,layer"
      })
  void threeUnnamedColumnsThatShowTheirRolesAreReadWithANote(String rows, String roles) {
    assertThat(folder.graph(rows.replace('/', '\n')).notes())
        .containsExactly("graph.csv: read the columns as " + roles + "; --columns says otherwise");
  }

  @Test
  void aNamedColumnOfWholeNumbersMayBeALayerOrAWeight() {
    assertRefused(
        () -> folder.graph("source,target,wave\na,b,1\nb,c,2\n"), 1, "'wave'", "--columns");
  }

  @Test
  void aFirstLineThatMayGiveSizesNeedsAFlag() {
    String text = "4 3\n1 2\n2 3\n3 4\n";
    assertRefused(() -> folder.graph(text), 1, "'4 3'", "--skip-lines 1", "--header no");
    assertThat(folder.graph(text, DEFAULTS.withSkipLines(1)).edgeCount()).isEqualTo(3);
    assertThat(folder.graph(text, DEFAULTS.withHeader(false)).edgeCount()).isEqualTo(4);
    assertRefused(() -> folder.graph("3 2\n1 2\n2 1\n2 3\n3 2\n"), 1, "--skip-lines 1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"4 4 3\n1 2\n2 3\n3 4\n", "4 3\n1 2 .5\n2 3 1\n3 4 1\n", "4\n1 2\n2 3\n3 4\n"})
  void aFirstLineOfSizesThatIsUnlikeAnEdgeIsSkippedWithANote(String text) {
    InputGraph graph = folder.graph(text);
    assertThat(graph.edgeCount()).isEqualTo(3);
    assertThat(graph.notes()).anyMatch(note -> note.contains("skipped"));
  }

  @Test
  void aFirstRowOfUnknownWordsMayBeAHeader() {
    String text = "chef,aide\na,b\nb,c\nc,a\nc,d\nd,a\nd,b\nb,a\n";
    assertRefused(() -> folder.graph(text), 1, "--header yes");
    assertThat(folder.graph(text, DEFAULTS.withHeader(true)).nodeIds())
        .containsExactly("a", "b", "c", "d");
  }

  @Test
  void aHashtagMayBeACommentOrAnId() {
    String text = "source,target\njava,jvm\n#java,#jvm\n";
    assertRefused(() -> folder.graph(text), 3, "--comment none");
    assertThat(folder.graph(text, DEFAULTS.withComment("")).edgeCount()).isEqualTo(2);
    assertThat(folder.graph(text, DEFAULTS.withComment("#")).edgeCount()).isEqualTo(1);
  }

  @Test
  void aCommaBeforeThreeDigitsNeedsTheFlag() {
    String text = "source\ttarget\tweight\na\tb\t1,250\n";
    assertRefused(() -> folder.graph(text), 2, "'1,250'", "--decimal");
    assertThat(edges(folder.graph(text, DEFAULTS.withDecimal(','))))
        .containsExactly("graph: a-b 1.25");
    assertThat(edges(folder.graph(text, DEFAULTS.withDecimal('.'))))
        .containsExactly("graph: a-b 1250");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "w,c,d,-2 | has the weight -2; weights must be finite and not negative",
        "w,c,d,heavy | the weight 'heavy' is not a finite number",
        "w,c,d,1e999 | the weight '1e999' is not a finite number",
        "w,c,d,NaN | the weight 'NaN' is not a finite number",
        "w,c,d, | the weight is missing",
        "w,,d,1 | the source is empty",
        "w,c | this row has 2 cells and the table 4 columns",
        "w,c,d,1,1 | this row has 5 cells and the table 4 columns",
        "w,\"c,d,1 | a quote opens and never closes"
      })
  void aBadRowIsRefusedWithItsLine(String row, String cause) {
    String text = "layer,source,target,weight\nw,a,b,1\n\n# more\nw,b,c,1\n" + row + "\nw,d,e,1\n";
    for (Saving saving : List.of(Saving.CLEAN, Saving.CR, Saving.CR_CR_LF, Saving.GZIPPED_UTF_16)) {
      Source file = folder.file("graph.csv", saving.save(text));
      assertRefused(() -> Folder.graph(file, DEFAULTS), 6, file.name(), cause);
    }
  }

  @Test
  void aFileWithoutEdgesIsRefused() {
    assertRefused(() -> folder.graph(""), 0, "no rows");
    assertRefused(() -> folder.graph("source,target\n"), 1, "no edge");
    assertRefused(() -> folder.graph("a\nb\n"), 1, "too few columns");
  }

  @Test
  void discardingTheEdgesKeepsTheCounts() {
    InputGraph graph = folder.graph("1 2\n2 5\n");
    graph.discardEdges();
    assertThat(graph.edgeCount()).isEqualTo(2);
    assertThatIllegalStateException().isThrownBy(() -> edges(graph));
  }

  @Test
  void thePartsInTurnGiveTheEdgesInTheFilesOrder() {
    StringBuilder text = new StringBuilder();
    int count = 200_000;
    for (int node = 0; node < count; node++) {
      text.append(node).append(' ').append(node + 1).append('\n');
    }
    InputGraph graph = folder.graph(text.toString(), DEFAULTS.withRangeBytes(100_000));
    IntStream.Builder sources = IntStream.builder();
    for (int part = 0; part < graph.edgeParts(); part++) {
      graph.forEachEdge(part, (layer, source, target, weight) -> sources.add(source));
    }
    assertThat(graph.edgeParts()).isGreaterThan(1);
    assertThat(sources.build().toArray()).isEqualTo(IntStream.range(0, count).toArray());
  }
}
