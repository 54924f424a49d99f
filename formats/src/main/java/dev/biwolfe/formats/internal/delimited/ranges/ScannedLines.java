package dev.biwolfe.formats.internal.delimited.ranges;

import dev.biwolfe.formats.internal.text.LineSource;
import dev.biwolfe.formats.internal.text.RowCursor;
import org.jspecify.annotations.Nullable;

/** Feeds the rest of a file to its tokenizer range by range, and offers the runs on the way. */
public final class ScannedLines implements LineSource, AutoCloseable {
  /** The rows of a wider table are so long that to hold several ranges would take much memory. */
  private static final int MOST_COLUMNS = 1 << 16;

  private final RowCursor rows;
  private final RangeCutter cutter;
  private final ReadAhead ahead;
  private final LineRange joined = new LineRange();
  private LineRange range = new LineRange();

  /** Takes over from the next line on. The tokenizer must not be used after {@link #close}. */
  public ScannedLines(RowCursor rows, RowSyntax syntax, ColumnPlan plan) {
    this.rows = rows;
    this.cutter = new RangeCutter(rows.input(), rows.position(), rows.options.rangeBytes());
    this.ahead = new ReadAhead(cutter, syntax, plan, rows.options.threads());
    rows.continueWith(this);
  }

  /** Returns whether a file's rows can be scanned. */
  public static boolean suit(RowCursor rows, RowSyntax syntax, ColumnPlan plan) {
    return rows.options.rangeBytes() > 0 && syntax.canBeScanned() && plan.width() <= MOST_COLUMNS;
  }

  /** Moves past the run that begins at the line that the tokenizer has next, or returns null. */
  public @Nullable RowRun nextRun() {
    // What began inside a quoted cell only looked like a run.
    while (!range.runs.isEmpty() && range.runs.element().start < rows.position()) {
      range.runs.remove();
    }
    if (range.runs.isEmpty() || range.runs.element().start > rows.position()) {
      return null;
    }
    RowRun run = range.runs.remove();
    run.firstLine = rows.passLines(run.size(), run.end);
    return run;
  }

  @Override
  public boolean fill(int from, long line) {
    int kept = range.length - from;
    range = kept == 0 ? nextRange() : joinNextRanges(from);
    if (range.length == kept) {
      cutter.reportFault(line);
    }
    return range.length > kept;
  }

  @Override
  public byte[] bytes() {
    return range.bytes;
  }

  @Override
  public int limit() {
    return range.length;
  }

  @Override
  public void close() {
    ahead.close();
  }

  /** Returns the next range, which is empty only at the end. */
  private LineRange nextRange() {
    LineRange next = ahead.next();
    return next == null ? new LineRange() : next;
  }

  /**
   * Extends a row whose quoted cell runs past its range. The text is at least doubled, because the
   * tokenizer starts the row again each time.
   */
  private LineRange joinNextRanges(int from) {
    int end = range.length; // The range may be the joined one, which is cleared next.
    joined.clear();
    joined.append(range.bytes, from, end);
    int wanted = 2 * joined.length;
    LineRange next;
    do {
      next = nextRange();
      joined.append(next.bytes, 0, next.length);
    } while (next.length > 0 && joined.length < wanted);
    return joined;
  }
}
