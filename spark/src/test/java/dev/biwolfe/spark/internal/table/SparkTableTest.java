package dev.biwolfe.spark.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.biwolfe.distill.internal.encoding.LabelledRows;
import dev.biwolfe.distill.internal.encoding.SampleEncoder;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Backends;
import dev.biwolfe.kernel.Loss;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Table;
import dev.biwolfe.kernel.internal.threads.Blocks;
import dev.biwolfe.spark.LocalCluster;
import dev.biwolfe.spark.internal.cluster.Input;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The products of a distributed table and of its selections, beside those of one machine. */
class SparkTableTest {
  private static final int ROWS = 40;

  @Test
  void aSelectionThatStaysOnTheExecutorsMultipliesAsACopyDoes() {
    Dataset<Row> frame =
        LocalCluster.session()
            .range(0, ROWS, 1, 3)
            .selectExpr("id % 2 as label", "array(sin(id), cos(3 * id)) as features");
    try (SparkRows read =
            new SparkRows(
                List.of(Input.of(frame, "rows")),
                input -> new RowSyntax.InVector("label", "features"),
                0,
                List.of());
        Backend backend = Backends.fastest()) {
      var encoder =
          new SampleEncoder(
              new LabelledRows(read.features(), read.labels().targets(), Loss.SQUARED),
              true,
              Blocks.SERIAL);
      Table whole =
          encoder
              .encode(read.features(), IntStream.range(0, ROWS).toArray(), Blocks.SERIAL)
              .load(backend);
      int[] chosen = {39, 0, 17, 17, 20};
      assertThat(products(backend, new ManyRows((SparkTable) whole, chosen)))
          .containsExactly(products(backend, whole.select(chosen)), within(1e-12));
    }
  }

  @Test
  void rowsThatHaveChangedAreNotGivenForTheOldOnes(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("rows.csv"), "a,1\nb,2\na,3\n");
    Input input = Input.of(LocalCluster.session().read().csv(file.toString()), "rows");
    try (SparkRows read =
        new SparkRows(
            List.of(input), given -> RowSyntax.of(given, "_c0", List.of("_c1")), 0, List.of())) {
      assertThat(read.original(new int[] {0, 2}))
          .map(row -> row.mkString(","))
          .containsExactly("a,1", "a,3");
      Files.writeString(file, "a,3\nb,2\na,1\n");

      assertThatThrownBy(() -> read.original(new int[] {0, 2}))
          .hasMessageContaining("the rows have changed");
    }
  }

  private static double[] products(Backend backend, Table table) {
    Matrix model = backend.vector(1, -2, 3);
    Matrix scores = backend.matrix(table.rows(), 1);
    Matrix back = backend.matrix(table.columns(), 1);
    table.multiply(model, scores);
    table.multiplyTransposed(scores, back);
    table.addRowScores(2, Loss.SQUARED, model, back, backend.vector(1, 0, 1, 1, 0), scores);
    return DoubleStream.concat(DoubleStream.of(scores.toArray()), DoubleStream.of(back.toArray()))
        .toArray();
  }
}
