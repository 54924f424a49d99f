package dev.biwolfe.cli.layers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.biwolfe.cli.Invocation;
import dev.biwolfe.cli.json.JsonValue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LayersCommandTest {
  @TempDir Path dir;
  private Path graph;
  private Path known;

  /** Two chains at work, a few lunches across them, and a pair that no label reaches. */
  @BeforeEach
  void writeInput() throws IOException {
    graph =
        file(
            "graph.csv",
            """
            layer,source,target
            work,a1,a2
            work,a2,a1
            work,a2,a3
            work,a3,a4
            work,b1,b2
            work,b2,b3
            work,b3,b4
            work,x,y
            work,x,x
            lunch,a1,b2
            lunch,a2,b1
            """);
    known = file("known.csv", "node,label\na1,ant\na2,ant\nb1,bee\nb2,bee\n");
  }

  @Test
  void theSummaryAndThePredictionsSayWhatWasReadAndFound() throws IOException {
    assertThat(layers().succeeded().out())
        .contains("10 nodes, 2 layers, 9 distinct edges", "4 known, in 2 classes")
        .contains("\n  Merged 1 repeated or reversed edge.\n  Dropped 1 self-loop.\n")
        .containsSubsequence("Layer weights", "work", "lunch")
        .containsSubsequence("learned weights (tuned)", "equal weights", "best layer, work (tuned)")
        .contains("2 nodes that no label reaches");
    List<String> rows = Files.readAllLines(dir.resolve("out/predictions.csv"));
    assertThat(rows).startsWith("node,label,confidence").contains("a1,ant,1", "x,,0", "y,,0");
    assertThat(rows).anyMatch(row -> row.startsWith("a4,ant,"));
    assertThat(rows).anyMatch(row -> row.startsWith("b4,bee,"));
    assertThat(result().get("baselines").get("learned").number()).isOne();
  }

  @Test
  void anAssumptionIsAWarningHoweverQuietTheRun() throws IOException {
    Files.writeString(graph, Files.readString(graph) + "Work,a1,a4\n");
    file("known.csv", Files.readString(known) + "x,tbd\n");
    assertThat(layers("--quiet", "--json", "--unknown", "tbd").succeeded().err())
        .contains("warning: 'work', 'Work' are two layers");
    assertThat(result().get("data").get("classes").number()).isEqualTo(2);
    assertThat(Files.readString(dir.resolve("out/result.json")))
        .containsPattern("\"warnings\": ?\\[\\s*\"'work', 'Work'");
  }

  @Test
  void jsonEscapesWhatWouldSteerATerminalAndStillHoldsTheName() throws IOException {
    String name = "é" + (char) 0x9b + (char) 0x202e;
    Files.writeString(graph, Files.readString(graph).replace("lunch", name));
    assertThat(layers("--json").succeeded().out()).contains("é\\u009B\\u202E").doesNotContain(name);
    assertThat(result().get("point").get("beta").keys()).contains(name);
  }

  @Test
  void unclearLabelsStopARunButNotADescription() throws IOException {
    Path mpx =
        file(
            "g.mpx",
            "#ACTOR ATTRIBUTES\nage,NUMERIC\npay,NUMERIC\n#ACTORS\na,1,2\nb,3,4\n#EDGES\na,b,work\n");
    Invocation described = Invocation.of("layers", mpx, "--describe").succeeded();
    assertThat(described.out()).contains("2 nodes");
    assertThat(described.err()).contains("found no labels", "'age', 'pay'");
    Invocation.of("layers", mpx, "--out", dir.resolve("out")).wasRefused("'age', 'pay'");
    Invocation.of("layers", mpx, "--describe", "--label-column", "team")
        .wasRefused("no column 'team'");
  }

  @Test
  void aLargeGraphStopsAtItsSamplingErrorUnlessAnAccuracyIsGiven() {
    Invocation.of("generate", "graph", "--nodes", 9000, "--classes", 2, "--out", dir).succeeded();
    assertThat(layers("--no-baselines", "--folds", 1).succeeded().out())
        .contains("A gap below 0.045 is within the sampling error");
    assertThat(result().get("settings").get("tolerance").number()).isEqualTo(0.045);
    assertThat(result().get("verified_gap").number()).isLessThan(0.045);
    assertThat(result().has("stopping_rule")).isTrue();
    layers("--inner-tolerance", 1e-6, "--max-iterations", 0, "--no-baselines", "--folds", 1)
        .succeeded();
    assertThat(result().get("settings").get("tolerance").number()).isEqualTo(1e-4);
    assertThat(result().has("stopping_rule")).isFalse();
  }

  @Test
  void testLabelsAreOnlyScoredAndGivenOnesLeftOut() throws IOException {
    layers().succeeded();
    String alone = Files.readString(dir.resolve("out/predictions.csv"));
    double objective = result().get("objective").number();
    // Given, right, right, wrong, unreached, and of a class that is not known.
    Path test = file("test.csv", "node,label\na1,ant\na3,ant\na4,ant\nb3,ant\nx,ant\nb4,cat\n");
    assertThat(layers("--test-labels", test).succeeded().err()).contains("no known label is 'cat'");
    assertThat(result().get("test_accuracy").number()).isEqualTo(2 / 5.0);
    assertThat(result().get("objective").number()).isEqualTo(objective);
    assertThat(dir.resolve("out/predictions.csv")).hasContent(alone);
  }

  @Test
  void validationLabelsTuneAndThenJoinTheKnownOnes() throws IOException {
    Path validation = file("validation.csv", "node,label\na3,ant\nb3,bee\nx,bee\n");
    assertThat(layers("--validation-labels", validation).succeeded().out())
        .contains("Validation accuracy of diffusion alone, on 3 held-out labels");
    assertThat(dir.resolve("out/predictions.csv")).content().contains("\ny,bee,");
    layers("--validation-labels", known).wasRefused("known.csv", "all its nodes");
    layers("--validation-labels", file("other.csv", "node,label\na1,bee\na3,ant\n"))
        .wasRefused("other.csv", "'a1' has another class");
  }

  @ParameterizedTest
  @CsvSource({"--no-baselines,beta", "--per-class,class_beta"})
  void learnedWeightsApplyToANewGraphByTheNamesOfItsLayers(String flag, String member)
      throws IOException {
    layers(flag).succeeded();
    Path learned = Files.move(dir.resolve("out/result.json"), dir.resolve("learned.json"));
    double work = JsonValue.read(learned).get("point").get("beta").get("work").number();
    graph = file("new.csv", "layer,source,target\nlunch,p,r\nwork,q,r\nwork,q,s\nwork,p,t\n");
    known = file("new-known.csv", "node,label\np,ant\nq,bee\n");
    assertThat(layers("--start", learned, "--max-iterations", 0).succeeded().err()).isEmpty();
    assertThat(result().get("point").keys()).contains(member);
    assertThat(result().get("point").get("beta").get("work").number())
        .isCloseTo(work, within(1e-15));
    assertThat(dir.resolve("out/predictions.csv")).content().contains("\nr,bee,", "\nt,ant,");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          3 | "work": 0.5, "lunch": 0.5            | 1 | "alpha" is 3
          1 | "work": 0.5, "lunch": 0.5            | 0 | "lambda" is 0
          1 | "work": 0.5, "lunch": 0.6            | 1 | sum to 1.1
          1 | "work": 1.5, "lunch": -0.5           | 1 | give a value in [0, 1]
          1 | "work": 1                            | 1 | no share for the layer 'lunch'
          1 | "work": 0.5, "lunch": 0, "gym": 0.5  | 1 | 'gym' that the graph lacks
          """)
  void aStartThatDoesNotFitIsRefused(int alpha, String beta, int lambda, String cause)
      throws IOException {
    String point = "{\"alpha\": %d, \"beta\": {%s}, \"lambda\": %d}".formatted(alpha, beta, lambda);
    layers("--start", file("start.json", point)).wasRefused("start.json", cause);
  }

  @Test
  void aGraphWithNothingToLearnFromIsRefused() throws IOException {
    Invocation.of("layers", graph, "--out", dir.resolve("out")).wasRefused("add --labels");
    assertThat(Invocation.of("layers", graph, "--describe").succeeded().out())
        .containsPattern("work +7");
    layers("--folds", 6).wasRefused("--folds must be at most 5");
    graph = file("loops.csv", "layer,source,target\nwork,a1,a1\nwork,a2,a2\nwork,b1,b1\n");
    layers().wasRefused("loops.csv", "joins two different nodes");
  }

  @Test
  void aJobThatCannotFitSaysWhatItNeeds() throws IOException {
    // So many classes ask for hundreds of gigabytes.
    StringBuilder edges = new StringBuilder("source,target\n");
    StringBuilder labels = new StringBuilder("node,label\n");
    for (int node = 0; node < 200_000; node += 2) {
      edges.append(node).append(',').append(node + 1).append('\n');
      labels.append(node).append(",c").append(node / 8).append('\n');
    }
    graph = file("pairs.csv", edges.toString());
    known = file("classes.csv", labels.toString());
    Invocation run = layers();
    assertThat(run.exitCode()).isOne();
    assertThat(run.err())
        .hasLineCount(1)
        .containsPattern("200,000 nodes, .*25,000 classes: [\\d.]+ GB needed");
  }

  private Invocation layers(Object... flags) {
    List<Object> common = List.of("--backend", "scalar", "--out", dir.resolve("out"));
    return Invocation.of("layers", graph, "--labels", known, common, List.of(flags));
  }

  private JsonValue result() {
    return JsonValue.read(dir.resolve("out/result.json"));
  }

  private Path file(String name, String content) throws IOException {
    return Files.writeString(dir.resolve(name), content);
  }
}
