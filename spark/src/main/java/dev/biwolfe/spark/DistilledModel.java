package dev.biwolfe.spark;

import dev.biwolfe.distill.Features;
import dev.biwolfe.distill.LinearModel;
import dev.biwolfe.distill.Subset;
import dev.biwolfe.spark.internal.cluster.Input;
import dev.biwolfe.spark.internal.table.RowSyntax;
import java.util.List;
import java.util.Map;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The rows that a {@link RowDistiller} has selected, and the linear model that they give. */
public final class DistilledModel extends Model<DistilledModel> implements MLWritable {
  private static final long serialVersionUID = 1;

  static final String PREDICTION = "prediction";

  private final String uid;
  private final transient @Nullable Subset subset;
  private final LinearModel model;
  private final List<String> classes;
  private final Dataset<Row> selected;
  private final String featuresColumn;
  private final DataType predictionType;

  DistilledModel(
      String uid,
      @Nullable Subset subset,
      LinearModel model,
      List<String> classes,
      Dataset<Row> selected,
      String featuresColumn,
      DataType predictionType) {
    this.uid = uid;
    this.subset = subset;
    this.model = model;
    this.classes = classes;
    this.selected = selected;
    this.featuresColumn = featuresColumn;
    this.predictionType = predictionType;
  }

  /** Loads a model that was saved. */
  public static DistilledModel load(String path) {
    return read().load(path);
  }

  /** Returns the reader of saved models. */
  public static MLReader<DistilledModel> read() {
    return SavedModel.reader(DistilledModel.class, DistilledModel::restore);
  }

  private static DistilledModel restore(SavedModel saved) {
    List<String> classes = saved.texts("classes");
    return new DistilledModel(
        saved.text("uid"),
        null,
        LinearModel.of(saved.numbers("values"), Math.max(1, classes.size())),
        classes,
        saved.data(),
        saved.text("featuresCol"),
        DataType.fromJson(saved.text("predictionType")));
  }

  @Override
  public MLWriter write() {
    return SavedModel.writer(
        this,
        Map.of(
            "values",
            model.values(),
            "classes",
            classes,
            "featuresCol",
            featuresColumn,
            "predictionType",
            predictionType.json()),
        selected);
  }

  /** Returns the model that is fitted on the selected rows. */
  public LinearModel model() {
    return model;
  }

  /** Returns the selected rows, with all their columns. */
  public Dataset<Row> selected() {
    return selected;
  }

  /**
   * Returns the model and its quality on the validation rows.
   *
   * @throws IllegalStateException if the model was loaded
   */
  public Subset subset() {
    return SavedModel.ofFit(subset, "subset");
  }

  /** Returns the classes in the order of the model's scores, or none for a regression. */
  public List<String> classes() {
    return classes;
  }

  /** Adds the column {@code prediction}: a double if the labels were numbers, and else text. */
  @Override
  public Dataset<Row> transform(Dataset<?> rows) {
    transformSchema(rows.schema());
    LinearModel linear = model;
    List<String> names = classes;
    UDF1<Vector, String> predict =
        vector -> {
          SparseVector row = vector.toSparse();
          double found =
              linear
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
    return new DistilledModel(uid, subset, model, classes, selected, featuresColumn, predictionType)
        .setParent(parent());
  }

  @Override
  public String uid() {
    return uid;
  }
}
