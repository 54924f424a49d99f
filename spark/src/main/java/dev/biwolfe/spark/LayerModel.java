package dev.biwolfe.spark;

import dev.biwolfe.multilayer.Classification;
import dev.biwolfe.multilayer.LayerWeights;
import dev.biwolfe.spark.internal.cluster.Input;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link LayerLearner} has found. It classifies the nodes of the graph that it was fitted
 * on.
 */
public final class LayerModel extends Model<LayerModel> implements MLWritable {
  private static final long serialVersionUID = 1;

  private static final String KEY = "_biwolfe_node";

  private final String uid;
  private final transient @Nullable Classification classification;
  private final double[] point;
  private final List<String> layers;
  private final Dataset<Row> predictions;
  private final String nodeColumn;

  LayerModel(
      String uid,
      @Nullable Classification classification,
      double[] point,
      List<String> layers,
      Dataset<Row> predictions,
      String nodeColumn) {
    this.uid = uid;
    this.classification = classification;
    this.point = point;
    this.layers = layers;
    this.predictions = predictions;
    this.nodeColumn = nodeColumn;
  }

  /** Loads a model that was saved. */
  public static LayerModel load(String path) {
    return read().load(path);
  }

  /** Returns the reader of saved models. */
  public static MLReader<LayerModel> read() {
    return SavedModel.reader(
        LayerModel.class,
        saved ->
            new LayerModel(
                saved.text("uid"),
                null,
                saved.numbers("point"),
                saved.texts("layers"),
                saved.data(),
                saved.text("nodeCol")));
  }

  @Override
  public MLWriter write() {
    return SavedModel.writer(
        this, Map.of("point", point, "layers", layers, "nodeCol", nodeColumn), predictions);
  }

  /** Returns the learned weights, with the layers in the order of {@link #layerWeights}. */
  public LayerWeights weights() {
    return LayerWeights.fromPoint(point, layers.size());
  }

  /** Returns the columns {@code layer} and {@code weight}. The weights sum to 1. */
  public Dataset<Row> layerWeights() {
    double[] shares = weights().beta();
    return predictions
        .sparkSession()
        .createDataFrame(
            IntStream.range(0, shares.length)
                .mapToObj(k -> RowFactory.create(layers.get(k), shares[k]))
                .toList(),
            new StructType()
                .add("layer", DataTypes.StringType, false)
                .add("weight", DataTypes.DoubleType, false));
  }

  /**
   * Returns the columns {@code node}, {@code label} and {@code confidence}. A node that no label
   * reaches has a null label.
   */
  public Dataset<Row> predictions() {
    return predictions;
  }

  /**
   * Returns the solver's result, the weights and the estimate of the accuracy.
   *
   * @throws IllegalStateException if the model was loaded
   */
  public Classification classification() {
    return SavedModel.ofFit(classification, "classification");
  }

  /**
   * Adds {@code prediction} and {@code confidence} to rows that name a node. Both are null for a
   * node that the graph lacks.
   */
  @Override
  public Dataset<Row> transform(Dataset<?> nodes) {
    transformSchema(nodes.schema());
    Input input = Input.of(nodes, "the nodes");
    return input
        .frame()
        .withColumn(KEY, input.text(nodeColumn))
        .join(predictions.toDF(KEY, "prediction", "confidence"), KEY, "left")
        .drop(KEY);
  }

  @Override
  public StructType transformSchema(StructType schema) {
    return withPredictions(schema);
  }

  static StructType withPredictions(StructType schema) {
    return NewColumns.add(
        NewColumns.add(schema, "prediction", DataTypes.StringType),
        "confidence",
        DataTypes.DoubleType);
  }

  @Override
  public LayerModel copy(ParamMap extra) {
    return new LayerModel(uid, classification, point, layers, predictions, nodeColumn)
        .setParent(parent());
  }

  @Override
  public String uid() {
    return uid;
  }
}
