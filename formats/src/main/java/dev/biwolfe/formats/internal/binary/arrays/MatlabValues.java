package dev.biwolfe.formats.internal.binary.arrays;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** What the two formats of MATLAB files have in common. */
final class MatlabValues {
  static final Variable COMPLEX = new Variable.Unread("is complex", "save real numbers");
  static final Variable OBJECT =
      new Variable.Unread(
          "is an object or another type that is not read", "save a matrix or a cell array");

  /** The fields of structures are read to this depth, under names such as {@code data.graph.A}. */
  static final int DEEPEST = 3;

  private MatlabValues() {}

  /** Returns a cell array as a column of text if it is a vector of single values. */
  static Variable cells(int[] shape, List<Variable> parts) {
    boolean vector = Arrays.stream(shape).anyMatch(length -> length == parts.size());
    List<String> texts = new ArrayList<>();
    for (Variable part : parts) {
      if (!vector
          || !(part instanceof DenseArray value)
          || (long) value.rows() * value.columns() > 1) {
        return new Variable.Several(parts);
      }
      texts.add(value.rows() * value.columns() == 0 ? "" : value.text(0, 0));
    }
    return DenseArray.texts(texts);
  }

  /** Returns a matrix of characters, which is stored by columns, as a text for each row. */
  static Variable characters(int rows, int size, IntUnaryOperator character) {
    List<String> texts = new ArrayList<>();
    for (int row = 0; row < Math.min(rows, size); row++) {
      StringBuilder text = new StringBuilder();
      for (int at = row; at < size; at += rows) {
        text.append((char) character.applyAsInt(at));
      }
      texts.add(text.toString().strip());
    }
    return DenseArray.texts(texts);
  }
}
