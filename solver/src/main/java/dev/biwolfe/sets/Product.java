package dev.biwolfe.sets;

import dev.biwolfe.internal.projection.Projector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The Cartesian product of sets of one kind. */
sealed class Product<F extends FeasibleSet> implements FeasibleSet, Projector.Source {
  final List<F> factors;

  /** Where each factor's coordinates start, and last the dimension. */
  final int[] offsets;

  private Product(List<F> factors) {
    this.factors = factors;
    offsets = new int[factors.size() + 1];
    for (int f = 0; f < factors.size(); f++) {
      offsets[f + 1] = Math.addExact(offsets[f], factors.get(f).dimension());
    }
  }

  /** Returns the most capable kind of product that the factors allow. */
  static FeasibleSet of(List<? extends FeasibleSet> factors) {
    if (factors.isEmpty()) {
      throw new IllegalArgumentException("a product needs at least one factor");
    }
    if (factors.stream().allMatch(BoxedPolytope.class::isInstance)) {
      return new OfBoxed(factors.stream().map(BoxedPolytope.class::cast).toList());
    }
    if (factors.stream().allMatch(Polytope.class::isInstance)) {
      return new OfPolytopes<>(factors.stream().map(Polytope.class::cast).toList());
    }
    return new Product<>(factors);
  }

  @Override
  public int dimension() {
    return offsets[factors.size()];
  }

  @Override
  public Vertex minimize(Cost cost) {
    return joinVertices(f -> factors.get(f).minimize(part(cost, f)));
  }

  /**
   * Lays each factor's weights along [0, 1], and cuts wherever one of them ends. So the number of
   * vertices is below the sum of the factors', not their product.
   */
  @Override
  public List<Atom> decompose(double[] point) {
    List<List<Atom>> splits =
        IntStream.range(0, factors.size())
            .mapToObj(f -> factors.get(f).decompose(part(point, f)))
            .toList();
    if (splits.stream().anyMatch(List::isEmpty)) {
      return List.of();
    }
    int[] current = new int[splits.size()];
    double[] left = splits.stream().mapToDouble(split -> split.get(0).weight()).toArray();
    List<Atom> atoms = new ArrayList<>();
    while (true) {
      double weight = Arrays.stream(left).min().orElseThrow();
      atoms.add(new Atom(joinVertices(f -> splits.get(f).get(current[f]).vertex()), weight));
      for (int f = 0; f < left.length; f++) {
        left[f] -= weight;
        if (left[f] == 0) {
          if (++current[f] == splits.get(f).size()) {
            return Mixtures.normalized(atoms);
          }
          left[f] = splits.get(f).get(current[f]).weight();
        }
      }
    }
  }

  @Override
  public Optional<double[]> project(double[] point) {
    List<Optional<double[]>> parts =
        IntStream.range(0, factors.size())
            .mapToObj(f -> factors.get(f).project(part(point, f)))
            .toList();
    return parts.stream().allMatch(Optional::isPresent)
        ? Optional.of(joinPoints(f -> parts.get(f).orElseThrow()))
        : Optional.empty();
  }

  /** Has a projector if some factor needs one, and the others can project. */
  @Override
  public Optional<Projector> newProjector() {
    List<Optional<Projector>> own = factors.stream().map(Projector::ofCostly).toList();
    if (own.stream().allMatch(Optional::isEmpty)
        || IntStream.range(0, own.size())
            .anyMatch(f -> own.get(f).isEmpty() && !canProject(factors.get(f)))) {
      return Optional.empty();
    }
    return Optional.of(
        target ->
            joinPoints(
                f ->
                    own.get(f)
                        .map(it -> it.project(part(target, f)))
                        .orElseGet(() -> factors.get(f).project(part(target, f)).orElseThrow())));
  }

  private static boolean canProject(FeasibleSet set) {
    return set.project(new double[set.dimension()]).isPresent();
  }

  @Override
  public double[] admit(double[] point) {
    double[] bounded = Admission.withinBounds(this, point);
    return joinPoints(f -> factors.get(f).admit(part(bounded, f)));
  }

  @Override
  public double[] center() {
    return joinPoints(f -> factors.get(f).center());
  }

  @Override
  public double[] sample(RandomGenerator random) {
    return joinPoints(f -> factors.get(f).sample(random));
  }

  @Override
  public double diameter() {
    return Math.sqrt(factors.stream().mapToDouble(set -> Math.pow(set.diameter(), 2)).sum());
  }

  @Override
  public double lowerBound(int coordinate) {
    int f = factorOf(coordinate);
    return factors.get(f).lowerBound(coordinate - offsets[f]);
  }

  @Override
  public double upperBound(int coordinate) {
    int f = factorOf(coordinate);
    return factors.get(f).upperBound(coordinate - offsets[f]);
  }

  @Override
  public String toString() {
    return factors.stream().map(String::valueOf).collect(Collectors.joining(" times "));
  }

  private int factorOf(int coordinate) {
    int found = Arrays.binarySearch(offsets, coordinate);
    return found >= 0 ? found : -found - 2;
  }

  final Cost part(Cost cost, int f) {
    return cost.slice(offsets[f], offsets[f + 1] - offsets[f]);
  }

  final double[] part(double[] vector, int f) {
    return Arrays.copyOfRange(vector, offsets[f], offsets[f + 1]);
  }

  final Vertex joinVertices(IntFunction<Vertex> ofFactor) {
    return Vertex.join(
        IntStream.range(0, factors.size()).mapToObj(ofFactor).toArray(Vertex[]::new), offsets);
  }

  final double[] joinPoints(IntFunction<double[]> ofFactor) {
    return IntStream.range(0, factors.size())
        .mapToObj(ofFactor)
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  private static sealed class OfPolytopes<F extends Polytope> extends Product<F>
      implements Polytope {
    OfPolytopes(List<F> factors) {
      super(factors);
    }

    @Override
    public List<Atom> decompose(double[] point) {
      return super.decompose(point);
    }
  }

  private static final class OfBoxed extends OfPolytopes<BoxedPolytope> implements BoxedPolytope {
    OfBoxed(List<BoxedPolytope> factors) {
      super(factors);
    }

    @Override
    public Vertex maximizeOnFace(Cost cost, double[] point) {
      return joinVertices(f -> factors.get(f).maximizeOnFace(part(cost, f), part(point, f)));
    }

    @Override
    public double maxStep(double[] point, double[] direction) {
      return IntStream.range(0, factors.size())
          .mapToDouble(f -> factors.get(f).maxStep(part(point, f), part(direction, f)))
          .min()
          .orElseThrow();
    }
  }
}
