package dev.biwolfe.spark.internal.graph;

import dev.biwolfe.multilayer.Labels;
import dev.biwolfe.multilayer.Prediction;
import dev.biwolfe.spark.internal.cluster.Parts;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** The driver's predictions as a DataFrame of node, label and confidence. */
public final class NodePredictions {
  private static final int PIECE = 1 << 17;
  private static final StructType SCHEMA =
      new StructType()
          .add("node", DataTypes.StringType, false)
          .add("label", DataTypes.StringType)
          .add("confidence", DataTypes.DoubleType, false);

  @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
  private record Piece(String ids, int[] labels, double[] confidences) implements Serializable {
    Iterator<Row> rows(List<String> classes) {
      String[] nodes = Mentions.split(ids);
      return IntStream.range(0, nodes.length)
          .mapToObj(
              i ->
                  RowFactory.create(
                      nodes[i],
                      labels[i] == Labels.NONE ? null : classes.get(labels[i]),
                      confidences[i]))
          .iterator();
    }
  }

  private NodePredictions() {}

  public static Dataset<Row> of(
      SparkSession spark, Prediction prediction, List<String> nodeIds, List<String> classes) {
    List<Piece> pieces = new ArrayList<>();
    for (int from = 0, to; from < nodeIds.size(); from = to) {
      to = from + Math.min(PIECE, nodeIds.size() - from);
      pieces.add(
          new Piece(
              String.join(Mentions.SEPARATOR, nodeIds.subList(from, to)),
              IntStream.range(from, to).map(prediction::classOf).toArray(),
              IntStream.range(from, to).mapToDouble(prediction::confidence).toArray()));
    }
    List<String> names = List.copyOf(classes);
    JavaRDD<Piece> spread = Parts.spread(spark.sparkContext(), pieces);
    return spark.createDataFrame(spread.flatMap(piece -> piece.rows(names)), SCHEMA);
  }
}
