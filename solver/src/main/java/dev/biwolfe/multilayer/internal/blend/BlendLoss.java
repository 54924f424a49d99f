package dev.biwolfe.multilayer.internal.blend;

import dev.biwolfe.internal.buffers.OwnedBuffers;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Buffer;
import dev.biwolfe.kernel.Loss;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.multilayer.internal.policy.LayersPolicy;
import dev.biwolfe.sets.Sets;
import dev.biwolfe.solver.FrankWolfe;
import dev.biwolfe.solver.Objective;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The cross-entropy of {@code softmax(Σ θ_j S_j + b)} on held-out rows, plus {@code (|θ - prior|² +
 * |b|²) / 2}. It is convex, and a point holds θ and then b.
 */
final class BlendLoss implements Objective, Buffer {

  private static final FrankWolfe SOLVER = FrankWolfe.defaults().withTolerance(1e-4);

  private final Backend backend;
  private final OwnedBuffers buffers;
  private final List<Matrix> scores;
  private final double[] prior;
  private final Matrix targets;
  private final Matrix rowWeights;

  /** After an evaluation, the gradient in the logits. */
  private final Matrix logits;

  /** Makes the objective a mean, so that one tolerance suits any number of rows. */
  private final double unit;

  BlendLoss(
      Backend backend, List<double[]> scores, double[] priorWeights, int[] labels, int classes) {
    // The held-out rows are too few to repay the launches of a device.
    this.backend = backend.forWork(0);
    buffers = new OwnedBuffers(this.backend);
    this.scores = scores.stream().map(values -> buffers.matrix(labels.length, classes)).toList();
    IntStream.range(0, scores.size()).forEach(j -> this.scores.get(j).upload(scores.get(j)));
    prior = Arrays.copyOf(priorWeights, scores.size() + classes);
    targets = buffers.vector(Arrays.stream(labels).asDoubleStream().toArray());
    rowWeights = buffers.matrix(labels.length, 1);
    logits = buffers.matrix(labels.length, classes);
    unit = 1.0 / Math.max(1, labels.length);
  }

  /** Returns the point before any label is seen. */
  double[] prior() {
    return prior.clone();
  }

  /** Returns the best point for some of the rows. */
  double[] minimize(IntPredicate rows, double[] start) {
    rowWeights.upload(
        IntStream.range(0, logits.rows()).mapToDouble(row -> rows.test(row) ? 1 : 0).toArray());
    double[] lower = new double[prior.length];
    double[] upper = new double[prior.length];
    Arrays.fill(lower, scores.size(), lower.length, -LayersPolicy.LARGEST_WEIGHT);
    Arrays.fill(upper, LayersPolicy.LARGEST_WEIGHT);
    return SOLVER.withStart(start).minimize(this, Sets.box(lower, upper)).point();
  }

  /** Returns the objective as a sum over the rows of the latest solve. */
  double sum(double[] point) {
    return value(point) / unit;
  }

  /** Returns the logits of all rows at a point. */
  double[] logits(double[] point) {
    combine(point);
    return logits.toArray();
  }

  @Override
  public double value(double[] point) {
    combine(point);
    double loss =
        backend.losses().evaluate(Loss.CROSS_ENTROPY, logits, targets, rowWeights, logits);
    for (int i = 0; i < point.length; i++) {
      loss += (point[i] - prior[i]) * (point[i] - prior[i]) / 2;
    }
    return unit * loss;
  }

  @Override
  public void gradient(double[] point, double[] gradient) {
    for (int j = 0; j < scores.size(); j++) {
      gradient[j] = logits.dot(scores.get(j));
    }
    System.arraycopy(
        backend.rows().columnSums(logits), 0, gradient, scores.size(), logits.columns());
    Arrays.setAll(gradient, i -> unit * (gradient[i] + point[i] - prior[i]));
  }

  private void combine(double[] point) {
    logits.fill(1);
    backend.rows().scaleColumns(Arrays.copyOfRange(point, scores.size(), point.length), logits);
    for (int j = 0; j < scores.size(); j++) {
      logits.add(point[j], scores.get(j));
    }
  }

  @Override
  public Optional<Backend> backend() {
    return Optional.of(backend);
  }

  @Override
  public void close() {
    buffers.close();
  }

  @Override
  public boolean isSmooth() {
    return true;
  }
}
