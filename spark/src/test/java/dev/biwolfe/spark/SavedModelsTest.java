package dev.biwolfe.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.biwolfe.multilayer.NodeClassifier;
import dev.biwolfe.multilayer.Recipe;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SavedModelsTest {
  private static final String SAMPLES = "src/test/resources/format-1/";

  @TempDir Path folder;

  private static Dataset<Row> rows() {
    return LocalCluster.session()
        .range(0, 60, 1, 2)
        .selectExpr(
            "if(id % 2 = 0, 'even', 'odd') as label",
            "array(id % 2 + sin(id) / 9, cos(id)) as features");
  }

  private static Dataset<Row> nodes() {
    return LocalCluster.session().range(0, 20, 1, 1).selectExpr("id as node", "id % 2 as label");
  }

  @Test
  void aPipelineWithSelectedRowsIsLoadedWhole() throws IOException {
    RowDistiller distiller =
        new RowDistiller()
            .setBudget(4)
            .setTuning(
                given -> given.withEffort(0.05).withSolver(solver -> solver.withMaxIterations(1)));
    PipelineModel fitted = new Pipeline().setStages(new PipelineStage[] {distiller}).fit(rows());
    String path = folder.resolve("model").toString();
    fitted.save(path);

    DistilledModel before = (DistilledModel) fitted.stages()[0];
    DistilledModel after = (DistilledModel) PipelineModel.load(path).stages()[0];

    assertThat(after.uid()).isEqualTo(before.uid());
    assertThat(after.model().values()).isEqualTo(before.model().values());
    assertThat(after.selected().collectAsList())
        .hasSameElementsAs(before.selected().collectAsList());
    assertThat(after.transform(rows()).where("prediction = label").count()).isEqualTo(60);
    assertThatThrownBy(after::subset).hasMessageContaining("a loaded model has no subset");
  }

  @Test
  void layersAreLoadedWhole() throws IOException {
    LayerModel before =
        new LayerLearner()
            .setLabels(nodes().where("node < 8"))
            .setClassifier(
                NodeClassifier.defaults()
                    .withRecipe(Recipe.standard().withBlending(false).withSelfTraining(0))
                    .withFolds(1)
                    .withSolver(solver -> solver.withMaxIterations(1)))
            .fit(
                nodes()
                    .selectExpr("'ring' as layer", "node as source", "(node + 2) % 20 as target"));
    String path = folder.resolve("model").toString();
    before.save(path);

    LayerModel after = LayerModel.load(path);

    assertThat(after.weights().toPoint()).isEqualTo(before.weights().toPoint());
    assertThat(after.layerWeights().collectAsList())
        .isEqualTo(before.layerWeights().collectAsList());
    assertThat(after.transform(nodes()).collectAsList())
        .hasSameElementsAs(before.transform(nodes()).collectAsList());
    assertThatThrownBy(() -> DistilledModel.load(path))
        .hasMessageContaining("not a DistilledModel");
  }

  @Test
  void modelsOfFormat1StillOpen() {
    assertThat(nodes().count())
        .isEqualTo(
            LayerModel.load(SAMPLES + "layers")
                .transform(nodes())
                .where("prediction = string(label)")
                .count());
    assertThat(
            DistilledModel.load(SAMPLES + "rows")
                .transform(rows())
                .where("prediction = label")
                .count())
        .isEqualTo(60);
  }

  @Test
  void aNewerFormatIsNamed() throws IOException {
    Files.writeString(
        folder.resolve("metadata"),
        "{\"class\":\"dev.biwolfe.spark.LayerModel\",\"biwolfeFormat\":2}");
    assertThatThrownBy(
            () -> LayerModel.read().session(LocalCluster.session()).load(folder.toString()))
        .hasMessageContaining("it has format 2");
  }
}
