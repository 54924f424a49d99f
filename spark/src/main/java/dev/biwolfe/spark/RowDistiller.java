package dev.biwolfe.spark;

import dev.biwolfe.distill.Distiller;
import dev.biwolfe.distill.Samples;
import dev.biwolfe.distill.Subset;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.BackendOptions;
import dev.biwolfe.spark.internal.cluster.Input;
import dev.biwolfe.spark.internal.cluster.SparkBackend;
import dev.biwolfe.spark.internal.table.RowSyntax;
import dev.biwolfe.spark.internal.table.SparkRows;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.StorageLevel;

/**
 * Selects the rows of a DataFrame from which a model learns best. It runs a {@link Distiller} on
 * rows that stay on the executors.
 *
 * <pre>{@code
 * DistilledModel model = new RowDistiller().setBudget(50).fit(rows);
 * model.selected().show();
 * }</pre>
 */
public final class RowDistiller extends Estimator<DistilledModel> {
  private static final long serialVersionUID = 1;

  private final String uid;
  private final Param<String> featuresCol;
  private final Param<String> labelCol;
  private final BooleanParam regression;
  private final IntParam budget;

  private transient UnaryOperator<Distiller> tuning = UnaryOperator.identity();

  /** Creates the estimator. */
  public RowDistiller() {
    this(Identifiable.randomUID("rowDistiller"));
  }

  /** Creates the estimator with an id. */
  public RowDistiller(String uid) {
    this.uid = uid;
    featuresCol = new Param<>(this, "featuresCol", "the column of vectors or arrays");
    labelCol = new Param<>(this, "labelCol", "the column of classes or of numbers to predict");
    regression = new BooleanParam(this, "regression", "whether the label is a number to predict");
    budget = new IntParam(this, "budget", "how many rows to select");
    setDefault(featuresCol, "features");
    setDefault(labelCol, "label");
    setDefault(regression, false);
  }

  /** Sets a change to the distiller, such as {@code d -> d.withAnyModel(true).withSeed(7)}. */
  public RowDistiller setTuning(UnaryOperator<Distiller> value) {
    tuning = value;
    return this;
  }

  /** Returns the parameter of {@link #setFeaturesCol}. */
  public Param<String> featuresCol() {
    return featuresCol;
  }

  /** Sets the column of vectors or arrays (default: features). */
  public RowDistiller setFeaturesCol(String value) {
    return (RowDistiller) set(featuresCol, value);
  }

  /** Returns the parameter of {@link #setLabelCol}. */
  public Param<String> labelCol() {
    return labelCol;
  }

  /** Sets the column of classes or of numbers to predict (default: label). */
  public RowDistiller setLabelCol(String value) {
    return (RowDistiller) set(labelCol, value);
  }

  /** Returns the parameter of {@link #setRegression}. */
  public BooleanParam regression() {
    return regression;
  }

  /** Sets whether the label is a number to predict (default: false). */
  public RowDistiller setRegression(boolean value) {
    return (RowDistiller) set(regression, value);
  }

  /** Returns the parameter of {@link #setBudget}. */
  public IntParam budget() {
    return budget;
  }

  /** Sets how many rows to select. */
  public RowDistiller setBudget(int value) {
    return (RowDistiller) set(budget, value);
  }

  /**
   * Selects among the rows whose label is not null.
   *
   * @throws dev.biwolfe.formats.InputException if a column is absent or a row is malformed
   * @throws dev.biwolfe.kernel.InsufficientMemoryException if the rows' weights cannot fit on the
   *     driver
   */
  @Override
  public DistilledModel fit(Dataset<?> rows) {
    if (!isSet(budget)) {
      throw new IllegalStateException("give the number of rows with setBudget");
    }
    Distiller distiller = tuning.apply(Distiller.of((int) $(budget)));
    // The selected rows are found again by their place, which a cache keeps fixed.
    boolean cached = !rows.storageLevel().equals(StorageLevel.NONE());
    Input input = Input.of(cached ? rows : rows.persist(StorageLevel.DISK_ONLY()), "the rows");
    try (SparkRows table =
            new SparkRows(
                List.of(input),
                given -> new RowSyntax.InVector($(labelCol), $(featuresCol)),
                0,
                List.of());
        Backend backend =
            new SparkBackend(rows.sparkSession().sparkContext(), BackendOptions.defaults())) {
      List<String> classes = (boolean) $(regression) ? List.of() : table.labels().distinct();
      Samples samples =
          classes.isEmpty()
              ? Samples.regression(table.features(), table.labels().targets())
              : Samples.classification(table.features(), table.labels().classes(classes));
      Subset subset = distiller.distill(backend, samples);
      Dataset<Row> selected =
          rows.sparkSession().createDataFrame(table.original(subset.rows()), rows.schema());
      return new DistilledModel(
              uid,
              subset,
              subset.model(),
              classes,
              selected,
              $(featuresCol),
              predictionType(rows.schema()))
          .setParent(this);
    } finally {
      if (!cached) {
        rows.unpersist();
      }
    }
  }

  /** Spark ML's evaluators take numbers as doubles. */
  private DataType predictionType(StructType schema) {
    return (boolean) $(regression) || schema.apply($(labelCol)).dataType() instanceof NumericType
        ? DataTypes.DoubleType
        : DataTypes.StringType;
  }

  @Override
  public StructType transformSchema(StructType schema) {
    return NewColumns.add(schema, DistilledModel.PREDICTION, predictionType(schema));
  }

  @Override
  public RowDistiller copy(ParamMap extra) {
    RowDistiller copy = defaultCopy(extra);
    copy.tuning = tuning;
    return copy;
  }

  @Override
  public String uid() {
    return uid;
  }
}
