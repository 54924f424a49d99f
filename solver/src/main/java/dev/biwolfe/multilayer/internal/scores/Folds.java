package dev.biwolfe.multilayer.internal.scores;

import dev.biwolfe.internal.vectors.Vectors;
import dev.biwolfe.multilayer.Labels;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The known labels as rows to fit: first the held-out nodes, fold by fold, and then the others. */
public final class Folds {
  /** The fold of a row that none holds out. */
  static final int NONE = -1;

  private final Labels known;
  private final List<Labels> training;
  private final List<int[]> heldOutByFold;
  private final int[] nodes;
  private final int[] foldOfHeldOut;

  /** Creates the folds that each hold out what their training labels lack. */
  public Folds(Labels known, List<Labels> training) {
    this.known = known;
    this.training = training;
    heldOutByFold =
        training.stream().map(own -> known.labelled().filter(n -> !own.has(n)).toArray()).toList();
    IntStream others = known.labelled().filter(n -> training.stream().allMatch(own -> own.has(n)));
    nodes = IntStream.concat(heldOutByFold.stream().flatMapToInt(Arrays::stream), others).toArray();
    foldOfHeldOut =
        IntStream.range(0, training.size())
            .flatMap(fold -> Arrays.stream(heldOutByFold.get(fold)).map(node -> fold))
            .toArray();
  }

  public Labels known() {
    return known;
  }

  public List<Labels> training() {
    return training;
  }

  public int classes() {
    return known.classes();
  }

  public int[] heldOutNodes(int fold) {
    return heldOutByFold.get(fold);
  }

  public int[] heldOutNodes() {
    return Arrays.copyOf(nodes, foldOfHeldOut.length);
  }

  public int[] heldOutLabels() {
    return labelsOf(heldOutNodes());
  }

  /** Returns all rows' nodes. */
  int[] nodes() {
    return nodes;
  }

  /** Returns where each held-out node's scores start in a row that has those of every fold. */
  int[] heldOutColumns() {
    return Arrays.stream(foldOfHeldOut).map(fold -> fold * classes()).toArray();
  }

  /** Returns all rows as the samples of a regression. */
  Ridge.Samples samples() {
    int[] folds = Arrays.copyOf(foldOfHeldOut, nodes.length);
    Arrays.fill(folds, foldOfHeldOut.length, folds.length, NONE);
    return new Ridge.Samples(labelsOf(nodes), classes(), folds, training.size());
  }

  /** Returns a share of the rows, at even distances. */
  Sample sample(double share) {
    return new Sample(
        this, Vectors.evenSample(nodes.length, (int) Math.ceil(Math.min(1, share) * nodes.length)));
  }

  /** Some of the rows, rising. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Sample(Folds of, int[] rows) {
    int[] nodes() {
      return pick(of.nodes);
    }

    boolean isWhole() {
      return rows.length == of.nodes.length;
    }

    Ridge.Samples labels() {
      Ridge.Samples all = of.samples();
      return new Ridge.Samples(
          pick(all.labels()), all.classes(), pick(all.foldOfRow()), all.folds());
    }

    /**
     * Copies the scores of those of these rows that are held out to their places among all such.
     */
    void copyHeldOut(double[] scores, double[] all) {
      int classes = of.classes();
      for (int i = 0; i < rows.length && rows[i] < of.foldOfHeldOut.length; i++) {
        System.arraycopy(scores, i * classes, all, rows[i] * classes, classes);
      }
    }

    private int[] pick(int[] byRow) {
      return Arrays.stream(rows).map(row -> byRow[row]).toArray();
    }
  }

  private int[] labelsOf(int[] some) {
    return Arrays.stream(some).map(known::classOf).toArray();
  }
}
