package dev.biwolfe.formats.internal.graphs.labels;

import dev.biwolfe.formats.internal.text.FloatIds;
import dev.biwolfe.formats.internal.text.NameIndex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The rows of a label file: a node's id, a class and a line each. Numeric ids are stored as ints.
 */
final class LabelEntries {
  static final int UNKNOWN = -1;

  /** The ids that are no small numbers. */
  private final List<String> texts = new ArrayList<>();

  /** A small number, or -1 - i for element i of {@link #texts}. */
  private int[] ids = new int[16];

  private int[] labels = new int[16];
  private long[] lines = new long[16];
  private int size;

  void add(String id, int label, long line) {
    int number = NameIndex.smallNumber(id);
    if (number < 0) {
      texts.add(id);
    }
    store(number >= 0 ? number : -texts.size(), label, line);
  }

  void add(int smallNumber, int label, long line) {
    store(smallNumber, label, line);
  }

  int size() {
    return size;
  }

  void dropLast() {
    if (ids[--size] < 0) {
      texts.remove(texts.size() - 1);
    }
  }

  int label(int entry) {
    return labels[entry];
  }

  /** Returns the known labels that some entry has. */
  BitSet labels() {
    BitSet used = new BitSet();
    for (int entry = 0; entry < size; entry++) {
      if (labels[entry] != UNKNOWN) {
        used.set(labels[entry]);
      }
    }
    return used;
  }

  long line(int entry) {
    return lines[entry];
  }

  String id(int entry) {
    return ids[entry] >= 0 ? Integer.toString(ids[entry]) : texts.get(-1 - ids[entry]);
  }

  boolean areNumbers() {
    return texts.isEmpty();
  }

  boolean hasExponents() {
    return texts.stream().anyMatch(FloatIds::isShortened);
  }

  boolean names(int node) {
    if (NameIndex.smallNumber(Integer.toString(node)) < 0) {
      return texts.contains(Integer.toString(node));
    }
    for (int entry = 0; entry < size; entry++) {
      if (ids[entry] == node) {
        return true;
      }
    }
    return false;
  }

  /** Returns the node that an entry names, or -1. Only a number can have a shift. */
  int findNode(int entry, int shift, NameIndex nodes) {
    return shift == 0 && ids[entry] >= 0
        ? nodes.findNumber(ids[entry])
        : nodes.find(shiftedId(entry, shift));
  }

  /** Returns the node that an entry names, and adds it if it is new. */
  int indexNode(int entry, int shift, NameIndex nodes) {
    int known = findNode(entry, shift, nodes);
    return known >= 0 ? known : nodes.index(shiftedId(entry, shift));
  }

  /** Replaces each id. */
  void rename(UnaryOperator<String> change) {
    List<String> changed = IntStream.range(0, size).mapToObj(this::id).map(change).toList();
    texts.clear();
    size = 0;
    changed.forEach(id -> add(id, labels[size], lines[size]));
  }

  /** Replaces each known label by {@code moved[label]}. */
  void relabel(int[] moved) {
    for (int entry = 0; entry < size; entry++) {
      labels[entry] = labels[entry] == UNKNOWN ? UNKNOWN : moved[labels[entry]];
    }
  }

  private String shiftedId(int entry, int shift) {
    return shift == 0 ? id(entry) : Integer.toString(ids[entry] + shift);
  }

  private void store(int id, int label, long line) {
    if (size == ids.length) {
      ids = Arrays.copyOf(ids, 2 * size);
      labels = Arrays.copyOf(labels, 2 * size);
      lines = Arrays.copyOf(lines, 2 * size);
    }
    ids[size] = id;
    labels[size] = label;
    lines[size++] = line;
  }
}
