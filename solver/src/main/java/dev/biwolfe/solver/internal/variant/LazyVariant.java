package dev.biwolfe.solver.internal.variant;

import dev.biwolfe.internal.vectors.SimplexQuadratic;
import dev.biwolfe.internal.vectors.Vectors;
import dev.biwolfe.sets.Atom;
import dev.biwolfe.sets.Vertex;
import dev.biwolfe.solver.internal.evaluation.Linearization;
import dev.biwolfe.solver.internal.search.LineSearch;
import dev.biwolfe.solver.internal.search.Step;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The default on a set that has only an oracle, which may be costly. It minimizes a BFGS model over
 * the vertices seen so far, and calls the oracle only when those give too little.
 */
final class LazyVariant extends ActiveSetVariant {
  /** The known vertices serve while they promise this share of the last true gap. */
  private static final double ENOUGH = 0.5;

  private static final int MOST_KNOWN = 1000;

  /**
   * With more active vertices than this, the model costs too much, and the steps are blended
   * pairwise ones.
   */
  private static final int MOST_MODELED = 200;

  private final SecantModel hessian;
  private final BlendedVariant blended;
  private final Set<Vertex> known = new LinkedHashSet<>();

  LazyVariant(ActiveSet active, int dimension) {
    super(active);
    hessian = new SecantModel(DoubleStream.generate(() -> 1).limit(dimension).toArray());
    blended = new BlendedVariant(active);
  }

  @Override
  public Optional<Step> step(Linearization here, LineSearch search) {
    if (known.add(here.fwVertex()) && known.size() > MOST_KNOWN) {
      known.remove(known.iterator().next());
    }
    hessian.observe(here.point(), here.gradient());
    if (!hessian.isEmpty() && active.size() <= MOST_MODELED) {
      Optional<Step> step = search.along(active.reweigh(modelMinimum(here)));
      if (step.isPresent()) {
        return step;
      }
      hessian.forget();
    }
    return blended.step(here, search);
  }

  /** Returns the best weights of the active vertices and of the known ones that descend. */
  private Map<Vertex, Double> modelMinimum(Linearization here) {
    List<Vertex> vertices =
        Stream.concat(
                atoms().stream().map(Atom::vertex),
                known.stream().filter(vertex -> here.awayGap(vertex) < 0).limit(MOST_MODELED))
            .distinct()
            .toList();
    List<double[]> ways =
        vertices.stream()
            .map(vertex -> Vectors.plus(vertex.toArray(here.point().length), -1, here.point()))
            .toList();
    double[][] curvatures = new double[ways.size()][ways.size()];
    double[] change = new double[here.point().length];
    for (int a = 0; a < ways.size(); a++) {
      hessian.multiply(ways.get(a), change);
      for (int b = 0; b <= a; b++) {
        curvatures[a][b] = Vectors.dot(ways.get(b), change);
        curvatures[b][a] = curvatures[a][b];
      }
    }
    double[] weights = vertices.stream().mapToDouble(active::weight).toArray();
    SimplexQuadratic.minimize(
        curvatures, vertices.stream().mapToDouble(here::awayGap).toArray(), weights);
    Map<Vertex, Double> best = new LinkedHashMap<>();
    IntStream.range(0, weights.length).forEach(k -> best.put(vertices.get(k), weights[k]));
    return best;
  }

  @Override
  public Optional<Vertex> knownVertex(double[] gradient, double lastGap) {
    ActiveSet.Extremes local = active.extremes(gradient);
    if (local.spread() >= ENOUGH * lastGap) {
      return Optional.of(local.best());
    }
    double here =
        atoms().stream().mapToDouble(atom -> atom.weight() * atom.vertex().dot(gradient)).sum();
    return known.stream()
        .min(Comparator.comparingDouble(vertex -> vertex.dot(gradient)))
        .filter(best -> here - best.dot(gradient) >= ENOUGH * lastGap);
  }
}
