package dev.biwolfe.cli.distill;

import dev.biwolfe.cli.distill.RunTables.Rows;
import dev.biwolfe.cli.failure.UsageException;
import dev.biwolfe.distill.Samples;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** What a table's labels mean: classes as they stand, bins of a number, or a number to predict. */
sealed interface Target {
  Samples samples(Rows table);

  /** A label that is a number to predict. */
  record Numeric() implements Target {
    @Override
    public Samples samples(Rows table) {
      return Samples.regression(table.features(), table.targets());
    }
  }

  /**
   * A label that gives a class.
   *
   * @param names the classes that the training rows have
   * @param classes gives each row's place among the names, or -1
   * @param notes what to tell about rows of other classes
   */
  record Classes(List<String> names, Function<Rows, int[]> classes, List<String> notes)
      implements Target {
    @Override
    public Samples samples(Rows table) {
      return Samples.classification(table.features(), classes.apply(table));
    }
  }

  /** Takes each distinct label as a class. */
  static Classes labels(RunTables tables) {
    tables.requireTwoClasses();
    return new Classes(tables.classNames(), Rows::classes, tables.classNotes());
  }

  /** Makes a class of each interval between rising cuts that holds a training row. */
  static Classes bins(RunTables tables, double... cuts) {
    int[] filled = Arrays.stream(bins(tables.training(), cuts)).distinct().sorted().toArray();
    if (filled.length < 2) {
      var range = Arrays.stream(tables.training().targets()).summaryStatistics();
      throw new UsageException(
          "--bins puts every row of %s in one class; its labels run from %s to %s, so cut in between"
              .formatted(tables.training().file(), plain(range.getMin()), plain(range.getMax())));
    }
    Function<Rows, int[]> classes =
        table ->
            Arrays.stream(bins(table, cuts))
                .map(bin -> Math.max(-1, Arrays.binarySearch(filled, bin)))
                .toArray();
    List<String> names = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    for (int bin = 0; bin <= cuts.length; bin++) {
      if (Arrays.binarySearch(filled, bin) >= 0) {
        names.add(name(bin, cuts));
      } else {
        notes.add("no training row is " + name(bin, cuts) + ", so no model predicts that class");
      }
    }
    return new Classes(names, classes, notes);
  }

  /** A value that equals a cut falls below it. */
  private static int[] bins(Rows table, double[] cuts) {
    return Arrays.stream(table.targets())
        .mapToInt(
            value -> {
              int bin = 0;
              while (bin < cuts.length && value > cuts[bin]) {
                bin++;
              }
              return bin;
            })
        .toArray();
  }

  private static String name(int bin, double[] cuts) {
    String above = bin == 0 ? "" : "above " + plain(cuts[bin - 1]);
    String upTo = bin == cuts.length ? "" : "at most " + plain(cuts[bin]);
    return above.isEmpty() || upTo.isEmpty() ? above + upTo : above + ", " + upTo;
  }

  private static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
