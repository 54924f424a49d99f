package dev.biwolfe.spark.internal.cluster;

import dev.biwolfe.formats.internal.text.Numerals;
import dev.biwolfe.formats.internal.user.MessageText;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Turns the rows of a partition into blocks, each from one piece of one file. */
public final class Scan<B> implements Iterator<B> {
  /** Collects one block. */
  public interface Builder<B> {
    void add(InternalRow row);

    boolean isFull();

    B build();
  }

  /** Starts blocks. */
  @FunctionalInterface
  public interface Builders<B> extends Serializable {
    Builder<B> start(Origin origin);
  }

  private final Iterator<InternalRow> rows;
  private final Builders<B> builders;
  private final int input;
  private final int partition;

  /** The place of the fault, which the file and the offset follow. */
  private final int fault;

  private @Nullable InternalRow pending;
  private long done;

  private Scan(
      Iterator<InternalRow> rows, Builders<B> builders, int input, int partition, int fault) {
    this.rows = rows;
    this.builders = builders;
    this.input = input;
    this.partition = partition;
    this.fault = fault;
  }

  /**
   * Returns the blocks of an input with this number. Their builders see the cells in the given
   * order.
   */
  public static <B> JavaRDD<B> of(
      Input input, int number, List<Column> cells, Builders<B> builders) {
    List<Column> all = new ArrayList<>(cells);
    all.add(input.fault());
    all.add(input.file());
    all.add(input.offset());
    int fault = cells.size();
    // Spark's own rows, since turning each into a Row would take longer than all the rest.
    return JobFailures.translating(
            () ->
                input
                    .frame()
                    .select(all.toArray(Column[]::new))
                    .queryExecution()
                    .toRdd()
                    .toJavaRDD())
        .mapPartitionsWithIndex(
            (partition, rows) -> new Scan<>(rows, builders, number, partition, fault), false);
  }

  /** Returns a cell of text or a double as a number, or NaN. */
  public static double number(InternalRow row, int cell, boolean isText) {
    if (row.isNullAt(cell)) {
      return Double.NaN;
    }
    if (!isText) {
      return row.getDouble(cell);
    }
    byte[] text = row.getUTF8String(cell).getBytes();
    return Numerals.parse(text, 0, text.length, (byte) '.');
  }

  /** Returns how a message shows a cell that is no fit number. */
  public static String shown(InternalRow row, int cell, boolean isText) {
    if (row.isNullAt(cell)) {
      return "missing";
    }
    return isText ? MessageText.quote(row.getString(cell)) : Double.toString(row.getDouble(cell));
  }

  @Override
  public boolean hasNext() {
    if (pending == null && rows.hasNext()) {
      pending = rows.next();
    }
    return pending != null;
  }

  @Override
  public B next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    InternalRow first = Objects.requireNonNull(pending);
    UTF8String file = first.getUTF8String(fault + 1).copy();
    Origin origin =
        new Origin(input, Origin.plain(file.toString()), first.getLong(fault + 2), partition, done);
    Builder<B> builder = builders.start(origin);
    while (!builder.isFull() && hasNext()) {
      InternalRow row = Objects.requireNonNull(pending);
      if (row.getLong(fault + 2) != origin.offset() || !row.getUTF8String(fault + 1).equals(file)) {
        break;
      }
      if (!row.isNullAt(fault)) {
        throw origin.error(
            "the row "
                + MessageText.quote(row.getString(fault))
                + " has more or fewer cells than the first",
            "correct or remove it");
      }
      builder.add(row);
      pending = null;
      done++;
    }
    return builder.build();
  }
}
