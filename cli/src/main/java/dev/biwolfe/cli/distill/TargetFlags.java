package dev.biwolfe.cli.distill;

import dev.biwolfe.cli.distill.RunTables.Rows;
import dev.biwolfe.cli.failure.UsageException;
import dev.biwolfe.cli.help.ListedUnder;
import dev.biwolfe.cli.help.Topic;
import dev.biwolfe.cli.report.Numbers;
import dev.biwolfe.cli.run.Findings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say what a table's labels mean, and the refusal to guess where they do not. */
@ListedUnder(Topic.DATA)
final class TargetFlags {
  /** Up to this many distinct numbers pass for classes, whatever they are. */
  private static final int FEW_CLASSES = 20;

  private static final int COLUMNS_NAMED = 5;

  private enum Task {
    CLASSIFICATION,
    REGRESSION;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  @Option(
      names = "--task",
      paramLabel = "TASK",
      description =
          "regression predicts the label as a number. classification, the default, takes labels"
              + " as classes; naming it does so even if they look continuous.")
  private @Nullable Task task;

  @Option(
      names = "--bins",
      paramLabel = "CUT",
      split = ",",
      description = "Make classes of a numeric label. A value equal to a cut falls below it.")
  private List<Double> bins = new ArrayList<>();

  /** Checks what can be checked before a file is read. */
  void check() {
    UsageException.require(
        bins.isEmpty() || task != Task.REGRESSION,
        "--bins makes classes, which --task regression has no use for; give one of them");
    for (int i = 0; i < bins.size(); i++) {
      UsageException.require(
          Double.isFinite(bins.get(i)) && (i == 0 || bins.get(i - 1) < bins.get(i)),
          "the cuts of --bins must be finite and rise, as in --bins 0,2.5,10");
    }
  }

  Target target(RunTables tables) {
    if (task == Task.REGRESSION) {
      return new Target.Numeric();
    }
    if (!bins.isEmpty()) {
      return Target.bins(tables, bins.stream().mapToDouble(cut -> cut).toArray());
    }
    if (task == null) {
      requireClassLike(tables);
    }
    return Target.labels(tables);
  }

  void record(Findings findings) {
    findings.setting("task", task == null ? Task.CLASSIFICATION : task);
    if (!bins.isEmpty()) {
      findings.setting("bins", bins);
    }
  }

  private static void requireClassLike(RunTables tables) {
    Rows training = tables.training();
    int distinct = tables.classNames().size();
    boolean mostlyUnique = distinct > 2 && distinct > training.rows() / 2;
    List<String> columns = tables.labelColumns();
    String found =
        "%s has %s in %s%s"
            .formatted(
                training.file(),
                Numbers.count(distinct, "different label"),
                Numbers.count(training.rows(), "row"),
                columns.isEmpty() ? "" : " of column '" + columns.get(0) + "'");
    String others =
        columns.size() < 2
            ? ""
            : columns.stream()
                .skip(1)
                .limit(COLUMNS_NAMED)
                .collect(
                    Collectors.joining(
                        "' or '", ". The classes may be in '", "': name one with --label-column"));
    if (tables.hasNumericLabels()) {
      UsageException.require(
          !mostlyUnique && (distinct <= FEW_CLASSES || areClassNumbers(training, distinct)),
          found
              + ", which looks like a continuous target; make classes of it with --bins CUT,..., or"
              + " predict it with --task regression (--task classification takes them as classes)"
              + others);
    } else {
      UsageException.require(
          !mostlyUnique || distinct <= FEW_CLASSES,
          found
              + ", which look like ids; name the column of the classes with --label-column"
              + " (--task classification takes them as classes)"
              + others);
    }
  }

  /** Returns whether the labels are 0 or 1, then each next whole number, and none is a stray. */
  private static boolean areClassNumbers(Rows training, int distinct) {
    double[] labels = training.targets();
    var range = Arrays.stream(labels).summaryStatistics();
    int[] sizes = new int[distinct];
    Arrays.stream(training.classes()).forEach(c -> sizes[c]++);
    return Arrays.stream(labels).allMatch(label -> label == Math.rint(label))
        && (range.getMin() == 0 || range.getMin() == 1)
        && range.getMax() - range.getMin() == distinct - 1
        && Arrays.stream(sizes).allMatch(size -> size > 1);
  }
}
