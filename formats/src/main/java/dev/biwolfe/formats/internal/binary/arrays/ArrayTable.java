package dev.biwolfe.formats.internal.binary.arrays;

import dev.biwolfe.formats.internal.binary.columns.CellBlock;
import dev.biwolfe.formats.internal.binary.columns.ColumnTable;
import dev.biwolfe.formats.internal.binary.columns.TextPool;
import dev.biwolfe.formats.internal.bytes.DamageGuard;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Arrays with as many rows, side by side. */
public final class ArrayTable implements ColumnTable {
  private static final int CELLS_IN_GROUP = 1 << 16;
  private static final int LEAST_ROWS = 16;

  private record Column(DenseArray array, int index) {}

  private final DamageGuard guard;
  private final List<Column> columns = new ArrayList<>();
  private final List<String> names = new ArrayList<>();
  private final boolean headed;
  private final int rows;

  /**
   * Takes arrays by name, which is empty only for a lone one. A matrix X has the columns X_1, X_2
   * and so on.
   */
  public ArrayTable(Map<String, DenseArray> arrays, DamageGuard guard) {
    this.guard = guard;
    this.headed = !arrays.containsKey("");
    this.rows = arrays.values().iterator().next().rows();
    arrays.forEach(
        (name, array) -> {
          for (int c = 0; c < array.columns(); c++) {
            columns.add(new Column(array, c));
            names.add(array.columns() == 1 || !headed ? name : name + "_" + (c + 1));
          }
        });
  }

  @Override
  public List<String> names() {
    return names;
  }

  @Override
  public boolean hasHeader() {
    return headed;
  }

  @Override
  public long rows() {
    return rows;
  }

  @Override
  public Groups groups() {
    return new Groups() {
      private int start;
      private int end;

      @Override
      public long next() {
        start = end;
        end += Math.min(rows - start, Math.max(LEAST_ROWS, CELLS_IN_GROUP / columns.size()));
        return (long) end - start;
      }

      @Override
      public Supplier<CellBlock> column(int column) {
        int from = start;
        int to = end;
        return () -> guard.run(() -> block(columns.get(column), from, to));
      }
    };
  }

  private static CellBlock block(Column column, int start, int end) {
    DenseArray array = column.array();
    TextPool texts = new TextPool();
    double[] cells = new double[end - start];
    for (int row = start; row < end; row++) {
      double number = array.number(row, column.index());
      // An integer may have more digits than a double.
      boolean text = array.kind() == DenseArray.Kind.TEXT || Math.abs(number) >= 1e15;
      cells[row - start] =
          text ? texts.add(array.text(row, column.index())) : TextPool.number(number);
    }
    return new CellBlock(cells, cells.length, texts, array.kind() == DenseArray.Kind.FLOATS);
  }
}
