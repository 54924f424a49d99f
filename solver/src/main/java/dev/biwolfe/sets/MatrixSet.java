package dev.biwolfe.sets;

import dev.biwolfe.internal.projection.Projector;
import dev.biwolfe.internal.spectrum.LeadingSpectrum;
import dev.biwolfe.internal.spectrum.Spectrum;
import java.util.Optional;

/** A set of matrices that bounds the sum of their spectrum. Its extreme points have rank one. */
interface MatrixSet extends FeasibleSet, Projector.Source {
  LeadingSpectrum newSpectrum();

  /** Projects falling singular values or eigenvalues on those that the set allows. */
  double[] shrink(double[] values);

  /** Returns the extreme point that goes against a cost's term. */
  double[] against(Spectrum.Part term);

  @Override
  default Optional<double[]> project(double[] point) {
    return Optional.of(newSpectrum().shrunkExactly(point, this::shrink));
  }

  @Override
  default Optional<Projector> newProjector() {
    LeadingSpectrum spectrum = newSpectrum();
    return Optional.of(
        new Projector() {
          @Override
          public double[] project(double[] target) {
            return spectrum.shrunk(target, MatrixSet.this::shrink);
          }

          /** Near a solution, the cost's leading vectors are the iterate's own. */
          @Override
          public Optional<double[]> cheapVertex(double[] cost) {
            return spectrum.leadingWithinBlock(cost, -1).map(MatrixSet.this::against);
          }
        });
  }
}
