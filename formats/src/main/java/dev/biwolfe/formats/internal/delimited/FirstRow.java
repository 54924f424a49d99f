package dev.biwolfe.formats.internal.delimited;

import dev.biwolfe.formats.internal.text.Evidence;
import dev.biwolfe.formats.internal.text.Guess;
import dev.biwolfe.formats.internal.text.MissingValue;
import dev.biwolfe.formats.internal.text.Numerals;
import dev.biwolfe.formats.internal.text.RowSample;
import dev.biwolfe.formats.internal.user.MessageText;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Whether a first row is a header, where neither a flag nor known names say so. It may be one if it
 * has words that do not come again, or if it counts the columns, as pandas does for those without
 * names.
 *
 * <p>This class weighs what the file alone shows, and the reader adds what it knows of other files.
 */
public final class FirstRow {
  /** The fewest rows below the first with which a comparison is meaningful. */
  private static final int FEWEST_ROWS_BELOW = 4;

  public final Guess.Reading<Boolean> asHeader;
  public final Guess.Reading<Boolean> asData;
  private final DelimitedFile delimited;
  private final Guess<Boolean> guess;
  private final RowSample.Row first;
  private final RowSample rest;
  private final boolean counting;
  private final boolean words;

  /**
   * Collects the evidence on the first row of data. The flag, such as {@code --header}, overrides
   * it.
   */
  public FirstRow(DelimitedFile delimited, String flag) {
    this.delimited = delimited;
    this.first =
        delimited.data().size() == 0 ? new RowSample.Row(0, List.of()) : delimited.data().get(0);
    this.rest = delimited.data().from(1);
    int width = delimited.width();
    boolean open =
        delimited.header().isEmpty() && delimited.rows.options.header() == null && rest.size() > 0;
    int indexed = width > 1 && first.cell(0).isEmpty() ? 1 : 0;
    counting =
        open
            && IntStream.range(indexed, width)
                .allMatch(c -> first.cell(c).equals(Integer.toString(c - indexed)));
    words = open && IntStream.range(0, width).allMatch(this::isNewWord);

    String row = MessageText.quote(String.join(",", first.cells())) + " on line " + first.line();
    guess = delimited.rows.guess();
    asData =
        guess
            .offer(false, row + " for data", "pass " + flag + " no")
            .add(Evidence.FAIR)
            .obviousIf(true);
    asHeader =
        guess
            .offer(true, row + " for a header", "pass " + flag + " yes")
            .ruleOutIf(!counting && !words);
    if (counting) {
      long unlike = IntStream.range(0, width).filter(this::isUnlikeItsColumn).count();
      boolean aboveText =
          IntStream.range(indexed, width)
              .anyMatch(
                  c ->
                      !rest.values(c).isEmpty()
                          && rest.values(c).stream().noneMatch(Numerals::isNumber));
      boolean aboveIndex = indexed == 1 && rest.values(0).size() == rest.size();
      boolean decided = aboveText || aboveIndex || unlike == width;
      asHeader.addIf(decided, Evidence.DECISIVE).addIf(!decided && unlike > 0, Evidence.STRONG);
    }
  }

  /** Returns whether the row may be pandas' header 0,1,2, with any index before it. */
  public boolean countsColumns() {
    return counting;
  }

  /** Returns whether the row may be a header of words. */
  public boolean hasNewWords() {
    return words;
  }

  /** Returns whether the first rows are enough to tell anything by. */
  public boolean hasRowsBelow() {
    return rest.size() >= FEWEST_ROWS_BELOW;
  }

  /**
   * Weighs whether a file with a row for each of so many nodes has them with this row or without.
   */
  public void expectRows(int nodes) {
    if ((counting || (words && !hasRowsBelow())) && nodes > 0) {
      long rows = delimited.countRows();
      asData.addIf(rows == nodes, Evidence.WEAK);
      asHeader.addIf(rows == nodes + 1L, Evidence.STRONG);
    }
  }

  public boolean isHeader() {
    return guess.choose().orElse(false);
  }

  /** Makes the row the file's header, if it is one. */
  public void settle() {
    if (isHeader()) {
      delimited.takeHeader();
    }
  }

  private boolean isNewWord(int column) {
    String cell = first.cell(column);
    return !Numerals.isNumber(cell)
        && (!MissingValue.is(cell) || (column == 0 && cell.isEmpty()))
        && !rest.values(column).contains(cell);
  }

  /** A whole number is unlike a column in which every other has a fraction or a decimal point. */
  private boolean isUnlikeItsColumn(int column) {
    return hasRowsBelow()
        && rest.isNumeric(column)
        && rest.values(column).stream().noneMatch(RowSample::isDigits)
        && rest.values(column).size() >= FEWEST_ROWS_BELOW;
  }
}
