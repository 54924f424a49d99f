package dev.biwolfe.formats.internal.graphformats;

import dev.biwolfe.formats.InputException;
import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.graph.EdgeStore;
import dev.biwolfe.formats.internal.graph.GraphDraft;
import dev.biwolfe.formats.internal.limits.HeapGuard;
import dev.biwolfe.formats.internal.limits.SizeLimit;
import dev.biwolfe.formats.internal.messages.MessageText;
import dev.biwolfe.formats.internal.text.Dialect;
import dev.biwolfe.formats.internal.text.RowCursor;
import java.util.List;
import java.util.Locale;

/** Reads one layer from a Matrix Market file, in coordinate or array form. */
final class MatrixMarketReader {
  private final RowCursor rows;
  private final GraphDraft graph;

  static final class Format implements GraphFormat {
    @Override
    public boolean matchesLine(String line) {
      return line.startsWith("%%matrixmarket") || line.startsWith("%matrixmarket");
    }

    @Override
    public boolean matchesExtension(String extension) {
      return extension.equals("mtx");
    }

    @Override
    public void read(SourceFile source, GraphDraft graph) {
      try (RowCursor rows = new RowCursor(source, graph.options, graph.notes)) {
        new MatrixMarketReader(rows, graph).read();
      }
    }
  }

  private MatrixMarketReader(RowCursor rows, GraphDraft graph) {
    this.rows = rows;
    this.graph = graph;
  }

  private void read() {
    List<String> banner = readBanner();
    boolean array = banner.contains("array");
    boolean general = !banner.contains("symmetric");
    rows.use(Dialect.words(Dialect.COMMENTS));
    rows.release();
    if (!rows.next() || rows.count != (array ? 2 : 3)) {
      throw rows.error(
          "the line of sizes is missing or malformed",
          array
              ? "write the rows and columns"
              : "write the rows, columns and entries, with spaces between");
    }
    long sizeLine = rows.line;
    long size = rows.whole(0, "the number of rows");
    long columns = rows.whole(1, "the number of columns");
    SizeLimit.NODES.check(size, rows.source, sizeLine);
    long claimed =
        !array
            ? rows.whole(2, "the number of entries")
            : general ? size * size : size * (size + 1) / 2;
    // Before any memory goes to the nodes: an entry takes a digit and a blank at the least.
    if (size == columns && 2.0 * claimed > rows.source.mostBytes()) {
      throw miscounted(sizeLine, claimed, countRest(array));
    }
    if (!array) {
      SizeLimit.EDGES.check(claimed, rows.source, sizeLine);
      HeapGuard.require(
          (double) claimed * EdgeStore.LEAST_BYTES,
          "the " + MessageText.count(claimed, "edge") + " that it declares",
          rows.source);
    }
    int[] nodes = graph.matrix(size, columns, 1, rows.source, sizeLine);
    int layer = graph.layer(graph.layerName(rows.source), rows.source);
    long found =
        array
            ? readArray(nodes, layer, general)
            : readEntries(nodes, layer, banner.contains("pattern"));
    if (found != claimed) {
      throw miscounted(sizeLine, claimed, found);
    }
  }

  private long countRest(boolean array) {
    long found = 0;
    while (rows.next()) {
      found += array ? rows.count : 1;
    }
    return found;
  }

  private InputException miscounted(long sizeLine, long claimed, long found) {
    return rows.source.error(
        sizeLine,
        "the sizes declare "
            + MessageText.number(claimed)
            + " entries and the file holds "
            + MessageText.number(found),
        "copy or download the file again, or correct the sizes");
  }

  private List<String> readBanner() {
    rows.use(Dialect.words(""));
    while (rows.next() && "%#".indexOf(rows.bytes[rows.starts[0]]) >= 0) {
      List<String> words = List.of(rows.rawText().toLowerCase(Locale.ROOT).split("\\h+", -1));
      if (words.get(0).endsWith("%matrixmarket")) {
        boolean usable =
            (words.contains("coordinate") || words.contains("array"))
                && !words.contains("complex")
                && !words.contains("skew-symmetric");
        if (!usable) {
          throw rows.error(
              "the banner "
                  + MessageText.quote(String.join(" ", words.subList(1, words.size())))
                  + " describes no matrix of weights",
              "give a coordinate or array matrix that is real, integer or pattern, and general or symmetric");
        }
        return words;
      }
    }
    throw rows.source.error(
        1,
        "the %%MatrixMarket banner is missing",
        "add '%%MatrixMarket matrix coordinate real general', or rename an edge list to .txt");
  }

  private long readEntries(int[] nodes, int layer, boolean pattern) {
    long found = 0;
    for (; rows.next(); found++) {
      if (rows.count != 3 && !(pattern && rows.count == 2)) {
        throw rows.error(
            "this entry has " + MessageText.count(rows.count, "cell"),
            pattern ? "write a row and a column" : "write a row, a column and a value");
      }
      double weight = rows.count == 2 ? 1 : GraphDraft.weight(rows, 2);
      graph.add(layer, node(0, nodes), node(1, nodes), weight, rows.source, rows.line);
    }
    return found;
  }

  /** The values come column by column; a symmetric matrix has only those from the diagonal down. */
  private long readArray(int[] nodes, int layer, boolean general) {
    long found = 0;
    int row = 0;
    int column = 0;
    while (rows.next()) {
      for (int cell = 0; cell < rows.count; cell++, found++) {
        double weight = GraphDraft.weight(rows, cell);
        if (column < nodes.length && weight != 0) {
          graph.add(layer, nodes[row], nodes[column], weight, rows.source, rows.line);
        }
        if (++row >= nodes.length) {
          column++;
          row = general ? 0 : column;
        }
      }
    }
    return found;
  }

  private int node(int cell, int[] nodes) {
    long index = rows.whole(cell, "an index");
    if (index < 1 || index > nodes.length) {
      throw rows.error(
          "the index " + index + " is outside 1 to " + nodes.length,
          "correct it or the sizes; Matrix Market counts from 1");
    }
    return nodes[(int) index - 1];
  }
}
