package dev.biwolfe.spark.internal.table;

import dev.biwolfe.spark.internal.cluster.Input;
import dev.biwolfe.spark.internal.cluster.JobFailures;
import dev.biwolfe.spark.internal.cluster.Origin;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.CatalystTypeConverters;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Reads some rows of an input again, with all their columns, and checks that they are the same. */
record OriginalRows(Input input, RowSyntax syntax, List<String> unknown) {
  /** Spark's increasing ids hold the partition above so many bits. */
  private static final int ID_BITS = 33;

  private static final String ID = "_biwolfe_id";

  /**
   * Where a row was, and its hash.
   *
   * @param scanned how many rows of its block came before it
   */
  record Place(Origin origin, int scanned, int hash) implements Serializable {
    long id() {
      return ((long) origin.partition() << ID_BITS) + origin.start() + scanned;
    }
  }

  List<Row> at(List<Place> places) {
    List<Column> cells = new ArrayList<>(syntax.cells(input));
    int whole = cells.size();
    cells.add(functions.struct(input.columns().stream().map(input::column).toArray(Column[]::new)));
    cells.add(functions.col(ID));
    Dataset<Row> chosen =
        input
            .frame()
            .withColumn(ID, functions.monotonically_increasing_id())
            .where(functions.col(ID).isInCollection(places.stream().map(Place::id).toList()))
            .select(cells.toArray(Column[]::new));
    Map<Long, InternalRow> found = new HashMap<>();
    for (InternalRow row :
        JobFailures.translating(() -> chosen.queryExecution().executedPlan().executeCollect())) {
      found.put(row.getLong(whole + 1), row);
    }
    StructType type = (StructType) chosen.schema().fields()[whole].dataType();
    Function<Object, Object> external = CatalystTypeConverters.createToScalaConverter(type)::apply;
    return places.stream()
        .map(
            place ->
                (Row)
                    external.apply(
                        checked(found.get(place.id()), place).getStruct(whole, type.size())))
        .toList();
  }

  private InternalRow checked(@Nullable InternalRow row, Place place) {
    if (row != null) {
      RowBlock.Builder again = new RowBlock.Builder(place.origin(), syntax, unknown);
      again.add(row);
      if (Arrays.equals(again.build().hashes(), new int[] {place.hash()})) {
        return row;
      }
    }
    throw place.origin().changed();
  }
}
