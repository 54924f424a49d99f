package dev.biwolfe.cli.layers;

import dev.biwolfe.cli.report.LineChart;
import dev.biwolfe.cli.report.Numbers;
import dev.biwolfe.cli.report.Section;
import dev.biwolfe.cli.run.Findings;
import dev.biwolfe.multilayer.Classification;
import dev.biwolfe.multilayer.Estimate;
import dev.biwolfe.multilayer.HeldOut;
import dev.biwolfe.multilayer.Prediction;
import dev.biwolfe.multilayer.Ranking;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Tells how well the held-out labels and the test labels were predicted.
 *
 * @param positive the class whose ranking is judged
 */
record AccuracyFindings(Findings findings, List<String> classes, OptionalInt positive) {
  private static final int CLASSES_IN_SUMMARY = 12;

  void heldOut(Classification fit, Estimate estimate, HeldOut rows, Consumer<String> warnings) {
    String accuracy = Numbers.fixed(estimate.accuracy());
    String range =
        Numbers.fixed(estimate.lowerBound()) + " to " + Numbers.fixed(estimate.upperBound());
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("held_out", estimate.size());
    fields.put("accuracy", estimate.accuracy());
    fields.put("lower", estimate.lowerBound());
    fields.put("upper", estimate.upperBound());
    fields.put("largest_class", estimate.largestClassShare());
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("accuracy", accuracy + " (" + range + ", at 95% confidence)");
    facts.put("largest class", Numbers.fixed(estimate.largestClassShare()));
    figures(estimate, rows::ranking, "", fields::put, facts);
    fields.put("classes", byClass(estimate, "held_out"));
    List<String> notes =
        new ArrayList<>(
            List.of("This holds as far as the labelled nodes are a random sample of all."));
    positive.ifPresent(
        label -> {
          findings.field("positive", classes.get(label));
          curve("held-out", rows.ranking(label));
          fit.threshold()
              .ifPresent(
                  level -> {
                    findings.field("threshold", level);
                    notes.add(
                        "A node is '"
                            + classes.get(label)
                            + "' from a probability of "
                            + Numbers.brief(level)
                            + " on.");
                  });
        });
    findings
        .field("estimate", fields)
        .headline("Estimated accuracy", accuracy)
        .show(
            new Section.Facts(
                "What to expect, from " + Numbers.count(estimate.size(), "held-out label"),
                facts,
                notes));
    classTables("Classes", "held out", estimate);
    if (!estimate.beatsLargestClass()) {
      doubt(estimate, rows, fit.threshold().isPresent()).ifPresent(warnings);
    }
  }

  /** Adds the test figures to some facts. */
  void test(Prediction prediction, LabelFiles.TestLabels test, Map<String, String> facts) {
    double accuracy = (double) prediction.hits(test.predictable()) / test.size();
    facts.put(
        "test accuracy",
        Numbers.fixed(accuracy) + " on " + Numbers.count(test.size(), "node") + ", not tuned on");
    findings.field("test_accuracy", accuracy).headline("Test accuracy", Numbers.fixed(accuracy));
    Estimate score = prediction.score(test.predictable());
    figures(
        score,
        label -> prediction.ranking(test.predictable(), label),
        "test ",
        findings::field,
        facts);
    findings.field("test_classes", byClass(score, "labels"));
  }

  void testClasses(Prediction prediction, LabelFiles.TestLabels test) {
    classTables("Classes in the test", "labels", prediction.score(test.predictable()));
    positive.ifPresent(label -> curve("test", prediction.ranking(test.predictable(), label)));
  }

  private void figures(
      Estimate estimate,
      IntFunction<Ranking> rankings,
      String prefix,
      BiConsumer<String, Object> fields,
      Map<String, String> facts) {
    Map<String, Double> figures = new LinkedHashMap<>(Map.of("macro F1", estimate.macroF1()));
    positive.ifPresent(
        label -> {
          Ranking ranking = rankings.apply(label);
          figures.put("AUC", ranking.auc());
          figures.put("average precision", ranking.averagePrecision());
        });
    figures.forEach(
        (name, value) -> {
          fields.accept((prefix + name).toLowerCase(Locale.ROOT).replace(' ', '_'), value);
          facts.put(
              prefix + name,
              figure(value)
                  + (name.equals("macro F1")
                      ? ""
                      : " for '" + classes.get(positive.orElseThrow()) + "'"));
        });
  }

  /** A rare class can be ranked well and still be no node's likeliest. */
  private Optional<String> doubt(Estimate estimate, HeldOut rows, boolean hasThreshold) {
    String figures =
        Numbers.fixed(estimate.accuracy())
            + " against "
            + Numbers.fixed(estimate.largestClassShare());
    IntStream candidates =
        positive.isPresent() ? positive.stream() : IntStream.range(0, classes.size());
    Optional<Integer> ranked =
        candidates
            .filter(label -> rows.ranking(label).beatsChance())
            .boxed()
            .min(Comparator.comparingInt(estimate::count));
    if (ranked.isEmpty()) {
      return Optional.of(
          "the result is no better than guessing the largest class, as far as "
              + Numbers.count(estimate.size(), "held-out label")
              + " can tell: "
              + figures);
    }
    return ranked
        .filter(label -> !hasThreshold)
        .map(
            label ->
                "the accuracy hardly differs from the largest class's share, "
                    + figures
                    + ", but the probabilities rank '"
                    + classes.get(label)
                    + "' with an AUC of "
                    + Numbers.fixed(rows.ranking(label).auc())
                    + "; --threshold f1 finds the likeliest nodes of the --positive class");
  }

  private void curve(String labels, Ranking ranking) {
    if (!Double.isNaN(ranking.auc())) {
      double[] precisions =
          IntStream.rangeClosed(0, 100)
              .mapToDouble(percent -> ranking.precisionAt(percent / 100.0))
              .toArray();
      findings.chart(
          LineChart.linear(
                  "Precision of '"
                      + classes.get(positive.orElseThrow())
                      + "' on "
                      + labels
                      + " labels")
              .against("recall, %")
              .add("precision", precisions),
          "The best precision of any threshold that finds so much of the class.");
    }
  }

  private Map<String, Object> byClass(Estimate estimate, String count) {
    Map<String, Object> byClass = new LinkedHashMap<>();
    for (int label = 0; label < classes.size(); label++) {
      Map<String, Object> fields = new LinkedHashMap<>();
      fields.put(count, estimate.count(label));
      fields.put("precision", estimate.precision(label));
      fields.put("recall", estimate.recall(label));
      fields.put("f1", estimate.f1(label));
      byClass.put(classes.get(label), fields);
    }
    return byClass;
  }

  private void classTables(String title, String count, Estimate estimate) {
    List<String> header = List.of("class", count, "precision", "recall", "F1");
    List<List<String>> rows =
        IntStream.range(0, classes.size())
            .mapToObj(
                label ->
                    List.of(
                        classes.get(label),
                        Numbers.count(estimate.count(label)),
                        figure(estimate.precision(label)),
                        figure(estimate.recall(label)),
                        figure(estimate.f1(label))))
            .toList();
    int shown = Math.min(rows.size(), CLASSES_IN_SUMMARY);
    findings
        .reportOnly(new Section.Table(title, header, rows, List.of()))
        .summaryOnly(
            new Section.Table(
                title,
                header,
                rows.subList(0, shown),
                shown < rows.size()
                    ? List.of("The report has all " + rows.size() + ".")
                    : List.of()));
  }

  static String figure(double share) {
    return Double.isNaN(share) ? "-" : Numbers.fixed(share);
  }
}
