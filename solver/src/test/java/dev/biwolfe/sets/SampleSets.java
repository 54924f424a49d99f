package dev.biwolfe.sets;

import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Backends;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Small random polytopes of every kind, each with its vertices listed by brute force. */
public final class SampleSets {
  /** The kinds of polytope. Those up to {@link #BOXED_PRODUCT} are boxed. */
  public enum Kind {
    BOX,
    SIMPLEX,
    CAPPED,
    CAPPED_AT_MOST,
    BIRKHOFF,
    BOXED_PRODUCT,
    L1_BALL,
    K_SPARSE,
    HULL,
    ORACLE,
    MIXED_PRODUCT
  }

  /** A polytope, all its vertices, and a test of membership that does not use the polytope. */
  public record Case(Polytope set, List<double[]> vertices, Predicate<double[]> contains) {}

  private static final double ROUNDING = 1e-13;

  private SampleSets() {}

  public static Case of(Kind kind, Random random) {
    return of(kind, 1 + random.nextInt(6), random);
  }

  private static Case of(Kind kind, int n, Random random) {
    int k = 1 + random.nextInt(n);
    return switch (kind) {
      case BOX -> box(n, random);
      case SIMPLEX -> budget(Sets.simplex(n), 1, 1);
      case CAPPED -> budget(Sets.cappedSimplex(n, k), k, k);
      case CAPPED_AT_MOST -> budget(Sets.cappedSimplexAtMost(n, k), 0, k);
      case BIRKHOFF -> birkhoff(Math.min(n, 3));
      case L1_BALL -> sparse(Sets.l1Ball(n, 1.7), 1, 1.7);
      case K_SPARSE -> sparse(Sets.kSparse(n, k, 0.3), k, 0.3);
      case HULL -> hull(n, random);
      case ORACLE -> {
        Case box = box(n, random);
        yield new Case(
            Sets.polytope(n, cost -> cheapest(box.vertices(), cost)),
            box.vertices(),
            x -> distanceToBounds(box.set(), x) <= ROUNDING);
      }
      case BOXED_PRODUCT ->
          product(random, Kind.BOX, Kind.SIMPLEX, Kind.CAPPED_AT_MOST, Kind.CAPPED);
      case MIXED_PRODUCT -> product(random, Kind.SIMPLEX, Kind.K_SPARSE, Kind.HULL);
    };
  }

  public static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }

  public static double[] cheapest(List<double[]> vertices, double[] cost) {
    return vertices.stream().reduce((a, b) -> dot(b, cost) < dot(a, cost) ? b : a).orElseThrow();
  }

  public static double[] sum(List<Atom> atoms, int dimension) {
    double[] point = new double[dimension];
    atoms.forEach(atom -> atom.vertex().addTo(point, atom.weight()));
    return point;
  }

  /** Calls a set's oracle. */
  static double[] minimize(FeasibleSet set, double... gradient) {
    try (Backend backend = Backends.fastest();
        Cost cost = Cost.on(backend, gradient.length)) {
      cost.load(gradient);
      return set.minimize(cost).toArray(gradient.length);
    }
  }

  static double[] scaled(double[] vector, double factor) {
    return fill(vector.length, i -> factor * vector[i]);
  }

  private static Case box(int n, Random random) {
    double[] lower = random.doubles(n, -2, 1).toArray();
    double[] upper = Arrays.stream(lower).map(t -> t + 0.7 * random.nextInt(4)).toArray();
    List<double[]> corners =
        grid(n, 0, 1).map(g -> fill(n, i -> g[i] == 0 ? lower[i] : upper[i])).toList();
    return new Case(
        Sets.box(lower, upper),
        corners,
        x -> IntStream.range(0, n).allMatch(i -> lower[i] <= x[i] && x[i] <= upper[i]));
  }

  private static Case budget(Polytope set, int least, int most) {
    Predicate<double[]> contains =
        x ->
            Arrays.stream(x).allMatch(t -> t >= 0 && t <= 1)
                && Arrays.stream(x).sum() >= least - ROUNDING
                && Arrays.stream(x).sum() <= most + ROUNDING;
    return new Case(set, grid(set.dimension(), 0, 1).filter(contains).toList(), contains);
  }

  static Case birkhoff(int n) {
    Predicate<double[]> contains =
        x -> Arrays.stream(x).allMatch(t -> t >= 0 && t <= 1) && largestMiss(n, x) <= ROUNDING;
    return new Case(
        Sets.birkhoff(n),
        grid(n, fill(n, column -> column))
            .filter(columns -> Arrays.stream(columns).distinct().count() == n)
            .map(columns -> fill(n * n, at -> columns[at / n] == at % n ? 1 : 0))
            .toList(),
        contains);
  }

  /** Returns how far from 1 the sums of a matrix's rows and columns are at most. */
  static double largestMiss(int n, double[] matrix) {
    return IntStream.range(0, n)
        .boxed()
        .flatMap(i -> Stream.of(fill(n, j -> matrix[i * n + j]), fill(n, j -> matrix[j * n + i])))
        .mapToDouble(line -> Math.abs(Arrays.stream(line).sum() - 1))
        .max()
        .orElseThrow();
  }

  private static Case sparse(Polytope set, int k, double radius) {
    return new Case(
        set,
        grid(set.dimension(), -radius, 0, radius)
            .filter(v -> Arrays.stream(v).filter(t -> t != 0).count() == k)
            .toList(),
        x ->
            Arrays.stream(x).allMatch(t -> Math.abs(t) <= radius)
                && Arrays.stream(x).map(Math::abs).sum() <= k * radius + ROUNDING);
  }

  /** Membership in a hull is tested by planes, which can only refute it. */
  private static Case hull(int n, Random random) {
    List<double[]> points = randomVectors(1 + random.nextInt(9), n, random);
    List<double[]> normals = randomVectors(30, n, random);
    return new Case(
        Sets.convexHull(points.toArray(double[][]::new)),
        points,
        x -> normals.stream().allMatch(c -> dot(c, x) >= dot(c, cheapest(points, c)) - ROUNDING));
  }

  private static Case product(Random random, Kind... kinds) {
    return Stream.of(kinds)
        .map(kind -> of(kind, 1 + random.nextInt(3), random))
        .reduce(SampleSets::times)
        .orElseThrow();
  }

  private static Case times(Case a, Case b) {
    int split = a.set().dimension();
    int n = split + b.set().dimension();
    return new Case(
        Sets.product(a.set(), b.set()),
        a.vertices().stream()
            .flatMap(
                u -> b.vertices().stream().map(v -> fill(n, i -> i < split ? u[i] : v[i - split])))
            .toList(),
        x ->
            a.contains().test(Arrays.copyOf(x, split))
                && b.contains().test(Arrays.copyOfRange(x, split, n)));
  }

  private static double distanceToBounds(FeasibleSet set, double[] x) {
    return IntStream.range(0, x.length)
        .mapToDouble(i -> Math.max(set.lowerBound(i) - x[i], x[i] - set.upperBound(i)))
        .max()
        .orElseThrow();
  }

  private static List<double[]> randomVectors(int count, int n, Random random) {
    return Stream.generate(() -> random.doubles(n, -1, 1).toArray()).limit(count).toList();
  }

  /** Returns every vector of n of these levels. */
  private static Stream<double[]> grid(int n, double... levels) {
    int base = levels.length;
    return IntStream.range(0, (int) Math.pow(base, n))
        .mapToObj(code -> fill(n, i -> levels[code / (int) Math.pow(base, i) % base]));
  }

  static double[] fill(int n, IntToDoubleFunction entry) {
    return IntStream.range(0, n).mapToDouble(entry).toArray();
  }
}
