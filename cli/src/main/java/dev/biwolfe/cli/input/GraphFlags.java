package dev.biwolfe.cli.input;

import dev.biwolfe.cli.help.ListedUnder;
import dev.biwolfe.cli.help.Topic;
import dev.biwolfe.formats.ReadOptions;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of graph, label and feature files. */
@ListedUnder(Topic.READING)
public final class GraphFlags extends TextFlags {
  @Option(
      names = "--columns",
      split = ",",
      paramLabel = "ROLE",
      description =
          "What each column of an edge list holds: layer, source, target, weight, target-layer or skip.")
  private @Nullable List<String> columns;

  @Option(
      names = "--layer-column",
      paramLabel = "COLUMN|none",
      description = "The column or attribute that holds the edges' layers.")
  private @Nullable String layerColumn;

  @Option(
      names = "--weight-column",
      paramLabel = "COLUMN|none",
      description = "The column or attribute that holds the edges' weights.")
  private @Nullable String weightColumn;

  @Option(
      names = "--node-column",
      paramLabel = "COLUMN",
      description = "The label and feature files' column of node ids, by name or position from 1.")
  private @Nullable String nodeColumn;

  @Option(
      names = "--label-column",
      paramLabel = "COLUMN",
      description = "The column, attribute or variable that holds the labels.")
  private @Nullable String labelColumn;

  @Option(
      names = "--labels-header",
      paramLabel = "yes|no",
      description = "Whether the first row of a label file is a header.")
  private @Nullable String labelsHeader;

  @Option(
      names = "--features-header",
      paramLabel = "yes|no",
      description = "Whether the first row of the feature file is a header.")
  private @Nullable String featuresHeader;

  @Option(
      names = "--index-base",
      paramLabel = "0|1",
      description = "The number from which labels and features count numbered nodes.")
  private @Nullable Integer indexBase;

  public boolean namesLabels() {
    return labelColumn != null;
  }

  /** Returns what the flags say. */
  public ReadOptions options() {
    ReadOptions options = set(textOptions(), "--columns", columns, ReadOptions::withColumns);
    options = set(options, "--layer-column", layerColumn, ReadOptions::withLayerColumn);
    options = set(options, "--weight-column", weightColumn, ReadOptions::withWeightColumn);
    options = set(options, "--node-column", nodeColumn, ReadOptions::withNodeColumn);
    options = set(options, "--label-column", labelColumn, ReadOptions::withLabelColumn);
    options =
        set(
            options,
            "--labels-header",
            labelsHeader,
            (o, answer) -> o.withLabelsHeader(isYes(answer)));
    options =
        set(
            options,
            "--features-header",
            featuresHeader,
            (o, answer) -> o.withFeaturesHeader(isYes(answer)));
    return set(options, "--index-base", indexBase, ReadOptions::withIndexBase);
  }
}
