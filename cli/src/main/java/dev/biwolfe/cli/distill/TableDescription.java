package dev.biwolfe.cli.distill;

import dev.biwolfe.cli.distill.RunTables.Rows;
import dev.biwolfe.cli.failure.UsageException;
import dev.biwolfe.cli.json.JsonWriter;
import dev.biwolfe.cli.options.RunOptions;
import dev.biwolfe.cli.report.Numbers;
import dev.biwolfe.cli.report.PlainText;
import dev.biwolfe.cli.report.Section;
import dev.biwolfe.cli.run.ProgressLine;
import dev.biwolfe.formats.InputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/** What {@code distill --describe} prints. */
final class TableDescription {
  private static final int NAMES_SHOWN = 12;

  private TableDescription() {}

  /**
   * Reads the tables and prints what they hold. Labels that are no classes get a warning, and stop
   * nothing.
   */
  static void print(
      Function<Consumer<String>, RunTables> reading, TargetFlags flags, RunOptions options) {
    RunTables tables;
    List<String> classes = List.of();
    try (ProgressLine progress =
        new ProgressLine(options.commandLine().getErr(), options.quiet())) {
      progress.show("reading");
      tables = reading.apply(progress::warn);
      try {
        if (flags.target(tables) instanceof Target.Classes found) {
          classes = found.names();
          found.notes().forEach(progress::warn);
        }
      } catch (UsageException | InputException unusable) {
        progress.warn(String.valueOf(unusable.getMessage()));
      }
    }
    PrintWriter out = options.commandLine().getOut();
    try {
      if (options.json()) {
        JsonWriter.write(counts(tables, classes), out);
      } else {
        out.print(PlainText.render(List.of(summary(tables, classes))));
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    out.flush();
  }

  private static Map<String, Object> counts(RunTables tables, List<String> classes) {
    Map<String, Object> counts = new LinkedHashMap<>();
    counts.put("rows", tables.training().rowsInFile());
    counts.put("features", tables.training().features().columns());
    counts.put("classes", classes.size());
    tables.validation().ifPresent(table -> counts.put("validation_rows", table.rows()));
    tables.test().ifPresent(table -> counts.put("test_rows", table.rows()));
    return counts;
  }

  private static Section summary(RunTables tables, List<String> classes) {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("training", rows(tables.training()));
    tables.validation().ifPresent(table -> facts.put("validation", rows(table)));
    tables.test().ifPresent(table -> facts.put("test", rows(table)));
    facts.put("features", listed(tables.featureNames()));
    tables.labelColumns().stream()
        .findFirst()
        .ifPresent(column -> facts.put("label column", column));
    facts.put("classes", classes.isEmpty() ? "none" : listed(classes));
    return new Section.Facts("Read", facts, tables.notes());
  }

  private static String rows(Rows table) {
    return Numbers.count(table.rows(), "row");
  }

  private static String listed(List<String> names) {
    return Numbers.count(names.size())
        + ": "
        + String.join(", ", names.subList(0, Math.min(NAMES_SHOWN, names.size())))
        + (names.size() > NAMES_SHOWN ? ", ..." : "");
  }
}
