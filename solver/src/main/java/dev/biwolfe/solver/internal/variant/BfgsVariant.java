package dev.biwolfe.solver.internal.variant;

import dev.biwolfe.solver.internal.evaluation.Linearization;
import dev.biwolfe.solver.internal.search.LineSearch;
import dev.biwolfe.solver.internal.search.Step;
import java.util.Optional;

/**
 * Minimizes a quadratic model of the objective over the set, where a step needs no evaluation, and
 * then searches towards that minimum.
 */
final class BfgsVariant implements Variant {
  private final Geometry geometry;
  private final SecantModel hessian;

  /** The method of the first step, and of those where the model gives no descent. */
  private final Variant plain;

  private final Variant fallback;

  BfgsVariant(Geometry geometry, Variant fallback) {
    this.geometry = geometry;
    this.fallback = fallback;
    plain = new ProjectedVariant(geometry, fallback);
    hessian = new SecantModel(geometry.squaredUnits());
  }

  @Override
  public Optional<Step> step(Linearization here, LineSearch search) {
    hessian.observe(here.point(), here.gradient());
    if (hessian.isEmpty()) {
      return plain.step(here, search);
    }
    Optional<Step> step = search.along(ModelMinimum.from(here, hessian, geometry));
    if (step.isPresent()) {
      return step;
    }
    hessian.forget();
    return fallback.step(here, search);
  }
}
