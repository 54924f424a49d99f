package dev.biwolfe.kernel.conformance;

import static dev.biwolfe.kernel.conformance.Expect.assertClose;
import static dev.biwolfe.kernel.conformance.Expect.assertRejected;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biwolfe.kernel.CgKernels;
import dev.biwolfe.kernel.Matrix;
import org.junit.jupiter.api.Test;

/** The fused updates of conjugate gradients. */
interface CgChecks extends Checks {
  @Test
  default void advanceMovesBothIteratesAndSumsTheNewResidual() {
    for (Shape shape : Shape.awkward()) {
      Cells p = shape.random(1);
      Cells q = shape.random(2);
      Cells m = shape.randomColumn(3).map(t -> 2 + t);
      Cells x = shape.random(4);
      Cells r = shape.random(5);
      Matrix solution = load(x);
      Matrix residual = load(r);
      double[] sums = {Double.NaN, Double.NaN};
      backend().cg().advance(0.7, load(p), load(q), load(m), solution, residual, sums);
      Cells next = r.like((i, j) -> r.at(i, j) - 0.7 * q.at(i, j));
      assertClose(solution, x.like((i, j) -> x.at(i, j) + 0.7 * p.at(i, j)));
      assertClose(residual, next);
      assertClose(sums[0], next.dot(next));
      assertClose(sums[1], next.rowDots(next).dot(m));
    }
  }

  @Test
  default void redirectMixesThePreconditionedResidualIn() {
    for (Shape shape : Shape.awkward()) {
      Cells p = shape.random(1);
      Cells m = shape.randomColumn(2);
      Cells r = shape.random(3);
      Matrix direction = load(p);
      backend().cg().redirect(0.4, load(m), load(r), direction);
      assertClose(direction, p.like((i, j) -> m.at(i, 0) * r.at(i, j) + 0.4 * p.at(i, j)));
    }
  }

  /** A preconditioned matrix with three different eigenvalues takes three steps. */
  @Test
  default void theLoopStopsAtItsGoalOrItsLimit() {
    Shape shape = new Shape(2100, 2);
    Cells b = shape.random(1);
    Cells m = shape.randomColumn(2).map(t -> 2 + t);
    Cells diagonal = m.like((i, j) -> (1 + i % 3) / m.at(i, 0));
    Matrix x = backend().matrix(shape.rows(), shape.columns());
    assertThat(iterate(diagonal, m, b, x, 100).products()).isEqualTo(3);
    assertClose(x, b.like((i, j) -> b.at(i, j) / diagonal.at(i, 0)));

    Cells spread = m.like((i, j) -> 1 + i);
    x.fill(0);
    CgKernels.Progress cut = iterate(spread, m, b, x, 11);
    double[] reached = x.toArray();
    Cells left = b.like((i, j) -> b.at(i, j) - spread.at(i, 0) * reached[i * shape.columns() + j]);
    assertThat(cut.products()).isEqualTo(11);
    assertClose(cut.squares(), left.dot(left));
  }

  @Test
  default void theLoopStopsAtADirectionWithNoCurvature() {
    Cells ones = new Shape(5, 1).random(1).map(t -> 1);
    Matrix x = backend().matrix(5, 1);
    assertThat(iterate(ones.map(t -> -1), ones, ones, x, 9))
        .isEqualTo(new CgKernels.Progress(1, 5));
    assertThat(iterate(ones.map(t -> Double.NaN), ones, ones, x, 9))
        .isEqualTo(new CgKernels.Progress(1, Double.NaN));
    assertThat(x.toArray()).containsOnly(0);
  }

  private CgKernels.Progress iterate(Cells diagonal, Cells m, Cells b, Matrix x, int most) {
    Matrix factors = load(diagonal);
    CgKernels.Product scaling =
        (p, q, squares) -> {
          q.set(p);
          q.multiplyEntries(factors);
        };
    return backend()
        .cg()
        .iterate(scaling, load(m), x, load(b), load(b), load(b), b.dot(b), 1e-20, most);
  }

  @Test
  default void cgRejectsSharedAndMisshapenOperands() {
    CgKernels cg = backend().cg();
    Matrix p = backend().matrix(4, 1);
    Matrix q = backend().matrix(4, 1);
    Matrix m = backend().matrix(4, 1);
    Matrix x = backend().matrix(4, 1);
    Matrix r = backend().matrix(4, 1);
    Matrix wide = backend().matrix(4, 2);
    double[] sums = new double[2];
    assertRejected(
        () -> cg.advance(1, p, q, m, x, x, sums),
        () -> cg.advance(1, p, q, m, p, r, sums),
        () -> cg.advance(1, p, q, m, q, r, sums),
        () -> cg.advance(1, p, q, m, m, r, sums),
        () -> cg.advance(1, p, q, m, x, p, sums),
        () -> cg.advance(1, p, q, m, x, q, sums),
        () -> cg.advance(1, p, q, m, x, m, sums),
        () -> cg.advance(1, p, p, m, x, r, sums),
        () -> cg.advance(1, p, wide, m, x, r, sums),
        () -> cg.advance(1, p, q, wide, x, r, sums),
        () -> cg.advance(1, p, q, m, wide, r, sums),
        () -> cg.advance(1, p, q, m, x, wide, sums),
        () -> cg.advance(1, p, q, m, x, r, new double[1]),
        () -> cg.redirect(1, m, p, p),
        () -> cg.redirect(1, p, r, p),
        () -> cg.redirect(1, wide, r, p),
        () -> cg.redirect(1, m, wide, p));
  }
}
