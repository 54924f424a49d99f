package dev.biwolfe.cli.distill;

import dev.biwolfe.cli.report.Numbers;
import dev.biwolfe.cli.report.Section;
import dev.biwolfe.cli.run.Findings;
import dev.biwolfe.distill.Comparison;
import dev.biwolfe.distill.Quality;
import dev.biwolfe.distill.Subset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/** Tells how good a subset is, beside other ways to choose rows. */
record ComparisonFindings(Findings findings, Target target) {
  /** One model on one set of rows, with the nearest-neighbor figure if it is a subset's. */
  private record Entry(String key, String name, Quality quality, OptionalDouble neighbor) {}

  void validation(Subset subset) {
    findings
        .field("subset_loss", subset.validation().loss())
        .field("validation_" + key(), figure(subset.validation()));
  }

  /** Tells how good the subset is, in a run that ended before the baselines were fitted. */
  void alone(Subset subset, Optional<Quality> test) {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("validation " + measure(), text(figure(subset.validation())));
    test.ifPresent(
        quality -> {
          facts.put("test " + measure(), text(figure(quality)));
          findings.field("test_" + key(), figure(quality));
        });
    findings.show(
        new Section.Facts(
            "Quality",
            facts,
            List.of("The run ended before random rows and all rows were fitted.")));
  }

  void compare(Comparison comparison, int budget, int candidates, Consumer<String> warnings) {
    Map<String, List<Entry>> parts = new LinkedHashMap<>();
    parts.put(
        "validation",
        entries(comparison.validation(), comparison.validationRivals(), budget, candidates));
    Comparison.Scores fairest = comparison.test().orElse(comparison.validation());
    Comparison.Rivals rivals = comparison.testRivals().orElse(comparison.validationRivals());
    boolean tested = comparison.test().isPresent();
    if (tested) {
      parts.put("test", entries(fairest, rivals, budget, candidates));
      findings.field("test_" + key(), figure(fairest.selected()));
    }
    Map<String, Object> json = new LinkedHashMap<>();
    parts.forEach((part, entries) -> json.put(part, json(entries)));
    List<String> notes =
        List.of(
            "Random is the mean of "
                + comparison.randomDraws()
                + " stratified samples. All rows have the ridge penalty "
                + Numbers.brief(comparison.regularizationOfAll())
                + ".",
            "1-NN is the "
                + measure()
                + " of each row's nearest one in the subset, in place of the linear model.",
            "The validation rows steered the choice, so they flatter it"
                + (tested ? "." : "; --test gives a fair figure."));
    findings
        .field("quality", json)
        .field("regularization_of_all", comparison.regularizationOfAll())
        .headline((tested ? "Test " : "Validation ") + measure(), text(figure(fairest.selected())))
        .headline("With random rows", text(figure(fairest.random())))
        .show(table(parts, notes));
    if (!fairest.selected().isBetterThan(rivals.constant())) {
      warnings.accept(noBetter("a constant", fairest.selected(), rivals.constant()));
    } else if (budget < candidates && !fairest.selected().isBetterThan(fairest.random())) {
      warnings.accept(noBetter("that of random rows", fairest.selected(), fairest.random()));
    }
  }

  private String noBetter(String name, Quality selected, Quality other) {
    return "the subset's model is no better than %s: %s %s against %s"
        .formatted(name, measure(), text(figure(selected)), text(figure(other)));
  }

  private static List<Entry> entries(
      Comparison.Scores scores, Comparison.Rivals rivals, int budget, int candidates) {
    String few = Numbers.count(budget);
    return List.of(
        new Entry(
            "selected",
            few + " selected",
            scores.selected(),
            OptionalDouble.of(rivals.selectedNeighbor())),
        new Entry(
            "random", few + " random", scores.random(), OptionalDouble.of(rivals.randomNeighbor())),
        new Entry(
            "herding",
            few + " by herding",
            rivals.herding(),
            OptionalDouble.of(rivals.herdingNeighbor())),
        new Entry("all", "all " + Numbers.count(candidates), scores.all(), OptionalDouble.empty()),
        new Entry("constant", "a constant", rivals.constant(), OptionalDouble.empty()));
  }

  private Section table(Map<String, List<Entry>> parts, List<String> notes) {
    List<String> header = new ArrayList<>(List.of("model of"));
    Map<String, List<String>> lines = new LinkedHashMap<>();
    parts.forEach(
        (part, entries) -> {
          header.addAll(List.of(part + " " + measure(), "loss", "1-NN"));
          for (Entry entry : entries) {
            lines
                .computeIfAbsent(entry.key(), key -> new ArrayList<>(List.of(entry.name())))
                .addAll(
                    List.of(
                        text(figure(entry.quality())),
                        Numbers.brief(entry.quality().loss()),
                        entry.neighbor().isPresent() ? text(entry.neighbor().getAsDouble()) : "-"));
          }
        });
    return new Section.Table("Quality", header, List.copyOf(lines.values()), notes);
  }

  private Map<String, Object> json(List<Entry> entries) {
    Map<String, Object> models = new LinkedHashMap<>();
    for (Entry entry : entries) {
      Map<String, Object> members = new LinkedHashMap<>();
      members.put(key(), figure(entry.quality()));
      members.put("loss", entry.quality().loss());
      entry.neighbor().ifPresent(figure -> members.put("nearest_neighbor_" + key(), figure));
      models.put(entry.key(), members);
    }
    return models;
  }

  private String key() {
    return target instanceof Target.Classes ? "accuracy" : "rmse";
  }

  private String measure() {
    return target instanceof Target.Classes ? "accuracy" : "RMSE";
  }

  private String text(double figure) {
    return target instanceof Target.Classes ? Numbers.fixed(figure) : Numbers.brief(figure);
  }

  private static double figure(Quality quality) {
    return quality instanceof Quality.Classification classifier
        ? classifier.accuracy()
        : ((Quality.Regression) quality).rootMeanSquaredError();
  }
}
