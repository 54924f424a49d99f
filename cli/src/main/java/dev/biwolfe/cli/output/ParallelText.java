package dev.biwolfe.cli.output;

import dev.biwolfe.formats.CsvWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Formats the items of a long file on at most so many threads, and writes them in order. */
public record ParallelText(int threads) {
  /** Formats a range of the items. Several threads call it at once. */
  @FunctionalInterface
  public interface Piece {
    /** Returns the text of the items from one number up to another. */
    String format(int from, int to) throws IOException;
  }

  /** Takes the pieces in order. */
  @FunctionalInterface
  public interface Sink {
    /** Takes the next piece. */
    void write(String piece) throws IOException;
  }

  /** Writes one row of a table. Several threads call it at once. */
  @FunctionalInterface
  public interface Row {
    /** Writes the row with this number, and ends it. */
    void write(int row, CsvWriter csv) throws IOException;
  }

  private static final int ITEMS_A_PIECE = 1 << 12;
  private static final int PIECES_A_THREAD = 4;

  /** Writes the rows from 0 up to a count. */
  public void writeRows(int rows, Row row, Writer out) throws IOException {
    write(
        rows,
        (from, to) -> {
          StringWriter text = new StringWriter();
          CsvWriter csv = new CsvWriter(text);
          for (int number = from; number < to; number++) {
            row.write(number, csv);
          }
          return text.toString();
        },
        out::write);
  }

  /** Writes the items from 0 up to a count. Only a few pieces for each thread wait in memory. */
  public void write(int items, Piece piece, Sink out) throws IOException {
    if (threads == 1 || items <= ITEMS_A_PIECE) {
      for (int from = 0; from < items; from = end(from, items)) {
        out.write(piece.format(from, end(from, items)));
      }
      return;
    }
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      Queue<Future<String>> waiting = new ArrayDeque<>();
      for (int next = 0; next < items || !waiting.isEmpty(); out.write(await(waiting.remove()))) {
        for (;
            next < items && waiting.size() < PIECES_A_THREAD * threads;
            next = end(next, items)) {
          int from = next;
          waiting.add(pool.submit(() -> piece.format(from, end(from, items))));
        }
      }
    } finally {
      pool.shutdownNow();
    }
  }

  private static int end(int from, int items) {
    return from + Math.min(ITEMS_A_PIECE, items - from);
  }

  /** A run that was interrupted still writes its files, so an interrupt waits until afterwards. */
  private static String await(Future<String> piece) throws IOException {
    try {
      return piece.get();
    } catch (InterruptedException later) {
      try {
        return await(piece);
      } finally {
        Thread.currentThread().interrupt();
      }
    } catch (ExecutionException failure) {
      if (failure.getCause() instanceof Error error) {
        throw error;
      }
      throw new IOException(failure.getCause());
    }
  }
}
