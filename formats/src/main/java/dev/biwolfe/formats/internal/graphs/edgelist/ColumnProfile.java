package dev.biwolfe.formats.internal.graphs.edgelist;

import dev.biwolfe.formats.internal.delimited.DelimitedFile;
import dev.biwolfe.formats.internal.text.FloatIds;
import dev.biwolfe.formats.internal.text.Numerals;
import dev.biwolfe.formats.internal.text.RowSample;
import dev.biwolfe.formats.internal.text.TotalRow;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** What the values in the first rows of an edge list say of each column. */
final class ColumnProfile {
  /** More different values than this are seldom layers. */
  static final int FEW = 64;

  private static final int ROWS = 10_000;

  /** The years 1979 to 2049, in seconds since 1970. */
  private static final double EARLIEST = 3e8;

  private static final double LATEST = 2.5e9;

  private final RowSample rows;
  private final Map<Integer, Set<String>> values = new HashMap<>();

  ColumnProfile(DelimitedFile delimited) {
    List<RowSample.Row> all = delimited.moreData(ROWS).rows();
    boolean totals = all.size() > 1 && TotalRow.isWord(all.get(all.size() - 1).cell(0));
    rows = new RowSample(all.subList(0, all.size() - (totals ? 1 : 0)));
  }

  int distinct(int column) {
    return values(column).size();
  }

  /** Returns how many values two columns have in common. */
  int shared(int column, int other) {
    Set<String> known = values(other);
    int shared = 0;
    for (String value : values(column)) {
      shared += known.contains(value) ? 1 : 0;
    }
    return shared;
  }

  /** Returns the share of two columns' values that are in both. */
  double overlap(int column, int other) {
    int shared = shared(column, other);
    return shared / Math.max(1.0, distinct(column) + distinct(other) - shared);
  }

  /** Returns whether a column has far fewer values than each of two others. */
  boolean isFew(int column, int source, int target) {
    return distinct(column) <= FEW
        && 2 * distinct(column) <= Math.min(distinct(source), distinct(target));
  }

  boolean isWhole(int column) {
    return values(column).stream().allMatch(RowSample::isDigits);
  }

  boolean isYear(int column) {
    return values(column).stream()
        .mapToDouble(Numerals::parse)
        .allMatch(year -> year >= 1900 && year <= 2100);
  }

  /** Returns whether a column has Unix times in seconds or finer, and too many to be layers. */
  boolean isTime(int column) {
    Set<String> all = values(column);
    return all.size() > Math.min(FEW, rows.size() / 2)
        && all.stream().allMatch(ColumnProfile::isUnixTime);
  }

  /** Returns the share of the rows that pass a test. */
  double shareOfRows(Predicate<RowSample.Row> test) {
    return (double) rows.rows().stream().filter(test).count() / rows.size();
  }

  private static boolean isUnixTime(String cell) {
    double seconds = Numerals.parse(cell);
    for (int unit = 0; unit < 3 && seconds > LATEST; unit++) {
      seconds /= 1000;
    }
    return seconds >= EARLIEST && seconds <= LATEST;
  }

  private Set<String> values(int column) {
    return values.computeIfAbsent(
        column,
        key -> {
          Set<String> plain = new HashSet<>();
          for (String value : rows.values(column)) {
            plain.add(FloatIds.plain(value));
          }
          return plain;
        });
  }
}
