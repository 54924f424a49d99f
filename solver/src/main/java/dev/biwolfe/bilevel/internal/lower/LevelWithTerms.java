package dev.biwolfe.bilevel.internal.lower;

import dev.biwolfe.bilevel.BilevelProblem;
import dev.biwolfe.internal.terms.HasTerms;
import dev.biwolfe.internal.terms.Term;
import dev.biwolfe.kernel.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;

/**
 * A lower loss with constraints and penalties. At each state they leave a face, the active set, on
 * which the whole loss is smooth. R and its Jacobian are the gradient and the Hessian along that
 * face, so Newton's method and implicit differentiation work as they do on a smooth loss.
 */
final class LevelWithTerms extends LowerLevel {
  private final HasTerms source;
  private final List<Term> terms;
  private final Matrix scratch;
  private final Matrix smoothGradient;

  /** The state whose face the terms hold, unless the point has changed since. */
  private final double[] faceAt;

  private final double[] first;
  private final double[] second;

  LevelWithTerms(BilevelProblem problem, HasTerms source) {
    super(problem);
    this.source = source;
    terms = source.terms();
    smoothGradient = newState();
    scratch = newState();
    faceAt = scratch.toArray();
    first = scratch.toArray();
    second = scratch.toArray();
  }

  @Override
  public boolean hasTerms() {
    return true;
  }

  @Override
  public void prepare(double[] x) {
    faceAt[0] = Double.NaN;
    super.prepare(x);
  }

  @Override
  public void residual(Matrix w, Matrix out) {
    super.residual(w, out);
    smoothGradient.set(out);
    w.download(faceAt);
    change(out, (term, gradient) -> term.chooseFace(faceAt, gradient));
  }

  @Override
  void smoothGradient(Matrix residual, Matrix out) {
    out.set(smoothGradient);
  }

  @Override
  OptionalDouble loss(Matrix w) {
    w.download(first);
    double penalties = terms.stream().mapToDouble(term -> term.value(first)).sum();
    return OptionalDouble.of(super.loss(w).orElseThrow() + penalties);
  }

  @Override
  public void linearize(Matrix w) {
    takeFace(w);
    super.linearize(w);
    // Of a vector with unlike entries, the projection leaves something wherever the face extends.
    Arrays.setAll(first, i -> Math.sqrt(i + Math.E));
    terms.forEach(term -> term.project(first));
    Arrays.setAll(first, i -> Math.abs(first[i]) + Math.abs(faceAt[i]));
    source.confineTo(first);
  }

  private void takeFace(Matrix w) {
    w.download(first);
    if (!Arrays.equals(first, faceAt)) {
      residual(w, scratch);
      log().addSteps(1);
    }
  }

  @Override
  void admit(Matrix w) {
    change(w, Term::admit);
  }

  @Override
  public void project(Matrix vector) {
    change(vector, Term::project);
  }

  @Override
  public void move(Matrix w, double size, Matrix direction, Matrix out) {
    takeFace(w);
    scratch.set(direction);
    project(scratch);
    super.move(w, size, scratch, out);
    change(out, Term::clip);
  }

  /** The direction u lies along the face. */
  @Override
  public void stateProduct(Matrix w, Matrix u, Matrix out) {
    source.confinedProduct(u, out);
    u.download(second);
    change(
        out,
        (term, product) -> {
          term.addCurvature(faceAt, second, product);
          term.project(product);
        });
  }

  @Override
  public void accumulateImplicit(Matrix w, Matrix b, Matrix u, double tolerance) {
    project(u);
    if (terms.stream().anyMatch(Term::isBounded)) {
      super.stateProduct(w, u, scratch);
      log().addSteps(1);
      scratch.combine(1, b, -1, scratch);
    }
    u.download(first);
    scratch.download(second);
    terms.forEach(term -> term.addSlopes(first, second));
    super.accumulateImplicit(w, b, u, tolerance);
  }

  private void change(Matrix state, BiConsumer<Term, double[]> action) {
    state.download(first);
    terms.forEach(term -> action.accept(term, first));
    state.upload(first);
  }
}
