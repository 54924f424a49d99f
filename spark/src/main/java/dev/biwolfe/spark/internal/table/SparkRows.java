package dev.biwolfe.spark.internal.table;

import dev.biwolfe.distill.Features;
import dev.biwolfe.distill.LinearModel;
import dev.biwolfe.formats.internal.user.MessageText;
import dev.biwolfe.spark.internal.cluster.Input;
import dev.biwolfe.spark.internal.cluster.Parts;
import dev.biwolfe.spark.internal.cluster.Scan;
import dev.biwolfe.spark.internal.cluster.Shared;
import dev.biwolfe.spark.internal.cluster.SparkBackend;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * A labelled table: its features on the executors, and each row's label and place on the driver.
 */
public final class SparkRows implements AutoCloseable {
  /** A row's label and places, and the least that a distillation keeps for it. */
  private static final int DRIVER_BYTES_A_ROW = 140;

  private final List<Input> inputs;
  private final SparkFeatures features;
  private final TableLabels labels;
  private final int[] rowNumbers;
  private final OriginalRows originals;
  private int listed;

  /**
   * Reads the rows of some inputs, one after the other.
   *
   * @param columns the number of features that the training rows have, or 0 if these are they
   * @param unknown labels that mean unknown, besides the usual ones
   */
  public SparkRows(
      List<Input> inputs, Function<Input, RowSyntax> syntaxes, int columns, List<String> unknown) {
    this.inputs = inputs;
    Input first = inputs.get(0);
    RowSyntax syntax = syntaxes.apply(first);
    JavaRDD<RowBlock> scanned =
        IntStream.range(0, inputs.size())
            .mapToObj(
                i -> scan(inputs.get(i), i, syntaxes.apply(inputs.get(i)), List.copyOf(unknown)))
            .reduce(JavaRDD::union)
            .orElseThrow();
    Parts<RowBlock> blocks = new Parts<>(scanned, "rows");
    try {
      List<RowBlock.Head> heads = blocks.each(RowBlock::head);
      requireCount(first, heads);
      int width =
          columns > 0 ? columns : heads.stream().mapToInt(RowBlock.Head::widest).max().orElse(0);
      requireWidth(first, heads, width, syntax);
      features =
          new SparkFeatures(
              blocks, new BlockOrder(heads), width, syntax instanceof RowSyntax.InColumns);
      List<RowBlock.RowLabels> found = features.onEachBlock((block, order, rank) -> block.labels());
      labels = new TableLabels(first.name(), found);
      originals = new OriginalRows(first, syntax, unknown);
      rowNumbers = number(found);
    } catch (RuntimeException failure) {
      blocks.close();
      throw failure;
    }
  }

  private static JavaRDD<RowBlock> scan(
      Input input, int number, RowSyntax syntax, List<String> unknown) {
    return Scan.of(
        input,
        number,
        syntax.cells(input),
        origin -> new RowBlock.Builder(origin, syntax, unknown));
  }

  private static void requireCount(Input input, List<RowBlock.Head> heads) {
    long all = heads.stream().mapToLong(RowBlock.Head::listed).sum();
    if (heads.stream().allMatch(head -> head.rows() == 0)) {
      throw input.error(
          "no row has a known label", "add labelled rows, or name another column of labels");
    }
    if (all >= Integer.MAX_VALUE) {
      throw input.error(
          "there are " + MessageText.count(all, "row"), "take a sample of fewer than two billion");
    }
    SparkBackend.requireRoom(
        (double) DRIVER_BYTES_A_ROW * all, "the weights of " + MessageText.count(all, "row"));
  }

  private static void requireWidth(
      Input input, List<RowBlock.Head> heads, int width, RowSyntax syntax) {
    if (width == 0) {
      throw input.error("the rows have no features", "check that these are the right rows");
    }
    for (RowBlock.Head head : heads) {
      if (head.widest() > width
          || (head.narrowest() < width && !(syntax instanceof RowSyntax.Libsvm))) {
        int other = head.widest() > width ? head.widest() : head.narrowest();
        throw head.origin()
            .error(
                "a row has " + MessageText.count(other, "feature") + ", and others have " + width,
                "give all the same number");
      }
    }
  }

  private int[] number(List<RowBlock.RowLabels> found) {
    IntStream.Builder numbers = IntStream.builder();
    for (int rank = 0; rank < found.size(); rank++) {
      for (int place : found.get(rank).listedPlaces()) {
        numbers.add(listed + place + 1);
      }
      listed += features.order.value().heads().get(rank).listed();
    }
    return numbers.build().toArray();
  }

  public String name() {
    return inputs.get(0).name();
  }

  public Features features() {
    return features;
  }

  public TableLabels labels() {
    return labels;
  }

  /** Returns which data row of the input a row is, counted from 1. */
  public int rowNumber(int row) {
    return rowNumbers[row];
  }

  /** Returns the number of data rows, with the unlabelled ones. */
  public int listed() {
    return listed;
  }

  /** Returns some rising rows as the first input has them, by reading it again. */
  public List<Row> original(int[] rows) {
    List<List<OriginalRows.Place>> places =
        features.onEachBlock(
            (block, order, rank) ->
                Arrays.stream(order.within(rank, rows)).mapToObj(block::placeOf).toList());
    return originals.at(places.stream().flatMap(List::stream).toList());
  }

  /**
   * Returns each row's number and what a model predicts for it, computed where the rows lie.
   *
   * @param classes none for a regression
   */
  public Dataset<Row> predictions(LinearModel model, List<String> classes) {
    Shared<BlockOrder> order = features.order;
    List<String> names = List.copyOf(classes);
    JavaRDD<Row> rows =
        features
            .blocks
            .rdd()
            .flatMap(
                block -> {
                  long before =
                      order.value().heads().stream()
                          .limit(order.value().rankOf(block))
                          .mapToLong(RowBlock.Head::listed)
                          .sum();
                  double[] found = model.predict(block.features().features(model.features()));
                  return IntStream.range(0, found.length)
                      .mapToObj(
                          i ->
                              RowFactory.create(
                                  before + block.labels().listedPlaces()[i] + 1,
                                  names.isEmpty() ? (Object) found[i] : names.get((int) found[i])))
                      .iterator();
                });
    StructType schema =
        new StructType()
            .add("row", DataTypes.LongType, false)
            .add(
                "prediction", names.isEmpty() ? DataTypes.DoubleType : DataTypes.StringType, false);
    return inputs.get(0).frame().sparkSession().createDataFrame(rows, schema);
  }

  @Override
  public void close() {
    features.close();
  }
}
