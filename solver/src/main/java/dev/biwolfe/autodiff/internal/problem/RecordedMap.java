package dev.biwolfe.autodiff.internal.problem;

import dev.biwolfe.autodiff.internal.graph.Node;
import dev.biwolfe.bilevel.BilevelProblem;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Matrix;
import java.util.List;

/** The problem of a map. */
public final class RecordedMap extends RecordedProblem implements BilevelProblem.FixedPoint {
  public RecordedMap(Backend backend, Unknowns unknowns, Node upper, List<Node> map) {
    super(backend, unknowns, upper, Lower.ofMap(map, unknowns.state(), unknowns.newDirection()));
  }

  @Override
  public void map(Matrix w, Matrix out) {
    moveTo(w);
    writeField(whole, out);
  }

  @Override
  public void mapStateProduct(Matrix w, Matrix u, Matrix out) {
    writeStateProduct(whole, u, out);
  }
}
