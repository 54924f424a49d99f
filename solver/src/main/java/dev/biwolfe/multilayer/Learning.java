package dev.biwolfe.multilayer;

import dev.biwolfe.bilevel.BilevelObjective;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.multilayer.internal.policy.LayersPolicy;
import dev.biwolfe.solver.FrankWolfe;
import dev.biwolfe.solver.Result;
import dev.biwolfe.solver.Status;
import dev.biwolfe.solver.Supervisor;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;

/**
 * The learned layer weights.
 *
 * @param rejected a first solve whose weights were no better than equal ones
 * @param scores those of the folds at these weights, if the solve has left them
 * @param accuracy theirs on the held-out labels, likewise
 */
record Learning(
    LayerWeights weights,
    Result result,
    Optional<Result> rejected,
    Optional<Matrix> scores,
    OptionalDouble accuracy)
    implements AutoCloseable {

  /**
   * Solves, and solves again near equal weights if the first gained no more than chance gives.
   *
   * @param tolerance the gap that suits the graph
   * @param accuracy scores weights on the held-out labels
   */
  static Learning of(
      MultilayerProblem problem,
      BilevelObjective objective,
      FrankWolfe solver,
      double tolerance,
      ToDoubleFunction<LayerWeights> accuracy,
      Supervisor supervisor) {
    Result free = supervisor.minimize(solver, objective, problem.feasibleSet());
    Learning first = of(problem, free, Optional.empty());
    boolean finished = free.status() == Status.CONVERGED && free.iterations() > 0;
    if (finished && problem.shrinksShares() && supervisor.proceed()) {
      double[] equal = problem.equalWeights();
      equal[equal.length - 1] = first.weights.lambda();
      // The free parameters are the shares in use, less one since they sum to 1, plus one for α.
      long parameters = Arrays.stream(first.weights.beta()).filter(share -> share > 0).count();
      double gain =
          problem.heldOut() * (problem.leastEqualLoss(first.weights.lambda()) - free.objective());
      if (gain < LayersPolicy.CLEAR_GAIN * parameters) {
        objective.requestTolerance(LayersPolicy.EQUAL_WEIGHTS_RESIDUAL * tolerance);
        gain = problem.heldOut() * (objective.value(equal) - free.objective());
      }
      if (gain < LayersPolicy.GAIN_BY_CHANCE * parameters
          || (gain < LayersPolicy.CLEAR_GAIN * parameters
              && !first.beatsStart(problem, accuracy))) {
        first.close();
        problem.holdNearEqualWeights();
        Result held =
            supervisor.minimize(
                solver.withStart(equal).withStarts(1), objective, problem.feasibleSet());
        return of(problem, held, Optional.of(free));
      }
    }
    return first;
  }

  /** Keeps what the problem knows at the end of a solve, so that nothing is solved twice. */
  private static Learning of(MultilayerProblem problem, Result result, Optional<Result> rejected) {
    double[] point = result.point();
    return new Learning(
        problem.weights(point),
        result,
        rejected,
        problem.scoresAt(point),
        problem.accuracyAt(point));
  }

  private boolean beatsStart(MultilayerProblem problem, ToDoubleFunction<LayerWeights> accuracyOf) {
    return accuracy.orElseGet(() -> accuracyOf.applyAsDouble(weights))
        > problem
            .startAccuracy()
            .orElseGet(() -> accuracyOf.applyAsDouble(problem.weights(problem.equalWeights())));
  }

  /** Releases the scores. */
  @Override
  public void close() {
    scores.ifPresent(Matrix::close);
  }
}
