package dev.biwolfe.cli.distill;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.biwolfe.cli.Invocation;
import dev.biwolfe.cli.json.JsonValue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DistillCommandTest {
  @TempDir Path folder;

  @Test
  void theSelectedRowsAreTheMarkedLinesOfTheInput() throws IOException {
    Path train = generate("--classes", 3).resolve("train.csv");
    assertThat(distill(train, "--budget", "10%").succeeded().out())
        .contains("6 selected", "6 random", "all 48");
    List<String> input = Files.readAllLines(train);
    List<Integer> marked =
        output("weights.csv")
            .lines()
            .filter(line -> line.endsWith(",1"))
            .map(line -> Integer.parseInt(line.substring(0, line.indexOf(','))))
            .toList();
    assertThat(marked).hasSize(6);
    assertThat(output("selected.csv").lines().skip(1))
        .containsExactlyElementsOf(marked.stream().map(input::get).toList());
    assertThat(output("report.html")).contains("row numbers", "6 random");
  }

  @Test
  void testRowsNeverSteerTheChoice() throws IOException {
    Path table = generate("--features", 40, "--density", 0.1);
    Path train = table.resolve("train.libsvm");
    distill(train, "--budget", 5).succeeded();
    String blind = output("selected.libsvm");
    Path strange = Files.writeString(folder.resolve("strange.libsvm"), "0 1:1e6\n9 2:-5\n");
    distill(train, "--budget", 5, "--test", table.resolve("test.libsvm"), strange).succeeded();
    assertThat(output("selected.libsvm")).isEqualTo(blind).hasLineCount(5);
    assertThat(output("result.json")).contains("test_accuracy");
  }

  @ParameterizedTest
  @CsvSource({
    "0,selects nothing",
    "61,more than the 60 training rows",
    "0.1%,rounds to no row",
    "2.5,expected a number of rows",
    "60,leaves none to validate"
  })
  void aBadBudgetIsRefused(String budget, String cause) {
    distill(generate().resolve("train.csv"), "--budget", budget).wasRefused(cause);
  }

  @Test
  void aContinuousTargetNeedsOneOfTwoRemedies() {
    Path train = generate("--classes", 0).resolve("train.csv");
    distill(train, "--budget", 4).wasRefused("continuous", "--bins", "--task regression");
    distill(train, "--budget", 4, "--bins", 99).wasRefused("every row", "one class");
    assertThat(distill(train, "--budget", 4, "--bins", 0).succeeded().out()).contains("at most 0");
    assertThat(distill(train, "--budget", 4, "--task", "regression").succeeded().out())
        .contains("RMSE");
  }

  @Test
  void aDescriptionNeedsNoBudgetAndNamesTheLikelyLabels() throws IOException {
    StringBuilder rows = new StringBuilder("id,outcome,income\n");
    for (int row = 1; row <= 40; row++) {
      rows.append(row).append(row % 2 == 0 ? ",stay," : ",leave,").append(row * 1.5).append('\n');
    }
    Path table = Files.writeString(folder.resolve("t.csv"), rows);
    assertThat(Invocation.of("distill", table, "--describe").succeeded().err())
        .contains(
            "dropped 'id'",
            "of column 'income'",
            "may be in 'outcome': name one with --label-column");
    assertThat(Invocation.of("distill", table, "--describe", "--label-column", "outcome").out())
        .contains("40 rows", "1: income", "2: leave, stay");
    Invocation.of("distill", table).wasRefused("--budget");
  }

  @Test
  void aRunOutOfTimeStillSelectsAndScores() throws IOException {
    Path table = generate();
    Path test = table.resolve("test.csv");
    distill(table.resolve("train.csv"), "--budget", 4, "--time-limit", 0, "--test", test)
        .succeeded();
    assertThat(output("selected.csv")).hasLineCount(5);
    assertThat(output("result.json")).contains("time-limit", "test_accuracy");
  }

  @ParameterizedTest
  @CsvSource({"3,classification", "0,regression"})
  void theModelInTheTablesUnitsGivesThePredictionsAndTheirScore(int classes, String task)
      throws IOException {
    Path table = generate("--classes", classes);
    Path test = table.resolve("test.csv");
    distill(table.resolve("train.csv"), "--budget", 9, "--task", task, "--test", test).succeeded();
    List<String[]> model = output("model.csv").lines().map(line -> line.split(",", -1)).toList();
    List<String[]> rows =
        Files.readAllLines(test).stream().map(line -> line.split(",", -1)).toList();
    List<String> predictions = output("predictions.csv").lines().toList();
    assertThat(model.stream().skip(2).map(line -> line[0]))
        .containsExactly(Arrays.copyOf(rows.get(0), 5));
    double sum = 0;
    for (int row = 1; row <= 20; row++) {
      double[] scores = new double[model.get(0).length - 1];
      for (int line = 1; line < model.size(); line++) {
        double value = line == 1 ? 1 : Double.parseDouble(rows.get(row)[line - 2]);
        String[] coefficients = model.get(line);
        Arrays.setAll(scores, c -> scores[c] + value * Double.parseDouble(coefficients[c + 1]));
      }
      String predicted = predictions.get(row).substring((row + ",").length());
      if (classes == 0) {
        assertThat(Double.parseDouble(predicted)).isCloseTo(scores[0], within(1e-9));
        sum += Math.pow(scores[0] - Double.parseDouble(rows.get(row)[5]), 2);
      } else {
        assertThat(scores[List.of(model.get(0)).indexOf(predicted) - 1])
            .isEqualTo(Arrays.stream(scores).max().orElseThrow());
        sum += predicted.equals(rows.get(row)[5]) ? 1 : 0;
      }
    }
    assertThat(result().get(classes == 0 ? "test_rmse" : "test_accuracy").number())
        .isCloseTo(classes == 0 ? Math.sqrt(sum / 20) : sum / 20, within(1e-9));
  }

  @Test
  void resumingWithLessEffortKeepsTheBetterRows() {
    Path train = generate("--rows", 600, "--features", 30).resolve("train.csv");
    Invocation.of("distill", train, "--budget", 8, "--out", out()).succeeded();
    JsonValue first = result();
    assertThat(first.get("swaps").number()).isPositive();
    Invocation.of("distill", train, "--budget", 8, "--out", out(), "--start", out(), "--effort", 0)
        .succeeded();
    assertThat(result().get("selected").numbers()).isEqualTo(first.get("selected").numbers());
    Invocation.of("distill", train, "--budget", 8, "--out", out(), "--start", out(), "--for", "any")
        .succeeded();
    assertThat(result().get("selected").numbers()).isNotEqualTo(first.get("selected").numbers());
  }

  @Test
  void aSubsetThatIsNoBetterThanAConstantGetsAWarning() throws IOException {
    Path train =
        Files.writeString(folder.resolve("flat.csv"), "x,label\n" + "1,a\n1,a\n1,b\n".repeat(20));
    assertThat(distill(train, "--budget", 4).succeeded().err())
        .contains("no better than a constant");
    assertThat(result().get("quality").get("validation").keys())
        .containsExactly("selected", "random", "herding", "all", "constant");
  }

  private JsonValue result() {
    return JsonValue.read(out().resolve("result.json"));
  }

  @Test
  void reproduceDrawsTheThreeMethods() throws IOException {
    Path archive = folder.resolve("blog.zip");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(archive))) {
      for (String name : List.of("blogData_train.csv", "blogData_test-1.csv")) {
        zip.putNextEntry(new ZipEntry(name));
        for (int row = 0; row < 600; row++) {
          zip.write((row % 7 + "," + row % 11 + "," + row % 7 / 3 + "\n").getBytes(UTF_8));
        }
      }
    }
    Invocation.of("reproduce", "distill", archive, "--max-iterations", 2, "--out", out())
        .succeeded();
    assertThat(output("distill-gap.csv")).contains("\nfw,1,", "\naway,2,", "\npairwise,2,");
    assertThat(output("distill-gap.svg")).contains("<svg", "pairwise");
  }

  private Path generate(Object... flags) {
    Path table = folder.resolve("table");
    List<Object> size = List.of("--rows", 60, "--test-rows", 20, "--features", 5);
    Invocation.of("generate", "table", size, List.of(flags), "--out", table).succeeded();
    return table;
  }

  private Invocation distill(Object... arguments) {
    return Invocation.of("distill", List.of(arguments), "--effort", 0.2, "--out", out());
  }

  private Path out() {
    return folder.resolve("out");
  }

  private String output(String name) throws IOException {
    return Files.readString(out().resolve(name));
  }
}
