package dev.biwolfe.cli.layers;

import dev.biwolfe.cli.options.SolverFlags;
import dev.biwolfe.cli.options.SolverFlags.Estimator;
import dev.biwolfe.cli.options.SolverFlags.MethodName;
import dev.biwolfe.cli.options.SolverFlags.StepName;
import dev.biwolfe.multilayer.NodeClassifier;

/**
 * The flags' values that match {@link NodeClassifier}'s two presets, for the help and result.json.
 */
final class LayersPresets {
  static final int STARTS = 5;
  static final int ITERATIONS = 200;
  private static final int INNER_ITERATIONS = 500;

  private static final double TOLERANCE = 1e-6;

  private LayersPresets() {}

  static SolverFlags defaults() {
    return new SolverFlags().method(MethodName.BFGS).tolerance(NodeClassifier.TOLERANCE);
  }

  static void paper(SolverFlags settings) {
    settings
        .method(MethodName.PAIRWISE)
        .step(StepName.SHORT)
        .estimator(Estimator.AID)
        .maxInnerIterations(INNER_ITERATIONS)
        .tolerance(TOLERANCE)
        .maxIterations(ITERATIONS)
        .starts(STARTS);
  }
}
