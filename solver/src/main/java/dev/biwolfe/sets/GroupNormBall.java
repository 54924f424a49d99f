package dev.biwolfe.sets;

import dev.biwolfe.internal.vectors.Projections;
import dev.biwolfe.internal.vectors.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The points whose groups of coordinates have Euclidean lengths that sum to at most a radius. */
final class GroupNormBall implements NormBall {
  /** The coordinates of each group, by rising group number. */
  private final List<int[]> groups;

  private final int dimension;
  private final double radius;

  GroupNormBall(int[] groupOf, double radius) {
    for (int i = 0; i < groupOf.length; i++) {
      if (groupOf[i] < 0) {
        throw new IllegalArgumentException(
            "the group of coordinate " + i + " must be 0 or more, not " + groupOf[i]);
      }
    }
    groups =
        IntStream.range(0, groupOf.length)
            .boxed()
            .collect(Collectors.groupingBy(i -> groupOf[i], TreeMap::new, Collectors.toList()))
            .values()
            .stream()
            .map(members -> members.stream().mapToInt(i -> i).toArray())
            .toList();
    dimension = groupOf.length;
    this.radius = radius;
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  public double radius() {
    return radius;
  }

  /** Spends the whole radius on the group whose cost is longest. */
  @Override
  public Vertex minimize(Cost cost) {
    double[] scaled = Vectors.rescaled(cost.toArray());
    int[] best = groups.get(0);
    double longest = 0;
    for (int[] group : groups) {
      double squares = 0;
      for (int i : group) {
        squares += scaled[i] * scaled[i];
      }
      if (squares > longest) {
        longest = squares;
        best = group;
      }
    }
    return against(best, part(scaled, best));
  }

  private Vertex against(int[] group, double[] direction) {
    double[] values = Vectors.withNorm(direction, 2, -radius);
    double[] vertex = new double[dimension];
    for (int k = 0; k < group.length; k++) {
      vertex[group[k]] = values[k];
    }
    return Vertex.of(vertex);
  }

  private static double[] part(double[] vector, int[] group) {
    return Arrays.stream(group).mapToDouble(i -> vector[i]).toArray();
  }

  @Override
  public Optional<double[]> project(double[] point) {
    double[] lengths =
        groups.stream().mapToDouble(group -> Vectors.norm(part(point, group), 2)).toArray();
    double[] shorter = Projections.withinSum(lengths, radius);
    double[] nearest = new double[dimension];
    for (int g = 0; g < lengths.length; g++) {
      for (int i : groups.get(g)) {
        nearest[i] = shorter[g] == 0 ? 0 : point[i] * (shorter[g] / lengths[g]);
      }
    }
    return Optional.of(nearest);
  }

  @Override
  public double norm(double[] point) {
    return groups.stream().mapToDouble(group -> Vectors.norm(part(point, group), 2)).sum();
  }

  @Override
  public String normName() {
    return "group norm";
  }

  @Override
  public double[] sample(RandomGenerator random) {
    return Mixtures.sample(
        this,
        random,
        () -> {
          int[] group = groups.get(random.nextInt(groups.size()));
          return against(group, Mixtures.gaussian(group.length, random));
        });
  }

  @Override
  public String toString() {
    return "the group norm ball of dimension %s and radius %s".formatted(dimension, radius);
  }
}
