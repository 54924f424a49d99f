package dev.biwolfe.formats.internal.delimited.ranges;

import dev.biwolfe.formats.internal.text.NameIndex;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What is to be made of each column ahead of the reader. By default, its cells are only found in
 * text, and are empty in a table that is stored by columns.
 */
public final class ColumnPlan {
  final boolean[] numbers;
  private final BitSet texts = new BitSet();
  final @Nullable NameIndex[] names;

  /** One more than the last column of names, so that a wide table pays nothing for them. */
  int namesEnd;

  Function<RowRun, Optional<Runnable>> preparation = run -> Optional.empty();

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

  /** Has the cells of a column kept as text, in a table of any kind. */
  public void keepText(int column) {
    texts.set(column);
  }

  /**
   * Has the thread that scans a run go on with it. That must change nothing that is being read
   * into, and gives what is left for the reader to do: the run's {@link RowRun#rest}.
   */
  public void prepareRuns(Function<RowRun, Runnable> prepare) {
    preparation = prepare.andThen(Optional::of);
  }

  /** Returns the columns of which anything is asked. */
  int[] wanted() {
    return IntStream.range(0, width())
        .filter(c -> numbers[c] || names[c] != null || texts.get(c))
        .toArray();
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
    snapshot.preparation = preparation;
    for (int column = 0; column < namesEnd; column++) {
      NameIndex among = names[column];
      if (among != null) {
        snapshot.findNames(column, among.snapshot());
      }
    }
    return snapshot;
  }
}
