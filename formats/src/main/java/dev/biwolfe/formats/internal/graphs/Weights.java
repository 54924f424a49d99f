package dev.biwolfe.formats.internal.graphs;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The weights of a block of edges, in the smallest form that keeps every bit: nothing while all are
 * 1, an int each while all are whole or short decimals, and else a double each.
 */
final class Weights {
  private static final double MILLION = 1e6;

  private final int capacity;

  /** A weight in millionths, or a whole one with a minus sign. */
  private int @Nullable [] codes;

  private double @Nullable [] doubles;

  Weights(int capacity) {
    this.capacity = capacity;
  }

  /** Sets the weight after the last one that was set. It is positive. */
  void append(int at, double weight) {
    if (doubles != null) {
      doubles[at] = weight;
    } else if (codes != null || weight != 1) {
      appendCoded(at, weight);
    }
  }

  /** Copies some weights to the start of an array. */
  void copy(int from, int count, double[] into) {
    int[] coded = codes;
    if (doubles != null) {
      System.arraycopy(doubles, from, into, 0, count);
    } else if (coded == null) {
      Arrays.fill(into, 0, count, 1);
    } else {
      for (int i = 0; i < count; i++) {
        into[i] = decode(coded[from + i]);
      }
    }
  }

  private void appendCoded(int at, double weight) {
    int code =
        weight < Integer.MAX_VALUE / MILLION ? (int) Math.rint(weight * MILLION) : -(int) weight;
    if (decode(code) != weight) {
      widen(at)[at] = weight;
      return;
    }
    if (codes == null) {
      codes = new int[capacity];
      Arrays.fill(codes, 0, at, (int) MILLION);
    }
    codes[at] = code;
  }

  private double[] widen(int size) {
    double[] wide = new double[capacity];
    copy(0, size, wide);
    codes = null;
    doubles = wide;
    return wide;
  }

  private static double decode(int code) {
    return code < 0 ? -code : code / MILLION;
  }
}
