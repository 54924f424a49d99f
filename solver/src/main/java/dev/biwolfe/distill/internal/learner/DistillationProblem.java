package dev.biwolfe.distill.internal.learner;

import dev.biwolfe.bilevel.BilevelProblem;
import dev.biwolfe.bilevel.InnerSolve;
import dev.biwolfe.bilevel.InnerSolver;
import dev.biwolfe.distill.Distiller;
import dev.biwolfe.distill.internal.policy.DistillPolicy;
import dev.biwolfe.distill.internal.settings.DistillSettings;
import dev.biwolfe.internal.buffers.OwnedBuffers;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Buffer;
import dev.biwolfe.kernel.Matrix;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Distillation as a bilevel problem after Palmieri et al. The point holds a weight v for each
 * candidate row, and the state is a linear model w with the intercept in its last row:
 *
 * <pre>
 * upper loss   the mean loss of w on the validation rows
 * lower loss   Σ v_i loss(x_i w, y_i) / Z + (s / 2) |w|²
 * </pre>
 *
 * <p>The lower level sees only the rows with weight. The whole table is read once for each {@link
 * #accumulateOuter}.
 */
public final class DistillationProblem implements BilevelProblem.Minimization, Buffer {

  private final Learner learner;
  private final OwnedBuffers buffers;
  private final WeightedLoss upper;
  private final Matrix initial;
  private final Matrix outerSum;
  private int[] support = {};
  private double[] weights = {};

  /** The fits at the prepared point, each made when first needed. */
  private @Nullable DirectFit direct;

  private @Nullable Fit fastest;

  /** Whether the direct fit is linearized, which waits for the first Hessian product. */
  private boolean linearized;

  public DistillationProblem(Learner learner, LoadedRows validation, DistillSettings settings) {
    this.learner = learner;
    buffers = new OwnedBuffers(validation.context().backend());
    upper = buffers.own(WeightedLoss.mean(validation));
    initial = buffers.own(validation.newModel());
    outerSum = buffers.matrix(learner.candidates().count(), 1);
    if (settings.innerStart == Distiller.InnerStart.NORMAL) {
      RandomGenerator random = settings.random(DistillSettings.Purpose.INITIAL_MODEL);
      double[] values = initial.toArray();
      for (int i = 0; i < values.length - initial.columns(); i++) {
        values[i] = random.nextGaussian(0, DistillPolicy.INITIAL_DEVIATION);
      }
      initial.upload(values);
    }
  }

  @Override
  public Backend backend() {
    return learner.candidates().context().backend();
  }

  @Override
  public boolean isSmooth() {
    return true;
  }

  @Override
  public int dimension() {
    return learner.candidates().count();
  }

  @Override
  public Matrix newState() {
    return learner.candidates().newModel();
  }

  @Override
  public void prepare(double[] x) {
    releaseFits();
    support = support(x);
    weights = Arrays.stream(support).mapToDouble(row -> x[row] * learner.rowWeight()).toArray();
  }

  private static int[] support(double[] x) {
    IntStream.Builder rows = IntStream.builder();
    for (int row = 0; row < x.length; row++) {
      if (x[row] != 0) {
        rows.add(row);
      }
    }
    return rows.build().toArray();
  }

  @Override
  public void initialState(Matrix w) {
    w.set(initial);
  }

  @Override
  public double upperLoss(Matrix w) {
    return upper.value(w);
  }

  @Override
  public void upperGradient(Matrix w, Matrix out) {
    upper.gradient(w, out);
  }

  @Override
  public OptionalDouble lowerLoss(Matrix w) {
    return OptionalDouble.of(lowerValue(w));
  }

  @Override
  public void lowerGradient(Matrix w, Matrix out) {
    lowerValue(w);
    lower().gradient(w, out);
  }

  @Override
  public void linearize(Matrix w) {
    linearized = false;
  }

  @Override
  public void lowerHessianProduct(Matrix w, Matrix u, Matrix out) {
    if (!linearized) {
      lower().value(w);
      lower().linearize();
      linearized = true;
    }
    lower().hessianProduct(u, out);
  }

  @Override
  public void accumulateOuter(double factor, Matrix w, Matrix u) {
    learner.candidates().addRowScores(factor * learner.rowWeight(), w, u, outerSum);
  }

  @Override
  public void pullback(double[] gradient) {
    outerSum.download(gradient);
    outerSum.fill(0);
  }

  @Override
  public Optional<InnerSolver> innerSolver() {
    return Optional.of(
        new InnerSolver() {
          @Override
          public InnerSolve solveLower(Matrix w, double tolerance) {
            return fastest().solveLower(w, tolerance);
          }

          @Override
          public InnerSolve solveAdjoint(Matrix w, Matrix b, Matrix u, double tolerance) {
            return fastest().solveAdjoint(w, b, u, tolerance);
          }

          @Override
          public double conditionBound() {
            return learner.conditionBound(support, weights);
          }
        });
  }

  private double lowerValue(Matrix w) {
    linearized = false;
    return lower().value(w);
  }

  private WeightedLoss lower() {
    if (direct == null) {
      direct = learner.directFit(support, weights);
    }
    return direct.loss();
  }

  private Fit fastest() {
    if (fastest == null) {
      fastest = learner.fit(support, weights);
    }
    return fastest;
  }

  private void releaseFits() {
    if (direct != null) {
      direct.close();
    }
    if (fastest != null) {
      fastest.close();
    }
    direct = null;
    fastest = null;
    linearized = false;
  }

  @Override
  public void close() {
    releaseFits();
    buffers.close();
  }
}
