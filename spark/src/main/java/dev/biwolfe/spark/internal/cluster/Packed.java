package dev.biwolfe.spark.internal.cluster;

import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Precision;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Numbers as bytes, which Java serializes many times as fast as doubles. They are converted in
 * runs, since a buffer is slow to give or take a single one.
 */
public final class Packed implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int PAGE = 1 << 24;

  /** The longest run, whose floats stay in cache. It divides a page. */
  private static final int RUN = 1 << 11;

  private final byte[][] pages;
  private final int length;
  private final boolean single;

  /** Packs the values, as floats if the precision is single. */
  public Packed(double[] values, Precision precision) {
    length = values.length;
    single = precision == Precision.SINGLE;
    pages = new byte[length / PAGE + 1][];
    for (int page = 0; page < pages.length; page++) {
      pages[page] = new byte[Math.min(PAGE, length - page * PAGE) * width()];
    }
    float[] floats = new float[RUN];
    for (int from = 0, count; from < length; from += count) {
      count = Math.min(RUN, length - from);
      if (single) {
        for (int i = 0; i < count; i++) {
          floats[i] = (float) values[from + i];
        }
        bytesAt(from).asFloatBuffer().put(floats, 0, count);
      } else {
        bytesAt(from).asDoubleBuffer().put(values, from, count);
      }
    }
  }

  public Packed(Matrix matrix) {
    this(matrix.toArray(), Precision.DOUBLE);
  }

  /** Returns some rows of the matrix that these numbers are. Rising rows are the fastest. */
  public double[] rows(int[] rows, int columns) {
    double[] values = new double[Math.multiplyExact(rows.length, columns)];
    Reader reader = new Reader();
    for (int i = 0; i < rows.length; i++) {
      reader.copy(rows[i] * columns, values, i * columns, columns);
    }
    return values;
  }

  /** Copies the rows of this matrix to every so many rows of another, from a first one on. */
  public void spread(double[] into, int first, int step, int columns) {
    Reader reader = new Reader();
    for (int row = 0; row < length / columns; row++) {
      reader.copy(row * columns, into, (first + row * step) * columns, columns);
    }
  }

  public double[] toArray() {
    double[] values = new double[length];
    new Reader().copy(0, values, 0, length);
    return values;
  }

  private int width() {
    return single ? Float.BYTES : Double.BYTES;
  }

  private ByteBuffer bytesAt(int index) {
    return ByteBuffer.wrap(pages[index / PAGE])
        .position(index % PAGE * width())
        .order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Holds one run unpacked. */
  private final class Reader {
    private final float[] floats = new float[RUN];
    private final double[] run = new double[RUN];
    private int start = -1;

    void copy(int from, double[] into, int at, int count) {
      for (int done = 0, part; done < count; done += part) {
        int within = (from + done) % RUN;
        moveTo(from + done - within);
        part = Math.min(count - done, RUN - within);
        System.arraycopy(run, within, into, at + done, part);
      }
    }

    private void moveTo(int first) {
      if (first == start) {
        return;
      }
      start = first;
      int count = Math.min(RUN, length - first);
      if (single) {
        bytesAt(first).asFloatBuffer().get(floats, 0, count);
        for (int i = 0; i < count; i++) {
          run[i] = floats[i];
        }
      } else {
        bytesAt(first).asDoubleBuffer().get(run, 0, count);
      }
    }
  }
}
