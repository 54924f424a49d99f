package dev.biwolfe.cli.distill;

import dev.biwolfe.cli.options.SolverFlags;
import dev.biwolfe.distill.Distiller;

/** The flags' values that match {@link Distiller}'s two solvers, for the help and result.json. */
final class DistillPresets {
  static final int PAPER_ITERATIONS = 200;

  private DistillPresets() {}

  static SolverFlags defaults() {
    return new SolverFlags()
        .method(SolverFlags.MethodName.PAIRWISE)
        .maxIterations(Distiller.ITERATIONS);
  }

  static void paper(SolverFlags settings) {
    settings
        .step(SolverFlags.StepName.SHORT)
        .estimator(SolverFlags.Estimator.AID)
        .innerIterations(50)
        .innerStep(1e-7)
        .maxIterations(PAPER_ITERATIONS);
  }
}
