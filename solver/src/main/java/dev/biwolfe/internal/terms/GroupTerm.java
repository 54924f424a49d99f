package dev.biwolfe.internal.terms;

import dev.biwolfe.internal.vectors.Vectors;
import java.util.Arrays;

/** The weighted Euclidean norms of groups of entries. The parameters are the groups' weights. */
public final class GroupTerm extends Term {
  private final int[] groups;

  /** The unit vector along each group that is not held at zero. */
  private final double[] axes;

  /** Each group's norm. One of 0 may move along its axis alone, unless it has no weight. */
  private final double[] norms;

  /** Takes each entry's group, counted from 0. */
  public GroupTerm(String name, int from, int[] groups, int count) {
    super(name, from, groups.length, count);
    this.groups = groups;
    axes = new double[length];
    norms = new double[count];
  }

  @Override
  public void checkParameters() {
    for (double weight : parameters) {
      requireParameter(
          weight >= 0 && Double.isFinite(weight),
          "a group weight of %s must be finite and 0 or more",
          weight);
    }
  }

  @Override
  public void admit(double[] w) {}

  @Override
  public double value(double[] w) {
    return Vectors.dot(parameters, norms(w));
  }

  @Override
  public void chooseFace(double[] w, double[] gradient) {
    System.arraycopy(norms(w), 0, norms, 0, norms.length);
    double[] pulls = norms(gradient);
    for (int i = 0; i < length; i++) {
      int g = groups[i];
      boolean held = norms[g] == 0 && pulls[g] <= parameters[g];
      axes[i] = held ? 0 : norms[g] > 0 ? w[from + i] / norms[g] : -gradient[from + i] / pulls[g];
      gradient[from + i] = held ? 0 : gradient[from + i] + parameters[g] * axes[i];
    }
  }

  @Override
  public void project(double[] vector) {
    double[] along = alongAxes(vector);
    for (int i = 0; i < length; i++) {
      if (norms[groups[i]] == 0 && parameters[groups[i]] > 0) {
        vector[from + i] = along[groups[i]] * axes[i];
      }
    }
  }

  @Override
  public void addCurvature(double[] w, double[] direction, double[] out) {
    double[] along = alongAxes(direction);
    for (int i = 0; i < length; i++) {
      int g = groups[i];
      if (norms[g] > 0) {
        out[from + i] += parameters[g] / norms[g] * (direction[from + i] - along[g] * axes[i]);
      }
    }
  }

  @Override
  public void clip(double[] w) {
    double[] along = alongAxes(w);
    for (int i = 0; i < length; i++) {
      if (along[groups[i]] < 0 && parameters[groups[i]] > 0) {
        w[from + i] = 0;
      }
    }
  }

  @Override
  public boolean isBounded() {
    return false;
  }

  @Override
  public void addSlopes(double[] adjoint, double[] force) {
    Vectors.addTo(slopes, -1, alongAxes(adjoint));
  }

  private double[] alongAxes(double[] vector) {
    double[] along = new double[norms.length];
    for (int i = 0; i < length; i++) {
      along[groups[i]] += axes[i] * vector[from + i];
    }
    return along;
  }

  private double[] norms(double[] vector) {
    double[] squares = new double[norms.length];
    for (int i = 0; i < length; i++) {
      squares[groups[i]] += vector[from + i] * vector[from + i];
    }
    Arrays.setAll(squares, g -> Math.sqrt(squares[g]));
    return squares;
  }
}
