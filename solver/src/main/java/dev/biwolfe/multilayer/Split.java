package dev.biwolfe.multilayer;

import dev.biwolfe.multilayer.internal.scores.Folds;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * The known labels, with those that validate. Each fold holds some of them out, and propagates all
 * the others.
 */
public final class Split {
  /** Known labels are dealt into this many parts, so a fold holds out a fifth. */
  public static final int MAX_FOLDS = 5;

  private static final int NEVER_HELD_OUT = -1;

  private final Labels known;
  private final int[] foldOfNode;
  private final int folds;
  private final Labels heldOut;

  private Split(Labels known, int[] foldOfNode) {
    if (IntStream.range(0, known.classes()).filter(label -> known.count(label) > 0).count() < 2) {
      throw new IllegalArgumentException("the known labels must hold at least two classes");
    }
    this.known = known;
    this.foldOfNode = foldOfNode;
    this.folds = Math.max(1, Arrays.stream(foldOfNode).max().orElse(0) + 1);
    this.heldOut = known.filter(node -> foldOfNode[node] != NEVER_HELD_OUT);
  }

  /** Returns one fold that propagates the training labels and holds out the validation labels. */
  public static Split of(Labels training, Labels validation) {
    if (training.nodes() != validation.nodes()) {
      throw new IllegalArgumentException("training and validation labels differ in their nodes");
    }
    if (validation.labelled().anyMatch(training::has)) {
      throw new IllegalArgumentException("a node has both a training and a validation label");
    }
    int[] foldOfNode = new int[training.nodes()];
    Arrays.setAll(foldOfNode, node -> validation.has(node) ? 0 : NEVER_HELD_OUT);
    return new Split(training.union(validation), foldOfNode);
  }

  /**
   * Deals each class's nodes at random into five parts, and holds out one part in each fold. The
   * only label of a class is never held out, since nothing could predict it.
   *
   * @param folds from 1, a single 80/20 split, to {@link #MAX_FOLDS}, cross-validation
   */
  public static Split stratified(Labels known, int folds, long seed) {
    if (folds < 1 || folds > MAX_FOLDS) {
      throw new IllegalArgumentException("the number of folds must lie between 1 and " + MAX_FOLDS);
    }
    int[] deck = known.labelled().filter(node -> known.count(known.classOf(node)) > 1).toArray();
    Random random = new Random(seed);
    for (int last = deck.length - 1; last > 0; last--) {
      int other = random.nextInt(last + 1);
      int node = deck[other];
      deck[other] = deck[last];
      deck[last] = node;
    }
    // The classes are dealt in turn, and each begins at the fold after the last one's end.
    int[] dealt = new int[known.classes() + 1];
    for (int label = 0; label < known.classes(); label++) {
      dealt[label + 1] = dealt[label] + (known.count(label) > 1 ? known.count(label) : 0);
    }
    int[] foldOfNode = new int[known.nodes()];
    Arrays.fill(foldOfNode, NEVER_HELD_OUT);
    for (int node : deck) {
      int fold = dealt[known.classOf(node)]++ % MAX_FOLDS;
      foldOfNode[node] = fold < folds ? fold : NEVER_HELD_OUT;
    }
    return new Split(known, foldOfNode);
  }

  /** Returns all known labels. Final predictions use them. */
  public Labels known() {
    return known;
  }

  /** Returns the labels that some fold holds out. */
  public Labels heldOut() {
    return heldOut;
  }

  /** Returns the number of folds. */
  public int folds() {
    return folds;
  }

  /** Returns the fold that holds out a node of {@link #heldOut}. */
  int foldOf(int node) {
    return foldOfNode[node];
  }

  /** Returns this split with each node at its new number. */
  Split moved(int[] places) {
    return new Split(known.moved(places), Labels.moved(foldOfNode, places));
  }

  Labels training(int fold) {
    return known.filter(node -> foldOfNode[node] != fold);
  }

  Folds toFolds() {
    return new Folds(known, IntStream.range(0, folds).mapToObj(this::training).toList());
  }
}
