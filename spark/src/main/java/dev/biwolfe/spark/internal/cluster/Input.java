package dev.biwolfe.spark.internal.cluster;

import dev.biwolfe.formats.InputException;
import dev.biwolfe.formats.internal.text.Headings;
import dev.biwolfe.formats.internal.user.MessageText;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.FractionalType;

/**
 * Rows to scan.
 *
 * @param name what messages call them
 * @param fault the text of a row that Spark could not split into cells, or null
 * @param fromFiles whether Spark can tell each row's file
 */
public record Input(
    Dataset<Row> frame, String name, List<String> columns, Column fault, boolean fromFiles) {
  /** Returns a user's DataFrame as an input. */
  public static Input of(Dataset<?> frame, String name) {
    return new Input(frame.toDF(), name, List.of(frame.columns()), noFault(), false);
  }

  public static Column noFault() {
    return functions.lit(null).cast(DataTypes.StringType);
  }

  /** Returns a column, whatever characters its name holds. */
  public Column column(String column) {
    if (!columns.contains(column)) {
      throw absent(column);
    }
    return functions.col("`" + column.replace("`", "``") + "`");
  }

  /** Returns the column that a user means by a name or by a position from 1. */
  public String named(String wanted) {
    int place = Headings.find(columns, columns.size(), wanted);
    if (place < 0) {
      throw absent(wanted);
    }
    return columns.get(place);
  }

  private InputException absent(String column) {
    return error(
        "there is no column " + MessageText.quote(column),
        "the columns are " + MessageText.list(columns));
  }

  public DataType typeOf(String column) {
    return frame.select(column(column)).schema().fields()[0].dataType();
  }

  /** Returns a column of names as text. A whole number has no decimals, whatever its type. */
  public Column text(String column) {
    Column cells = column(column);
    if (!(typeOf(column) instanceof FractionalType)) {
      return cells.cast(DataTypes.StringType);
    }
    Column whole = functions.when(functions.abs(cells).lt(0x1p63), cells.cast(DataTypes.LongType));
    return functions
        .when(cells.equalTo(whole), whole.cast(DataTypes.StringType))
        .otherwise(cells.cast(DataTypes.StringType));
  }

  /** Returns each row's file. */
  Column file() {
    return fromFiles ? metadata("file_path") : functions.lit(name);
  }

  /** Returns the byte of its file at which each row's piece starts. */
  Column offset() {
    return fromFiles ? metadata("file_block_start") : functions.lit(0L);
  }

  private Column metadata(String field) {
    return frame.metadataColumn("_metadata").getField(field);
  }

  public InputException error(String problem, String remedy) {
    return new InputException(name, 0, problem, remedy);
  }
}
