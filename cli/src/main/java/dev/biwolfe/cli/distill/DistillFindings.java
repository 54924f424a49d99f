package dev.biwolfe.cli.distill;

import dev.biwolfe.cli.distill.RunTables.Rows;
import dev.biwolfe.cli.report.Numbers;
import dev.biwolfe.cli.report.Section;
import dev.biwolfe.cli.run.Findings;
import dev.biwolfe.distill.DistillationResult;
import dev.biwolfe.distill.Subset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** What {@code distill} adds to result.json, the summary and the report. */
record DistillFindings(Findings findings, Rows training, Target target) {
  /** The summary lists the classes only up to this number. */
  private static final int CLASSES_SHOWN = 12;

  /** The report lists the selected rows of a class only up to this number. */
  private static final int ROWS_SHOWN = 50;

  /** Tells what was read. */
  void input(
      int candidates, Optional<Rows> validationRows, Optional<Rows> testRows, List<String> notes) {
    int classes = target instanceof Target.Classes named ? named.names().size() : 0;
    int validation = validationRows.map(Rows::rows).orElse(training.rows() - candidates);
    findings
        .title("The rows that stand for " + training.file())
        .field("notes", notes)
        .data("rows", training.rowsInFile())
        .data("features", training.features().columns())
        .data("classes", classes)
        .data("candidates", candidates)
        .data("validation_rows", validation);
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put(
        "training",
        String.join(
            ", ",
            Numbers.count(training.rows(), "row"),
            Numbers.count(training.features().columns(), "feature"),
            classes == 0 ? "a numeric target" : Numbers.count(classes) + " classes"));
    facts.put(
        "validation",
        Numbers.count(validation, "row")
            + (validationRows.isPresent() ? "" : ", held out of the training rows"));
    testRows.ifPresent(
        test -> {
          findings.data("test_rows", test.rows());
          facts.put("test", Numbers.count(test.rows(), "row"));
        });
    findings.show(new Section.Facts("Input", facts, notes));
  }

  /** Tells which rows are the best so far, for a checkpoint or the result. */
  void selected(int[] rows) {
    findings.field("selected", Arrays.stream(rows).map(training::rowNumber).boxed().toList());
  }

  /** Tells which rows were selected. */
  private void subset(Subset subset) {
    int[] rows = subset.rows();
    selected(rows);
    findings.field("swaps", subset.swaps()).headline("Rows selected", Numbers.count(rows.length));
    if (target instanceof Target.Classes classes) {
      classTable(classes, rows);
    }
  }

  /** Adds the selected rows and their quality. */
  void result(DistillationResult found, int candidates, Consumer<String> warnings) {
    ComparisonFindings quality = new ComparisonFindings(findings, target);
    quality.validation(found.subset());
    subset(found.subset());
    findings.field("switches", found.switches());
    found
        .comparison()
        .ifPresentOrElse(
            comparison ->
                quality.compare(comparison, found.subset().rows().length, candidates, warnings),
            () -> quality.alone(found.subset(), found.test()));
  }

  private void classTable(Target.Classes classes, int[] selected) {
    int[] ofRow = classes.classes().apply(training);
    int[] all = new int[classes.names().size()];
    Arrays.stream(ofRow).forEach(c -> all[c]++);
    Map<Integer, List<Integer>> chosen =
        Arrays.stream(selected).boxed().collect(Collectors.groupingBy(row -> ofRow[row]));
    List<List<String>> lines = new ArrayList<>();
    for (int c = 0; c < all.length; c++) {
      List<Integer> rows = chosen.getOrDefault(c, List.of());
      lines.add(
          List.of(
              classes.names().get(c),
              Numbers.count(all[c]),
              Numbers.count(rows.size()),
              list(rows)));
    }
    List<String> header = List.of("class", "rows", "selected", "row numbers");
    int absent = all.length - chosen.size();
    List<String> notes =
        absent == 0
            ? List.of()
            : List.of("The subset lacks %s of %s classes.".formatted(absent, all.length));
    findings.reportOnly(new Section.Table("Classes", header, lines, notes));
    if (all.length <= CLASSES_SHOWN) {
      List<List<String>> counts = lines.stream().map(line -> line.subList(0, 3)).toList();
      findings.summaryOnly(new Section.Table("Classes", header.subList(0, 3), counts, notes));
    } else if (absent > 0) {
      findings.summaryOnly(new Section.Facts("Classes", Map.of(), notes));
    }
  }

  private String list(List<Integer> rows) {
    String shown =
        rows.stream()
            .limit(ROWS_SHOWN)
            .map(row -> Integer.toString(training.rowNumber(row)))
            .collect(Collectors.joining(", "));
    int more = rows.size() - ROWS_SHOWN;
    return more > 0 ? shown + " and " + Numbers.count(more) + " more in weights.csv" : shown;
  }
}
