package dev.biwolfe.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.biwolfe.kernel.InsufficientMemoryException;
import dev.biwolfe.multilayer.NodeClassifier;
import dev.biwolfe.multilayer.Recipe;
import java.util.SplittableRandom;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.Test;

/** Data of more than three times the driver's heap, which the executors make up. */
class LargeDataTest {
  private static final long BYTES = 3 * Runtime.getRuntime().maxMemory();

  /** One machine needs 32 bytes an edge for its two layouts alone. */
  @Test
  void aGraphFindsItsPlantedLayer() {
    long nodes = 20_000;
    Dataset<Row> edges =
        LocalCluster.session()
            .range(0, BYTES / 30, 1, 2)
            .selectExpr(
                "id % 2 as layer",
                "pmod(xxhash64(id), " + nodes + ") as source",
                "pmod(xxhash64(id, 1), " + nodes + ") as other")
            .selectExpr(
                "layer",
                "source",
                "if(layer = 0, other - other % 2 + source % 2, other) as target");
    Dataset<Row> truth =
        LocalCluster.session().range(nodes).selectExpr("id as node", "id % 2 as label");
    NodeClassifier classifier =
        NodeClassifier.defaults()
            .withRecipe(Recipe.standard().withBlending(false).withSelfTraining(0))
            .withFolds(1)
            .withSolver(solver -> solver.withMaxIterations(1));
    LayerModel model =
        new LayerLearner()
            .setLabels(truth.where("node < 2000"))
            .setClassifier(classifier)
            .fit(edges);
    assertThat(model.classification().weights().beta()[0]).isGreaterThan(0.5);
    assertThat(model.transform(truth).where("prediction = label").count())
        .isGreaterThan(nodes * 99 / 100);
  }

  @Test
  void aTableGivesRowsThatClassifyIt() {
    int columns = 500;
    UDF1<Long, Vector> draw =
        id ->
            Vectors.dense(
                new SplittableRandom(id)
                    .doubles(columns)
                    .map(noise -> noise + 0.2 * (id % 2))
                    .toArray());
    Dataset<Row> rows =
        LocalCluster.session()
            .range(0, BYTES / Double.BYTES / columns, 1, 2)
            .select(
                functions
                    .udf(draw, SQLDataTypes.VectorType())
                    .apply(functions.col("id"))
                    .as("features"),
                functions.expr("id % 2 as label"));
    DistilledModel model =
        new RowDistiller()
            .setBudget(10)
            .setTuning(
                given -> given.withEffort(0.05).withSolver(solver -> solver.withMaxIterations(1)))
            .fit(rows);
    assertThat(model.selected().count()).isEqualTo(10);
    assertThat(model.transform(rows.limit(1000)).where("prediction = label").count())
        .isGreaterThan(950);
  }

  @Test
  void statesBeyondTheDriverAreRefusedBeforeTheSolve() {
    Dataset<Row> path =
        LocalCluster.session()
            .range(50_000)
            .selectExpr("0 as layer", "id as source", "id + 1 as target");
    Dataset<Row> labels =
        LocalCluster.session().range(1000).selectExpr("id as node", "id % 100 as label");
    assertThatThrownBy(() -> new LayerLearner().setLabels(labels).fit(path))
        .isInstanceOf(InsufficientMemoryException.class)
        .hasMessageStartingWith(
            "not enough memory on the driver for the states of 50,001 nodes in 100 classes");
  }
}
