package dev.biwolfe.formats.internal.tables;

import java.util.AbstractList;
import java.util.Objects;

/** The names of columns that have only numbers. They take no memory, however many there are. */
public final class NumberedNames extends AbstractList<String> {
  private final int first;
  private final int size;

  public NumberedNames(int first, int size) {
    this.first = first;
    this.size = size;
  }

  @Override
  public String get(int column) {
    return Integer.toString(first + Objects.checkIndex(column, size));
  }

  @Override
  public int size() {
    return size;
  }
}
