package dev.biwolfe.multilayer.internal.blend;

import dev.biwolfe.internal.vectors.Vectors;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.multilayer.Split;
import dev.biwolfe.multilayer.internal.policy.LayersPolicy;
import dev.biwolfe.multilayer.internal.scores.Candidate;
import dev.biwolfe.multilayer.internal.scores.Score;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The weighted sum of scores that best predicts the held-out labels. */
public final class ScoreBlend {

  private final Backend backend;
  private final List<Score> scores;
  private final int[] labels;
  private final int classes;
  private final double[] spreads;
  private final double[] point;
  private final double objective;

  public ScoreBlend(Backend backend, List<Score> scores, int[] labels, int classes) {
    this(backend, scores, labels, classes, BlendLoss::prior);
  }

  private ScoreBlend(
      Backend backend,
      List<Score> scores,
      int[] labels,
      int classes,
      Function<BlendLoss, double[]> start) {
    this.backend = backend;
    this.scores = scores;
    this.labels = labels;
    this.classes = classes;
    spreads = scores.stream().mapToDouble(score -> spread(score.heldOut())).toArray();
    try (BlendLoss loss = loss()) {
      point = loss.minimize(row -> true, start.apply(loss));
      objective = loss.sum(point);
    }
  }

  private BlendLoss loss() {
    List<double[]> scaled =
        IntStream.range(0, scores.size())
            .mapToObj(j -> divided(scores.get(j).heldOut(), spreads[j]))
            .toList();
    double trust = scores.stream().mapToDouble(Score::trust).sum();
    double[] prior =
        scores.stream().mapToDouble(s -> LayersPolicy.PRIOR_WEIGHT * s.trust() / trust).toArray();
    return new BlendLoss(backend, scaled, prior, labels, classes);
  }

  /**
   * Returns the blend with one more score if that helps, and its trial did. Else it is this one.
   */
  public ScoreBlend trying(Candidate candidate) {
    boolean promising =
        objective > LayersPolicy.LEAST_GAIN
            && candidate
                .trial()
                .map(
                    trial ->
                        with(
                                trial.get(),
                                Math.max(
                                    LayersPolicy.LEAST_GAIN, LayersPolicy.TRIAL_GAIN * objective))
                            .isPresent())
                .orElse(true);
    return promising ? with(candidate.whole().get(), LayersPolicy.LEAST_GAIN).orElse(this) : this;
  }

  private Optional<ScoreBlend> with(Score score, double leastGain) {
    double[] start = Arrays.copyOf(point, point.length + 1);
    start[scores.size()] = 0;
    System.arraycopy(point, scores.size(), start, scores.size() + 1, classes);
    List<Score> more = Stream.concat(scores.stream(), Stream.of(score)).toList();
    return Optional.of(new ScoreBlend(backend, more, labels, classes, loss -> start))
        .filter(next -> next.objective <= objective - leastGain);
  }

  /** Returns the objective as a share of the loss of the class shares alone. */
  public double unexplained() {
    int[] counts = new int[classes];
    Arrays.stream(labels).forEach(label -> counts[label]++);
    return objective
        / Arrays.stream(labels)
            .mapToDouble(label -> Math.log((double) labels.length / counts[label]))
            .sum();
  }

  public List<Score> scores() {
    return scores;
  }

  private double[] crossValidate(BlendLoss loss) {
    double[] found = new double[labels.length * classes];
    for (int part = 0; part < Math.min(labels.length, Split.MAX_FOLDS); part++) {
      int left = part;
      double[] logits = loss.logits(loss.minimize(row -> row % Split.MAX_FOLDS != left, point));
      for (int row = part; row < labels.length; row += Split.MAX_FOLDS) {
        System.arraycopy(logits, row * classes, found, row * classes, classes);
      }
    }
    return found;
  }

  /** Returns a score's weight, which is that of its scaling to unit variance. */
  public double weight(int score) {
    return point[score];
  }

  /** Returns each held-out row's probabilities, from weights that were fitted without its label. */
  public double[] heldOutProbabilities() {
    try (BlendLoss loss = loss()) {
      double[] cells = crossValidate(loss);
      IntStream.range(0, labels.length)
          .forEach(row -> Terms.softmax(cells, row * classes, classes));
      return cells;
    }
  }

  /** Returns the class of the largest number in each row. */
  public int[] bestClasses(double[] rows) {
    int[] best = new int[rows.length / classes];
    Arrays.setAll(best, row -> Vectors.argmax(rows, row * classes, classes));
    return best;
  }

  /** Returns the terms of every node's logits. A score with no weight is not computed. */
  public Terms everyNode() {
    List<Terms.Term> terms = new ArrayList<>();
    for (int j = 0; j < scores.size(); j++) {
      if (point[j] > 0) {
        double[] values = scores.get(j).everyNode().get();
        double spread = spreads[j] > 0 ? spreads[j] : spread(values);
        terms.add(new Terms.Term(scores.get(j).name(), spread > 0 ? point[j] / spread : 0, values));
      }
    }
    return new Terms(terms, Arrays.copyOfRange(point, scores.size(), point.length));
  }

  private static double[] divided(double[] values, double spread) {
    return Arrays.stream(values).map(value -> spread > 0 ? value / spread : 0).toArray();
  }

  /** Returns the deviation of the numbers from their row's mean, which a softmax ignores. */
  private double spread(double[] rows) {
    double scatter = 0;
    double squares = 0;
    for (int row = 0; row < rows.length; row += classes) {
      double mean = 0;
      for (int at = row; at < row + classes; at++) {
        mean += rows[at] / classes;
      }
      for (int at = row; at < row + classes; at++) {
        scatter += (rows[at] - mean) * (rows[at] - mean);
        squares += rows[at] * rows[at];
      }
    }
    return scatter > 1e-20 * squares ? Math.sqrt(scatter / rows.length) : 0;
  }
}
