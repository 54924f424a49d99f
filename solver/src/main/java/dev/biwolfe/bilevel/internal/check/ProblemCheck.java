package dev.biwolfe.bilevel.internal.check;

import dev.biwolfe.bilevel.BilevelProblem;
import dev.biwolfe.bilevel.GradientCheck.Finding;
import dev.biwolfe.bilevel.internal.array.ArrayAdapter;
import dev.biwolfe.bilevel.internal.lower.LowerLevel;
import dev.biwolfe.kernel.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;

/** Pairs each derivative of a bilevel problem with the function that it differentiates. */
public final class ProblemCheck {
  private final BilevelProblem problem;
  private final double[] x;
  private final double[] state;
  private final Matrix w;
  private final Matrix u;
  private final Matrix out;
  private final SplittableRandom random = new SplittableRandom(0);
  private final List<Finding> findings = new ArrayList<>();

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

  public List<Finding> findings() {
    boolean onArrays = problem instanceof ArrayAdapter;
    problem.upperLoss(w);
    problem.upperGradient(w, out);
    inState("upperGradient", "upperLoss", () -> problem.upperLoss(w));

    double[] direct = new double[x.length];
    problem.upperLoss(w);
    problem.addUpperOuterGradient(w, direct);
    String directName = onArrays ? "upperOuterGradient" : "addUpperOuterGradient";
    inPoint(directName, "upperLoss", direct, () -> problem.upperLoss(w));

    if (problem instanceof BilevelProblem.FixedPoint fixedPoint) {
      DoubleSupplier pairing = () -> pairedWithU(() -> fixedPoint.map(w, out));
      problem.linearize(w);
      fixedPoint.mapStateProduct(w, u, out);
      inState("mapStateProduct", "map", pairing);
      inPoint(onArrays ? "mapOuterProduct" : "accumulateOuter", "map", outerProduct(), pairing);
    } else if (problem instanceof BilevelProblem.Minimization minimization) {
      DoubleSupplier pairing = () -> pairedWithU(() -> minimization.lowerGradient(w, out));
      if (minimization.lowerLoss(w).isPresent()) {
        minimization.lowerGradient(w, out);
        inState("lowerGradient", "lowerLoss", () -> minimization.lowerLoss(w).orElseThrow());
      }
      problem.linearize(w);
      minimization.lowerHessianProduct(w, u, out);
      inState("lowerHessianProduct", "lowerGradient", pairing);
      String mixedName = onArrays ? "lowerMixedProduct" : "accumulateOuter";
      inPoint(mixedName, "lowerGradient", outerProduct(), pairing);
    }
    return findings;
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

  /** Checks the gradient in the state that {@link #out} holds. */
  private void inState(String derivative, String function, DoubleSupplier value) {
    double error =
        FiniteDifferences.error(
            at -> {
              w.upload(at);
              return value.getAsDouble();
            },
            state,
            out.toArray(),
            random);
    findings.add(new Finding(derivative, function, error));
    reset();
  }

  private void inPoint(String derivative, String function, double[] claim, DoubleSupplier value) {
    double error =
        FiniteDifferences.error(
            at -> {
              problem.prepare(at);
              return value.getAsDouble();
            },
            x,
            claim,
            random);
    findings.add(new Finding(derivative, function, error));
    reset();
  }

  private void reset() {
    problem.prepare(x);
    w.upload(state);
  }
}
