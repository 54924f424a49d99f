package dev.biwolfe.multilayer.internal.blend;

import dev.biwolfe.internal.vectors.Vectors;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.internal.threads.Blocks;
import dev.biwolfe.multilayer.Split;
import dev.biwolfe.multilayer.internal.scores.Score;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The weighted sum of scores that best predicts the held-out labels. */
public final class ScoreBlend {
  /** The sum of the weights before any label is seen, for scores of unit variance. */
  private static final double PRIOR_WEIGHT = 1.5;

  /** With more rows, the few weights cannot fit them noticeably better than new ones. */
  private static final int MANY_ROWS = 1000;

  private final Backend backend;
  private final List<Score> scores;
  private final int classes;
  private final double[] spreads;
  private final double[] point;
  private final int[] predicted;

  public ScoreBlend(Backend backend, List<Score> scores, int[] labels, int classes) {
    this.backend = backend;
    this.scores = scores;
    this.classes = classes;
    spreads = scores.stream().mapToDouble(score -> spread(score.heldOut())).toArray();
    List<double[]> scaled =
        IntStream.range(0, scores.size())
            .mapToObj(j -> divided(scores.get(j).heldOut(), spreads[j]))
            .toList();
    double trust = scores.stream().mapToDouble(Score::trust).sum();
    double[] prior = scores.stream().mapToDouble(s -> PRIOR_WEIGHT * s.trust() / trust).toArray();
    try (BlendLoss loss = new BlendLoss(backend, scaled, prior, labels, classes)) {
      point = loss.minimize(row -> true, loss.prior());
      predicted =
          labels.length > MANY_ROWS
              ? bestClasses(loss.logits(point))
              : crossValidate(loss, labels.length);
    }
  }

  private int[] crossValidate(BlendLoss loss, int rows) {
    int[] found = new int[rows];
    for (int part = 0; part < Math.min(rows, Split.MAX_FOLDS); part++) {
      int left = part;
      int[] best =
          bestClasses(loss.logits(loss.minimize(row -> row % Split.MAX_FOLDS != left, point)));
      for (int row = part; row < rows; row += Split.MAX_FOLDS) {
        found[row] = best[row];
      }
    }
    return found;
  }

  /** Returns a score's weight, which is that of its scaling to unit variance. */
  public double weight(int score) {
    return point[score];
  }

  /** Returns the class of each held-out row, from weights that hardly depend on its label. */
  public int[] heldOutClasses() {
    return predicted.clone();
  }

  /** Returns the class of the largest number in each row. */
  public int[] bestClasses(double[] rows) {
    int[] best = new int[rows.length / classes];
    Arrays.setAll(best, row -> Vectors.argmax(rows, row * classes, classes));
    return best;
  }

  /** Returns the class probabilities of every node. A score with no weight is not computed. */
  public double[] probabilities(int nodes) {
    List<double[]> terms = new ArrayList<>();
    List<Double> factors = new ArrayList<>();
    for (int j = 0; j < scores.size(); j++) {
      if (point[j] > 0) {
        double[] values = scores.get(j).everyNode().get();
        double spread = spreads[j] > 0 ? spreads[j] : spread(values);
        terms.add(values);
        factors.add(spread > 0 ? point[j] / spread : 0);
      }
    }
    double[] cells = new double[Math.multiplyExact(nodes, classes)];
    Blocks.of(backend)
        .forEach(
            nodes,
            8L * cells.length,
            (from, to) -> {
              writeLogits(terms, factors, from, to, cells);
              for (int row = from; row < to; row++) {
                softmax(cells, row * classes);
              }
            });
    return cells;
  }

  /** The scores are on the host, and one pass does not repay their way to the backend and back. */
  private void softmax(double[] cells, int from) {
    double largest = cells[from + Vectors.argmax(cells, from, classes)];
    double sum = 0;
    for (int at = from; at != from + classes; at++) {
      cells[at] = Math.exp(cells[at] - largest);
      sum += cells[at];
    }
    for (int at = from; at != from + classes; at++) {
      cells[at] /= sum;
    }
  }

  private void writeLogits(
      List<double[]> terms, List<Double> factors, int from, int to, double[] cells) {
    for (int row = from; row < to; row++) {
      System.arraycopy(point, scores.size(), cells, row * classes, classes);
    }
    for (int j = 0; j < terms.size(); j++) {
      double[] values = terms.get(j);
      double factor = factors.get(j);
      for (int at = from * classes; at < to * classes; at++) {
        cells[at] += factor * values[at];
      }
    }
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
