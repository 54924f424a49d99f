package dev.biwolfe.autodiff;

/**
 * The size of an expression. A vector has one column, and a scalar is 1 x 1.
 *
 * @param rows the number of rows, which is at least 1
 * @param columns the number of columns, which is at least 1
 */
public record Shape(int rows, int columns) {
  /** The shape of a single number. */
  public static final Shape SCALAR = new Shape(1, 1);

  /** Checks the ranges. */
  public Shape {
    if (rows < 1 || columns < 1) {
      throw new IllegalArgumentException("an expression cannot be " + rows + " x " + columns);
    }
  }

  /** Returns the number of entries. */
  public long size() {
    return (long) rows * columns;
  }

  @Override
  public String toString() {
    return rows + " x " + columns;
  }
}
