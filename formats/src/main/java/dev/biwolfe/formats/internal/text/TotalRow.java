package dev.biwolfe.formats.internal.text;

import dev.biwolfe.formats.internal.user.MessageText;
import java.util.Set;

/** The row of sums that people put under a table. */
public final class TotalRow {
  private static final Set<String> WORDS =
      Set.of(
          "total",
          "totals",
          "grandtotal",
          "subtotal",
          "sum",
          "summe",
          "gesamt",
          "gesamtergebnis",
          "totale",
          "totaal");
  private static final int LONGEST = 16;

  private TotalRow() {}

  /** Returns whether a cell has the word with which such a row begins. */
  public static boolean isWord(String cell) {
    return !cell.isEmpty()
        && cell.length() <= LONGEST
        && mayBegin(cell.charAt(0))
        && WORDS.contains(Headings.key(cell));
  }

  /** Returns whether some such word has this first letter. */
  public static boolean mayBegin(int letter) {
    return "TtSsGg".indexOf(letter) >= 0;
  }

  public static String kept(String word) {
    return "took "
        + MessageText.quote(word)
        + " for the name of a layer or a node; if its row holds totals, remove it";
  }

  public static String skipped(String word, long line) {
    return "skipped the row " + MessageText.quote(word) + " on line " + line + " as one of totals";
  }
}
