package dev.biwolfe.solver.internal.variant;

import dev.biwolfe.sets.Atom;
import dev.biwolfe.sets.FeasibleSet;
import dev.biwolfe.sets.Vertex;
import dev.biwolfe.solver.StepKind;
import dev.biwolfe.solver.internal.search.Move;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An iterate as a convex combination of vertices, oldest first.
 *
 * <p>Every point is summed afresh from the weights. So the two cannot drift apart, and a dropped
 * vertex leaves nothing behind in any coordinate.
 */
final class ActiveSet {
  /** The active vertices of the least and the greatest cost, and the difference of those costs. */
  record Extremes(Vertex best, Vertex worst, double spread) {}

  private static final class Weight {
    double value;
  }

  private final Map<Vertex, Weight> weights = new LinkedHashMap<>();

  /** Splits a start into vertices, and moves its point to their sum unless that is rounding. */
  static ActiveSet at(Start start, FeasibleSet set) {
    double[] point = start.point();
    double[] sum = new double[point.length];
    ActiveSet active = new ActiveSet();
    List<Atom> atoms = start.atoms().isEmpty() ? set.decompose(point) : start.atoms();
    // On a set that cannot split a point, the start itself stands in for a vertex.
    for (Atom atom : atoms.isEmpty() ? List.of(new Atom(Vertex.of(point), 1)) : atoms) {
      active.weightOf(atom.vertex()).value += atom.weight();
      atom.vertex().addTo(sum, atom.weight());
    }
    for (int i = 0; i < point.length; i++) {
      if (Math.abs(sum[i] - point[i]) > 1e-14 * Math.abs(point[i])) {
        point[i] = sum[i];
      }
    }
    return active;
  }

  int size() {
    return weights.size();
  }

  boolean contains(Vertex vertex) {
    return weights.containsKey(vertex);
  }

  List<Atom> atoms() {
    return weights.entrySet().stream()
        .map(entry -> new Atom(entry.getKey(), entry.getValue().value))
        .toList();
  }

  /** Finds the extremes of a gradient. Ties go to the oldest vertex. */
  Extremes extremes(double[] gradient) {
    Vertex best = weights.keySet().iterator().next();
    Vertex worst = best;
    double least = Double.POSITIVE_INFINITY;
    double greatest = Double.NEGATIVE_INFINITY;
    for (Vertex vertex : weights.keySet()) {
      double cost = vertex.dot(gradient);
      if (cost < least) {
        least = cost;
        best = vertex;
      }
      if (cost > greatest) {
        greatest = cost;
        worst = vertex;
      }
    }
    return new Extremes(best, worst, greatest - least);
  }

  /** Returns the move that takes weight from all active vertices to one vertex. */
  Move toward(Vertex vertex) {
    return new Shift(null, vertex, 1);
  }

  /** Returns the move that spreads an active vertex's weight over the others. */
  Move awayFrom(Vertex vertex) {
    Weight weight = weightOf(vertex);
    // Summed, since 1 - weight loses its digits when the weight is close to 1.
    double others = 0;
    for (Weight other : weights.values()) {
      others += other == weight ? 0 : other.value;
    }
    return new Shift(vertex, null, weight.value / others);
  }

  /** Returns the move that takes weight from an active vertex to another vertex. */
  Move transfer(Vertex source, Vertex target) {
    return new Shift(source, target, weightOf(source).value);
  }

  /** Returns the move towards other weights, of the active vertices and any more. */
  Move reweigh(Map<Vertex, Double> targets) {
    return new Move() {
      @Override
      public double cap() {
        return 1;
      }

      @Override
      public boolean endsAtEstimatedMinimum() {
        return true;
      }

      @Override
      public boolean isLearned() {
        return true;
      }

      /**
       * Differences from one vertex keep the direction along the face, whatever the weights' sums.
       */
      @Override
      public void direction(double[] from, double[] direction) {
        Arrays.fill(direction, 0);
        double excess = 0;
        for (Map.Entry<Vertex, Double> target : targets.entrySet()) {
          double change = target.getValue() - weight(target.getKey());
          target.getKey().addTo(direction, change);
          excess += change;
        }
        weights.keySet().iterator().next().addTo(direction, -excess);
      }

      @Override
      public void reach(double[] from, double[] direction, double step, double[] point) {
        Arrays.fill(point, 0);
        after(step).forEach((vertex, weight) -> vertex.addTo(point, weight));
      }

      @Override
      public StepKind take(double step) {
        after(step).forEach((vertex, weight) -> weightOf(vertex).value = weight);
        weights.values().removeIf(weight -> weight.value == 0);
        return StepKind.MODEL;
      }

      private Map<Vertex, Double> after(double step) {
        Map<Vertex, Double> mixed = new LinkedHashMap<>(targets);
        mixed.replaceAll((vertex, target) -> (1 - step) * weight(vertex) + step * target);
        double total = mixed.values().stream().mapToDouble(weight -> weight).sum();
        mixed.replaceAll((vertex, weight) -> weight / total);
        return mixed;
      }
    };
  }

  /** Returns the weight of any vertex. */
  double weight(Vertex vertex) {
    Weight weight = weights.get(vertex);
    return weight == null ? 0 : weight.value;
  }

  private Weight weightOf(Vertex vertex) {
    return weights.computeIfAbsent(vertex, absent -> new Weight());
  }

  /** A move along target - source, where an absent end stands for the iterate. */
  private final class Shift implements Move {
    private final @Nullable Vertex source;
    private final @Nullable Vertex target;
    private final @Nullable Weight drained;
    private final double cap;

    /** How the share of every active vertex grows with the step: -1, 0 or 1. */
    private final int growth;

    Shift(@Nullable Vertex source, @Nullable Vertex target, double cap) {
      this.source = source;
      this.target = target;
      this.cap = cap;
      drained = source == null ? null : weightOf(source);
      growth = (target == null ? 1 : 0) - (source == null ? 1 : 0);
    }

    @Override
    public double cap() {
      return cap;
    }

    @Override
    public void direction(double[] from, double[] direction) {
      for (int i = 0; i < direction.length; i++) {
        direction[i] = growth * from[i];
      }
      if (target != null) {
        target.addTo(direction, 1);
      }
      if (source != null) {
        source.addTo(direction, -1);
      }
    }

    @Override
    public void reach(double[] from, double[] direction, double step, double[] point) {
      double total = total(step);
      Arrays.fill(point, 0);
      weights.forEach((vertex, weight) -> vertex.addTo(point, after(weight, step) / total));
      if (target != null) {
        target.addTo(point, step / total);
      }
    }

    @Override
    public StepKind take(double step) {
      double total = total(step);
      boolean enters = target != null && !contains(target);
      for (Weight weight : weights.values()) {
        weight.value = after(weight, step) / total;
      }
      if (target != null) {
        weightOf(target).value += step / total;
      }
      weights.values().removeIf(weight -> weight.value == 0);
      if (source == null) {
        return StepKind.FW;
      }
      if (!contains(source)) {
        return enters ? StepKind.SWAP : StepKind.DROP;
      }
      return target == null ? StepKind.AWAY : StepKind.PAIRWISE;
    }

    /** Returns an active weight after a step, without what the target gains. */
    private double after(Weight weight, double step) {
      // Written as a share of the cap, the source's weight is exactly 0 there and never below.
      return weight.value * (weight == drained ? (cap - step) / cap : 1 + growth * step);
    }

    /** Returns the sum of the weights after a step, which is 1 up to rounding (Kahan's sum). */
    private double total(double step) {
      double sum = target == null ? 0 : step;
      double lost = 0;
      for (Weight weight : weights.values()) {
        double term = after(weight, step) - lost;
        double next = sum + term;
        lost = (next - sum) - term;
        sum = next;
      }
      return sum;
    }
  }
}
