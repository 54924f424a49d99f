package dev.biwolfe.sets;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;

/** Convex combinations of vertices. */
final class Mixtures {
  /** A weight below this is rounding, and not worth the step that would drop it. */
  static final double NEGLIGIBLE = 1e-14;

  private static final int SAMPLED_VERTICES = 4;

  private Mixtures() {}

  /** Returns the atoms that are not negligible, with weights that sum to 1. */
  static List<Atom> normalized(List<Atom> atoms) {
    List<Atom> kept = atoms.stream().filter(atom -> atom.weight() > NEGLIGIBLE).toList();
    double total = kept.stream().mapToDouble(Atom::weight).sum();
    return kept.stream().map(atom -> new Atom(atom.vertex(), atom.weight() / total)).toList();
  }

  /** Returns the point that atoms make up. */
  static double[] point(FeasibleSet set, List<Atom> atoms) {
    double[] point = new double[set.dimension()];
    atoms.forEach(atom -> atom.vertex().addTo(point, atom.weight()));
    return clamped(set, point);
  }

  /** Takes off, in place, the rounding that puts a point beyond a set's coordinate bounds. */
  static double[] clamped(FeasibleSet set, double[] point) {
    for (int i = 0; i < point.length; i++) {
      point[i] = Math.max(set.lowerBound(i), Math.min(set.upperBound(i), point[i]));
    }
    return point;
  }

  /** Returns a random mixture of a few random vertices. Unlike one of many, it may lie anywhere. */
  static double[] sample(FeasibleSet set, RandomGenerator random, Supplier<Vertex> randomVertex) {
    List<Atom> atoms = new ArrayList<>();
    for (int k = 0; k < SAMPLED_VERTICES; k++) {
      atoms.add(new Atom(randomVertex.get(), random.nextExponential()));
    }
    return point(set, normalized(atoms));
  }

  /** Returns a vector whose direction is drawn uniformly. */
  static double[] gaussian(int dimension, RandomGenerator random) {
    return DoubleStream.generate(random::nextGaussian).limit(dimension).toArray();
  }
}
