package dev.biwolfe.standard;

import static dev.biwolfe.standard.Formulas.each;

import dev.biwolfe.standard.Levels.Lower;
import java.util.List;

/** A projected gradient step, whose fixed point minimizes a lower loss between bounds. */
record ProjectedStep(Lower gradient, List<Bound> floors, List<Bound> ceilings) {
  /** The step contracts while the curvature is below 8. */
  private static final double STEP = 0.25;

  /** The bound {@code offset + slope * x[0]} on every entry of the state. */
  record Bound(double offset, double slope) {
    double at(double[] x) {
      return offset + slope * x[0];
    }
  }

  /** An entry after the step, with its slope in x[0] if a bound holds it. */
  private record Entry(double value, boolean free, double slope) {}

  static Lower between(double floor, double ceiling, Lower gradient) {
    return between(List.of(new Bound(floor, 0)), List.of(new Bound(ceiling, 0)), gradient);
  }

  static Lower between(List<Bound> floors, List<Bound> ceilings, Lower gradient) {
    ProjectedStep step = new ProjectedStep(gradient, floors, ceilings);
    return new Lower(step::map, step::inState, step::inPoint);
  }

  private double[] map(double[] w, double[] x) {
    Entry[] next = step(w, x);
    return each(w.length, i -> next[i].value());
  }

  private double[] inState(double[] w, double[] x, double[] u) {
    double[] free = freePart(step(w, x), u);
    double[] curved = gradient.inState().at(w, x, free);
    return each(w.length, i -> free[i] - STEP * curved[i]);
  }

  private double[] inPoint(double[] w, double[] x, double[] u) {
    Entry[] next = step(w, x);
    double[] mixed = gradient.inPoint().at(w, x, freePart(next, u));
    double[] product = each(x.length, j -> -STEP * mixed[j]);
    for (int i = 0; i < w.length; i++) {
      product[0] += u[i] * next[i].slope();
    }
    return product;
  }

  private static double[] freePart(Entry[] next, double[] u) {
    return each(u.length, i -> next[i].free() ? u[i] : 0);
  }

  private Entry[] step(double[] w, double[] x) {
    double[] slope = gradient.value().apply(w, x);
    Entry[] next = new Entry[w.length];
    for (int i = 0; i < w.length; i++) {
      next[i] = project(w[i] - STEP * slope[i], x);
    }
    return next;
  }

  private Entry project(double value, double[] x) {
    Entry entry = new Entry(value, true, 0);
    for (Bound floor : floors) {
      if (entry.value() < floor.at(x)) {
        entry = new Entry(floor.at(x), false, floor.slope());
      }
    }
    for (Bound ceiling : ceilings) {
      if (entry.value() > ceiling.at(x)) {
        entry = new Entry(ceiling.at(x), false, ceiling.slope());
      }
    }
    return entry;
  }
}
