package dev.biwolfe.autodiff.internal.problem;

import dev.biwolfe.autodiff.internal.graph.Node;
import dev.biwolfe.autodiff.internal.ops.Constants;
import dev.biwolfe.bilevel.BilevelProblem;
import dev.biwolfe.internal.terms.HasTerms;
import dev.biwolfe.internal.terms.Term;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Matrix;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** The problem of a lower loss, with any constraints and penalties. */
public final class RecordedLoss extends RecordedProblem
    implements BilevelProblem.Minimization, HasTerms {
  /** Far below any state that counts, and yet its powers stay within a double's range. */
  private static final double TINY = 1e-30;

  private final WeightedRows weightedRows;
  private final UsedColumns usedColumns;
  private final RecordedTerms terms;
  private final @Nullable Offset offset;
  private LowerProgram inner;
  private LowerProgram confined;

  /**
   * Whether the loss was just computed, so that its gradient is likely wanted at the same state.
   */
  private boolean afterLoss;

  /** A random amount for each entry of the state, and the room for the moved state. */
  private record Offset(Matrix amounts, Matrix moved) {}

  public RecordedLoss(
      Backend backend,
      Constants constants,
      Unknowns unknowns,
      Node upper,
      Node loss,
      Map<Node, TermDeclaration> declarations) {
    super(backend, unknowns, upper, Lower.ofLoss(loss, unknowns.state(), unknowns.newDirection()));
    weightedRows = buffers.own(new WeightedRows(inputs, loss, state.nodes(), direction.nodes()));
    terms = buffers.own(new RecordedTerms(inputs, point, state.nodes(), declarations));
    usedColumns =
        buffers.own(new UsedColumns(inputs, constants, loss, state.nodes(), direction.nodes()));
    inner = whole;
    confined = whole;
    offset =
        loss.mayHaveKink() ? new Offset(buffers.own(newState()), buffers.own(newState())) : null;
    if (offset != null) {
      offset.amounts.upload(
          new SplittableRandom(0).doubles(state.size(), TINY, 2 * TINY).toArray());
    }
  }

  @Override
  public void prepare(double[] x) {
    super.prepare(x);
    terms.prepare();
    inner = weightedRows.atPoint().orElse(whole);
  }

  /**
   * Exactly on a kink, the slopes of 0 do not add up to the derivatives of a smooth loss that is
   * written with kinks, as max(t, 0) + log(1 + exp(-|t|)) is. So such a loss sees each entry moved
   * by its last digit, which puts all its operations on one side.
   */
  @Override
  void load(Matrix w) {
    if (offset == null) {
      super.load(w);
    } else {
      offset.moved.combine(1 - Math.ulp(1.0), w, 1, offset.amounts);
      super.load(offset.moved);
    }
  }

  @Override
  public OptionalDouble lowerLoss(Matrix w) {
    stayAt(w);
    afterLoss = true;
    return OptionalDouble.of(inner.program().scalar(inner.lower().loss().orElseThrow()));
  }

  @Override
  public void lowerGradient(Matrix w, Matrix out) {
    if (afterLoss) {
      stayAt(w);
    } else {
      moveTo(w);
    }
    afterLoss = false;
    writeField(inner, out);
  }

  @Override
  public void lowerHessianProduct(Matrix w, Matrix u, Matrix out) {
    writeStateProduct(inner, u, out);
  }

  @Override
  public void pullback(double[] gradient) {
    super.pullback(gradient);
    terms.addPullback(gradient);
  }

  @Override
  public boolean isSmooth() {
    return super.isSmooth() && terms().isEmpty();
  }

  @Override
  public List<Term> terms() {
    return terms.list();
  }

  @Override
  public void confineTo(double[] marks) {
    confined = usedColumns.confinedTo(marks).orElse(inner);
  }

  @Override
  public void confinedProduct(Matrix u, Matrix out) {
    writeStateProduct(confined, u, out);
  }
}
