package dev.biwolfe.multilayer.internal.scores;

import dev.biwolfe.internal.buffers.OwnedBuffers;
import dev.biwolfe.internal.lazy.Once;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Graph;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Slices;
import dev.biwolfe.kernel.Table;
import dev.biwolfe.multilayer.LayerWeights;
import dev.biwolfe.multilayer.internal.diffusion.Diffusion;
import dev.biwolfe.multilayer.internal.diffusion.SharedLaplacian;
import dev.biwolfe.multilayer.internal.policy.LayersPolicy;
import java.util.List;
import java.util.function.Function;

/**
 * A ridge regression on each node's own features, and two smoothed forms of it: over the graph, and
 * over the nodes with similar features. The second takes {@code X Xᵀ} as a graph that is never
 * built.
 */
public final class FeatureScores {

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Forms(double[] own, double[] smoothed, double[] similar) {}

  private final ScoreInputs inputs;
  private final Backend backend;
  private final Graph graph;
  private final Table features;
  private final Folds folds;
  private final LayerWeights weights;
  private final Once<Forms> everyNode;

  private FeatureScores(ScoreInputs inputs, Table features, LayerWeights weights) {
    this.inputs = inputs;
    this.backend = inputs.backend();
    this.graph = inputs.graph();
    this.features = features;
    this.folds = inputs.folds();
    this.weights = weights;
    everyNode = new Once<>(() -> compute(folds.samples().whole(), Matrix::toArray));
  }

  /** Returns the three scores. The graph and the table must stay open while they are in use. */
  public static List<Score> of(ScoreInputs inputs, Table features, LayerWeights weights) {
    return new FeatureScores(inputs, features, weights).scores();
  }

  private List<Score> scores() {
    Forms held;
    try (Slices places = backend.slices(folds.heldOutNodes(), folds.heldOutColumns());
        Matrix compact = backend.matrix(folds.heldOutNodes().length, folds.classes())) {
      held =
          compute(
              folds.samples(),
              scores -> {
                places.gather(scores, compact);
                return compact.toArray();
              });
    }
    return List.of(
        score("features", new double[0], held, Forms::own),
        score("smoothed features", weights.beta(), held, Forms::smoothed),
        score("similar nodes", new double[0], held, Forms::similar));
  }

  private Score score(String name, double[] layers, Forms held, Function<Forms, double[]> form) {
    return new Score(name, 1, true, layers, form.apply(held), () -> form.apply(everyNode.get()));
  }

  private Forms compute(Ridge.Samples samples, Function<Matrix, double[]> read) {
    int width = samples.folds() * samples.classes();
    try (OwnedBuffers buffers = new OwnedBuffers(backend)) {
      Ridge ridge =
          buffers.own(new Ridge(inputs, buffers.own(features.select(folds.nodes())), samples));
      Matrix coefficients = ridge.solve(LayersPolicy.FEATURE_PENALTY);
      Matrix own = buffers.matrix(graph.nodes(), width);
      features.multiply(coefficients, own);

      SharedLaplacian laplacian = buffers.own(new SharedLaplacian(backend, graph, folds.classes()));
      Diffusion diffusion = buffers.own(new Diffusion(backend, laplacian, graph.nodes(), width));
      diffusion.moveTo(weights);
      Matrix spread = buffers.matrix(graph.nodes(), width);
      inputs.checkStop().run();
      diffusion.solve(own, spread, LayersPolicy.SMOOTHING_RESIDUAL);
      double[] smoothed = read.apply(spread);

      features.multiplyTransposed(own, coefficients);
      features.multiply(coefficients, spread);
      return new Forms(read.apply(own), smoothed, read.apply(spread));
    }
  }
}
