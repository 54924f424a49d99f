package dev.biwolfe.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.biwolfe.formats.InputException;
import dev.biwolfe.multilayer.NodeClassifier;
import dev.biwolfe.multilayer.Recipe;
import dev.biwolfe.solver.FrankWolfe;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The estimators, on DataFrames, and what becomes of a fit whose executor is killed. */
class EstimatorsTest {
  @TempDir static Path folder;

  @BeforeAll
  static void generate() {
    assertThat(
            Run.alone(
                    folder,
                    "generate",
                    "graph",
                    "--nodes",
                    300,
                    "--classes",
                    3,
                    "--noise-layers",
                    2)
                .code())
        .isZero();
    assertThat(Run.alone(folder, "generate", "table", "--rows", 600, "--features", 4).code())
        .isZero();
  }

  private static Dataset<Row> read(String file) {
    return LocalCluster.session()
        .read()
        .option("header", true)
        .option("inferSchema", true)
        .csv(folder.resolve(file).toString());
  }

  /** Returns a solver of three steps, which does something after its first. */
  private static UnaryOperator<FrankWolfe> interrupted(Runnable action) {
    return solver ->
        solver
            .withMaxIterations(3)
            .withListener(
                iterate -> {
                  if (iterate.progress().iteration() == 1) {
                    action.run();
                  }
                  return true;
                });
  }

  private static LayerModel learn(Runnable midway) {
    NodeClassifier classifier =
        NodeClassifier.defaults()
            .withRecipe(Recipe.standard().withSelfTraining(1))
            .withFolds(1)
            .withSolver(interrupted(midway));
    return new LayerLearner()
        .setLabels(read("known.csv"))
        .setClassifier(classifier)
        .setNumPartitions(4)
        .copy(ParamMap.empty())
        .fit(read("graph.csv"));
  }

  @Test
  void layersAreLearnedAlikeWhenAnExecutorIsKilled() {
    LayerModel model = learn(() -> {});
    Dataset<Row> scored = model.transform(read("truth.csv"));
    Run alone =
        Run.alone(
            folder.resolve("alone"),
            "layers",
            folder.resolve("graph.csv"),
            "--labels",
            folder.resolve("known.csv"),
            "--folds",
            1,
            "--self-training",
            1,
            "--max-iterations",
            3);
    assertThat(model.classification().result().objective())
        .isCloseTo(alone.result().get("objective").number(), within(1e-9));
    // Shards sum in another order, so the two likeliest classes of a tied node may change places.
    Dataset<Row> both =
        scored
            .drop("label")
            .join(read("alone/predictions.csv").toDF("node", "label", "expected"), "node");
    assertThat(both.where("abs(confidence - expected) < 0.002").count()).isEqualTo(300);
    assertThat(both.where("prediction != label").count()).isLessThanOrEqualTo(1);
    assertThat(both.where("prediction != label AND confidence > 0.5").count()).isZero();
    assertThat(model.layerWeights().agg(functions.sum("weight")).head().getDouble(0))
        .isCloseTo(1, within(1e-9));

    List<ProcessHandle> before = LocalCluster.executors();
    LayerModel again = learn(LocalCluster::killOneExecutor);
    assertThat(before).anyMatch(executor -> !executor.isAlive());
    assertThat(again.layerWeights().collectAsList())
        .isEqualTo(model.layerWeights().collectAsList());
    assertThat(again.predictions().collectAsList()).isEqualTo(model.predictions().collectAsList());
  }

  private static DistilledModel distill(Runnable midway) {
    Dataset<Row> rows =
        read("train.csv")
            .repartition(4, functions.col(read("train.csv").columns()[0]))
            .sortWithinPartitions(read("train.csv").columns()[0], read("train.csv").columns());
    VectorAssembler assembler =
        new VectorAssembler()
            .setInputCols(Arrays.copyOf(rows.columns(), 4))
            .setOutputCol("features");
    RowDistiller distiller =
        new RowDistiller()
            .setBudget(6)
            .setTuning(given -> given.withEffort(0.2).withSolver(interrupted(midway)));
    var pipeline = new Pipeline().setStages(new PipelineStage[] {assembler, distiller}).fit(rows);
    Dataset<Row> scored = pipeline.transform(read("test.csv"));
    assertThat(scored.where("prediction = label").count()).isGreaterThan(scored.count() * 6 / 10);
    return (DistilledModel) pipeline.stages()[1];
  }

  @Test
  void rowsAreSelectedAlikeWhenAnExecutorIsKilled() {
    List<Row> selected = distill(() -> {}).selected().collectAsList();
    assertThat(selected).hasSize(6).doesNotHaveDuplicates();
    List<ProcessHandle> before = LocalCluster.executors();
    assertThat(distill(LocalCluster::killOneExecutor).selected().collectAsList())
        .isEqualTo(selected);
    assertThat(before).anyMatch(executor -> !executor.isAlive());
  }

  @Test
  void anAbsentColumnIsNamed() {
    assertThatThrownBy(
            () ->
                new LayerLearner()
                    .setLabels(read("known.csv"))
                    .setSourceCol("src")
                    .fit(read("graph.csv")))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("the edges: there is no column 'src'; the columns are");
  }
}
