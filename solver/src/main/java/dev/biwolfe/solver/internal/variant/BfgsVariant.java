package dev.biwolfe.solver.internal.variant;

import static dev.biwolfe.solver.internal.search.Line.dot;

import dev.biwolfe.sets.BoxedPolytope;
import dev.biwolfe.solver.internal.evaluation.EvaluatedPoint;
import dev.biwolfe.solver.internal.evaluation.Linearization;
import dev.biwolfe.solver.internal.search.LineSearch;
import dev.biwolfe.solver.internal.search.Move;
import dev.biwolfe.solver.internal.search.Step;
import java.util.Arrays;
import java.util.Optional;

/**
 * Lets a first-order method zigzag on a quadratic model of the objective, where a step needs no
 * evaluation, and then steps to where that ended.
 */
final class BfgsVariant implements Variant {
  /** The model is solved when its gap is this share of the objective's. */
  private static final double SOLVED = 0.1;

  private static final int MOST_MODEL_STEPS = 200;

  /** Beyond this, steps that bring one coordinate each to its bound would use up all of them. */
  private static final int FEW_COORDINATES = 50;

  private final BoxedPolytope set;
  private final InvariantVariant invariant;

  /** The method on the model, and on the objective where there is no model. */
  private final Variant plain;

  private final SecantModel hessian = new SecantModel();
  private final EvaluatedPoint model;
  private final double[] direction;
  private final double[] gradientChange;

  /** The sum of the model's steps. A difference of two points would lose a short one's digits. */
  private final double[] way;

  /** The same sum over the latest two steps. */
  private final double[] drift;

  private boolean first = true;

  BfgsVariant(BoxedPolytope set) {
    this.set = set;
    invariant = new InvariantVariant(set);
    plain = set.dimension() <= FEW_COORDINATES ? invariant : new ProjectedVariant(set);
    model = new EvaluatedPoint(set.dimension());
    direction = new double[set.dimension()];
    gradientChange = new double[set.dimension()];
    way = new double[set.dimension()];
    drift = new double[set.dimension()];
  }

  @Override
  public Optional<Step> step(Linearization here, LineSearch search) {
    hessian.observe(here.point(), here.gradient());
    if (first) {
      first = false;
      return new ProjectedVariant(set).firstStep(here, search);
    }
    if (!hessian.isEmpty()) {
      minimizeModel(here);
      Optional<Step> step = search.along(new ModelMove(way, model.point));
      if (step.isPresent()) {
        return step;
      }
      hessian.forget();
      here.cost().load(here.gradient());
    }
    return plain.step(here, search);
  }

  private void minimizeModel(Linearization here) {
    System.arraycopy(here.point(), 0, model.point, 0, direction.length);
    System.arraycopy(here.gradient(), 0, model.gradient, 0, direction.length);
    Arrays.fill(way, 0);
    Arrays.fill(drift, 0);
    Linearization at = here;
    for (int k = 1; k <= MOST_MODEL_STEPS && at.gap() > SOLVED * here.gap(); k++) {
      Optional<Step> step = plain.step(at, this::exactOnModel);
      if (step.isEmpty()) {
        return;
      }
      advance(step.get());
      // A zig and a zag add up to the direction of the valley, which is worth following.
      if (k % 2 == 0) {
        exactOnModel(invariant.onwards(model.point, drift)).ifPresent(this::advance);
        Arrays.fill(drift, 0);
      }
      at = Linearization.of(set, here.cost(), model.point, model.gradient);
    }
  }

  private void advance(Step step) {
    step.move().reach(model.point, direction, step.size(), model.point);
    for (int i = 0; i < way.length; i++) {
      way[i] += step.size() * direction[i];
      drift[i] += step.size() * direction[i];
      model.gradient[i] += step.size() * gradientChange[i];
    }
  }

  /** Minimizes the model along a move, and keeps the move's direction and its product with B. */
  private Optional<Step> exactOnModel(Move move) {
    move.direction(model.point, direction);
    hessian.multiply(direction, gradientChange);
    double best = -dot(model.gradient, direction) / dot(direction, gradientChange);
    double size = Math.min(move.cap(), best);
    return size > 0 ? Optional.of(new Step(move, size)) : Optional.empty();
  }
}
