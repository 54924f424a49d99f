package dev.biwolfe.multilayer.internal.trees;

import dev.biwolfe.internal.vectors.Vectors;
import dev.biwolfe.kernel.internal.threads.Blocks;
import dev.biwolfe.multilayer.internal.policy.LayersPolicy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * A model for each fold of some labelled rows. All grow together, until their held-out loss stops
 * falling. A score is a row's logits less those of the class shares, where the models start.
 */
public final class BoostedTrees {

  private final List<byte[]> columns;
  private final int[] labels;
  private final int classes;
  private final double rate;
  private final Blocks blocks;
  private final List<Fold> folds;
  private int rounds;

  /**
   * Fits the models.
   *
   * @param columns the {@link Bins} of all rows, column by column
   * @param foldOfRow the fold that holds each row out, or a negative number
   * @param rate the share of its Newton step that a tree takes
   * @param proceed whether another round may begin
   */
  public BoostedTrees(
      List<byte[]> columns,
      int[] labels,
      int classes,
      int[] foldOfRow,
      double rate,
      Blocks blocks,
      BooleanSupplier proceed) {
    this.columns = columns;
    this.labels = labels;
    this.classes = classes;
    this.rate = rate;
    this.blocks = blocks;
    folds =
        IntStream.rangeClosed(0, Arrays.stream(foldOfRow).max().orElse(-1))
            .mapToObj(fold -> new Fold(fold, foldOfRow))
            .toList();
    // Folds that grow at once leave each other a share of the threads.
    Blocks each = new Blocks(Math.max(1, blocks.threads() / Math.max(1, folds.size())));
    Random random = new Random(0);
    List<Integer> order = new ArrayList<>(IntStream.range(0, columns.size()).boxed().toList());
    double least = folds.stream().mapToDouble(Fold::heldOutLoss).sum();
    for (int round = 1;
        round * rate <= LayersPolicy.TREE_STEPS
            && (round - 1 - rounds) * rate < 1
            && proceed.getAsBoolean();
        round++) {
      Collections.shuffle(order, random);
      int[] allowed =
          order.stream()
              .limit((long) Math.ceil(LayersPolicy.TREE_COLUMN_SHARE * order.size()))
              .mapToInt(column -> column)
              .toArray();
      double loss =
          blocks.each(folds.size(), fold -> folds.get(fold).grow(allowed, each)).stream()
              .mapToDouble(part -> part)
              .sum();
      if (loss < least) {
        least = loss;
        rounds = round;
      }
    }
  }

  /** Returns each row's score by the model that holds it out, or zeros if none does. */
  public double[] heldOut() {
    double[] scores = new double[labels.length * classes];
    blocks.each(
        folds.size(),
        number -> {
          Fold fold = folds.get(number);
          Arrays.stream(fold.heldOut).forEach(row -> fold.addTo(scores, rate, columns, row));
          return fold;
        });
    return scores;
  }

  /** Returns the mean of the models' scores for other rows, whose columns have the same bins. */
  public double[] predict(List<byte[]> others) {
    int rows = others.get(0).length;
    double[] scores = new double[Math.multiplyExact(rows, classes)];
    blocks.forEach(
        rows,
        (long) scores.length * rounds * folds.size(),
        (from, to) -> {
          for (Fold fold : folds) {
            IntStream.range(from, to)
                .forEach(row -> fold.addTo(scores, rate / folds.size(), others, row));
          }
        });
    return scores;
  }

  /** Returns the summed gain of the cuts in each column. */
  public double[] gains() {
    double[] gains = new double[columns.size()];
    folds.stream()
        .flatMap(fold -> fold.trees.stream().limit(rounds))
        .flatMap(tree -> Arrays.stream(tree.cuts))
        .forEach(cut -> gains[cut.column()] += cut.gain());
    return gains;
  }

  private final class Fold {
    final List<Tree> trees = new ArrayList<>();
    final int[] heldOut;
    private final int[] training;
    private final double[] logits = new double[labels.length * classes];
    private final double[] moments;

    Fold(int fold, int[] foldOfRow) {
      heldOut = IntStream.range(0, labels.length).filter(row -> foldOfRow[row] == fold).toArray();
      training = IntStream.range(0, labels.length).filter(row -> foldOfRow[row] != fold).toArray();
      moments = new double[Math.multiplyExact(training.length, 1 + 2 * classes)];
      int[] counts = new int[classes];
      Arrays.stream(training).forEach(row -> counts[labels[row]]++);
      Arrays.setAll(logits, at -> Math.log(counts[at % classes] + 1.0));
    }

    /** Adds a tree, and returns the held-out loss. */
    double grow(int[] allowed, Blocks own) {
      own.forEach(training.length, 8L * moments.length, this::writeMoments);
      Tree tree = new Tree(columns, allowed, training, moments, classes, own);
      trees.add(tree);
      own.forEach(
          labels.length,
          8L * logits.length,
          (from, to) ->
              IntStream.range(from, to).forEach(row -> tree.addTo(logits, rate, columns, row)));
      return heldOutLoss();
    }

    private void writeMoments(int from, int to) {
      for (int i = from, at = from * (1 + 2 * classes); i < to; i++) {
        int row = training[i];
        double total = logTotal(row);
        moments[at++] = 1;
        for (int label = 0; label < classes; label++) {
          double chance = Math.exp(logits[row * classes + label] - total);
          moments[at++] = (label == labels[row] ? 1 : 0) - chance;
          moments[at++] = chance * (1 - chance);
        }
      }
    }

    double heldOutLoss() {
      return Arrays.stream(heldOut)
          .mapToDouble(row -> logTotal(row) - logits[row * classes + labels[row]])
          .sum();
    }

    private double logTotal(int row) {
      double largest = logits[row * classes + Vectors.argmax(logits, row * classes, classes)];
      double sum = 0;
      for (int label = 0; label < classes; label++) {
        sum += Math.exp(logits[row * classes + label] - largest);
      }
      return largest + Math.log(sum);
    }

    void addTo(double[] scores, double factor, List<byte[]> bins, int row) {
      for (int round = 0; round < rounds; round++) {
        trees.get(round).addTo(scores, factor, bins, row);
      }
    }
  }
}
