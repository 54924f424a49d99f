package dev.biwolfe.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ExamplesTest {
  @Test
  void shrinkageSpendsItsBudgetOnTheEntriesThatAreTooLarge() {
    List<String> lines = printed(Shrinkage::main).lines().toList();
    assertThat(lines).hasSize(2).first().asString().startsWith("converged");
    double[] x =
        Arrays.stream(lines.get(1).replaceAll("[\\[\\]]", "").split(", ", -1))
            .mapToDouble(Double::parseDouble)
            .toArray();
    // Here w = a / (1 + x), and at the optimum the loss falls equally fast in both used entries.
    assertThat((3 / (1 + x[0]) - 2) * 3 / Math.pow(1 + x[0], 2))
        .isCloseTo((2 / (1 + x[1]) - 1) * 2 / Math.pow(1 + x[1], 2), within(1e-5));
    assertThat(x[0] + x[1]).isCloseTo(1, within(1e-12));
    assertThat(x[2]).isZero();
  }

  @Test
  void theReadmeShowsRidgePenaltiesAsItIsInAtMost25Lines() throws IOException {
    String source =
        Files.readString(Path.of("src/main/java/dev/biwolfe/examples/RidgePenalties.java"));
    String readme = Files.readString(Path.of("../README.md"));
    assertThat(Pattern.compile("(?s)```java\n(.*?)```").matcher(readme).results().findFirst())
        .map(block -> block.group(1))
        .hasValue(source.substring(source.indexOf("import")));
    assertThat(source.substring(source.indexOf("/**")).lines()).hasSizeLessThanOrEqualTo(25);
  }

  @Test
  void ridgePenaltiesSpareTheFeaturesThatMatter() {
    List<String> lines = printed(RidgePenalties::main).lines().toList();
    assertThat(lines).hasSize(9).first().asString().startsWith("converged");
    assertThat(numbers(lines.subList(1, 3))).containsOnly(0.018);
    assertThat(Arrays.stream(numbers(lines.subList(3, 9))).min().orElseThrow()).isGreaterThan(1);
  }

  @Test
  void hyperCleaningFindsMostWrongLabels() {
    assertThat(printed(HyperCleaning::main))
        .startsWith("converged")
        .containsPattern("5\\d of 60 wrong labels are among 60 suspects");
  }

  @Test
  void theLassoKeepsTheFeaturesThatMatterAndDropsMostOthers() {
    List<String> lines = printed(Lasso::main).lines().toList();
    assertThat(lines).hasSize(14).first().asString().startsWith("converged");
    assertThat(numbers(lines.subList(2, 4))).containsExactly(new double[] {2, -1}, within(0.4));
    assertThat(Arrays.stream(numbers(lines.subList(4, 14))).filter(w -> w == 0).count())
        .isGreaterThan(5);
  }

  @Test
  void theWeightedLassoAllButDropsTheOtherFeatures() {
    assertThat(printed(WeightedLasso::main))
        .containsPattern("weights (2.0|1.9) and -(0.9|1.0), and at most 0.[01]\\d elsewhere");
  }

  @Test
  void theMachineFindsACostInsideItsRange() {
    assertThat(printed(SupportVectors::main))
        .startsWith("converged")
        .contains("C = 0.31, with 41 support vectors");
  }

  @Test
  void theNetworkComesCloseToTheNoiseAndSaysThatItsMinimumIsLocal() {
    assertThat(printed(SmallNetwork::main))
        .startsWith("converged")
        .contains("another start", "error 0.10");
  }

  private static double[] numbers(List<String> lines) {
    return lines.stream().mapToDouble(line -> Double.parseDouble(line.replace(',', '.'))).toArray();
  }

  @Test
  void theCustomSetPoolsTheNeighboursThatFall() {
    assertThat(CustomSet.solve().point())
        .containsExactly(new double[] {0, 0.3, 0.3, 0.5, 0.7, 0.7, 0.7, 1}, within(1e-8));
    assertThat(printed(CustomSet::main)).startsWith("converged").hasLineCount(9);
  }

  private static String printed(Consumer<String[]> main) {
    PrintStream console = System.out;
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    System.setOut(new PrintStream(text, true, UTF_8));
    try {
      main.accept(new String[0]);
    } finally {
      System.setOut(console);
    }
    return text.toString(UTF_8);
  }
}
