package dev.biwolfe.spark.internal.cluster;

import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Precision;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.IntStream;

/** Numbers as bytes, which Java serializes many times as fast as doubles. */
public final class Packed implements Serializable {
  private static final long serialVersionUID = 1;

  private static final int PAGE = 1 << 24;

  private final byte[][] pages;
  private final int length;
  private final boolean single;

  /** Packs the values, as floats if the precision is single. */
  public Packed(double[] values, Precision precision) {
    length = values.length;
    single = precision == Precision.SINGLE;
    pages = new byte[length / PAGE + 1][];
    for (int page = 0; page < pages.length; page++) {
      int from = page * PAGE;
      int count = Math.min(PAGE, length - from);
      pages[page] = new byte[count * (single ? Float.BYTES : Double.BYTES)];
      ByteBuffer bytes = bytes(page);
      if (single) {
        for (int i = 0; i < count; i++) {
          bytes.putFloat(i * Float.BYTES, (float) values[from + i]);
        }
      } else {
        bytes.asDoubleBuffer().put(values, from, count);
      }
    }
  }

  public Packed(Matrix matrix) {
    this(matrix.toArray(), Precision.DOUBLE);
  }

  /** Returns some rows of the matrix that these numbers are. */
  public double[] rows(int[] rows, int columns) {
    ByteBuffer[] views =
        IntStream.range(0, pages.length).mapToObj(this::bytes).toArray(ByteBuffer[]::new);
    double[] values = new double[Math.multiplyExact(rows.length, columns)];
    for (int i = 0; i < rows.length; i++) {
      for (int column = 0; column < columns; column++) {
        values[i * columns + column] = get(views, rows[i] * columns + column);
      }
    }
    return values;
  }

  /** Copies the rows of this matrix to every so many rows of another, from a first one on. */
  public void spread(double[] into, int first, int step, int columns) {
    ByteBuffer[] views =
        IntStream.range(0, pages.length).mapToObj(this::bytes).toArray(ByteBuffer[]::new);
    for (int row = 0; row < length / columns; row++) {
      int at = (first + row * step) * columns;
      for (int column = 0; column < columns; column++) {
        into[at + column] = get(views, row * columns + column);
      }
    }
  }

  public double[] toArray() {
    double[] values = new double[length];
    spread(values, 0, 1, 1);
    return values;
  }

  private double get(ByteBuffer[] views, int index) {
    ByteBuffer page = views[index / PAGE];
    return single
        ? page.getFloat(index % PAGE * Float.BYTES)
        : page.getDouble(index % PAGE * Double.BYTES);
  }

  private ByteBuffer bytes(int page) {
    return ByteBuffer.wrap(pages[page]).order(ByteOrder.LITTLE_ENDIAN);
  }
}
