package dev.biwolfe.formats.internal.graphs.edgelist;

import dev.biwolfe.formats.internal.text.Dates;
import dev.biwolfe.formats.internal.text.Evidence;
import dev.biwolfe.formats.internal.text.Guess;
import dev.biwolfe.formats.internal.text.Headings;
import dev.biwolfe.formats.internal.text.MissingValue;
import dev.biwolfe.formats.internal.text.RowCursor;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Decides whether dates beside edges name their layers, as those of a few snapshots do, or only say
 * when each was made.
 */
final class DateColumn {
  /** As many as the months of two years. */
  private static final int MOST_SNAPSHOTS = 24;

  private static final Pattern TIME_NAME =
      Pattern.compile("(?i).*(time|date|stamp|creat|updat|since|when|[_ ](at|on)$).*|ts?");

  private DateColumn() {}

  static boolean holdsDates(Collection<String> values) {
    return !values.isEmpty()
        && values.stream()
            .limit(ColumnProfile.FEW)
            .allMatch(value -> Dates.isDate(value) || MissingValue.is(value))
        && values.stream().anyMatch(Dates::isDate);
  }

  static boolean isTimeName(String name) {
    return TIME_NAME.matcher(name).matches();
  }

  /** Returns whether a column with so many different dates holds the layers. */
  static boolean isLayer(List<String> headings, int column, int distinct, RowCursor rows) {
    String name = Headings.describe(headings, column);
    Guess<Boolean> guess = rows.guess();
    guess
        .offer(
            true,
            "the dates in " + name + " for layers",
            "pass --layer-column " + Headings.flagValue(headings, column))
        .add(Evidence.WEAK)
        .addIf(distinct <= MOST_SNAPSHOTS, Evidence.FAIR)
        .ruleOutIf(distinct > ColumnProfile.FEW);
    guess
        .offer(false, "the dates in " + name + " for no layers", "pass --layer-column none")
        .add(Evidence.FAIR)
        .addIf(!headings.isEmpty() && isTimeName(headings.get(column)), Evidence.FAIR);
    return guess.choose().orElse(false);
  }
}
