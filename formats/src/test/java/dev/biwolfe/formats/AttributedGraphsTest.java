package dev.biwolfe.formats;

import static dev.biwolfe.formats.Contents.assertRefused;
import static dev.biwolfe.formats.Contents.edges;
import static dev.biwolfe.formats.Contents.labels;
import static dev.biwolfe.formats.Contents.ownLabels;
import static dev.biwolfe.formats.Folder.DEFAULTS;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** GraphML, GML and networkx's edge lists. */
class AttributedGraphsTest {
  @AutoClose private final Folder folder = new Folder();

  private static final String PAIR =
      "<graphml><graph><edge source='a' target='b'>%s</edge><edge source='b' target='c'>%s</edge></graph></graphml>";

  @ParameterizedTest
  @ValueSource(strings = {"staff.graphml", "staff.gml", "staff.edgelist"})
  void eachFormatOfNetworkxGivesTheSameEdges(String name) {
    InputGraph graph = Folder.graph(folder.file("unnamed", Folder.resource(name)), DEFAULTS);
    assertThat(edges(graph))
        .containsExactly("work: Ann & Co-Zoë 0.5", "lunch: Ann & Co-Zoë 1", "work: Zoë-cy 2");
    assertThat(graph.warnings()).isEmpty();
    if (!name.endsWith("edgelist")) {
      assertThat(ownLabels(graph)).containsExactly("Ann & Co=red", "Zoë=blue", "di=red");
    }
  }

  @Test
  void aDictIsParsedAndIsNoNode() {
    assertThat(edges(folder.graph("0 1 {}\n1 2 {}\n")))
        .containsExactly("graph: 0-1 1", "graph: 1-2 1");
    assertThat(
            edges(
                folder.graph(
                    "(0, 1) (1, 1) {'note': \"it's {a: b}, c\", 'at': [1, 2], 'weight': np.float64(0.5)}\n")))
        .containsExactly("graph: (0, 1)-(1, 1) 0.5");
    assertThat(
            edges(
                folder.graph(
                    "0 1 {}\n", DEFAULTS.withColumns(List.of("target", "source", "skip")))))
        .containsExactly("graph: 1-0 1");
    assertThat(edges(folder.graph("source,target,data\na,b,{}\n"))).containsExactly("graph: a-b 1");
    assertRefused(() -> folder.graph("0 1 {}\n1 2 {'weight': 2\n"), 2, "not two nodes and a dict");
    assertRefused(() -> folder.graph("0 1 {'weight': 'x'}\n"), 1, "not a finite number");
    assertRefused(() -> folder.graph("0 1 {'layer': 'a'}\n1 2 {}\n"), 2, "no 'layer'");
  }

  @Test
  void attributesOfUnknownMeaningAreAWarningOrAQuestion() {
    String kinds =
        "0 1 {'kind': 'a', 'km': 2}\n1 2 {'kind': 'a', 'km': 3}\n2 3 {'kind': 'b', 'km': 2}\n3 0 {'kind': 'b', 'km': 2}\n";
    assertThat(folder.graph(kinds).layerNames()).containsExactly("a", "b");
    assertThat(folder.graph(kinds).warnings()).hasSize(2).anyMatch(text -> text.contains("'km'"));
    InputGraph told = folder.graph(kinds, DEFAULTS.withLayerColumn("none").withWeightColumn("km"));
    assertThat(edges(told)).startsWith("graph: 0-1 2", "graph: 1-2 3");
    assertThat(told.warnings()).isEmpty();
    assertRefused(
        () -> folder.graph(kinds.replace(": 2}", ": 'far'}").replace(": 3}", ": 'near'}")),
        0,
        "'kind', 'km'",
        "--layer-column");
  }

  @Test
  void graphmlHasDefaultsAndGraphsThatAreLayers() {
    InputGraph graph =
        folder.graph(
            """
        <graphml><key id='w' for='edge' attr.name='weight'><default>3</default></key>
        <graph id='work'><edge source='a' target='b'/><edge source='b' target='c'><data key='w'><![CDATA[2]]></data></edge></graph>
        <graph id='home'><edge source='a' target='c'/><edge source='c' target='d'/></graph></graphml>
        """);
    assertThat(edges(graph))
        .containsExactly("work: a-b 3", "work: b-c 2", "home: a-c 3", "home: c-d 3");
  }

  @Test
  void namesAndPositionsOfADrawingAreNoClasses() {
    InputGraph graph =
        folder.graph(
            """
        graph [ node [ id 1 label "one" x 0.5 y 2.5 value 7 graphics [ w 1 ] ] node [ id 2 label "two" x 1 y 0 value 8 ]
        edge [ source 1 target 2 ] ]
        """);
    assertThat(ownLabels(graph)).containsExactly("one=7", "two=8");
    assertThat(graph.ownFeatures()).isEmpty();
    assertThat(labels(graph, folder.file("known.csv", "1,a\n2,b\n")))
        .containsExactly("one=a", "two=b");
  }

  @Test
  void noEntityIsExpanded() {
    Path secret = folder.write("secret.txt", "hidden".getBytes(UTF_8));
    for (String entity : List.of("SYSTEM '" + secret.toUri() + "'", "'inner'")) {
      String xml =
          "<!DOCTYPE graphml [<!ENTITY e "
              + entity
              + ">]>"
              + String.format(PAIR, "<data key='layer'>&e;</data>", "<data key='layer'>x</data>");
      assertRefused(() -> folder.graph(xml), 1, "the XML is malformed");
    }
    assertThat(
            edges(
                folder.graph(
                    "<!DOCTYPE graphml SYSTEM '"
                        + secret.toUri()
                        + "'>"
                        + String.format(PAIR, "", ""))))
        .hasSize(2);
  }

  @Test
  void aFileThatEndsEarlyIsRefused() {
    assertRefused(
        () -> folder.graph("<graphml><graph>\n<edge source='a' target='b'/>"),
        2,
        "the XML is malformed");
    assertRefused(
        () -> folder.graph("graph [\nedge [ source 1 target 2 ]\n"), 2, "ends inside a list");
  }
}
