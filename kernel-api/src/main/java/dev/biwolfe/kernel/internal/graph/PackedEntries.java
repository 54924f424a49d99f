package dev.biwolfe.kernel.internal.graph;

import java.io.Serializable;
import java.util.Arrays;

/**
 * Entries in the fewest bytes that keep every bit: 5 each if all weights are 1, and mostly 9. An
 * entry's <em>tag</em> is its layer, plus its stretch times one more than the number of layers.
 */
final class PackedEntries implements Serializable {
  private static final long serialVersionUID = 1;
  private static final double MILLION = 1e6;

  /** The forms of the weights, from the smallest. */
  enum Form {
    ONES,
    FLOATS,
    MILLIONTHS,
    DOUBLES;

    /** Returns whether this form keeps every bit of some weights. */
    boolean holds(double[] weights, int count) {
      int k = 0;
      while (this != DOUBLES && k != count && kept(weights[k]) == weights[k]) {
        k++;
      }
      return this == DOUBLES || k == count;
    }

    private double kept(double weight) {
      return this == MILLIONTHS
          ? millionths(weight) / MILLION
          : this == FLOATS ? (float) weight : 1;
    }
  }

  final int[] pairs;
  private final int tags;
  private final Form form;

  /** Of each two arrays, one at most is in use, and the other is empty. */
  private final byte[] fewTags;

  private final int[] manyTags;
  private final int[] shortWeights;
  private final double[] longWeights;

  PackedEntries(int size, int tags, Form form) {
    this.tags = tags;
    this.form = form;
    pairs = new int[size];
    fewTags = new byte[tags <= 1 << Byte.SIZE ? size : 0];
    manyTags = new int[size - fewTags.length];
    shortWeights = new int[form == Form.FLOATS || form == Form.MILLIONTHS ? size : 0];
    longWeights = new double[form == Form.DOUBLES ? size : 0];
  }

  /** Returns empty entries of the same form. */
  PackedEntries withRoom(int size) {
    return new PackedEntries(size, tags, form);
  }

  int tag(int at) {
    return manyTags.length == 0 ? Byte.toUnsignedInt(fewTags[at]) : manyTags[at];
  }

  /** Short weights order as ints, since none is negative. */
  boolean isHeavier(int one, int other) {
    return longWeights.length > 0
        ? longWeights[one] > longWeights[other]
        : shortWeights.length > 0 && shortWeights[one] > shortWeights[other];
  }

  /** Copies some entries to the start of others of the same form. */
  void copyTo(int from, int count, PackedEntries out) {
    System.arraycopy(pairs, from, out.pairs, 0, count);
    if (fewTags.length > 0) {
      System.arraycopy(fewTags, from, out.fewTags, 0, count);
    } else {
      System.arraycopy(manyTags, from, out.manyTags, 0, count);
    }
    if (shortWeights.length > 0) {
      System.arraycopy(shortWeights, from, out.shortWeights, 0, count);
    } else if (longWeights.length > 0) {
      System.arraycopy(longWeights, from, out.longWeights, 0, count);
    }
  }

  /** Copies one entry of others of the same form. */
  void copy(PackedEntries source, int from, int at) {
    setPlace(at, source.pairs[from], source.tag(from));
    if (shortWeights.length > 0) {
      shortWeights[at] = source.shortWeights[from];
    } else if (longWeights.length > 0) {
      longWeights[at] = source.longWeights[from];
    }
  }

  private void setPlace(int at, int pair, int tag) {
    pairs[at] = pair;
    if (manyTags.length == 0) {
      fewTags[at] = (byte) tag;
    } else {
      manyTags[at] = tag;
    }
  }

  void set(int at, int pair, int tag, double weight) {
    setPlace(at, pair, tag);
    if (shortWeights.length > 0) {
      shortWeights[at] =
          form == Form.FLOATS ? Float.floatToRawIntBits((float) weight) : millionths(weight);
    } else if (longWeights.length > 0) {
      longWeights[at] = weight;
    }
  }

  /** Copies the weights of some entries. */
  void unpackWeights(int from, int count, double[] out) {
    switch (form) {
      case ONES -> Arrays.fill(out, 0, count, 1);
      case FLOATS -> unpackFloats(from, count, out);
      case MILLIONTHS -> unpackMillionths(from, count, out);
      case DOUBLES -> System.arraycopy(longWeights, from, out, 0, count);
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
