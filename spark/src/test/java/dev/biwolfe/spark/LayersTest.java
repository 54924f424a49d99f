package dev.biwolfe.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code layers} on executor processes. */
class LayersTest {
  private static final List<Object> BRIEF =
      List.of("--folds", 1, "--max-iterations", 2, "--self-training", 1, "--no-baselines");

  @TempDir static Path shared;
  @TempDir Path folder;

  @BeforeAll
  static void generate() {
    assertThat(
            Run.alone(
                    shared,
                    "generate",
                    "graph",
                    "--nodes",
                    400,
                    "--classes",
                    3,
                    "--noise-layers",
                    2,
                    "--features",
                    4)
                .code())
        .isZero();
  }

  private static List<Object> job(Object graph) {
    return List.of(
        "layers",
        graph,
        "--labels",
        shared.resolve("known.csv"),
        "--test-labels",
        shared.resolve("truth.csv"),
        BRIEF);
  }

  @ParameterizedTest
  @CsvSource({"1, --seed=1", "2, --per-class", "5, --no-normalize"})
  void anyNumberOfPartitionsGivesOneMachinesResult(int partitions, String flag) {
    List<Object> job = job(shared.resolve("graph.csv"));
    Run.onSpark(folder.resolve("spark"), job, flag, "--partitions", partitions)
        .agreesWith(Run.alone(folder, job, flag));
  }

  @Test
  void theResultIsTheSameWhenExecutorsChange() {
    List<Object> job = job(shared.resolve("graph.csv"));
    LocalCluster.whileExecutorsChange(() -> Run.onSpark(folder.resolve("spark"), job))
        .agreesWith(Run.alone(folder, job));
  }

  @Test
  void labelsThatSparkWroteAreReadAndTheOutputGoesToANewUrl() {
    String labels = folder.resolve("labels").toUri().toString();
    LocalCluster.session()
        .read()
        .option("header", true)
        .csv(shared.resolve("known.csv").toString())
        .repartition(3)
        .write()
        .option("header", true)
        .csv(labels);
    List<Object> job = job(shared.resolve("graph.csv"));
    Path out = folder.resolve("remote");

    Run run = Run.onSpark(out, job, "--labels", labels, "--out", out.toUri());

    run.agreesWith(Run.alone(folder.resolve("alone"), job));
    assertThat(out.toFile().list((parent, name) -> !name.endsWith(".crc")))
        .containsExactlyInAnyOrder(folder.resolve("alone").toFile().list());
    Run.onSpark(out, job, "--out", out.toUri()).refused("it exists");
  }

  @Test
  void directionsReachTheBlendAsOnOneMachine() throws IOException {
    Random random = new Random(0);
    StringBuilder edges = new StringBuilder("source,target\n");
    StringBuilder labels = new StringBuilder("node,label\n");
    for (int node = 0; node < 400; node++) {
      int label = random.nextInt(2);
      labels.append(node < 200 ? node + "," + label + "\n" : "");
      for (int hub : random.ints(3, 400, 420).toArray()) {
        edges.append(label == hub % 2 ? node + "," + hub : hub + "," + node).append('\n');
      }
    }
    List<Object> job =
        List.of(
            "layers",
            Files.writeString(folder.resolve("g.csv"), edges),
            "--labels",
            Files.writeString(folder.resolve("k.csv"), labels),
            BRIEF);
    assertThat(Run.onSpark(folder.resolve("spark"), job, "--partitions", 3).code()).isZero();
    assertThat(Run.alone(folder.resolve("alone"), job).code()).isZero();

    assertThat(Files.readString(folder.resolve("spark/result.json")))
        .contains("who the neighbors are");
    assertThat(classes(folder.resolve("spark")))
        .startsWith(classes(folder.resolve("alone")).subList(0, 400).toArray(String[]::new));
  }

  private static List<String> classes(Path out) throws IOException {
    return Files.readAllLines(out.resolve("predictions.csv")).stream()
        .map(row -> row.split(",", -1)[1])
        .toList();
  }

  @Test
  void parquetWithFeaturesGivesADistributedFileOfPredictions() throws IOException {
    Files.writeString(
        Files.createDirectory(folder.resolve("spark")).resolve("predictions.csv"), "outdated");
    SparkSession spark = LocalCluster.session();
    for (String name : List.of("graph", "known")) {
      spark
          .read()
          .option("header", true)
          .option("inferSchema", true)
          .csv(shared.resolve(name + ".csv").toString())
          .repartition(3)
          .write()
          .parquet(folder.resolve(name).toString());
    }
    List<Object> features = List.of("--features", shared.resolve("features.csv"));
    String stored = folder.resolve("stored").toUri().toString();
    Run run =
        Run.onSpark(
            folder.resolve("spark"),
            job(folder.resolve("graph").toUri()),
            "--labels",
            folder.resolve("known").toUri(),
            features,
            "--predictions",
            stored);
    Run alone = Run.alone(folder.resolve("alone"), job(shared.resolve("graph.csv")), features);
    run.agreesWith(alone);
    assertThat(run.out().resolve("predictions.csv")).doesNotExist();
    assertThat(spark.read().parquet(stored).select("node", "label").collectAsList())
        .containsExactlyInAnyOrderElementsOf(
            spark
                .read()
                .option("header", true)
                .csv(alone.out().resolve("predictions.csv").toString())
                .select("node", "label")
                .collectAsList());
  }

  /**
   * It has text ids, weights, repeats, self-loops, a part without labels and a tail that only a
   * search reaches.
   */
  @Test
  void anAwkwardGraphGivesTheSamePredictions() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    StringBuilder edges =
        new StringBuilder(
            "layer,source,target,weight\nlunch,x,y,1\nwork,n0,n0,1\nwork,n0,t0,1e-9\n");
    for (int i = 0; i < 1500; i++) {
      int node = random.nextInt(150);
      int other = i % 3 == 0 ? random.nextInt(150) : 2 * random.nextInt(75) + node % 2;
      edges.append(
          "%s,n%d,n%d,%s\n"
              .formatted(
                  i % 3 == 0 ? "lunch" : "work", node, other, Math.exp(random.nextGaussian())));
    }
    IntStream.range(0, 25).forEach(i -> edges.append("work,t%d,t%d,1e-9\n".formatted(i, i + 1)));
    Path graph = Files.writeString(folder.resolve("graph.csv"), edges);
    List<String> truth = IntStream.range(0, 150).mapToObj(i -> "n" + i + ",c" + i % 2).toList();
    List<Object> job =
        List.of(
            "layers",
            graph,
            "--labels",
            Files.write(folder.resolve("known.csv"), truth.subList(0, 30)),
            "--test-labels",
            Files.write(folder.resolve("truth.csv"), truth),
            BRIEF);
    Run alone = Run.alone(folder.resolve("alone"), job);
    Run run = Run.onSpark(folder.resolve("spark"), job, "--partitions", 3);
    run.agreesWith(alone);
    assertThat(run.out().resolve("predictions.csv"))
        .hasSameTextualContentAs(alone.out().resolve("predictions.csv"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "a,3,4,heavy | the weight of the edge from '3' to '4' is 'heavy'",
        "a,3,4,-1    | is '-1'",
        "a,,4,1      | the source of the edge",
        "a,3,4       | the row 'a,3,4' has more or fewer cells",
        "a,3,4,1,1   | has more or fewer cells"
      })
  void aMalformedRowNamesItsFileAndTheCause(String row, String cause) throws IOException {
    Path parts = Files.createDirectory(folder.resolve("parts"));
    Files.writeString(parts.resolve("good.csv"), "layer,source,target,weight\na,1,2,1\n");
    Files.writeString(
        parts.resolve("bad.csv"), "layer,source,target,weight\na,2,3,1\n" + row + "\n");
    Run.onSpark(folder.resolve("out"), job(parts)).refused(parts.resolve("bad.csv") + ": ", cause);
  }

  @Test
  void emptyRowsAreSkippedAndARowOfTotalsGetsAWarning() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("sums.csv"), "layer,source,target\na,1,2\n,,\na,2,3\nTotal,3,5\n,,\n");
    assertThat(Run.describeOnSpark("layers", file))
        .contains("\"edges\": 3", "warning: took 'Total' for the name of a layer or a node");
  }

  @Test
  void whatIsUnclearOrUnsupportedIsRefused() throws IOException {
    Path out = folder.resolve("out");
    Run.onSpark(out, job(shared.resolve("graph.csv")), "--decimal", "comma")
        .refused("--decimal is not supported on Spark");
    Run.onSpark(
            out,
            job(Files.writeString(folder.resolve("twice.csv"), "source,target\n1,2\n".repeat(2))))
        .refused("twice.csv: a row repeats the header");
    Run.onSpark(out, job(folder.resolve("absent.csv"))).refused("absent.csv: no such file");
    Run.onSpark(out, job(Files.writeString(folder.resolve("bare.csv"), "1,2,3\n")))
        .refused("bare.csv", "--columns");
    Run.onSpark(
            out, job(Files.writeString(folder.resolve("kind.csv"), "source,target,sort\n1,2,a\n")))
        .refused("'sort'", "--layer-column");
    Run.onSpark(out, job(Files.writeString(folder.resolve("cut.parquet"), "PAR1 and no more")))
        .refused("cut.parquet", "cannot be read");
  }
}
