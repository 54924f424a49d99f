package dev.biwolfe.internal.terms;

/**
 * A convex constraint or penalty h on a run of the state's entries. Its kinks and bounds cut the
 * states into faces, and on each face it is smooth. The methods read and write only that run of the
 * whole state's arrays.
 */
public abstract sealed class Term permits EntryTerm, GroupTerm, SimplexTerm {
  /** The bounds and weights at the present point, which the problem writes. */
  public final double[] parameters;

  /** The sum of the derivatives in the parameters, which the problem reads and resets. */
  public final double[] slopes;

  final String name;
  final int from;
  final int length;

  Term(String name, int from, int length, int parameterCount) {
    this.name = name;
    this.from = from;
    this.length = length;
    parameters = new double[parameterCount];
    slopes = new double[parameterCount];
  }

  /** Throws an {@link ArithmeticException} if the parameters leave no convex problem. */
  public abstract void checkParameters();

  /** Moves a state to the nearest feasible one. */
  public abstract void admit(double[] w);

  /** Returns h at a feasible state. */
  public abstract double value(double[] w);

  /**
   * Chooses the face on which the loss falls fastest from w. The methods below work on that face.
   *
   * @param gradient the smooth loss's, which becomes that of the whole loss along the face; that is
   *     zero exactly at a stationary state
   */
  public abstract void chooseFace(double[] w, double[] gradient);

  /** Projects a vector on the directions along the face. */
  public abstract void project(double[] vector);

  /** Adds the product of h's Hessian at w with a direction along the face. */
  public void addCurvature(double[] w, double[] direction, double[] out) {}

  /** Brings a state that has stepped over the face's edge back to that edge. */
  public abstract void clip(double[] w);

  /**
   * Returns whether a bound holds any entry of the face, so that {@link #addSlopes} reads the
   * force.
   */
  public abstract boolean isBounded();

  /**
   * Adds the derivative of the upper loss in the parameters to {@link #slopes}.
   *
   * @param adjoint the solution u of the adjoint equation on the face
   * @param force the upper gradient less the smooth Hessian times u, which acts on the bounds
   */
  public abstract void addSlopes(double[] adjoint, double[] force);

  final void requireParameter(boolean valid, String rule, double value) {
    if (!valid) {
      throw new ArithmeticException(rule.formatted(name) + ", but is " + value);
    }
  }
}
