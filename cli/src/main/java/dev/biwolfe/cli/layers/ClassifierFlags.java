package dev.biwolfe.cli.layers;

import dev.biwolfe.cli.failure.UsageException;
import dev.biwolfe.cli.help.ListedUnder;
import dev.biwolfe.cli.help.Topic;
import dev.biwolfe.cli.options.Ranges;
import dev.biwolfe.cli.options.RunOptions;
import dev.biwolfe.multilayer.NodeClassifier;
import dev.biwolfe.multilayer.Recipe;
import dev.biwolfe.multilayer.Split;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that change a preset's classifier. */
@ListedUnder(Topic.MODEL)
final class ClassifierFlags {
  @Option(names = "--per-class", description = "Learn layer shares for each class.")
  private boolean perClass;

  @Option(
      names = "--smoothing",
      paramLabel = "X",
      converter = Ranges.Positive.class,
      description =
          "The shift of the layers' mean, over the mean edge weight (default: 1; paper: 0.1).")
  private @Nullable Double smoothing;

  @Option(
      names = "--normalize",
      negatable = true,
      description =
          "Even out each layer's unit, tails, hubs and density (default: yes; paper: no).")
  private @Nullable Boolean normalize;

  @Option(
      names = "--shrinkage",
      paramLabel = "S",
      converter = Ranges.NonNegative.class,
      description = "The pull towards equal weights (default: 10; paper: 0).")
  private @Nullable Double shrinkage;

  @Option(
      names = "--self-training",
      paramLabel = "ROUNDS",
      converter = Ranges.Count.class,
      description = "Rounds in which predictions join the known labels (default: 5; paper: 0).")
  private @Nullable Integer selfTraining;

  @Option(
      names = "--blend",
      negatable = true,
      description =
          "Let held-out labels weigh diffusion, self-training, features and neighborhoods (default:"
              + " yes; paper: only with --features).")
  private @Nullable Boolean blend;

  @Option(
      names = "--estimate-class-sizes",
      description = "Take the classes' sizes from the predictions, if the labels are a quota.")
  private boolean estimateClassSizes;

  @ListedUnder(Topic.DATA)
  @Option(
      names = "--folds",
      paramLabel = "N",
      converter = Ranges.PositiveCount.class,
      description =
          "How many fifths of the labels validate in turn (default: 5, or fewer with many labels;"
              + " paper: 1).")
  private @Nullable Integer folds;

  @ListedUnder(Topic.OUTPUT)
  @Option(names = "--no-baselines", description = "Do not score equal weights and single layers.")
  private boolean noBaselines;

  /** Returns whether scores are blended, which features and class sizes need. */
  boolean blends(RunOptions options, boolean featuresGiven) {
    boolean needed = featuresGiven || estimateClassSizes;
    UsageException.require(
        !needed || !Boolean.FALSE.equals(blend),
        "--no-blend cannot go with " + (featuresGiven ? "--features" : "--estimate-class-sizes"));
    return blend == null ? needed || !options.paper() : blend;
  }

  /** Returns the chosen preset with these flags and the solver's on top. */
  NodeClassifier classifier(RunOptions options, boolean perClassStart, boolean featuresGiven) {
    UsageException.require(
        folds == null || folds <= Split.MAX_FOLDS, "--folds must be at most " + Split.MAX_FOLDS);
    NodeClassifier preset = options.paper() ? NodeClassifier.paper() : NodeClassifier.defaults();
    Recipe recipe =
        change(preset.recipe())
            .withPerClassWeights(perClass || perClassStart)
            .withBlending(blends(options, featuresGiven))
            .withClassSizeEstimation(estimateClassSizes);
    NodeClassifier classifier =
        preset
            .withRecipe(recipe)
            .withSolver(options.settings()::applyTo)
            .withHypergradient(options.settings().hypergradient())
            .withSeed(options.settings().seed())
            .withBaselines(!noBaselines);
    return folds == null ? classifier : classifier.withFolds(folds);
  }

  private Recipe change(Recipe preset) {
    Recipe recipe = smoothing == null ? preset : preset.withSmoothing(smoothing);
    recipe = normalize == null ? recipe : recipe.withLayerNormalization(normalize);
    recipe = shrinkage == null ? recipe : recipe.withShrinkage(shrinkage);
    return selfTraining == null ? recipe : recipe.withSelfTraining(selfTraining);
  }
}
