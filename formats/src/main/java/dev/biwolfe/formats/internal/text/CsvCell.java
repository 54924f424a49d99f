package dev.biwolfe.formats.internal.text;

/** Writes text as a cell of a comma-separated row. */
public final class CsvCell {
  private CsvCell() {}

  /** Guards a cell, and quotes it if any common delimiter or comment rule could break it up. */
  public static String of(String text, boolean firstInRow) {
    String cell = FormulaGuard.guard(text);
    boolean quoted =
        !cell.isEmpty()
            && (cell.charAt(0) <= ' '
                || cell.charAt(cell.length() - 1) <= ' '
                || (firstInRow && Dialect.COMMENTS.indexOf(cell.charAt(0)) >= 0));
    for (int i = 0; i < cell.length() && !quoted; i++) {
      quoted = ",;|\t\"\r\n".indexOf(cell.charAt(i)) >= 0;
    }
    return quoted ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
  }
}
