package dev.biwolfe.formats.internal.binary.columns;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;

/** Texts in UTF-8, end to end. A cell that holds one is a NaN with its index in the low bits. */
public final class TextPool {
  /** The cell of the empty text, which is also that of a missing value. */
  public static final double MISSING = Double.NaN;

  private static final long NAN = Double.doubleToRawLongBits(Double.NaN);

  private byte[] bytes = {};
  private int[] offsets = new int[4];
  private int size = 1;

  /** Adds a text, and returns its cell. */
  public double add(byte[] text, int start, int end) {
    int needed = Math.addExact(offsets[size], end - start);
    if (needed > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(needed, 2 * bytes.length));
    }
    if (size + 1 == offsets.length) {
      offsets = Arrays.copyOf(offsets, 2 * offsets.length);
    }
    System.arraycopy(text, start, bytes, offsets[size], end - start);
    offsets[size + 1] = needed;
    return Double.longBitsToDouble(NAN | size++);
  }

  public double add(String text) {
    byte[] encoded = text.getBytes(UTF_8);
    return add(encoded, 0, encoded.length);
  }

  /** Returns the cell of a number. A NaN from a file must not be taken for an index. */
  public static double number(double value) {
    return Double.isNaN(value) ? MISSING : value;
  }

  /** Returns the number of texts. */
  public int size() {
    return size;
  }

  public static int index(double cell) {
    return (int) Double.doubleToRawLongBits(cell);
  }

  public byte[] bytes() {
    return bytes;
  }

  public int start(double cell) {
    return offsets[index(cell)];
  }

  public int end(double cell) {
    return offsets[index(cell) + 1];
  }
}
