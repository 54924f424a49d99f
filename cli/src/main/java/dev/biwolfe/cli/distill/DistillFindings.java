package dev.biwolfe.cli.distill;

import dev.biwolfe.cli.report.Numbers;
import dev.biwolfe.cli.report.Section;
import dev.biwolfe.cli.run.Findings;
import dev.biwolfe.distill.Comparison;
import dev.biwolfe.distill.Quality;
import dev.biwolfe.distill.Subset;
import dev.biwolfe.formats.InputTable;
import dev.biwolfe.formats.Tables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** What {@code distill} adds to result.json, the summary and the report. */
record DistillFindings(Findings findings, Tables tables, Target target) {
  /** The summary lists the classes only up to this number. */
  private static final int CLASSES_SHOWN = 12;

  /** The report lists the selected rows of a class only up to this number. */
  private static final int ROWS_SHOWN = 50;

  /** Tells what was read. */
  void input(int candidates) {
    InputTable training = tables.training();
    int classes = target instanceof Target.Classes named ? named.names().size() : 0;
    int validation = tables.validation().map(InputTable::rows).orElse(training.rows() - candidates);
    findings
        .title("The rows that stand for " + training.file())
        .field("notes", tables.notes())
        .data("rows", training.rowsInFile())
        .data("features", training.columns())
        .data("classes", classes)
        .data("candidates", candidates)
        .data("validation_rows", validation);
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put(
        "training",
        String.join(
            ", ",
            Numbers.count(training.rows(), "row"),
            Numbers.count(training.columns(), "feature"),
            classes == 0 ? "a numeric target" : Numbers.count(classes) + " classes"));
    facts.put(
        "validation",
        Numbers.count(validation, "row")
            + (tables.validation().isPresent() ? "" : ", held out of the training rows"));
    tables
        .test()
        .ifPresent(
            test -> {
              findings.data("test_rows", test.rows());
              facts.put("test", Numbers.count(test.rows(), "row"));
            });
    findings.show(new Section.Facts("Input", facts, tables.notes()));
  }

  /** Tells which rows were selected, and how good they are on the validation rows. */
  void subset(Subset subset) {
    int[] rows = subset.rows();
    findings
        .field("subset_loss", subset.validation().loss())
        .field("validation_" + key(), figure(subset.validation()))
        .field("swaps", subset.swaps())
        .field("selected", Arrays.stream(rows).map(tables.training()::rowNumber).boxed().toList())
        .headline("Rows selected", Numbers.count(rows.length));
    if (target instanceof Target.Classes classes) {
      classTable(classes, rows);
    }
  }

  private void classTable(Target.Classes classes, int[] selected) {
    int[] ofRow = classes.classes().apply(tables.training());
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
            .map(row -> Integer.toString(tables.training().rowNumber(row)))
            .collect(Collectors.joining(", "));
    int more = rows.size() - ROWS_SHOWN;
    return more > 0 ? shown + " and " + Numbers.count(more) + " more in weights.csv" : shown;
  }

  /** Tells how good the subset is, in a run that ended before the baselines were fitted. */
  void withoutComparison(Subset subset, Optional<Quality> test) {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("validation " + measure(), text(subset.validation()));
    test.ifPresent(
        quality -> {
          facts.put("test " + measure(), text(quality));
          findings.field("test_" + key(), figure(quality));
        });
    findings.show(
        new Section.Facts(
            "Quality",
            facts,
            List.of("The run ended before random rows and all rows were fitted.")));
  }

  /** Tells how the subset compares with random rows and all rows. */
  void comparison(Comparison comparison, int budget, int candidates) {
    Map<String, Comparison.Scores> parts = new LinkedHashMap<>();
    parts.put("validation", comparison.validation());
    comparison.test().ifPresent(scores -> parts.put("test", scores));
    comparison
        .test()
        .ifPresent(scores -> findings.field("test_" + key(), figure(scores.selected())));

    Map<String, Object> json = new LinkedHashMap<>();
    List<String> header = new ArrayList<>(List.of("model of"));
    parts.forEach(
        (part, scores) -> {
          json.put(part, json(scores));
          header.addAll(List.of(part + " " + measure(), "loss"));
        });
    String few = Numbers.count(budget);
    List<List<String>> lines =
        List.of(
            line(few + " selected", parts, Comparison.Scores::selected),
            line(few + " random", parts, Comparison.Scores::random),
            line("all " + Numbers.count(candidates), parts, Comparison.Scores::all));
    List<String> notes =
        List.of(
            "Random is the mean of " + comparison.randomDraws() + " stratified samples.",
            "The validation rows steered the choice, so they flatter it"
                + (parts.size() > 1 ? "." : "; --test gives a fair figure."));
    Comparison.Scores fairest = comparison.test().orElse(comparison.validation());
    findings
        .field("quality", json)
        .headline(
            (parts.size() > 1 ? "Test " : "Validation ") + measure(), text(fairest.selected()))
        .headline("With random rows", text(fairest.random()))
        .show(new Section.Table("Quality", header, lines, notes));
  }

  private static List<String> line(
      String name,
      Map<String, Comparison.Scores> parts,
      Function<Comparison.Scores, Quality> model) {
    List<String> cells = new ArrayList<>(List.of(name));
    for (Comparison.Scores scores : parts.values()) {
      Quality quality = model.apply(scores);
      cells.addAll(List.of(text(quality), Numbers.brief(quality.loss())));
    }
    return cells;
  }

  private Map<String, Object> json(Comparison.Scores scores) {
    Map<String, Object> models = new LinkedHashMap<>();
    models.put("selected", json(scores.selected()));
    models.put("random", json(scores.random()));
    models.put("all", json(scores.all()));
    return models;
  }

  private Map<String, Object> json(Quality quality) {
    Map<String, Object> members = new LinkedHashMap<>();
    members.put(key(), figure(quality));
    members.put("loss", quality.loss());
    return members;
  }

  private String key() {
    return target instanceof Target.Classes ? "accuracy" : "rmse";
  }

  private String measure() {
    return target instanceof Target.Classes ? "accuracy" : "RMSE";
  }

  private static double figure(Quality quality) {
    return quality instanceof Quality.Classification classifier
        ? classifier.accuracy()
        : ((Quality.Regression) quality).rootMeanSquaredError();
  }

  private static String text(Quality quality) {
    return quality instanceof Quality.Classification
        ? Numbers.fixed(figure(quality))
        : Numbers.brief(figure(quality));
  }
}
