package dev.biwolfe.multilayer;

import dev.biwolfe.bilevel.BilevelProblem;
import dev.biwolfe.bilevel.InnerSolve;
import dev.biwolfe.bilevel.InnerSolver;
import dev.biwolfe.internal.buffers.OwnedBuffers;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.DotSums;
import dev.biwolfe.kernel.Laplacian.Pullback;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Precision;
import dev.biwolfe.kernel.Slices;
import dev.biwolfe.multilayer.internal.diffusion.Diffusion;
import dev.biwolfe.multilayer.internal.diffusion.Laplacians;
import dev.biwolfe.multilayer.internal.loss.ShrinkagePenalty;
import dev.biwolfe.multilayer.internal.loss.ValidationLoss;
import dev.biwolfe.multilayer.internal.policy.LayersPolicy;
import dev.biwolfe.multilayer.internal.policy.Scoring;
import dev.biwolfe.multilayer.internal.prediction.Predictor;
import dev.biwolfe.sets.Polytope;
import dev.biwolfe.sets.Sets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The bilevel problem of learning {@link LayerWeights}. The state X solves {@code (2I + λL) X =
 * 2Y}, with one column for each fold and class. The upper loss is the cross-entropy of the held-out
 * labels. Get one from {@link MultilayerModel#problem}.
 */
public final class MultilayerProblem implements BilevelProblem.Minimization, AutoCloseable {
  /** The largest size of α. */
  public static final double MAX_ALPHA = 2;

  /** The smallest λ. */
  public static final double MIN_LAMBDA = 0.01;

  /** The largest λ. */
  public static final double MAX_LAMBDA = 1;

  private final OwnedBuffers buffers;
  private final Backend backend;
  private final int nodes;
  private final int layers;
  private final int columns;
  private final int betas;
  private final int heldOut;
  private final Laplacians laplacians;
  private final Diffusion diffusion;
  private final ValidationLoss validation;
  private final ShrinkagePenalty shrinkage;
  private final LayerWeights start;

  /** The right-hand side 2Y. */
  private final Matrix source;

  /** For each β, the sum that {@link #accumulateOuter} keeps, without λ. */
  private final List<DotSums> edgeSums;

  private final double[] penaltyGradient;
  private double penalty;
  private double lambda;
  private double[] point = {};

  /** The latest solve for the scores, if it was close enough to count the right classes. */
  private Optional<Solve> latest = Optional.empty();

  /** The loss at the start, or 0 before it is known. */
  private double equalLoss;

  private OptionalDouble startAccuracy = OptionalDouble.empty();

  private record Solve(Matrix scores, double residual) {}

  MultilayerProblem(MultilayerModel model, Split split) {
    Recipe recipe = model.recipe();
    int classes = split.known().classes();
    backend = model.backend();
    buffers = new OwnedBuffers(backend);
    nodes = model.edges().nodes();
    layers = model.edges().layers();
    heldOut = split.heldOut().size();
    columns = split.folds() * classes;
    betas = recipe.perClassWeights() ? classes : 1;
    laplacians = buffers.own(model.laplacians(recipe.perClassWeights(), classes, split.folds()));
    diffusion = buffers.own(new Diffusion(backend, laplacians, nodes, columns));
    validation =
        buffers.own(
            new ValidationLoss(
                backend, laplacians, split.heldOut(), split::foldOf, recipe.policy().scoring()));
    shrinkage =
        new ShrinkagePenalty(
            recipe.shrinkage(), heldOut, model.equalWeights(), recipe.normalizesLayers(), betas);
    start = model.equalWeights().repeated(betas);
    source = buffers.own(newState());
    for (int fold = 0; fold < split.folds(); fold++) {
      writeSource(fold, split.training(fold), recipe.policy().scoring());
    }
    edgeSums = laplacians.newSums(buffers);
    penaltyGradient = new double[dimension()];
  }

  /** Writes one fold's training labels into the right-hand side. */
  private void writeSource(int fold, Labels training, Scoring scoring) {
    double[] counts = new double[training.classes()];
    Arrays.setAll(counts, training::count);
    double[] masses = scoring.masses(counts, nodes);
    int[] rows = training.labelled().toArray();
    int[] labels = training.labelled().map(training::classOf).toArray();
    int[] places = Arrays.stream(labels).map(label -> laplacians.column(fold, label)).toArray();
    double[] values =
        Arrays.stream(labels)
            .mapToDouble(c -> Diffusion.FIDELITY * masses[c] / counts[c])
            .toArray();
    try (Slices entries = backend.slices(rows, places);
        Matrix compact = backend.vector(values)) {
      entries.scatter(compact, source);
    }
  }

  /** Returns the set of α in [-2, 2], each β in the simplex and λ in [0.01, 1]. */
  public Polytope feasibleSet() {
    Polytope[] factors = new Polytope[betas + 2];
    Arrays.fill(factors, Sets.simplex(layers));
    factors[0] = Sets.box(1, -MAX_ALPHA, MAX_ALPHA);
    factors[betas + 1] = Sets.box(1, MIN_LAMBDA, MAX_LAMBDA);
    return Sets.product(factors);
  }

  /** Returns the plain average of the layers, as a point of this problem. */
  public double[] equalWeights() {
    return start.toPoint();
  }

  LayerWeights weights(double[] point) {
    return LayerWeights.fromPoint(point, layers);
  }

  /** Returns the number of labels in the upper loss. */
  int heldOut() {
    return heldOut;
  }

  boolean shrinksShares() {
    return shrinkage.shrinksShares();
  }

  /** Returns a lower bound on the loss of equal weights at this λ, from their loss at the start. */
  double leastEqualLoss(double atLambda) {
    return equalLoss
        - LayersPolicy.MAX_LAMBDA_SLOPE * Math.abs(Math.log(atLambda / start.lambda()));
  }

  void holdNearEqualWeights() {
    shrinkage.holdNearEqualWeights();
  }

  /**
   * Returns a copy of the scores at a point, if the latest solve was there. The caller closes it.
   */
  Optional<Matrix> scoresAt(double[] wanted) {
    return latestAt(wanted)
        .map(
            solve -> {
              Matrix copy = newState();
              copy.set(solve.scores());
              return copy;
            });
  }

  /** Returns the held-out accuracy of {@link #equalWeights}, if some solve was there. */
  OptionalDouble startAccuracy() {
    return startAccuracy;
  }

  /** Returns the held-out accuracy at a point, if the latest solve was there. */
  OptionalDouble accuracyAt(double[] wanted) {
    return latestAt(wanted).map(this::accuracy).orElse(OptionalDouble.empty());
  }

  private OptionalDouble accuracy(Solve solve) {
    double norm = Math.sqrt(source.dot(source)) / Diffusion.FIDELITY;
    return validation.accuracy(solve.scores(), Predictor.noise(solve.residual(), norm, nodes));
  }

  private Optional<Solve> latestAt(double[] wanted) {
    return latest.filter(solve -> Arrays.equals(point, wanted));
  }

  private InnerSolve solveScores(Matrix w, double tolerance) {
    InnerSolve solve = diffusion.solve(source, w, tolerance);
    boolean close = solve.converged() && solve.residual() <= LayersPolicy.FIRST_ROUND_RESIDUAL;
    latest = close ? Optional.of(new Solve(w, solve.residual())) : Optional.empty();
    if (startAccuracy.isEmpty()) {
      startAccuracy = accuracyAt(start.toPoint());
    }

    return solve;
  }

  @Override
  public Backend backend() {
    return backend;
  }

  @Override
  public boolean isSmooth() {
    return true;
  }

  @Override
  public int dimension() {
    return betas * layers + 2;
  }

  @Override
  public Matrix newState() {
    return backend.matrix(nodes, columns);
  }

  @Override
  public void prepare(double[] x) {
    LayerWeights weights = weights(x);
    point = weights.toPoint();
    latest = Optional.empty();
    lambda = weights.lambda();
    diffusion.moveTo(weights);
    penalty = shrinkage.evaluate(weights, penaltyGradient);
  }

  @Override
  public double upperLoss(Matrix w) {
    double loss = validation.evaluate(w) + penalty;
    if (Arrays.equals(point, start.toPoint())) {
      equalLoss = loss;
    }
    return loss;
  }

  @Override
  public void upperGradient(Matrix w, Matrix out) {
    validation.gradient(out);
  }

  @Override
  public void addUpperOuterGradient(Matrix w, double[] gradient) {
    Arrays.setAll(gradient, i -> gradient[i] + penaltyGradient[i]);
  }

  @Override
  public OptionalDouble lowerLoss(Matrix w) {
    try (Matrix product = newState()) {
      lowerHessianProduct(w, w, product);
      return OptionalDouble.of(w.dot(product) / 2 - w.dot(source));
    }
  }

  @Override
  public void lowerGradient(Matrix w, Matrix out) {
    diffusion.apply(w, out, Precision.DOUBLE);
    out.add(-1, source);
  }

  @Override
  public void lowerHessianProduct(Matrix w, Matrix u, Matrix out) {
    diffusion.apply(u, out, Precision.DOUBLE);
  }

  @Override
  public void accumulateOuter(double factor, Matrix w, Matrix u) {
    accumulateOuter(factor, w, u, 0);
  }

  @Override
  public void accumulateOuter(double factor, Matrix w, Matrix u, double tolerance) {
    laplacians.addEdgeDots(factor, u, w, diffusion.precisionFor(tolerance), edgeSums);
  }

  @Override
  public void pullback(double[] gradient) {
    Arrays.fill(gradient, 0);
    int at = 1;
    for (DotSums sums : edgeSums) {
      Pullback pullback = sums.pullback();
      gradient[0] += lambda * pullback.alpha();
      for (double byShare : pullback.beta()) {
        gradient[at++] = lambda * byShare;
      }
      gradient[gradient.length - 1] += pullback.value();
    }
  }

  @Override
  public Optional<InnerSolver> innerSolver() {
    return Optional.of(
        new InnerSolver() {
          @Override
          public InnerSolve solveLower(Matrix w, double tolerance) {
            return solveScores(w, tolerance);
          }

          @Override
          public InnerSolve solveAdjoint(Matrix w, Matrix b, Matrix u, double tolerance) {
            return diffusion.solve(b, u, tolerance);
          }

          @Override
          public double conditionBound() {
            // No eigenvalue of a Laplacian is above twice the largest degree.
            return 2 * diffusion.conditionBound();
          }
        });
  }

  @Override
  public void close() {
    buffers.close();
  }
}
