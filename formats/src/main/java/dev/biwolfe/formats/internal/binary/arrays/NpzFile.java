package dev.biwolfe.formats.internal.binary.arrays;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.biwolfe.formats.InputException;
import dev.biwolfe.formats.internal.bytes.SizeLimit;
import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.user.MessageText;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** NumPy's archive of arrays, some of which may be the parts of sparse matrices. */
final class NpzFile {
  private static final List<String> SPARSE_PARTS =
      List.of("format", "shape", "data", "row", "col", "coords", "indices", "indptr", "_is_array");

  private final SourceFile source;
  private final Map<String, Variable> arrays;
  private final String prefix;

  private NpzFile(SourceFile source, Map<String, Variable> arrays, String prefix) {
    this.source = source;
    this.arrays = arrays;
    this.prefix = prefix;
  }

  /**
   * Reads all arrays. What {@code scipy.sparse.save_npz} wrote becomes one, under the given name.
   */
  static Map<String, Variable> read(String name, SourceFile source) {
    Map<String, Variable> arrays = entries(source);
    if (arrays.containsKey("format") || arrays.containsKey("indptr")) {
      join(name, "", arrays, source);
    }
    // Graph benchmarks keep several matrices in one archive, as adj_indptr, attr_indptr and so on.
    for (String key : List.copyOf(arrays.keySet())) {
      if (key.matches(".+[_.]indptr")) {
        String prefix = key.substring(0, key.length() - "indptr".length());
        join(prefix.replaceFirst("(_matrix)?.$", ""), prefix, arrays, source);
      }
    }
    return arrays;
  }

  private static Map<String, Variable> entries(SourceFile source) {
    Map<String, Variable> arrays = new LinkedHashMap<>();
    try (ZipInputStream zip =
        new ZipInputStream(new BufferedInputStream(source.open()), ISO_8859_1)) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        if (entry.getName().endsWith(".npy")) {
          arrays.putAll(NpyFile.read(entry.getName().replace(".npy", ""), zip, source));
        }
      }
    } catch (IOException failure) {
      throw source.unreadable(failure);
    }
    return arrays;
  }

  private static void join(
      String name, String prefix, Map<String, Variable> arrays, SourceFile source) {
    Variable matrix = new NpzFile(source, Map.copyOf(arrays), prefix).matrix();
    SPARSE_PARTS.forEach(part -> arrays.remove(prefix + part));
    arrays.put(name, matrix);
  }

  private Variable matrix() {
    DenseArray shape = part("shape");
    if (shape.rows() != 2
        || !(shape.number(0, 0) >= 0 && shape.number(1, 0) >= 0)
        || (has("format") && part("format").rows() != 1)) {
      throw damaged("its shape or format");
    }
    SizeLimit.NODES.check((long) Math.max(shape.number(0, 0), shape.number(1, 0)), source, 0);
    int rows = (int) shape.number(0, 0);
    int columns = (int) shape.number(1, 0);
    String format = has("format") ? part("format").text(0, 0) : "csr";
    return new Variable.Sparse(
        rows,
        columns,
        visitor -> {
          switch (format) {
            case "coo" -> readCoordinates(rows, columns, visitor);
            case "csr" -> readCompressed(rows, columns, visitor);
            case "csc" ->
                readCompressed(columns, rows, (i, j, value) -> visitor.entry(j, i, value));
            default ->
                throw source.error(
                    0,
                    "the sparse format " + MessageText.quote(format) + " is not read",
                    "save the matrix after tocsr()");
          }
        });
  }

  private void readCoordinates(int rows, int columns, EntryVisitor visitor) {
    DenseArray data = part("data");
    boolean joined = has("coords");
    DenseArray first = joined ? part("coords").transposed() : part("row");
    DenseArray second = joined ? first : part("col");
    if (first.rows() != data.rows()
        || second.rows() != data.rows()
        || first.columns() != (joined ? 2 : 1)) {
      throw damaged("the lengths of its arrays");
    }
    for (int at = 0; at < data.rows(); at++) {
      visitor.entry(
          index(first.number(at, 0), rows),
          index(second.number(at, joined ? 1 : 0), columns),
          data.number(at, 0));
    }
  }

  private void readCompressed(int rows, int columns, EntryVisitor visitor) {
    DenseArray data = part("data");
    DenseArray starts = part("indptr");
    DenseArray indices = part("indices");
    if (starts.rows() != rows + 1 || indices.rows() != data.rows() || starts.number(0, 0) != 0) {
      throw damaged("the lengths of its arrays");
    }
    for (int row = 0, at = 0; row < rows; row++) {
      double end = starts.number(row + 1, 0);
      if (!(end >= at && end <= data.rows())) {
        throw damaged("the starts of its rows");
      }
      for (; at < end; at++) {
        visitor.entry(row, index(indices.number(at, 0), columns), data.number(at, 0));
      }
    }
  }

  private int index(double index, int bound) {
    if (!(index >= 0 && index < bound)) {
      throw damaged("an index");
    }
    return (int) index;
  }

  private boolean has(String name) {
    return arrays.containsKey(prefix + name);
  }

  private DenseArray part(String name) {
    if (!has(name)) {
      throw source.error(
          0,
          "this archive is no whole SciPy sparse matrix, as it lacks '" + prefix + name + ".npy'",
          "write each matrix with scipy.sparse.save_npz");
    }
    if (arrays.get(prefix + name) instanceof DenseArray array) {
      return array;
    }
    throw damaged("the type of " + MessageText.quote(prefix + name));
  }

  private InputException damaged(String what) {
    return source.error(
        0, "the sparse matrix is damaged in " + what, "save it again with scipy.sparse.save_npz");
  }
}
