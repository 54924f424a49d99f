package dev.biwolfe.bilevel.internal.check;

import dev.biwolfe.bilevel.BilevelProblem;
import dev.biwolfe.bilevel.internal.array.ArrayAdapter;
import dev.biwolfe.bilevel.internal.lower.LowerLevel;
import dev.biwolfe.kernel.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;

/** Pairs each derivative of a bilevel problem with the function that it differentiates. */
public final class ProblemCheck {
  private final BilevelProblem problem;
  private final double[] x;
  private final double[] state;
  private final Matrix w;
  private final Matrix u;
  private final Matrix out;
  private final SplittableRandom random = new SplittableRandom(0);
  private final List<CheckedDerivative> findings = new ArrayList<>();

  public ProblemCheck(LowerLevel lower, double[] x) {
    this.x = x;
    problem = lower.problem();
    problem.prepare(x);
    w = lower.newState();
    u = lower.newState();
    out = lower.newState();
    problem.initialState(w);
    // Off the initial state, where many terms vanish, and upwards, since some losses need w > 0.
    state = Arrays.stream(w.toArray()).map(t -> t + random.nextDouble(0.1, 0.6)).toArray();
    u.upload(random.doubles(state.length, -1, 1).toArray());
    reset();
  }

  public List<CheckedDerivative> findings() {
    boolean onArrays = problem instanceof ArrayAdapter;
    DoubleSupplier upperLoss = () -> problem.upperLoss(w);
    inState("upperGradient", "upperLoss", this::upperGradient, upperLoss);
    inPoint(
        onArrays ? "upperOuterGradient" : "addUpperOuterGradient",
        "upperLoss",
        this::directGradient,
        upperLoss);
    if (problem instanceof BilevelProblem.FixedPoint fixedPoint) {
      DoubleSupplier pairing = () -> pairedWithU(() -> fixedPoint.map(w, out));
      inState(
          "mapStateProduct",
          "map",
          () -> linearized(() -> fixedPoint.mapStateProduct(w, u, out)),
          pairing);
      inPoint(onArrays ? "mapOuterProduct" : "accumulateOuter", "map", this::outerProduct, pairing);
    } else if (problem instanceof BilevelProblem.Minimization minimization) {
      DoubleSupplier pairing = () -> pairedWithU(() -> minimization.lowerGradient(w, out));
      if (minimization.lowerLoss(w).isPresent()) {
        inState(
            "lowerGradient",
            "lowerLoss",
            () -> minimization.lowerGradient(w, out),
            () -> minimization.lowerLoss(w).orElseThrow());
      }
      inState(
          "lowerHessianProduct",
          "lowerGradient",
          () -> linearized(() -> minimization.lowerHessianProduct(w, u, out)),
          pairing);
      inPoint(
          onArrays ? "lowerMixedProduct" : "accumulateOuter",
          "lowerGradient",
          this::outerProduct,
          pairing);
    }
    return findings;
  }

  private void upperGradient() {
    problem.upperLoss(w);
    problem.upperGradient(w, out);
  }

  private double[] directGradient() {
    double[] direct = new double[x.length];
    problem.upperLoss(w);
    problem.addUpperOuterGradient(w, direct);
    return direct;
  }

  private void linearized(Runnable product) {
    problem.linearize(w);
    product.run();
  }

  private double pairedWithU(Runnable writeOut) {
    writeOut.run();
    return u.dot(out);
  }

  /** Sums two unequal parts, so that an ignored factor or an overwritten sum shows. */
  private double[] outerProduct() {
    double[] product = new double[x.length];
    problem.linearize(w);
    problem.accumulateOuter(0.75, w, u);
    problem.accumulateOuter(0.25, w, u);
    problem.pullback(product);
    return product;
  }

  /** Checks a gradient in the state, which is written to {@link #out}. */
  private void inState(
      String derivative, String function, Runnable gradient, DoubleSupplier value) {
    Supplier<double[]> written =
        () -> {
          gradient.run();
          return out.toArray();
        };
    findings.add(
        new CheckedDerivative(derivative, function, compare(w::upload, state, written, value)));
  }

  private void inPoint(
      String derivative, String function, Supplier<double[]> gradient, DoubleSupplier value) {
    findings.add(
        new CheckedDerivative(derivative, function, compare(problem::prepare, x, gradient, value)));
  }

  private FiniteDifferences.Verdict compare(
      Consumer<double[]> moveTo,
      double[] centre,
      Supplier<double[]> gradient,
      DoubleSupplier value) {
    FiniteDifferences.Verdict verdict =
        FiniteDifferences.compare(
            at -> {
              moveTo.accept(at);
              return value.getAsDouble();
            },
            at -> {
              moveTo.accept(at);
              return gradient.get();
            },
            centre,
            0,
            random);
    reset();
    return verdict;
  }

  private void reset() {
    problem.prepare(x);
    w.upload(state);
  }
}
