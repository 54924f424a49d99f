package dev.biwolfe.formats.internal.binary.parquet;

import dev.biwolfe.formats.internal.binary.columns.CellBlock;
import dev.biwolfe.formats.internal.binary.columns.TextPool;
import java.util.StringJoiner;
import java.util.function.Supplier;

/**
 * Joins the values of a column of lists to a text such as {@code [1 2 3]} for each row. A list may
 * run over pages.
 */
final class VectorBlocks implements Supplier<CellBlock> {
  private static final int ROWS_IN_BLOCK = 256;

  private final Supplier<CellBlock> pages;
  private final ChunkReader reader;
  private CellBlock page = CellBlock.EMPTY;
  private int at;

  /** Takes the pages that a reader gives. Asking for one too many is damage, which they report. */
  VectorBlocks(Supplier<CellBlock> pages, ChunkReader reader) {
    this.pages = pages;
    this.reader = reader;
  }

  @Override
  public CellBlock get() {
    TextPool texts = new TextPool();
    double[] cells = new double[ROWS_IN_BLOCK];
    int rows = 0;
    do {
      cells[rows++] = texts.add(nextRow());
    } while (rows < cells.length && hasValue());
    return new CellBlock(cells, rows, texts, false);
  }

  private String nextRow() {
    StringJoiner row = new StringJoiner(" ", "[", "]");
    int values = 0;
    boolean known = false;
    do {
      turnPage();
      String value = page.text(at++);
      known |= !value.isEmpty();
      row.add(value.isEmpty() ? "NaN" : value);
      values++;
    } while (hasValue() && !beginsRow());
    return known || values > 1 ? row.toString() : "";
  }

  private boolean hasValue() {
    return at < page.size() || reader.hasNext();
  }

  private boolean beginsRow() {
    turnPage();
    return reader.beginsRow(at);
  }

  private void turnPage() {
    if (at == page.size()) {
      page = pages.get();
      at = 0;
    }
  }
}
