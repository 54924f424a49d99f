package dev.biwolfe.distill.internal.settings;

import dev.biwolfe.bilevel.Hypergradient;
import dev.biwolfe.distill.Distiller;
import dev.biwolfe.distill.internal.encoding.LabelledRows;
import dev.biwolfe.distill.internal.policy.DistillPolicy;
import dev.biwolfe.solver.FrankWolfe;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** The choices of a {@link Distiller}, which never changes them once it has handed them out. */
public final class DistillSettings {
  /** What random numbers are drawn for. Each purpose has its own stream of them. */
  public enum Purpose {
    SPLIT,
    START,
    INITIAL_MODEL,
    ROUNDING,
    BASELINE,
    PROJECTION,
    CELLS
  }

  public final int budget;

  public final DistillPolicy policy;

  public double regularization;
  public Distiller.Selection selection;
  public Distiller.InnerStart innerStart;
  public @Nullable LabelledRows validation;
  public boolean pooling = true;
  public double effort = 1;
  public boolean anyModel;

  /** Training rows that an earlier run selected, or none. */
  public int[] earlierRows = {};

  public long seed;
  public @Nullable LabelledRows test;
  public FrankWolfe solver = DistillPolicy.STANDARD.solver();
  public UnaryOperator<FrankWolfe> tuning = UnaryOperator.identity();
  public Hypergradient hypergradient = DistillPolicy.STANDARD.hypergradient();

  public DistillSettings(int budget, DistillPolicy policy) {
    this.budget = budget;
    this.policy = policy;
    regularization = policy.regularization();
    selection = policy.selection();
    innerStart = policy.innerStart();
  }

  public DistillSettings copy() {
    DistillSettings copy = new DistillSettings(budget, policy);
    copy.regularization = regularization;
    copy.selection = selection;
    copy.innerStart = innerStart;
    copy.validation = validation;
    copy.pooling = pooling;
    copy.effort = effort;
    copy.anyModel = anyModel;
    copy.earlierRows = earlierRows;
    copy.seed = seed;
    copy.test = test;
    copy.solver = solver;
    copy.tuning = tuning;
    copy.hypergradient = hypergradient;
    return copy;
  }

  public RandomGenerator random(Purpose purpose) {
    SplittableRandom root = new SplittableRandom(seed);
    for (Purpose earlier : Purpose.values()) {
      if (earlier.compareTo(purpose) < 0) {
        root = root.split();
      }
    }
    return root.split();
  }
}
