package dev.biwolfe.cli.report;

import java.util.List;
import java.util.Map;

/** A titled part of a summary or a report. Every string is plain text, never markup. */
public sealed interface Section {
  /** Returns the heading. */
  String title();

  /** Returns the remarks under the content, each of which gets a line. */
  List<String> notes();

  /** Named values, in the order of the map. */
  record Facts(String title, Map<String, String> facts, List<String> notes) implements Section {}

  /** Shares or scores, each drawn as a bar whose full length stands for 1. */
  record Bars(String title, List<Bar> bars, List<String> notes) implements Section {}

  /** One bar, whose value lies in [0, 1]. */
  record Bar(String label, double value) {}

  /** Rows of cells under a header. Columns of numbers are aligned to the right. */
  record Table(String title, List<String> header, List<List<String>> rows, List<String> notes)
      implements Section {
    boolean isNumeric(int column) {
      return column > 0
          && rows.stream().allMatch(row -> row.get(column).matches("[-+±.,%e\\d]*( ± [.\\d]+)?"));
    }
  }
}
