package dev.biwolfe.cli.layers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.biwolfe.cli.Invocation;
import dev.biwolfe.cli.json.JsonValue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code layers} does with features, and what it tells of its result. */
class FeatureCommandsTest {
  @TempDir Path dir;

  private void generate(Object... flags) {
    List<Object> size = List.of("--nodes", 450, "--classes", 3, "--known", 0.3, "--drift", 0);
    Invocation.of("generate", "graph", size, "--noise-layers", 0, List.of(flags), "--out", dir)
        .succeeded();
  }

  private Invocation layers(Object... flags) {
    return Invocation.of(
        "layers",
        dir.resolve("graph.csv"),
        List.of("--labels", dir.resolve("known.csv"), "--test-labels", dir.resolve("truth.csv")),
        List.of("--backend", "scalar", "--out", dir.resolve("out")),
        List.of(flags));
  }

  private JsonValue result() {
    return JsonValue.read(dir.resolve("out/result.json"));
  }

  @Test
  void featuresAndUnlikeNeighborsAreUsedAndReported() throws IOException {
    generate("--planted-layers", 1, "--unlike", 1, "--mixing", 0, "--features", 6, "--signal", 2);
    Invocation run =
        layers("--features", dir.resolve("features.csv"), "--probabilities").succeeded();
    assertThat(run.err()).isEmpty();
    assertThat(run.out())
        .containsSubsequence("Contributions", "neighborhoods", "What to expect", "precision")
        .doesNotContain("alpha");
    assertThat(result().get("test_accuracy").number()).isGreaterThan(0.9);
    assertThat(result().get("data").get("features").number()).isEqualTo(6);
    assertThat(result().get("contributions").get("features").number()).isGreaterThan(0.5);
    assertThat(result().get("estimate").get("classes").keys())
        .containsExactlyInAnyOrder("c1", "c2", "c3");

    List<String> rows = Files.readAllLines(dir.resolve("out/probabilities.csv"));
    List<String> predictions = Files.readAllLines(dir.resolve("out/predictions.csv"));
    List<String> header = List.of(rows.get(0).split(","));
    assertThat(header).startsWith("node").containsExactlyInAnyOrder("node", "c1", "c2", "c3");
    assertThat(rows).hasSize(451);
    for (int row = 1; row < rows.size(); row++) {
      double[] cells =
          Arrays.stream(rows.get(row).split(",")).mapToDouble(Double::parseDouble).toArray();
      List<String> predicted = List.of(predictions.get(row).split(","));
      assertThat(Arrays.stream(cells).skip(1).sum()).isCloseTo(1, within(1e-6));
      assertThat(cells[header.indexOf(predicted.get(1))])
          .isEqualTo(Arrays.stream(cells).skip(1).max().orElseThrow())
          .isCloseTo(Double.parseDouble(predicted.get(2)), within(1e-3));
    }
  }

  @Test
  void aResultThatIsNoBetterThanTheLargestClassGetsAWarning() {
    generate("--planted-layers", 1, "--mixing", 0.667);
    assertThat(layers("--quiet").succeeded().err())
        .contains("no better than guessing the largest class");
  }

  @Test
  void weightsThatDoNoBetterThanEqualOnesStayNearThemAlsoWhenResumed() throws IOException {
    generate("--mixing", 0.4);
    assertThat(layers().succeeded().out()).contains("stay near equal");
    assertThat(result().get("gap").number()).isLessThan(1e-4);
    assertThat(result().get("point").get("beta").get("planted-1").number())
        .isCloseTo(1 / 3.0, within(0.02));
    assertThat(result().get("rejected_point").keys()).contains("beta");
    Path first = Files.move(dir.resolve("out/result.json"), dir.resolve("first.json"));
    layers("--start", first).succeeded();
    assertThat(result().get("point").get("beta").get("planted-1").number())
        .isCloseTo(1 / 3.0, within(0.02));
    layers("--shrinkage", 0).succeeded();
    assertThat(result().has("rejected_point")).isFalse();
  }

  @Test
  void theLabelUnderAnotherNameGetsAWarningAndIsNeverUsedUnasked() throws IOException {
    generate("--planted-layers", 1);
    String truth =
        Files.readString(dir.resolve("truth.csv")).replace("node,label", "node,team,age");
    Path copy =
        Files.writeString(dir.resolve("nodes.csv"), truth.replaceAll("(c\\d)\n", "$1,30\n"));
    assertThat(layers("--features", copy).succeeded().err())
        .contains("'team=c1'", "label under another name", "--ignore-columns");
    assertThat(layers("--features", copy, "--ignore-columns", "team").succeeded().err()).isEmpty();
    assertThat(layers(copy).succeeded().err()).contains("so no features are used");
    assertThat(result().get("data").has("features")).isFalse();
    assertThat(layers(copy, "--no-features").succeeded().err()).isEmpty();
  }

  @Test
  void flagsThatContradictEachOtherAreRefused() {
    generate("--features", 2);
    Path features = dir.resolve("features.csv");
    layers("--features", features, "--no-blend").wasRefused("--no-blend", "--features");
    layers("--features", features, "--no-features").wasRefused("not both");
    Invocation.of("generate", "graph", "--unlike", 4, "--out", dir)
        .wasRefused("--unlike", "3 planted layers");
  }
}
