package dev.biwolfe.spark.internal.cluster;

import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Precision;
import java.io.Serializable;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Numbers as bytes, which Java serializes many times as fast as doubles. */
public final class Packed implements Serializable {
  private static final long serialVersionUID = 1;
  private static final VarHandle FLOATS =
      MethodHandles.byteArrayViewVarHandle(float[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle DOUBLES =
      MethodHandles.byteArrayViewVarHandle(double[].class, ByteOrder.LITTLE_ENDIAN);
  private static final int PAGE_BITS = 24;
  private static final int PAGE = 1 << PAGE_BITS;

  private final byte[][] pages;
  private final int length;
  private final boolean single;

  /** Packs the values, as floats if the precision is single. */
  public Packed(double[] values, Precision precision) {
    length = values.length;
    single = precision == Precision.SINGLE;
    pages = new byte[length / PAGE + 1][];
    for (int page = 0; page < pages.length; page++) {
      pages[page] = pack(values, page * PAGE, Math.min(PAGE, length - page * PAGE));
    }
  }

  public Packed(Matrix matrix) {
    this(matrix.toArray(), Precision.DOUBLE);
  }

  private byte[] pack(double[] values, int from, int count) {
    byte[] page = new byte[count * (single ? Float.BYTES : Double.BYTES)];
    for (int i = 0; i < count; i++) {
      if (single) {
        FLOATS.set(page, i * Float.BYTES, (float) values[from + i]);
      } else {
        DOUBLES.set(page, i * Double.BYTES, values[from + i]);
      }
    }
    return page;
  }

  /** Returns some rows of the matrix that these numbers are. */
  public double[] rows(int[] rows, int columns) {
    double[] values = new double[Math.multiplyExact(rows.length, columns)];
    for (int i = 0; i < rows.length; i++) {
      copy(rows[i] * columns, values, i * columns, columns);
    }
    return values;
  }

  /** Copies the rows of this matrix to every so many rows of another, from a first one on. */
  public void spread(double[] into, int first, int step, int columns) {
    for (int row = 0; row < length / columns; row++) {
      copy(row * columns, into, (first + row * step) * columns, columns);
    }
  }

  public double[] toArray() {
    double[] values = new double[length];
    copy(0, values, 0, length);
    return values;
  }

  private void copy(int from, double[] into, int at, int count) {
    for (int i = 0; i < count; i++) {
      byte[] page = pages[(from + i) >>> PAGE_BITS];
      int within = (from + i) & (PAGE - 1);
      into[at + i] =
          single
              ? (float) FLOATS.get(page, within * Float.BYTES)
              : (double) DOUBLES.get(page, within * Double.BYTES);
    }
  }
}
