package dev.biwolfe.spark;

import java.util.List;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;

/** The columns that a model adds. */
final class NewColumns {
  private NewColumns() {}

  static StructType add(StructType schema, String name, DataType type) {
    if (List.of(schema.fieldNames()).contains(name)) {
      throw new IllegalArgumentException("the column '" + name + "' exists; rename or drop it");
    }
    return schema.add(name, type);
  }
}
