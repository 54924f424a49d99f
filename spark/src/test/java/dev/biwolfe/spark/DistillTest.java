package dev.biwolfe.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code distill} on executor processes. */
class DistillTest {
  @TempDir static Path shared;
  @TempDir Path folder;

  @BeforeAll
  static void generate() {
    assertThat(
            Run.alone(shared, "generate", "table", "--rows", 900, "--features", 6, "--classes", 3)
                .code())
        .isZero();
  }

  private static List<Object> job(Path train, Path test) {
    return List.of(
        "distill", train, "--test", test, "--budget", 9, "--effort", 0.2, "--max-iterations", 3);
  }

  @ParameterizedTest
  @CsvSource({"1, linear", "5, any"})
  void anyNumberOfPartitionsGivesOneMachinesRows(int partitions, String purpose) {
    List<Object> job =
        List.of(job(shared.resolve("train.csv"), shared.resolve("test.csv")), "--for", purpose);
    Run alone = Run.alone(folder, job);
    Run run = Run.onSpark(folder.resolve("spark"), job, "--partitions", partitions);
    run.agreesWith(alone);
    for (String file : List.of("selected.csv", "predictions.csv")) {
      assertThat(run.out().resolve(file)).hasSameTextualContentAs(alone.out().resolve(file));
    }
  }

  @Test
  void theRowsAreTheSameWhenExecutorsChange() {
    List<Object> job = job(shared.resolve("train.csv"), shared.resolve("test.csv"));
    Run run = LocalCluster.whileExecutorsChange(() -> Run.onSpark(folder.resolve("spark"), job));

    run.agreesWith(Run.alone(folder, job));
    assertThat(run.out().resolve("selected.csv"))
        .hasSameTextualContentAs(folder.resolve("selected.csv"));
  }

  @Test
  void aWideSparseFileWithBlankLinesAndUnknownLabelsGivesTheSameRows() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    List<String> lines =
        IntStream.range(0, 240)
            .mapToObj(
                row ->
                    row % 50 == 7
                        ? ""
                        : "%s %d:1 %d:%.3f"
                            .formatted(
                                row % 60 == 3 ? "NA" : row % 2,
                                1 + row % 2 + random.nextInt(3),
                                10 + random.nextInt(300),
                                random.nextDouble()))
            .toList();
    Path file = Files.write(folder.resolve("rows.libsvm"), lines);
    Run alone = Run.alone(folder.resolve("alone"), job(file, file));
    String stored = folder.resolve("stored").toString();
    Run run =
        Run.onSpark(
            folder.resolve("spark"), job(file, file), "--partitions", 3, "--predictions", stored);
    run.agreesWith(alone);
    assertThat(run.out().resolve("selected.libsvm"))
        .hasSameTextualContentAs(alone.out().resolve("selected.libsvm"));
    assertThat(LocalCluster.session().read().parquet(stored).collectAsList())
        .map(row -> row.mkString(","))
        .containsExactlyInAnyOrderElementsOf(
            Files.readAllLines(alone.out().resolve("predictions.csv")).stream().skip(1).toList());
  }

  @Test
  void anIgnoredColumnOfTextMakesNoHeaderOfTheFirstRow() throws IOException {
    Path file = Files.writeString(folder.resolve("bare.csv"), "ann,1,a\nbob,2,b\ncy,3,a\n");
    assertThat(Run.describeOnSpark("distill", file, "--ignore-columns", 1))
        .contains("\"rows\": 3", "\"features\": 1");
  }

  @Test
  void aColumnNamedLabelWinsAndTheDelimiterIsFoundAsOnOneMachine() throws IOException {
    Path file = Files.writeString(folder.resolve("first.csv"), "label,x|y,z\na,1,2\nb,2,3\n");
    assertThat(Run.describeOnSpark("distill", file))
        .contains("\"features\": 2", "took 'label' for the label");
  }

  @Test
  void emptyRowsAreNoRowsAndLookalikeClassesGetAWarning() throws IOException {
    Path file = Files.writeString(folder.resolve("rows.csv"), "x.1,label\n1,yes\n,\n2,Yes\n,\n");
    assertThat(Run.describeOnSpark("distill", file))
        .contains("\"rows\": 2", "'Yes', 'yes' are two classes");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "x,y,label;1,2,a;3,red,b | a value of column 'y' is 'red'",
        "x,y,label;1,2,a;,4,b    | a value of column 'x' is missing",
        "x,y,label;1,2,a;3,b     | the row '3,b' has more or fewer cells",
        "1 1:2 2:1;2 2:1 1:1     | the entry '1:1'"
      })
  void aMalformedRowNamesItsFileAndTheCause(String lines, String cause) throws IOException {
    Path file = Files.writeString(folder.resolve("bad.txt"), lines.replace(';', '\n'));
    Run.onSpark(folder.resolve("out"), "distill", file, "--budget", 1).refused(file + ": ", cause);
  }
}
