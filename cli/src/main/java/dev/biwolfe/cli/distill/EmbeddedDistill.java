package dev.biwolfe.cli.distill;

import dev.biwolfe.cli.failure.UsageException;
import dev.biwolfe.cli.run.EmbeddedRun;
import dev.biwolfe.distill.Distillation;
import dev.biwolfe.distill.DistillationResult;
import dev.biwolfe.distill.Distiller;
import dev.biwolfe.distill.Features;
import dev.biwolfe.distill.Samples;
import dev.biwolfe.formats.ReadOptions;
import dev.biwolfe.formats.Source;
import dev.biwolfe.formats.Tables;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The job of {@code distill} on a table in memory, for the Python package.
 *
 * @param rows the selected ones, counted from 0
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record EmbeddedDistill(DistillationResult found, int[] rows, String report) {
  /** Returns dense features from their values, row by row. */
  public static Features features(int rows, int columns, double[] values) {
    return Features.dense(
        IntStream.range(0, rows)
            .mapToObj(row -> Arrays.copyOfRange(values, row * columns, (row + 1) * columns))
            .toArray(double[][]::new));
  }

  /**
   * Encodes categories and missing values as the command does, from a table whose last column is
   * ignored.
   */
  public static Features features(EmbeddedRun run, String file, int rows) {
    Tables tables =
        Tables.read(
            Source.of(Path.of(file)),
            List.of(),
            List.of(),
            ReadOptions.defaults().withHeader(true).withThreads(run.threads()));
    tables.warnings().forEach(warning -> run.warn(warning.replace(file, "X")));
    UsageException.require(
        tables.training().rows() == rows,
        "some rows of X are no data, such as a row of totals; leave them out");
    return new LocalRows(tables.training());
  }

  /** Returns how many rows a budget such as {@code 52} or {@code 0.1%} is. */
  public static int budget(String budget, int rows) {
    return new Budget.Converter().convert(budget).rowsOf(rows);
  }

  /**
   * Selects rows.
   *
   * @param targets numbers, or else the places of the rows' classes among the names
   * @param classes none for a regression
   */
  public static EmbeddedDistill fit(
      EmbeddedRun run, Distiller distiller, Features features, double[] targets, String[] classes) {
    RunTables.Rows training = new Held(features, targets);
    Target target =
        classes.length == 0
            ? new Target.Numeric()
            : new Target.Classes(List.of(classes), RunTables.Rows::classes, List.of());
    Samples samples = target.samples(training);
    try (Distillation job =
        distiller.open(
            run.openBackend(features.entryCount(), distiller.deviceBytes(samples)), samples)) {
      DistillFindings findings = new DistillFindings(run.findings(), training, target);
      findings.input(job.candidates().length, Optional.empty(), Optional.empty(), List.of());
      DistillationResult found = job.run(run, best -> {});
      findings.result(found, job.candidates().length, run::warn);
      return new EmbeddedDistill(
          found,
          found.subset().rows(),
          run.report(found.relaxed(), new RowWeights(training, job.candidates())));
    }
  }

  private record Held(Features features, double[] targets) implements RunTables.Rows {
    @Override
    public String file() {
      return "a table";
    }

    @Override
    public int[] classes() {
      return Arrays.stream(targets).mapToInt(target -> (int) target).toArray();
    }

    @Override
    public int rowNumber(int row) {
      return row + 1;
    }

    @Override
    public int rowsInFile() {
      return targets.length;
    }
  }
}
