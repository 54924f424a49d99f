package dev.biwolfe.distill;

import java.util.Optional;

/** The quality of the model of a subset, beside those of random rows, all rows and others. */
public final class Comparison {
  /**
   * The three models' quality on the same rows.
   *
   * @param selected the model of the subset
   * @param random the mean over several stratified random subsets of the same size
   * @param all the model of every candidate row, with a ridge of its own
   */
  public record Scores(Quality selected, Quality random, Quality all) {}

  /**
   * Further yardsticks on the same rows. The last three give up to 2,000 of the rows the label of
   * their nearest one in a subset, and are accuracies, or for regression root mean squared errors.
   *
   * @param herding the model of as many rows, chosen by kernel herding within each class
   * @param constant the model that predicts the largest class, or the mean
   */
  public record Rivals(
      Quality herding,
      Quality constant,
      double selectedNeighbor,
      double randomNeighbor,
      double herdingNeighbor) {}

  /** All figures on one set of rows. */
  record Part(Scores scores, Rivals rivals) {}

  private final Part validation;
  private final Optional<Part> test;
  private final int draws;
  private final double regularizationOfAll;

  Comparison(Part validation, Optional<Part> test, int draws, double regularizationOfAll) {
    this.validation = validation;
    this.test = test;
    this.draws = draws;
    this.regularizationOfAll = regularizationOfAll;
  }

  /**
   * Returns the scores on the validation rows. They are optimistic, since these rows guided the
   * choice.
   */
  public Scores validation() {
    return validation.scores();
  }

  /** Returns the scores on the test rows, if there were any. */
  public Optional<Scores> test() {
    return test.map(Part::scores);
  }

  /** Returns the further yardsticks on the validation rows. */
  public Rivals validationRivals() {
    return validation.rivals();
  }

  /** Returns the further yardsticks on the test rows, if there were any. */
  public Optional<Rivals> testRivals() {
    return test.map(Part::rivals);
  }

  /** Returns the ridge s of the model of all rows, which the validation rows chose. */
  public double regularizationOfAll() {
    return regularizationOfAll;
  }

  /** Returns how many random subsets were drawn. */
  public int randomDraws() {
    return draws;
  }
}
