package dev.biwolfe.distill;

/** The rows that a distillation selected. */
public final class Subset {
  private final int[] rows;
  private final int swaps;
  private final Quality validation;
  private final LinearModel model;

  Subset(int[] rows, int swaps, Quality validation, LinearModel model) {
    this.model = model;
    this.rows = rows;
    this.swaps = swaps;
    this.validation = validation;
  }

  /** Returns the rows of the training samples, counted from 0, in rising order. */
  public int[] rows() {
    return rows.clone();
  }

  /** Returns how many rows the swaps replaced after the weights were rounded. */
  public int swaps() {
    return swaps;
  }

  /** Returns the validation quality of the model that is fitted on these rows alone. */
  public Quality validation() {
    return validation;
  }

  /** Returns the model that is fitted on these rows alone. */
  public LinearModel model() {
    return model;
  }

  /** Returns one line of summary for people. */
  @Override
  public String toString() {
    return rows.length + " rows, on validation " + validation;
  }
}
