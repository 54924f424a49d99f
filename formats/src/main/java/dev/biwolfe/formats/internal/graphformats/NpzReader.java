package dev.biwolfe.formats.internal.graphformats;

import dev.biwolfe.formats.InputException;
import dev.biwolfe.formats.internal.arrays.NpyArray;
import dev.biwolfe.formats.internal.bytes.FileSignature;
import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.graph.GraphDraft;
import dev.biwolfe.formats.internal.limits.UnsupportedFormats;
import dev.biwolfe.formats.internal.messages.MessageText;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;

/** Reads a layer that {@code scipy.sparse.save_npz} wrote. */
final class NpzReader {
  private static final Set<String> PARTS =
      Set.of("format", "shape", "data", "row", "col", "coords", "indices", "indptr");

  private final SourceFile source;
  private final GraphDraft graph;
  private final Map<String, NpyArray> arrays = new HashMap<>();

  static final class Format implements GraphFormat {
    @Override
    public boolean matchesSignature(FileSignature signature) {
      return signature.startsWith(FileSignature.ZIP)
          && !UnsupportedFormats.isSpreadsheet(signature.source());
    }

    @Override
    public void read(SourceFile source, GraphDraft graph) {
      NpzReader reader = new NpzReader(source, graph);
      reader.unpack();
      reader.readLayer();
    }
  }

  private NpzReader(SourceFile source, GraphDraft graph) {
    this.source = source;
    this.graph = graph;
  }

  private void unpack() {
    try (ZipInputStream zip =
        new ZipInputStream(new BufferedInputStream(source.open()), StandardCharsets.ISO_8859_1)) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        String part = entry.getName().replace(".npy", "");
        if (PARTS.contains(part)) {
          arrays.put(part, new NpyArray(zip, source));
        }
      }
    } catch (IOException failure) {
      throw source.unreadable(failure);
    } catch (IllegalArgumentException badName) {
      throw damaged("the names of its arrays", badName);
    }
  }

  private void readLayer() {
    NpyArray shape = part("shape");
    NpyArray format = part("format");
    if (shape.size() != 2 || format.size() != 1) {
      throw damaged("its shape or format");
    }
    int[] nodes = graph.matrix((long) shape.number(0), (long) shape.number(1), 0, source, 0);
    int layer = graph.layer(graph.layerName(source), source);
    switch (format.text(0)) {
      case "coo" -> readCoordinates(nodes, layer);
      // The layers are undirected, so rows and columns may change places.
      case "csr", "csc" -> readCompressed(nodes, layer);
      default ->
          throw source.error(
              0,
              "the sparse format " + MessageText.quote(format.text(0)) + " is not read",
              "save the matrix after tocsr()");
    }
  }

  private void readCoordinates(int[] nodes, int layer) {
    NpyArray data = part("data");
    boolean joined = arrays.containsKey("coords");
    NpyArray rows = part(joined ? "coords" : "row");
    NpyArray columns = part(joined ? "coords" : "col");
    int offset = joined ? data.size() : 0;
    if (rows.size() != (long) offset + data.size() || columns.size() != rows.size()) {
      throw damaged("the lengths of its arrays");
    }
    for (int at = 0; at < data.size(); at++) {
      graph.add(
          layer,
          node(rows, at, nodes),
          node(columns, offset + at, nodes),
          data.number(at),
          source,
          0);
    }
  }

  private void readCompressed(int[] nodes, int layer) {
    NpyArray data = part("data");
    NpyArray starts = part("indptr");
    NpyArray indices = part("indices");
    if (starts.size() != nodes.length + 1
        || indices.size() != data.size()
        || starts.number(0) != 0) {
      throw damaged("the lengths of its arrays");
    }
    for (int row = 0, at = 0; row < nodes.length; row++) {
      double end = starts.number(row + 1);
      if (!(end >= at && end <= data.size())) {
        throw damaged("the starts of its rows");
      }
      for (; at < end; at++) {
        graph.add(layer, nodes[row], node(indices, at, nodes), data.number(at), source, 0);
      }
    }
  }

  private int node(NpyArray indices, int at, int[] nodes) {
    double index = indices.number(indices.stored(at));
    if (!(index >= 0 && index < nodes.length)) {
      throw damaged("an index");
    }
    return nodes[(int) index];
  }

  private NpyArray part(String name) {
    NpyArray array = arrays.get(name);
    if (array == null) {
      throw source.error(
          0,
          "this archive is no whole SciPy sparse matrix, as it lacks '" + name + ".npy'",
          "write each layer with scipy.sparse.save_npz");
    }
    return array;
  }

  private InputException damaged(String what) {
    return damaged(what, null);
  }

  private InputException damaged(String what, @Nullable Throwable cause) {
    return source.error(
        "the sparse matrix is damaged in " + what,
        "save it again with scipy.sparse.save_npz",
        cause);
  }
}
