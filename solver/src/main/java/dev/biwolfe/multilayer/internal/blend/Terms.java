package dev.biwolfe.multilayer.internal.blend;

import dev.biwolfe.internal.vectors.Vectors;
import dev.biwolfe.kernel.internal.threads.Blocks;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The terms of all nodes' logits: each score that has a weight, with its factor, and the biases.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Terms(List<Term> terms, double[] biases) {
  record Term(String name, double factor, double[] values) {}

  /** Returns what each score adds to a node's log-odds of one class against another. */
  public Map<String, Double> logOdds(int node, int label, int rival) {
    Map<String, Double> parts = new LinkedHashMap<>();
    int row = node * biases.length;
    terms.forEach(
        term ->
            parts.put(
                term.name, term.factor * (term.values[row + label] - term.values[row + rival])));
    return parts;
  }

  /** The scores are on the host, and one pass does not repay their way to the backend and back. */
  public double[] probabilities(int nodes, Blocks blocks) {
    int classes = biases.length;
    double[] cells = new double[Math.multiplyExact(nodes, classes)];
    blocks.forEach(
        nodes,
        8L * cells.length,
        (from, to) -> {
          writeLogits(from, to, cells);
          for (int row = from; row < to; row++) {
            softmax(cells, row * classes, classes);
          }
        });
    return cells;
  }

  private void writeLogits(int from, int to, double[] cells) {
    int classes = biases.length;
    for (int row = from; row < to; row++) {
      System.arraycopy(biases, 0, cells, row * classes, classes);
    }
    for (Term term : terms) {
      for (int at = from * classes; at < to * classes; at++) {
        cells[at] += term.factor * term.values[at];
      }
    }
  }

  static void softmax(double[] cells, int from, int classes) {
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
}
