package dev.biwolfe.kernel.internal.graph;

import java.io.Serializable;
import java.util.Arrays;

/** Entries in the fewest bytes that keep every bit: 5 each if all weights are 1, and mostly 9. */
final class PackedEntries implements Serializable {
  private static final long serialVersionUID = 1;
  private static final double MILLION = 1e6;

  /** The forms of the weights, from the smallest. */
  enum Form {
    ONES,
    FLOATS,
    MILLIONTHS,
    DOUBLES;

    /** Returns a bit for each form that cannot hold some of these weights. */
    @SuppressWarnings("EnumOrdinal") // The bits never leave this type.
    static int unfit(double[] weights, int count) {
      int unfit = 0;
      for (int k = 0; k < count; k++) {
        double weight = weights[k];
        unfit |= weight == 1 ? 0 : 1 << ONES.ordinal();
        unfit |= (float) weight == weight ? 0 : 1 << FLOATS.ordinal();
        unfit |= millionths(weight) / MILLION == weight ? 0 : 1 << MILLIONTHS.ordinal();
      }
      return unfit;
    }

    static Form smallest(int unfit) {
      return values()[Integer.numberOfTrailingZeros(~unfit)];
    }
  }

  final int[] pairs;
  private final Form form;

  /** Of each two arrays, one at most is in use, and the other is empty. */
  private final byte[] fewLayers;

  private final int[] manyLayers;
  private final int[] shortWeights;
  private final double[] longWeights;

  PackedEntries(int size, int layers, Form form) {
    this.form = form;
    pairs = new int[size];
    fewLayers = new byte[layers <= 1 << Byte.SIZE ? size : 0];
    manyLayers = new int[size - fewLayers.length];
    shortWeights = new int[form == Form.FLOATS || form == Form.MILLIONTHS ? size : 0];
    longWeights = new double[form == Form.DOUBLES ? size : 0];
  }

  void set(int at, int pair, int layer, double weight) {
    pairs[at] = pair;
    if (manyLayers.length == 0) {
      fewLayers[at] = (byte) layer;
    } else {
      manyLayers[at] = layer;
    }
    if (shortWeights.length > 0) {
      shortWeights[at] =
          form == Form.FLOATS ? Float.floatToRawIntBits((float) weight) : millionths(weight);
    } else if (longWeights.length > 0) {
      longWeights[at] = weight;
    }
  }

  /** Copies the layers and weights of some entries. */
  void unpack(int from, int count, Entries out) {
    out.reset(count);
    out.size = count;
    if (manyLayers.length == 0) {
      unpackLayers(from, count, out.layers);
    } else {
      System.arraycopy(manyLayers, from, out.layers, 0, count);
    }
    switch (form) {
      case ONES -> Arrays.fill(out.weights, 0, count, 1);
      case FLOATS -> unpackFloats(from, count, out.weights);
      case MILLIONTHS -> unpackMillionths(from, count, out.weights);
      case DOUBLES -> System.arraycopy(longWeights, from, out.weights, 0, count);
    }
  }

  private void unpackLayers(int from, int count, int[] out) {
    for (int k = 0; k < count; k++) {
      out[k] = Byte.toUnsignedInt(fewLayers[from + k]);
    }
  }

  private void unpackFloats(int from, int count, double[] out) {
    for (int k = 0; k < count; k++) {
      out[k] = Float.intBitsToFloat(shortWeights[from + k]);
    }
  }

  private void unpackMillionths(int from, int count, double[] out) {
    for (int k = 0; k < count; k++) {
      out[k] = shortWeights[from + k] / MILLION;
    }
  }

  private static int millionths(double weight) {
    return (int) (weight * MILLION + 0.5);
  }
}
