package dev.biwolfe.cli.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;

/** Draws sections for a terminal. */
public final class PlainText {
  private static final int BAR_WIDTH = 30;
  private static final String INDENT = "  ";
  private static final Pattern BREAK = Pattern.compile("\\R\\s*|\\t");
  private static final Pattern CONTROL =
      Pattern.compile("[\\p{Cc}\\x{202a}-\\x{202e}\\x{2066}-\\x{2069}]");

  private PlainText() {}

  /** Returns the sections as lines of text, with an empty line between two sections. */
  public static String render(List<? extends Section> sections) {
    StringBuilder text = new StringBuilder();
    for (Section section : sections) {
      text.append(text.isEmpty() ? "" : "\n").append(oneLine(section.title())).append('\n');
      List<List<String>> rows = new ArrayList<>();
      if (section instanceof Section.Facts facts) {
        facts.facts().forEach((name, value) -> rows.add(List.of(name, value)));
        appendColumns(text, rows, column -> false);
      } else if (section instanceof Section.Bars bars) {
        for (Section.Bar bar : bars.bars()) {
          int length = (int) Math.round(BAR_WIDTH * Math.max(0, Math.min(1, bar.value())));
          rows.add(List.of(bar.label(), Numbers.fixed(bar.value()), "█".repeat(length)));
        }
        appendColumns(text, rows, column -> false);
      } else if (section instanceof Section.Table table) {
        rows.add(table.header());
        rows.addAll(table.rows());
        appendColumns(text, rows, table::isNumeric);
      }
      section.notes().forEach(note -> text.append(INDENT).append(oneLine(note)).append('\n'));
    }
    return text.toString();
  }

  /**
   * Replaces line breaks, control characters and overrides of the writing direction, so that no
   * name can steer the terminal or reverse the figures beside it.
   */
  public static String oneLine(String text) {
    return CONTROL.matcher(BREAK.matcher(text).replaceAll(" ")).replaceAll("?");
  }

  /** Returns whether a character is a control, or overrides the writing direction. */
  public static boolean steersTerminal(char character) {
    return CONTROL.matcher(String.valueOf(character)).matches();
  }

  private static void appendColumns(
      StringBuilder text, List<List<String>> rawRows, IntPredicate alignsRight) {
    List<List<String>> rows =
        rawRows.stream().map(row -> row.stream().map(PlainText::oneLine).toList()).toList();
    List<StringBuilder> lines = rows.stream().map(row -> new StringBuilder()).toList();
    for (int column = 0; !rows.isEmpty() && column < rows.get(0).size(); column++) {
      int width = 0;
      for (List<String> row : rows) {
        width = Math.max(width, row.get(column).length());
      }
      boolean right = alignsRight.test(column);
      for (int row = 0; row < rows.size(); row++) {
        String cell = rows.get(row).get(column);
        String padding = " ".repeat(width - cell.length());
        lines.get(row).append(INDENT).append(right ? padding + cell : cell + padding);
      }
    }
    lines.forEach(line -> text.append(line.toString().stripTrailing()).append('\n'));
  }
}
