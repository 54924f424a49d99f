package dev.biwolfe.spark.internal.table;

import dev.biwolfe.formats.internal.text.Numerals;
import dev.biwolfe.formats.internal.user.MessageText;
import dev.biwolfe.spark.internal.cluster.Input;
import dev.biwolfe.spark.internal.cluster.Origin;
import dev.biwolfe.spark.internal.cluster.Scan;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.UserDefinedType;

/** How a row holds its label and its features. */
public sealed interface RowSyntax extends Serializable {
  /** Returns the cells that the other methods read. */
  List<Column> cells(Input input);

  /**
   * Returns the label, which is empty if there is none. Nothing is returned for what is no row at
   * all.
   */
  default Optional<String> label(InternalRow row) {
    return Optional.of(row.isNullAt(0) ? "" : row.getString(0));
  }

  /**
   * Adds the features to the current row, and returns how many columns the row shows that there
   * are.
   */
  int features(InternalRow row, RowBuffer into, Origin origin);

  /** Returns this syntax for further tables, once the training rows have this many columns. */
  default RowSyntax within(int columns) {
    return this;
  }

  /** Returns the syntax of a label and either numeric columns or one column of vectors. */
  static RowSyntax of(Input input, String label, List<String> features) {
    Map<String, DataType> types = new HashMap<>();
    Stream.of(input.frame().schema().fields())
        .forEach(field -> types.put(field.name(), field.dataType()));
    features.forEach(input::column);
    if (features.size() == 1 && InVector.suits(input.typeOf(features.get(0)))) {
      return new InVector(label, features.get(0));
    }
    for (String name : features) {
      DataType type = Objects.requireNonNull(types.get(name));
      if (!(type instanceof StringType
          || type instanceof NumericType
          || type instanceof BooleanType)) {
        throw input.error(
            "the column "
                + MessageText.quote(name)
                + " holds "
                + type.simpleString()
                + ", not numbers",
            "convert it, or leave it out");
      }
    }
    return new InColumns(
        label,
        List.copyOf(features),
        features.stream().map(name -> types.get(name) instanceof StringType).toList());
  }

  /** A column for each feature. */
  record InColumns(String label, List<String> names, List<Boolean> areText) implements RowSyntax {
    @Override
    public List<Column> cells(Input input) {
      List<Column> cells = new ArrayList<>(List.of(input.text(label)));
      for (int i = 0; i < names.size(); i++) {
        cells.add(
            input
                .column(names.get(i))
                .cast(areText.get(i) ? DataTypes.StringType : DataTypes.DoubleType));
      }
      return cells;
    }

    @Override
    public int features(InternalRow row, RowBuffer into, Origin origin) {
      for (int i = 0; i < names.size(); i++) {
        double value = Scan.number(row, i + 1, areText.get(i));
        if (!Double.isFinite(value)) {
          throw origin.error(
              "a value of column "
                  + MessageText.quote(names.get(i))
                  + " is "
                  + Scan.shown(row, i + 1, areText.get(i)),
              "on Spark every feature must be a finite number, so encode or impute the column first, or leave it out");
        }
        into.add(i, value);
      }
      return names.size();
    }
  }

  /** One column of Spark ML's vectors, or of arrays. */
  record InVector(String label, String name) implements RowSyntax {
    public static boolean suits(DataType type) {
      return type instanceof ArrayType || type.equals(SQLDataTypes.VectorType());
    }

    /** Returns a column of vectors or arrays as vectors. */
    public static Column vectors(Input input, String name) {
      if (!suits(input.typeOf(name))) {
        throw input.error(
            "the column " + MessageText.quote(name) + " holds no vectors",
            "make them with a VectorAssembler");
      }
      Column column = input.column(name);
      return input.typeOf(name) instanceof ArrayType
          ? org.apache.spark.ml.functions.array_to_vector(column)
          : column;
    }

    @Override
    public List<Column> cells(Input input) {
      return List.of(input.text(label), vectors(input, name));
    }

    @Override
    public int features(InternalRow row, RowBuffer into, Origin origin) {
      if (row.isNullAt(1)) {
        throw origin.error(
            "a vector of column " + MessageText.quote(name) + " is missing", "remove its row");
      }
      var type = (UserDefinedType<?>) SQLDataTypes.VectorType();
      SparseVector vector = ((Vector) type.deserialize(row.get(1, type.sqlType()))).toSparse();
      for (int k = 0; k < vector.indices().length; k++) {
        if (!Double.isFinite(vector.values()[k])) {
          throw origin.error(
              "a vector of column " + MessageText.quote(name) + " holds " + vector.values()[k],
              "impute the value, or remove its row");
        }
        into.add(vector.indices()[k], vector.values()[k]);
      }
      return vector.size();
    }
  }

  /**
   * Lines of LIBSVM.
   *
   * @param base the index of the first feature
   * @param limit the features from which on entries are dropped, since training lacks them
   */
  record Libsvm(int base, int limit) implements RowSyntax {
    private static final Pattern SPACE = Pattern.compile("\\s+");
    private static final Pattern INDEX = Pattern.compile("\\d{1,9}");

    @Override
    public List<Column> cells(Input input) {
      return List.of(input.column(input.columns().get(0)));
    }

    @Override
    public Optional<String> label(InternalRow row) {
      return Optional.of(words(row, 2)[0]).filter(word -> !word.isEmpty());
    }

    @Override
    public int features(InternalRow row, RowBuffer into, Origin origin) {
      String[] words = words(row, -1);
      int next = 0;
      for (int i = 1; i < words.length; i++) {
        String index = words[i].substring(0, Math.max(0, words[i].indexOf(':')));
        double value = Numerals.parse(words[i].substring(words[i].indexOf(':') + 1));
        int column = INDEX.matcher(index).matches() ? Integer.parseInt(index) - base : -1;
        if (column < next || !Double.isFinite(value)) {
          throw origin.error(
              "the entry "
                  + MessageText.quote(words[i])
                  + " is no index:value whose index rises from "
                  + base,
              "correct it, or give --index-base");
        }
        into.add(column, column < limit ? value : 0);
        next = column + 1;
      }
      return Math.min(next, limit);
    }

    @Override
    public RowSyntax within(int columns) {
      return new Libsvm(base, columns);
    }

    private static String[] words(InternalRow row, int most) {
      String line = row.getString(0);
      return SPACE.split(
          (line.contains("#") ? line.substring(0, line.indexOf('#')) : line).strip(), most);
    }
  }
}
