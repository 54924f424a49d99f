package dev.biwolfe.formats.internal.ranges;

import dev.biwolfe.formats.internal.text.NameIndex;
import org.jspecify.annotations.Nullable;

/** What is to be made of each column ahead of the reader. By default, its cells are only found. */
public final class ColumnPlan {
  final boolean[] numbers;
  final @Nullable NameIndex[] names;

  /** One more than the last column of names, so that a wide table pays nothing for them. */
  int namesEnd;

  public ColumnPlan(int width) {
    this(new boolean[width]);
  }

  private ColumnPlan(boolean[] numbers) {
    this.numbers = numbers;
    this.names = new NameIndex[numbers.length];
  }

  /** Has the plain numbers of a column parsed. */
  public void parseNumbers(int column) {
    numbers[column] = true;
  }

  /** Has the cells of a column looked up among names, to which the reader may go on adding. */
  public void findNames(int column, NameIndex among) {
    names[column] = among;
    namesEnd = Math.max(namesEnd, column + 1);
  }

  int width() {
    return numbers.length;
  }

  /** Returns this plan with the names that are known now, for another thread. */
  ColumnPlan snapshot() {
    if (namesEnd == 0) {
      return this;
    }
    ColumnPlan snapshot = new ColumnPlan(numbers);
    for (int column = 0; column < namesEnd; column++) {
      NameIndex among = names[column];
      if (among != null) {
        snapshot.findNames(column, among.snapshot());
      }
    }
    return snapshot;
  }
}
