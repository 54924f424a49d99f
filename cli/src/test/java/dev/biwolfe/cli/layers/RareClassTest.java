package dev.biwolfe.cli.layers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.biwolfe.cli.Invocation;
import dev.biwolfe.cli.json.JsonValue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A class of one node in twenty, which a feature makes likelier and never the likeliest. */
class RareClassTest extends LayersInFolder {
  private static final int NODES = 2000;

  private final List<Object> input = new ArrayList<>();
  private boolean[] rare;

  @BeforeEach
  void writeInput() throws IOException {
    Random random = new Random(0);
    rare = new boolean[NODES];
    IntStream.range(0, NODES).forEach(node -> rare[node] = node % 5 == 0 && random.nextInt(4) == 0);
    IntFunction<String> label = node -> node + (rare[node] ? ",fraud" : ",fair");
    input.addAll(
        List.of(
            file("g.csv", "source,target", NODES, node -> node + "," + random.nextInt(NODES)),
            "--features",
            file("x.csv", "node,risk", NODES, node -> node + "," + (node % 5 == 0 ? 2.5 : 0.5)),
            "--labels",
            file("known.csv", "node,label", NODES / 2, label),
            "--test-labels",
            file("test.csv", "node,label", NODES, label)));
  }

  @Test
  void aUsefulRankingIsScoredAndPointsToTheThreshold() throws IOException {
    Invocation run = layers(input).succeeded();

    assertThat(run.err()).contains("rank 'fraud'", "--threshold f1").doesNotContain("guess");
    assertThat(run.out()).doesNotContain("equal weights  ");
    assertThat(result().get("test_auc").number()).isBetween(0.88, 0.96);
    assertThat(result().get("test_classes").get("fraud").get("recall").number()).isZero();
    assertThat(Files.readString(dir.resolve("out/report.html"))).contains("recall, %");
  }

  @ParameterizedTest
  @ValueSource(strings = {"f1", "0.1"})
  void aThresholdFlagsExactlyTheNodesThatReachIt(String threshold) throws IOException {
    assertThat(layers(input, "--threshold", threshold, "--probabilities").succeeded().err())
        .doesNotContain("--threshold", "guess");

    double level = result().get("threshold").number();
    List<String[]> chances = rows("probabilities.csv");
    assertThat(rows("predictions.csv").stream().map(row -> row[1].equals("fraud")))
        .containsExactlyElementsOf(
            chances.stream().map(row -> Double.parseDouble(row[2]) >= level).toList());
    assertThat(result().get("test_classes").get("fraud").get("recall").number()).isGreaterThan(0.7);
    assertThat(rows("held-out.csv"))
        .hasSize(NODES / 2)
        .allMatch(row -> row[1].equals("fraud") == rare[Integer.parseInt(row[0])]);
  }

  @Test
  void theScoresOfAnExplanationAddUpToTheLogOdds() throws IOException {
    assertThat(layers(input, "--explain", "1501,3", "--probabilities").succeeded().out())
        .contains("Why node 1501 is 'fair'", "Its label 'fair' was given.");

    JsonValue found = result().get("explanations").get("1501");
    JsonValue scores = found.get("scores");
    double sum = scores.keys().stream().mapToDouble(name -> scores.get(name).number()).sum();
    String[] row = rows("probabilities.csv").get(1501);
    assertThat(sum + found.get("base").number())
        .isCloseTo(Math.log(Double.parseDouble(row[1]) / Double.parseDouble(row[2])), within(1e-5));

    layers(input, "--explain", "1505").succeeded();
    assertThat(result().get("explanations").get("1505").get("base").number())
        .isCloseTo(found.get("base").number(), within(1e-9));
  }

  @Test
  void flagsThatCannotApplyAreRefused() {
    layers(input, "--threshold", "1").wasRefused("--threshold takes f1 or a number");
    layers(input, "--positive", "Fraud").wasRefused("no label is 'Fraud'", "fair, fraud");
    layers(input, "--explain", "nobody").wasRefused("no node 'nobody'");
    layers(input, "--threshold", "f1", "--estimate-class-sizes").wasRefused("give a probability");
  }

  @ParameterizedTest
  @CsvSource({"0, 1, false", "1, 1, false", "18, 1, true", "0, 0.5, true"})
  void labelsThatLookLikeMeasurementsGetAWarning(int first, double step, boolean warned)
      throws IOException {
    Path labels =
        file("ages.csv", "node,label", 60, node -> node + "," + (first + node % 30 * step));
    assertThat(
            layers(input.get(0), "--labels", labels, "--no-blend", "--max-iterations", 0)
                .succeeded()
                .err()
                .contains("look like measurements"))
        .isEqualTo(warned);
  }
}
