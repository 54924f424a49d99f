package dev.biwolfe.formats.internal.binary.columns;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biwolfe.formats.internal.text.Numerals;

/**
 * Cells that follow each other in a column. It is valid until the block after the next is asked
 * for.
 *
 * @param cells numbers, or the codes of texts; there may be more than {@code size}
 * @param single whether the numbers were stored as floats, and so are written with fewer digits
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record CellBlock(double[] cells, int size, TextPool texts, boolean single) {
  public static final CellBlock EMPTY = new CellBlock(new double[0], 0, new TextPool(), false);

  public String text(int at) {
    double cell = cells[at];
    if (Double.isNaN(cell)) {
      return new String(
          texts.bytes(), texts.start(cell), texts.end(cell) - texts.start(cell), UTF_8);
    }
    return single && !Numerals.isExactWhole(cell)
        ? Float.toString((float) cell)
        : Numerals.format(cell);
  }
}
