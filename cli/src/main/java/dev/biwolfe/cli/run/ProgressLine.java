package dev.biwolfe.cli.run;

import dev.biwolfe.cli.report.Numbers;
import dev.biwolfe.cli.report.PlainText;
import dev.biwolfe.solver.Iterate;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Standard error: warnings, and on a terminal one line that says what is going on. */
public final class ProgressLine implements AutoCloseable {
  /** A line that wraps cannot be redrawn, so it stays within a narrow terminal. */
  private static final int WIDTH = 79;

  private static final long REDRAW_NANOS = 100_000_000;

  private final PrintWriter err;
  private final boolean live;
  private final List<String> warnings = new ArrayList<>();
  private int drawn;
  private long nextRedraw = System.nanoTime();

  /** Creates the display. When quiet, it prints warnings only. */
  public ProgressLine(PrintWriter err, boolean quiet) {
    this(err, quiet, errorStreamIsTerminal());
  }

  ProgressLine(PrintWriter err, boolean quiet, boolean terminal) {
    this.err = err;
    this.live = terminal && !quiet;
  }

  /** Replaces the line on the terminal. */
  public synchronized void show(String status) {
    if (live) {
      String text = PlainText.oneLine(status);
      String line = text.substring(0, Math.min(text.length(), WIDTH));
      err.print("\r" + line + " ".repeat(Math.max(0, drawn - line.length())));
      err.flush();
      drawn = line.length();
    }
  }

  /** Shows an iterate after a label, unless another was shown a moment ago. */
  public synchronized void show(String label, Iterate iterate) {
    if (live && System.nanoTime() - nextRedraw >= 0) {
      nextRedraw = System.nanoTime() + REDRAW_NANOS;
      var row = iterate.progress();
      show(
          String.format(
              Locale.ROOT,
              "%s  iteration %d  objective %.6g  gap %.1e  %s",
              row.start() == 0 ? label : label + " start " + (row.start() + 1),
              row.iteration(),
              row.objective(),
              row.gap(),
              Numbers.duration(row.seconds())));
    }
  }

  /** Prints a warning that stays, once however often it is given. */
  public synchronized void warn(String warning) {
    if (!warnings.contains(warning)) {
      warnings.add(warning);
      say("warning: " + warning);
    }
  }

  /** Prints a line that stays. */
  synchronized void say(String message) {
    close();
    err.println("biwolfe: " + PlainText.oneLine(message));
    err.flush();
  }

  /** Returns the warnings so far. */
  public synchronized List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Wipes the line. */
  @Override
  public synchronized void close() {
    if (drawn > 0) {
      err.print("\r" + " ".repeat(WIDTH) + "\r");
      err.flush();
      drawn = 0;
    }
  }

  /** Java can only ask about input and output together, so the launcher answers where it can. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean errorStreamIsTerminal() {
    String told = System.getProperty("biwolfe.terminal");
    if (told != null) {
      return Boolean.parseBoolean(told);
    }
    // From JDK 22 to 24 there is a console even when the streams are redirected.
    int release = Runtime.version().feature();
    return (release < 22 || release > 24) && System.console() != null;
  }
}
