package dev.biwolfe.spark;

import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.BackendOptions;
import dev.biwolfe.multilayer.Classification;
import dev.biwolfe.multilayer.Labels;
import dev.biwolfe.multilayer.MultilayerModel;
import dev.biwolfe.multilayer.NodeClassifier;
import dev.biwolfe.multilayer.Split;
import dev.biwolfe.solver.Supervisor;
import dev.biwolfe.spark.internal.cluster.Input;
import dev.biwolfe.spark.internal.cluster.SparkBackend;
import dev.biwolfe.spark.internal.graph.ListedGraph;
import dev.biwolfe.spark.internal.graph.NodePredictions;
import dev.biwolfe.spark.internal.graph.NodeRows;
import java.util.List;
import java.util.Optional;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Learns which layers of a graph matter, and classifies its nodes. It runs a {@link NodeClassifier}
 * on edges that stay on the executors. Labels and features have a row for each node, and go to the
 * driver.
 *
 * <pre>{@code
 * LayerModel model = new LayerLearner().setLabels(known).fit(edges);
 * model.layerWeights().show();
 * }</pre>
 */
public final class LayerLearner extends Estimator<LayerModel> {
  private static final long serialVersionUID = 1;

  private final String uid;
  private final Param<String> sourceCol;
  private final Param<String> targetCol;
  private final Param<String> layerCol;
  private final Param<String> weightCol;
  private final Param<String> nodeCol;
  private final Param<String> labelCol;
  private final Param<String> featuresCol;
  private final IntParam numPartitions;

  private transient NodeClassifier classifier = NodeClassifier.defaults();
  private transient @Nullable Dataset<?> labels;
  private transient @Nullable Dataset<?> features;

  /** Creates the estimator. */
  public LayerLearner() {
    this(Identifiable.randomUID("layerLearner"));
  }

  /** Creates the estimator with an id. */
  public LayerLearner(String uid) {
    this.uid = uid;
    sourceCol = new Param<>(this, "sourceCol", "the edges' column of one end");
    targetCol = new Param<>(this, "targetCol", "the edges' column of the other end");
    layerCol = new Param<>(this, "layerCol", "the edges' column of layers");
    weightCol = new Param<>(this, "weightCol", "the edges' column of weights");
    nodeCol =
        new Param<>(
            this, "nodeCol", "the column of nodes among labels, features and rows to transform");
    labelCol = new Param<>(this, "labelCol", "the labels' column of classes");
    featuresCol = new Param<>(this, "featuresCol", "the features' column of vectors or arrays");
    numPartitions =
        new IntParam(
            this, "numPartitions", "the number of shards, or 0 for one that suits the executors");
    setDefault(sourceCol, "source");
    setDefault(targetCol, "target");
    setDefault(layerCol, "layer");
    setDefault(weightCol, "weight");
    setDefault(nodeCol, "node");
    setDefault(labelCol, "label");
    setDefault(featuresCol, "features");
    setDefault(numPartitions, 0);
  }

  /** Sets the known labels, which {@link #fit} needs. */
  public LayerLearner setLabels(Dataset<?> value) {
    labels = value;
    return this;
  }

  /** Sets the nodes' features. */
  public LayerLearner setFeatures(Dataset<?> value) {
    features = value;
    return this;
  }

  /** Sets the model, the solver and the seed (default: {@link NodeClassifier#defaults}). */
  public LayerLearner setClassifier(NodeClassifier value) {
    classifier = value;
    return this;
  }

  /** Returns the parameter of {@link #setSourceCol}. */
  public Param<String> sourceCol() {
    return sourceCol;
  }

  /** Sets the edges' column of one end (default: source). */
  public LayerLearner setSourceCol(String value) {
    return (LayerLearner) set(sourceCol, value);
  }

  /** Returns the parameter of {@link #setTargetCol}. */
  public Param<String> targetCol() {
    return targetCol;
  }

  /** Sets the edges' column of the other end (default: target). */
  public LayerLearner setTargetCol(String value) {
    return (LayerLearner) set(targetCol, value);
  }

  /** Returns the parameter of {@link #setLayerCol}. */
  public Param<String> layerCol() {
    return layerCol;
  }

  /** Sets the edges' column of layers (default: layer). */
  public LayerLearner setLayerCol(String value) {
    return (LayerLearner) set(layerCol, value);
  }

  /** Returns the parameter of {@link #setWeightCol}. */
  public Param<String> weightCol() {
    return weightCol;
  }

  /** Sets the edges' column of weights (default: weight, or all 1 if there is no such column). */
  public LayerLearner setWeightCol(String value) {
    return (LayerLearner) set(weightCol, value);
  }

  /** Returns the parameter of {@link #setNodeCol}. */
  public Param<String> nodeCol() {
    return nodeCol;
  }

  /** Sets the column of nodes among labels, features and rows to transform (default: node). */
  public LayerLearner setNodeCol(String value) {
    return (LayerLearner) set(nodeCol, value);
  }

  /** Returns the parameter of {@link #setLabelCol}. */
  public Param<String> labelCol() {
    return labelCol;
  }

  /** Sets the labels' column of classes (default: label). */
  public LayerLearner setLabelCol(String value) {
    return (LayerLearner) set(labelCol, value);
  }

  /** Returns the parameter of {@link #setFeaturesCol}. */
  public Param<String> featuresCol() {
    return featuresCol;
  }

  /** Sets the features' column of vectors or arrays (default: features). */
  public LayerLearner setFeaturesCol(String value) {
    return (LayerLearner) set(featuresCol, value);
  }

  /** Returns the parameter of {@link #setNumPartitions}. */
  public IntParam numPartitions() {
    return numPartitions;
  }

  /** Sets the number of shards, or 0 for one that suits the executors (default: 0). */
  public LayerLearner setNumPartitions(int value) {
    return (LayerLearner) set(numPartitions, value);
  }

  /**
   * Learns from a DataFrame of edges.
   *
   * @throws dev.biwolfe.formats.InputException if a column is absent or a row is malformed
   * @throws dev.biwolfe.kernel.InsufficientMemoryException if the nodes' states cannot fit on the
   *     driver
   */
  @Override
  public LayerModel fit(Dataset<?> edges) {
    if (labels == null) {
      throw new IllegalStateException("give the known labels with setLabels");
    }
    Input input = Input.of(edges, "the edges");
    Optional<String> weight =
        Optional.of($(weightCol))
            .filter(name -> isSet(weightCol) || input.columns().contains(name));
    try (ListedGraph listed =
            new ListedGraph(
                List.of(
                    new ListedGraph.Columns(
                        input, input.text($(layerCol)), $(sourceCol), $(targetCol), weight)));
        Backend backend =
            new SparkBackend(edges.sparkSession().sparkContext(), BackendOptions.defaults())) {
      NodeRows nodes = new NodeRows(listed.nodeIds(), $(nodeCol));
      Optional<Dataset<?>> described = Optional.ofNullable(features);
      described.ifPresent(
          rows -> nodes.readFeatures(Input.of(rows, "the features"), $(featuresCol)));
      Labels known = nodes.readLabels(Input.of(labels, "the labels"), $(labelCol));
      NodeClassifier complete =
          described.isPresent() ? classifier.withFeatures(nodes.features()) : classifier;
      Split split = complete.split(known);
      try (MultilayerModel model =
          listed
              .merge(known.nodes(), (int) $(numPartitions))
              .load(backend, complete.recipe(), split)) {
        Classification fit = complete.fit(model, split, Supervisor.none());
        Dataset<Row> predictions =
            NodePredictions.of(
                edges.sparkSession(), fit.prediction(), nodes.ids(), nodes.classes());
        return new LayerModel(
                uid, fit, fit.weights().toPoint(), listed.layerNames(), predictions, $(nodeCol))
            .setParent(this);
      }
    }
  }

  @Override
  public StructType transformSchema(StructType schema) {
    return LayerModel.withPredictions(schema);
  }

  @Override
  public LayerLearner copy(ParamMap extra) {
    LayerLearner copy = defaultCopy(extra);
    copy.classifier = classifier;
    copy.labels = labels;
    copy.features = features;
    return copy;
  }

  @Override
  public String uid() {
    return uid;
  }
}
