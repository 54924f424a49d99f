package dev.biwolfe.distill;

import dev.biwolfe.solver.Result;
import java.util.List;
import java.util.Optional;

/** What {@link Distillation#run} found. */
public final class DistillationResult {
  private final Result relaxed;
  private final Subset subset;
  private final double seconds;
  private final Optional<Quality> test;
  private final Optional<Comparison> comparison;
  private final List<String> switches;

  DistillationResult(
      Result relaxed,
      Subset subset,
      double seconds,
      Optional<Quality> test,
      Optional<Comparison> comparison,
      List<String> switches) {
    this.switches = switches;
    this.relaxed = relaxed;
    this.subset = subset;
    this.seconds = seconds;
    this.test = test;
    this.comparison = comparison;
  }

  /** Returns the solver's account of the weights, whose point has one for each candidate. */
  public Result relaxed() {
    return relaxed;
  }

  /** Returns the selected rows. */
  public Subset subset() {
    return subset;
  }

  /** Returns the time that the weights and the selection took. */
  public double seconds() {
    return seconds;
  }

  /** Returns the quality of the subset's model on any {@linkplain Distiller#withTest test rows}. */
  public Optional<Quality> test() {
    return test;
  }

  /** Returns the comparison with random rows and all rows, unless the job was ended before it. */
  public Optional<Comparison> comparison() {
    return comparison;
  }

  /**
   * Returns the other ways that the job's size made it take, by their names in docs/constants.md.
   */
  public List<String> switches() {
    return switches;
  }
}
