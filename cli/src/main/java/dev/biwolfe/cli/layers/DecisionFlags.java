package dev.biwolfe.cli.layers;

import dev.biwolfe.cli.failure.UsageException;
import dev.biwolfe.cli.help.ListedUnder;
import dev.biwolfe.cli.help.Topic;
import dev.biwolfe.multilayer.NodeClassifier;
import dev.biwolfe.multilayer.Recipe;
import dev.biwolfe.multilayer.Split;
import dev.biwolfe.multilayer.Threshold;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how probabilities become classes, and which classes to explain. */
final class DecisionFlags {
  private static final String BEST_F1 = "f1";

  @ListedUnder(Topic.MODEL)
  @Option(
      names = "--threshold",
      paramLabel = "P|f1",
      description =
          "Give the positive class to the nodes with this probability of it; f1 takes the best on held-out labels.")
  private @Nullable String threshold;

  @ListedUnder(Topic.MODEL)
  @Option(
      names = "--positive",
      paramLabel = "CLASS",
      description = "The class to rank, and that of --threshold (default: the rarest).")
  private @Nullable String positive;

  @ListedUnder(Topic.OUTPUT)
  @Option(
      names = "--explain",
      paramLabel = "NODE",
      split = ",",
      description = "Say why these nodes have their classes.")
  private List<String> explained = new ArrayList<>();

  boolean hasThreshold() {
    return threshold != null;
  }

  /** Refuses what can be refused before any file is read. */
  void check(Recipe recipe) {
    UsageException.require(
        recipe.blends() || (threshold == null && explained.isEmpty()),
        (threshold == null ? "--explain" : "--threshold") + " needs --blend");
    threshold(0);
  }

  /** Returns the class to rank, if there are two or a flag asks for one. */
  OptionalInt positive(LabelFiles.Given labels) {
    if (positive == null) {
      return labels.classes().size() == 2 || threshold != null
          ? OptionalInt.of(labels.rarest())
          : OptionalInt.empty();
    }
    UsageException.require(
        labels.classes().contains(positive),
        "--positive: no label is '"
            + positive
            + "'; the classes begin with "
            + String.join(", ", labels.classes().stream().limit(10).toList()));
    return OptionalInt.of(labels.classes().indexOf(positive));
  }

  int[] explained(Network network) {
    return explained.stream()
        .distinct()
        .mapToInt(
            id -> {
              int node = network.nodeIds().indexOf(id);
              UsageException.require(
                  node >= 0, "--explain: the graph has no node '" + id + "' to classify");
              return node;
            })
        .toArray();
  }

  NodeClassifier applyTo(NodeClassifier classifier, LabelFiles.Given labels, Split split) {
    int label = positive(labels).orElse(0);
    if (BEST_F1.equalsIgnoreCase(threshold)) {
      UsageException.require(
          split.heldOut().count(label) > 0,
          "--threshold f1 needs held-out labels of '"
              + labels.classes().get(label)
              + "', and there are none; give a probability");
      UsageException.require(
          !classifier.recipe().estimatesClassSizes(),
          "--threshold f1 cannot go with --estimate-class-sizes; give a probability");
    }
    return threshold(label).map(classifier::withThreshold).orElse(classifier);
  }

  private Optional<Threshold> threshold(int label) {
    try {
      return Optional.ofNullable(threshold)
          .map(
              text ->
                  text.equalsIgnoreCase(BEST_F1)
                      ? Threshold.bestF1(label)
                      : Threshold.at(label, Double.parseDouble(text)));
    } catch (IllegalArgumentException e) {
      throw new UsageException(
          "--threshold takes f1 or a number above 0 and below 1, not '" + threshold + "'");
    }
  }
}
