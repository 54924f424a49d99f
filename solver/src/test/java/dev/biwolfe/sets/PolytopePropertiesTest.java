package dev.biwolfe.sets;

import static dev.biwolfe.sets.SampleSets.dot;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Backends;
import dev.biwolfe.sets.SampleSets.Case;
import dev.biwolfe.sets.SampleSets.Kind;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AfterProperty;

class PolytopePropertiesTest {
  private final Backend backend = Backends.fastest();

  @AfterProperty
  void close() {
    backend.close();
  }

  @Property(seed = "1", tries = 400)
  void theOracleReturnsAVertexThatBeatsEveryOther(
      @ForAll Kind kind, @ForAll long seed, @ForAll boolean ties) {
    Random random = new Random(seed);
    Case sample = SampleSets.of(kind, random);
    int n = sample.set().dimension();
    double[] gradient = random.doubles(n, -2, 2).map(t -> ties ? Math.rint(t) : t).toArray();
    try (Cost cost = Cost.on(backend, n)) {
      cost.load(gradient);
      Vertex best = sample.set().minimize(cost);
      assertThat(sample.vertices()).anyMatch(vertex -> Vertex.of(vertex).equals(best));
      assertThat(best.dot(gradient))
          .isCloseTo(
              dot(SampleSets.cheapest(sample.vertices(), gradient), gradient), within(1e-13));
    }
  }

  @Property(seed = "2", tries = 600)
  void aPointSplitsIntoFewVerticesThatReproduceIt(@ForAll Kind kind, @ForAll long seed) {
    Random random = new Random(seed);
    Case sample = SampleSets.of(kind, random);
    Polytope set = sample.set();
    List<Vertex> vertices = sample.vertices().stream().map(Vertex::of).toList();
    for (double[] point : List.of(set.center(), set.sample(random), mixture(sample, random))) {
      double[] admitted = set.admit(point);
      assertThat(sample.contains()).accepts(admitted);
      List<Atom> atoms = set.decompose(admitted);
      assertThat(atoms).hasSizeLessThanOrEqualTo(2 * set.dimension() + 2);
      assertThat(atoms).allMatch(atom -> atom.weight() > 0 && vertices.contains(atom.vertex()));
      assertThat(atoms.stream().mapToDouble(Atom::weight).sum()).isCloseTo(1, within(1e-15));
      assertThat(SampleSets.sum(atoms, point.length)).containsExactly(point, within(1e-12));
    }
  }

  @Property(seed = "3", tries = 300)
  void aPointJustBeyondAVertexIsRefused(@ForAll Kind kind, @ForAll long seed) {
    Random random = new Random(seed);
    Case sample = SampleSets.of(kind, random);
    double[] inwards = random.doubles(sample.set().dimension(), -1, 1).toArray();
    double[] vertex = SampleSets.cheapest(sample.vertices(), inwards);
    double[] outside = new double[vertex.length];
    Arrays.setAll(outside, i -> vertex[i] - 1e-3 * inwards[i]);
    assertThatThrownBy(() -> sample.set().admit(outside))
        .isInstanceOf(InfeasiblePointException.class);
  }

  @Property(seed = "4", tries = 100)
  void theDiameterIsTheLongestChord(@ForAll Kind kind, @ForAll long seed) {
    Case sample = SampleSets.of(kind, new Random(seed));
    double longest = 0;
    for (double[] a : sample.vertices()) {
      for (double[] b : sample.vertices()) {
        double squares = 0;
        for (int i = 0; i < a.length; i++) {
          squares += (a[i] - b[i]) * (a[i] - b[i]);
        }
        longest = Math.max(longest, Math.sqrt(squares));
      }
    }
    assertThat(sample.set().diameter()).isCloseTo(longest, within(1e-12));
  }

  @Property(seed = "5", tries = 300)
  void theAwayOracleFindsTheWorstVertexOfTheFace(@ForAll long seed) {
    Random random = new Random(seed);
    Kind kind = List.of(Kind.BOX, Kind.SIMPLEX, Kind.CAPPED, Kind.BIRKHOFF).get(random.nextInt(4));
    Case sample = SampleSets.of(kind, random);
    BoxedPolytope set = (BoxedPolytope) sample.set();
    double[] point = mixture(sample, random);
    double[] gradient = random.doubles(point.length, -1, 1).toArray();
    List<double[]> face =
        sample.vertices().stream()
            .filter(
                vertex ->
                    IntStream.range(0, point.length)
                        .filter(i -> point[i] == set.lowerBound(i) || point[i] == set.upperBound(i))
                        .allMatch(i -> vertex[i] == point[i]))
            .toList();
    try (Cost cost = Cost.on(backend, point.length)) {
      cost.load(gradient);
      assertThat(set.maximizeOnFace(cost, point))
          .isEqualTo(
              Vertex.of(SampleSets.cheapest(face, Arrays.stream(gradient).map(t -> -t).toArray())));
    }
  }

  /** Returns the midpoint of two vertices, which mostly lies on the boundary. */
  private static double[] mixture(Case sample, Random random) {
    double[] a = sample.vertices().get(random.nextInt(sample.vertices().size()));
    double[] b = sample.vertices().get(random.nextInt(sample.vertices().size()));
    return IntStream.range(0, a.length).mapToDouble(i -> (a[i] + b[i]) / 2).toArray();
  }
}
