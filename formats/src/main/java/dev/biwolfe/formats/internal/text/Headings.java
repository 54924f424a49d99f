package dev.biwolfe.formats.internal.text;

import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.user.MessageText;
import java.util.List;
import java.util.Locale;

/** Finds columns by their names, whatever the case, spaces and punctuation of these. */
public final class Headings {
  public static final List<String> LABEL =
      List.of(
          "label",
          "labels",
          "class",
          "classes",
          "classlabel",
          "category",
          "group",
          "community",
          "cluster",
          "modularityclass",
          "target",
          "y",
          "truth",
          "groundtruth",
          "gt",
          "gnd");
  public static final List<String> NODE =
      List.of(
          "node",
          "nodeid",
          "nodes",
          "id",
          "vertex",
          "vertexid",
          "actor",
          "nodename",
          "name",
          "user",
          "userid");

  /** The columns that give a node's name beside its id. */
  public static final List<String> NAME = List.of("nodelabel", "name", "nodename");

  public static final List<String> FEATURES =
      List.of(
          "features", "feature", "nodefeatures", "feat", "feats", "fea", "attributes", "attr", "x");

  private Headings() {}

  /** Returns a column's heading, or its position if it has none. */
  public static String name(List<String> headings, int column) {
    return headings.isEmpty() || headings.get(column).isEmpty()
        ? "column " + (column + 1)
        : headings.get(column);
  }

  /** Returns a column's name in quotes, or its position, for messages. */
  public static String describe(List<String> headings, int column) {
    return headings.isEmpty() || headings.get(column).isEmpty()
        ? "column " + (column + 1)
        : MessageText.quote(headings.get(column));
  }

  /**
   * Returns what names a column in a flag. A name that is a number would be taken for a position.
   */
  public static String flagValue(List<String> headings, int column) {
    return headings.isEmpty()
            || headings.get(column).isEmpty()
            || Numerals.isNumber(headings.get(column))
        ? Integer.toString(column + 1)
        : headings.get(column);
  }

  public static String key(String heading) {
    StringBuilder key = new StringBuilder();
    for (char c : heading.toLowerCase(Locale.ROOT).toCharArray()) {
      if (Character.isLetterOrDigit(c)) {
        key.append(c);
      }
    }
    return key.toString();
  }

  /** Returns the column with the earliest of the keys that any column has, or -1. */
  public static int find(List<String> headings, List<String> keys) {
    List<String> own = headings.stream().map(Headings::key).toList();
    for (String key : keys) {
      if (own.contains(key)) {
        return own.indexOf(key);
      }
    }
    return -1;
  }

  /** Returns the column that a user means by a name or by a position from 1, or -1. */
  public static int find(List<String> headings, int width, String wanted) {
    double position = Numerals.parse(wanted);
    if (position >= 1 && position <= width && position == Math.rint(position)) {
      return (int) position - 1;
    }
    if (headings.contains(wanted)) {
      return headings.indexOf(wanted);
    }
    return key(wanted).isEmpty() ? -1 : find(headings, List.of(key(wanted)));
  }

  /** As {@link #find(List, int, String)}, but a column that is not there is an error. */
  public static int require(
      List<String> headings, int width, String wanted, String flag, SourceFile source) {
    int column = find(headings, width, wanted);
    if (column < 0) {
      throw source.error(
          0,
          "there is no column " + MessageText.quote(wanted),
          "give "
              + flag
              + " a position from 1 to "
              + width
              + (headings.isEmpty() ? "" : " or one of " + MessageText.list(headings)));
    }
    return column;
  }
}
