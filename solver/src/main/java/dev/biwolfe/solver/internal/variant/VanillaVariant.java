package dev.biwolfe.solver.internal.variant;

import dev.biwolfe.sets.Vertex;
import dev.biwolfe.solver.StepKind;
import dev.biwolfe.solver.internal.evaluation.Linearization;
import dev.biwolfe.solver.internal.search.LineSearch;
import dev.biwolfe.solver.internal.search.Move;
import dev.biwolfe.solver.internal.search.Step;
import java.util.Optional;

/** Algorithm 1 of Palmieri et al.: always step towards the Frank-Wolfe vertex. */
final class VanillaVariant implements Variant {
  @Override
  public Optional<Step> step(Linearization here, LineSearch search) {
    return search.along(new Toward(here.fwVertex()));
  }

  private record Toward(Vertex vertex) implements Move {
    @Override
    public double cap() {
      return 1;
    }

    @Override
    public void direction(double[] from, double[] direction) {
      combine(-1, from, 1, direction);
    }

    @Override
    public void reach(double[] from, double[] direction, double step, double[] point) {
      combine(1 - step, from, step, point);
    }

    @Override
    public StepKind take(double step) {
      return StepKind.FW;
    }

    private void combine(double pointShare, double[] from, double vertexShare, double[] out) {
      for (int i = 0; i < out.length; i++) {
        out[i] = pointShare * from[i];
      }
      vertex.addTo(out, vertexShare);
    }
  }
}
