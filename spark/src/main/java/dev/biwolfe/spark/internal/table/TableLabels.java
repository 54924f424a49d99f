package dev.biwolfe.spark.internal.table;

import dev.biwolfe.formats.InputException;
import dev.biwolfe.formats.internal.text.NameIndex;
import dev.biwolfe.formats.internal.text.Numerals;
import dev.biwolfe.formats.internal.user.MessageText;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The labels of a table's rows, on the driver. */
public final class TableLabels {
  private final String file;

  /** Each label as a number, or NaN. */
  private final double[] numbers;

  /** For each label that is no number in turn, its index among the texts. */
  private final int[] codes;

  private final NameIndex texts = NameIndex.texts();

  TableLabels(String file, List<RowBlock.RowLabels> blocks) {
    this.file = file;
    numbers = blocks.stream().flatMapToDouble(block -> Arrays.stream(block.numbers())).toArray();
    codes =
        blocks.stream().flatMap(block -> block.texts().stream()).mapToInt(texts::index).toArray();
  }

  public boolean areNumbers() {
    return texts.isEmpty();
  }

  /** Returns the distinct labels, sorted by value if all are numbers and else as text. */
  public List<String> distinct() {
    Stream<String> values = distinctNumbers().mapToObj(Numerals::format);
    return areNumbers() ? values.toList() : Stream.concat(values, texts.stream()).sorted().toList();
  }

  /** Returns each row's index among some classes, or -1. */
  public int[] classes(List<String> names) {
    NameIndex known = NameIndex.texts();
    names.forEach(known::index);
    double[] values = distinctNumbers().toArray();
    int[] ofValue =
        Arrays.stream(values).mapToInt(value -> known.find(Numerals.format(value))).toArray();
    int[] ofText = texts.stream().mapToInt(known::find).toArray();
    int[] classes = new int[numbers.length];
    for (int row = 0, text = 0; row < classes.length; row++) {
      classes[row] =
          Double.isNaN(numbers[row])
              ? ofText[codes[text++]]
              : ofValue[Arrays.binarySearch(values, numbers[row])];
    }
    return classes;
  }

  /** Returns the labels as numbers, or fails if one is none. */
  public double[] targets() {
    if (!areNumbers()) {
      throw new InputException(
          file,
          0,
          "the label " + MessageText.quote(texts.get(0)) + " is not a number below 1e15",
          "correct it, or treat the labels as classes");
    }
    return numbers.clone();
  }

  private DoubleStream distinctNumbers() {
    double[] sorted =
        Arrays.stream(numbers).filter(number -> !Double.isNaN(number)).sorted().toArray();
    return IntStream.range(0, sorted.length)
        .filter(i -> i == 0 || sorted[i] != sorted[i - 1])
        .mapToDouble(i -> sorted[i]);
  }
}
