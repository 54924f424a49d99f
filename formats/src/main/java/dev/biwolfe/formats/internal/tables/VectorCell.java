package dev.biwolfe.formats.internal.tables;

import dev.biwolfe.formats.internal.text.MissingValue;
import dev.biwolfe.formats.internal.text.Numerals;
import dev.biwolfe.formats.internal.text.RowCursor;
import dev.biwolfe.formats.internal.text.RowSample;
import dev.biwolfe.formats.internal.user.MessageText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.StringTokenizer;
import java.util.function.Supplier;

/**
 * A column with a vector in each cell, such as {@code 0.1,0.2} or {@code [0.1 0.2]}. It holds the
 * current row's.
 */
public final class VectorCell {
  private final String name;
  private final double[] current;

  VectorCell(String name, int length) {
    this.name = name;
    this.current = new double[length];
  }

  /** Returns the length of the vectors if all known cells hold equally long ones, and else 0. */
  public static int length(Collection<String> cells) {
    int length = 0;
    boolean evident = false;
    for (String cell : cells) {
      if (MissingValue.is(cell)) {
        continue;
      }
      List<String> parts = split(cell);
      if (parts.size() < 2
          || (length > 0 && parts.size() != length)
          || !parts.stream().allMatch(VectorCell::isEntry)) {
        return 0;
      }
      length = parts.size();
      // Two whole numbers may be a code, and 1,5 or 1,234,567 is a single number.
      evident |=
          !Numerals.isNumber(cell) && (length > 2 || cell.startsWith("[") || cell.contains("."));
    }
    return evident ? length : 0;
  }

  /** Returns one entry of a cell, or NaN if it is unknown. They are asked for in order, from 0. */
  double entry(int index, Supplier<String> cell, RowCursor rows) {
    if (index == 0) {
      parse(cell.get(), rows);
    }
    return current[index];
  }

  private void parse(String cell, RowCursor rows) {
    Arrays.fill(current, Double.NaN);
    if (MissingValue.is(cell)) {
      return;
    }
    List<String> parts = split(cell);
    boolean fits = parts.size() == current.length;
    for (int i = 0; fits && i < current.length; i++) {
      current[i] = Numerals.parse(parts.get(i));
      fits = !Double.isNaN(current[i]) || MissingValue.amongNumbers(parts.get(i));
    }
    if (!fits) {
      throw rows.error(
          MessageText.quote(cell)
              + " is no vector of "
              + current.length
              + " numbers, as other values of "
              + MessageText.quote(name)
              + " are",
          "correct it, or name the column in --text-columns or --ignore-columns");
    }
  }

  /** A leading zero belongs to a code, such as a telephone number. */
  private static boolean isEntry(String part) {
    return MissingValue.is(part)
        || (!Double.isNaN(Numerals.parse(part))
            && !(part.length() > 1 && part.startsWith("0") && RowSample.isDigits(part)));
  }

  private static List<String> split(String cell) {
    List<String> parts = new ArrayList<>();
    for (StringTokenizer words = new StringTokenizer(cell, "[](){},; \t\r\n");
        words.hasMoreTokens(); ) {
      parts.add(words.nextToken());
    }
    return parts;
  }
}
