package dev.biwolfe.formats.internal.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds cells that list several values, in a column that should have one in each. */
public final class CellLists {
  private CellLists() {}

  /**
   * Returns the cells such as {@code a;b}. One of the parts must also fill a cell alone, and after
   * a comma and a space all must, or it could be a name such as "Paris, Texas".
   *
   * @param cells distinct
   */
  public static List<String> find(Collection<String> cells) {
    List<String> lists = new ArrayList<>();
    Set<String> alone = new HashSet<>();
    for (String cell : cells) {
      if (cell.indexOf(',') < 0 && cell.indexOf(';') < 0 && cell.indexOf('|') < 0) {
        continue;
      }
      if (alone.isEmpty()) {
        cells.stream().map(CellLists::bare).forEach(alone::add);
      }
      List<String> parts = Arrays.stream(cell.split("[,;|]", -1)).map(CellLists::bare).toList();
      long known = parts.stream().filter(alone::contains).count();
      if (parts.stream()
              .allMatch(part -> !part.isEmpty() && Character.isLetterOrDigit(part.charAt(0)))
          && known >= (cell.contains(", ") && !cell.startsWith("[") ? parts.size() : 1)) {
        lists.add(cell);
      }
    }
    return lists;
  }

  /** Takes off the brackets and quotes of a Python list. */
  private static String bare(String text) {
    return text.replaceAll("^[\\s\\['\"]+|[\\s\\]'\"]+$", "");
  }
}
