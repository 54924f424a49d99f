package dev.biwolfe.solver.internal.variant;

import dev.biwolfe.sets.BoxedPolytope;
import dev.biwolfe.sets.Vertex;
import dev.biwolfe.solver.StepKind;
import dev.biwolfe.solver.internal.evaluation.Linearization;
import dev.biwolfe.solver.internal.search.LineSearch;
import dev.biwolfe.solver.internal.search.Move;
import dev.biwolfe.solver.internal.search.Step;
import java.util.Arrays;
import java.util.Optional;

/**
 * The decomposition-invariant pairwise method of Garber and Meshi. Its away vertex is the worst of
 * the smallest face that holds the iterate, so it needs no active set.
 */
final class InvariantVariant implements Variant {
  /** A coordinate that covers all but this share of its way to a bound has arrived. */
  private static final double ARRIVAL = 1e-14;

  private final BoxedPolytope set;
  private final double[] pairwise;

  InvariantVariant(BoxedPolytope set) {
    this.set = set;
    pairwise = new double[set.dimension()];
  }

  @Override
  public Optional<Step> step(Linearization here, LineSearch search) {
    Vertex awayVertex = set.maximizeOnFace(here.cost(), here.point());
    Arrays.fill(pairwise, 0);
    here.fwVertex().addTo(pairwise, 1);
    awayVertex.addTo(pairwise, -1);
    return search.along(new WithinBounds(set.maxStep(here.point(), pairwise)));
  }

  private final class WithinBounds implements Move {
    private final double cap;

    WithinBounds(double cap) {
      this.cap = cap;
    }

    @Override
    public double cap() {
      return cap;
    }

    @Override
    public void direction(double[] from, double[] direction) {
      System.arraycopy(pairwise, 0, direction, 0, pairwise.length);
    }

    @Override
    public void reach(double[] from, double[] direction, double step, double[] point) {
      for (int i = 0; i < point.length; i++) {
        point[i] = from[i];
        if (direction[i] != 0) {
          double bound = direction[i] > 0 ? set.upperBound(i) : set.lowerBound(i);
          double change = step * direction[i];
          boolean arrives = Math.abs(change) >= (1 - ARRIVAL) * Math.abs(bound - from[i]);
          point[i] = arrives ? bound : from[i] + change;
        }
      }
    }

    @Override
    public StepKind take(double step) {
      return step == cap ? StepKind.DROP : StepKind.PAIRWISE;
    }
  }
}
