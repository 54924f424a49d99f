package dev.biwolfe.spark;

import dev.biwolfe.distill.Features;
import dev.biwolfe.distill.LinearModel;
import dev.biwolfe.distill.Subset;
import dev.biwolfe.spark.internal.cluster.Input;
import dev.biwolfe.spark.internal.table.RowSyntax;
import java.util.List;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** The rows that a {@link RowDistiller} has selected, and the linear model that they give. */
public final class DistilledModel extends Model<DistilledModel> {
  private static final long serialVersionUID = 1;

  static final String PREDICTION = "prediction";

  private final String uid;
  private final transient Subset subset;
  private final List<String> classes;
  private final Dataset<Row> selected;
  private final String featuresColumn;
  private final DataType predictionType;

  DistilledModel(
      String uid,
      Subset subset,
      List<String> classes,
      Dataset<Row> selected,
      String featuresColumn,
      DataType predictionType) {
    this.uid = uid;
    this.subset = subset;
    this.classes = classes;
    this.selected = selected;
    this.featuresColumn = featuresColumn;
    this.predictionType = predictionType;
  }

  /** Returns the selected rows, with all their columns. */
  public Dataset<Row> selected() {
    return selected;
  }

  /** Returns the model and its quality on the validation rows. */
  public Subset subset() {
    return subset;
  }

  /** Returns the classes in the order of the model's scores, or none for a regression. */
  public List<String> classes() {
    return classes;
  }

  /** Adds the column {@code prediction}: a double if the labels were numbers, and else text. */
  @Override
  public Dataset<Row> transform(Dataset<?> rows) {
    transformSchema(rows.schema());
    LinearModel model = subset.model();
    List<String> names = classes;
    UDF1<Vector, String> predict =
        vector -> {
          SparseVector row = vector.toSparse();
          double found =
              model
                  .predict(
                      Features.sparse(
                          row.size(),
                          new int[] {0, row.indices().length},
                          row.indices(),
                          row.values()))[0];
          return names.isEmpty() ? Double.toString(found) : names.get((int) found);
        };
    Column vectors = RowSyntax.InVector.vectors(Input.of(rows, "the rows"), featuresColumn);
    return rows.withColumn(
        PREDICTION,
        functions
            .when(vectors.isNotNull(), functions.udf(predict, DataTypes.StringType).apply(vectors))
            .cast(predictionType));
  }

  @Override
  public StructType transformSchema(StructType schema) {
    return NewColumns.add(schema, PREDICTION, predictionType);
  }

  @Override
  public DistilledModel copy(ParamMap extra) {
    return new DistilledModel(uid, subset, classes, selected, featuresColumn, predictionType)
        .setParent(parent());
  }

  @Override
  public String uid() {
    return uid;
  }
}
