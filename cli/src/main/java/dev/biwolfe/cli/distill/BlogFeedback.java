package dev.biwolfe.cli.distill;

import dev.biwolfe.cli.distill.RunTables.Rows;
import dev.biwolfe.cli.failure.UsageException;
import dev.biwolfe.distill.Features;
import dev.biwolfe.distill.Samples;
import dev.biwolfe.formats.ReadOptions;
import dev.biwolfe.formats.Source;
import dev.biwolfe.formats.Tables;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * The BlogFeedback data of Buza, split as in Venturini et al. (TMLR 2025). The two classes are the
 * posts with no comment and those with some.
 *
 * @param entries the stored entries of the training table
 */
record BlogFeedback(Samples training, Samples validation, Samples test, long entries) {
  /** The first seventh of the daily rows validates: 1,089 of 7,624. */
  private static final int VALIDATION_PART = 7;

  static BlogFeedback read(Path archive) {
    List<Source> files = Source.inZip(archive);
    List<Source> train = named(files, "blogData_train");
    List<Source> daily = named(files, "blogData_test");
    UsageException.require(
        train.size() == 1 && !daily.isEmpty(),
        archive
            + " does not hold blogData_train.csv and the daily blogData_test files; give"
            + " BlogFeedback.zip as the UCI repository has it");
    RunTables tables =
        new LocalTables(Tables.read(train.get(0), List.of(), daily, ReadOptions.defaults()));
    Target.Classes target = Target.bins(tables, 0);
    Rows later = tables.test().orElseThrow();
    int[] classes = target.classes().apply(later);
    int split = later.rows() / VALIDATION_PART;
    UsageException.require(split > 0, archive + " has too few test rows to validate on a seventh");
    return new BlogFeedback(
        target.samples(tables.training()),
        part(later, classes, 0, split),
        part(later, classes, split, later.rows()),
        tables.training().features().entryCount());
  }

  /** Returns the paper's budget. */
  int budget() {
    return Budget.parse("0.1%").rowsOf(training.rows());
  }

  private static List<Source> named(List<Source> files, String prefix) {
    return files.stream().filter(file -> file.fileName().startsWith(prefix)).toList();
  }

  private static Samples part(Rows table, int[] classes, int from, int to) {
    double[][] rows = new double[to - from][table.features().columns()];
    for (int row = from; row < to; row++) {
      table.features().copyRow(row, rows[row - from]);
    }
    return Samples.classification(Features.dense(rows), Arrays.copyOfRange(classes, from, to));
  }
}
