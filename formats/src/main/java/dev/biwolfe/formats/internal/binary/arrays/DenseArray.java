package dev.biwolfe.formats.internal.binary.arrays;

import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.text.Numerals;
import dev.biwolfe.formats.internal.user.MessageText;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** An array of numbers or of text. As a matrix, its columns run over all axes but the first. */
public final class DenseArray implements Variable.Matrix {
  private static final int LARGEST = Integer.MAX_VALUE - 16;

  /** What the elements are. */
  public enum Kind {
    DOUBLES,
    FLOATS,
    BOOLEANS,
    TEXT
  }

  /** The elements, by where they are stored. */
  record Elements(Kind kind, IntToDoubleFunction number, IntFunction<String> text) {}

  private final Elements elements;
  private final int[] shape;
  private final int[] strides;
  private final int offset;
  private final int columns;

  private DenseArray(Elements elements, int[] shape, int[] strides, int offset) {
    this.elements = elements;
    this.shape = shape;
    this.strides = strides;
    this.offset = offset;
    this.columns = Arrays.stream(shape).skip(1).reduce(1, (a, b) -> a * b);
  }

  /** Lays elements out. Fewer than two axes make a column. */
  static DenseArray of(int[] lengths, boolean columnMajor, Elements elements) {
    int[] shape = Arrays.copyOf(lengths, Math.max(2, lengths.length));
    Arrays.fill(shape, lengths.length, shape.length, 1);
    int[] strides = new int[shape.length];
    for (int k = 0, stride = 1; k < shape.length; k++) {
      int axis = columnMajor ? k : shape.length - 1 - k;
      strides[axis] = stride;
      stride *= shape[axis];
    }
    return new DenseArray(elements, shape, strides, 0);
  }

  static DenseArray numbers(int[] shape, boolean columnMajor, IntToDoubleFunction numbers) {
    return numbers(Kind.DOUBLES, shape, columnMajor, numbers);
  }

  static DenseArray numbers(
      Kind kind, int[] shape, boolean columnMajor, IntToDoubleFunction numbers) {
    return of(
        shape,
        columnMajor,
        new Elements(kind, numbers, at -> Numerals.format(numbers.applyAsDouble(at))));
  }

  /** Returns integers by columns, whose text keeps the digits that a double would lose. */
  static DenseArray integers(int[] shape, IntFunction<Number> values) {
    return of(
        shape,
        /* columnMajor= */ true,
        new Elements(
            Kind.DOUBLES, at -> values.apply(at).doubleValue(), at -> values.apply(at).toString()));
  }

  /** Returns a column of text. */
  public static DenseArray texts(List<String> texts) {
    return of(
        new int[] {texts.size()}, false, new Elements(Kind.TEXT, at -> Double.NaN, texts::get));
  }

  /** Returns the number of elements, or fails if they take more than one array holds. */
  static int requireFits(int itemSize, long[] shape, SourceFile source) {
    double bytes =
        Arrays.stream(shape).asDoubleStream().reduce(itemSize, (a, b) -> a * Math.max(b, 1));
    if (bytes > LARGEST) {
      throw source.error(
          0,
          "an array declares " + MessageText.size(bytes) + ", and the limit is 2 GB",
          "check the file, or save the data as text or Parquet");
    }
    return (int) Arrays.stream(shape).reduce(1, (a, b) -> a * b);
  }

  public Kind kind() {
    return elements.kind();
  }

  public int axes() {
    return shape.length;
  }

  public int length(int axis) {
    return shape[axis];
  }

  @Override
  public int rows() {
    return shape[0];
  }

  @Override
  public int columns() {
    return columns;
  }

  /** Returns a cell as a number, which is NaN for text. */
  public double number(int row, int column) {
    return elements.number().applyAsDouble(stored(row, column));
  }

  public String text(int row, int column) {
    return elements.text().apply(stored(row, column));
  }

  /** Returns the transpose of a matrix of two axes. */
  public DenseArray transposed() {
    return new DenseArray(
        elements, new int[] {shape[1], shape[0]}, new int[] {strides[1], strides[0]}, offset);
  }

  /** Returns one column of a matrix of two axes. */
  public DenseArray column(int column) {
    return new DenseArray(elements, new int[] {rows(), 1}, strides, stored(0, column));
  }

  /** Returns a vector as a column, and any other array as it is. */
  public DenseArray asColumn() {
    return rows() == 1 && axes() == 2 ? transposed() : this;
  }

  /** Returns the matrices of a stack of three axes, along its first or its last. */
  public List<DenseArray> slices(int axis) {
    int from = axis == 0 ? 1 : 0;
    return IntStream.range(0, shape[axis])
        .mapToObj(
            k ->
                new DenseArray(
                    elements,
                    Arrays.copyOfRange(shape, from, from + 2),
                    Arrays.copyOfRange(strides, from, from + 2),
                    offset + k * strides[axis]))
        .toList();
  }

  /** Goes in the order of the storage. */
  @Override
  public void forEachEntry(EntryVisitor visitor) {
    boolean byColumns = strides[0] < strides[1];
    for (int outer = 0; outer < (byColumns ? columns : rows()); outer++) {
      for (int inner = 0; inner < (byColumns ? rows() : columns); inner++) {
        int row = byColumns ? inner : outer;
        int column = byColumns ? outer : inner;
        double value = number(row, column);
        if (value != 0) {
          visitor.entry(row, column, value);
        }
      }
    }
  }

  @Override
  public DenseArray dense(SourceFile source) {
    return this;
  }

  private int stored(int row, int column) {
    int at = offset + row * strides[0];
    int rest = column;
    for (int axis = shape.length - 1; axis > 1; axis--) {
      at += rest % shape[axis] * strides[axis];
      rest /= shape[axis];
    }
    return at + rest * strides[1];
  }
}
