package dev.biwolfe.bilevel.internal.lower;

import dev.biwolfe.internal.vectors.NormalEquations;
import dev.biwolfe.kernel.Matrix;
import java.util.ArrayList;
import java.util.List;

/**
 * Anderson's acceleration of a map: it steps to the combination of the latest images whose
 * residuals cancel best.
 *
 * <p>Three safeguards keep the convergence of the plain map. A step must go the way that the map
 * goes, so a repelling point does not attract it. It stays within a radius that follows its
 * success. And it may at most double the residual, below an envelope that falls to zero; if not,
 * the history is dropped, as it mostly stems from beyond a kink, and a plain step follows.
 */
final class Anderson {
  /** The share of its diagonal that the fit's matrix gains, against rounding. */
  private static final double RIDGE = 1e-12;

  private static final double GROWTH = 2;
  private static final double ENVELOPE = 100;

  private final LowerLevel lower;
  private final int memory;

  /** The differences of successive images and residuals, in a ring, and the latter's products. */
  private final List<Matrix> imageChanges = new ArrayList<>();

  private final List<Matrix> residualChanges = new ArrayList<>();
  private final double[][] gram;
  private final Matrix image;
  private final Matrix residual;
  private final Matrix leap;
  private int recorded;
  private int accepted;
  private double first;
  private double latest;
  private double radius;

  /** How far the present state lies from the latest image. */
  private double leapt;

  Anderson(LowerLevel lower, int memory) {
    this.lower = lower;
    this.memory = memory;
    gram = new double[memory][memory];
    image = lower.newState();
    residual = lower.newState();
    leap = lower.newState();
  }

  /** Forgets the last solve. */
  void reset() {
    recorded = -1;
    accepted = 0;
    leapt = 0;
  }

  /** Returns whether the present state is a guess, at which the map need not be defined. */
  boolean hasLeapt() {
    return leapt > 0;
  }

  /** If a leap gave too large a residual, replaces it with the plain step and returns true. */
  boolean takeBack(Matrix w, double norm) {
    if (leapt == 0
        || norm <= Math.min(GROWTH * latest, ENVELOPE * first / (1 + (double) accepted / memory))) {
      return false;
    }
    w.set(image);
    radius = leapt / 4;
    recorded = 0;
    leapt = 0;
    return true;
  }

  /** Moves on from a state that has this residual r, of this norm. */
  void advance(Matrix w, Matrix r, double norm) {
    w.add(-1, r);
    if (recorded < 0) {
      first = norm;
      radius = ENVELOPE * norm;
      recorded = 0;
    } else {
      record(w, r);
    }
    accepted += hasLeapt() ? 1 : 0;
    radius = Math.max(radius, 2 * leapt);
    image.set(w);
    residual.set(r);
    latest = norm;
    double[] shares = fit(r);
    leap.fill(0);
    for (int j = 0; j < shares.length; j++) {
      leap.add(-shares[j], imageChanges.get(j));
    }
    double length = LowerLevel.norm(leap);
    leapt = length > 0 && leap.dot(r) < norm * norm ? Math.min(length, radius) : 0;
    if (hasLeapt()) {
      w.add(leapt / length, leap);
    }
  }

  private void record(Matrix nextImage, Matrix r) {
    int slot = recorded++ % memory;
    if (slot == imageChanges.size()) {
      imageChanges.add(lower.newState());
      residualChanges.add(lower.newState());
    }
    imageChanges.get(slot).combine(1, nextImage, -1, image);
    residualChanges.get(slot).combine(1, r, -1, residual);
    for (int j = 0; j < Math.min(recorded, memory); j++) {
      gram[slot][j] = residualChanges.get(slot).dot(residualChanges.get(j));
      gram[j][slot] = gram[slot][j];
    }
  }

  private double[] fit(Matrix r) {
    int count = Math.min(recorded, memory);
    double[][] system = new double[count][];
    double[] right = new double[count];
    for (int j = 0; j < count; j++) {
      system[j] = gram[j].clone();
      system[j][j] += RIDGE * gram[j][j] + Double.MIN_NORMAL;
      right[j] = residualChanges.get(j).dot(r);
    }
    return NormalEquations.solve(system, right);
  }
}
