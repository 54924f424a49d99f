package dev.biwolfe.formats.internal.tables;

import dev.biwolfe.formats.internal.text.NameIndex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The features of a column of text, as its training rows set them. */
final class Categories {
  static final Categories NONE = new Categories(List.of(), new int[0], -1, -1, 0);

  /** With more categories than this, the rare ones share a feature. */
  private static final int MOST_UNPOOLED = 64;

  private static final int LEAST_COUNT = 5;

  /** A category is also rare if it has less than one row in so many, which bounds their number. */
  private static final int RAREST = 1000;

  final List<String> names;

  /** The feature of a missing cell, or -1. */
  final int commonest;

  /** How many categories share the last feature. */
  final int pooled;

  private final int[] featureOf;
  private final int other;

  private Categories(List<String> names, int[] featureOf, int commonest, int other, int pooled) {
    this.names = names;
    this.featureOf = featureOf;
    this.commonest = commonest;
    this.other = other;
    this.pooled = pooled;
  }

  /**
   * Gives each text that occurs a feature.
   *
   * @param counts how often each occurs
   * @param omitted the rows that have the category which sparse rows leave out, and which has no
   *     feature
   * @param declared whether the user or the file has called them categories, so that all are kept
   */
  static Categories of(NameIndex texts, int[] counts, int omitted, boolean declared) {
    long filled = Arrays.stream(counts).asLongStream().sum();
    int distinct = (int) Arrays.stream(counts).filter(count -> count > 0).count();
    if (!declared && filled >= RowIds.LEAST_ROWS && 10L * distinct >= 9 * filled) {
      return NONE;
    }
    long least = declared || distinct <= MOST_UNPOOLED ? 1 : Math.max(LEAST_COUNT, filled / RAREST);
    List<String> names =
        new ArrayList<>(
            IntStream.range(0, counts.length)
                .filter(code -> counts[code] >= least)
                .mapToObj(texts::get)
                .sorted()
                .toList());
    if (names.isEmpty()) {
      return NONE;
    }
    int pooled = distinct - names.size();
    int other = pooled > 0 ? names.size() : -1;
    int[] featureOf = new int[counts.length];
    Arrays.fill(featureOf, other);
    int commonest = -1;
    for (int feature = 0, most = omitted; feature < names.size(); feature++) {
      int code = texts.find(names.get(feature));
      featureOf[code] = feature;
      if (counts[code] > most) {
        most = counts[code];
        commonest = feature;
      }
    }
    if (pooled > 0) {
      names.add("(other)");
    }
    return new Categories(names, featureOf, commonest, other, pooled);
  }

  /** Returns the feature of a text, or -1. */
  int feature(int code) {
    return code < featureOf.length ? featureOf[code] : other;
  }
}
