package dev.biwolfe.formats.internal.arrays;

import dev.biwolfe.formats.InputException;
import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.messages.MessageText;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;

/**
 * NumPy's archive of arrays, which may be the parts of a matrix from {@code scipy.sparse.save_npz}.
 */
public final class NpzFile {
  public static final Set<String> SPARSE_PARTS =
      Set.of("format", "shape", "data", "row", "col", "coords", "indices", "indptr");

  private final SourceFile source;
  private final Map<String, NpyArray> arrays = new LinkedHashMap<>();

  /** Reads the arrays with the wanted names. */
  public NpzFile(SourceFile source, Predicate<String> wanted) {
    this.source = source;
    try (ZipInputStream zip =
        new ZipInputStream(new BufferedInputStream(source.open()), StandardCharsets.ISO_8859_1)) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        String name = entry.getName().replace(".npy", "");
        if (wanted.test(name)) {
          arrays.put(name, new NpyArray(zip, source));
        }
      }
    } catch (IOException failure) {
      throw source.unreadable(failure);
    } catch (IllegalArgumentException badName) {
      throw damaged("the names of its arrays", badName);
    }
  }

  public Map<String, NpyArray> arrays() {
    return arrays;
  }

  /** Returns the number of the sparse matrix's rows for axis 0, and of its columns for axis 1. */
  public long length(int axis) {
    if (part("shape").size() != 2 || part("format").size() != 1) {
      throw damaged("its shape or format");
    }
    return (long) part("shape").number(axis);
  }

  /**
   * Lists the entries of the sparse matrix, whose lengths the caller has found to be in range.
   *
   * @param undirected whether the matrix is square, and rows and columns may change places
   */
  public void forEachEntry(boolean undirected, EntryVisitor visitor) {
    int rows = (int) length(0);
    int columns = (int) length(1);
    String format = part("format").text(0);
    switch (format) {
      case "coo" -> readCoordinates(rows, columns, visitor);
      case "csr" -> readCompressed(rows, columns, visitor);
      case "csc" ->
          readCompressed(
              columns, rows, undirected ? visitor : (i, j, value) -> visitor.entry(j, i, value));
      default ->
          throw source.error(
              0,
              "the sparse format " + MessageText.quote(format) + " is not read",
              "save the matrix after tocsr()");
    }
  }

  private void readCoordinates(int rows, int columns, EntryVisitor visitor) {
    NpyArray data = part("data");
    boolean joined = arrays.containsKey("coords");
    NpyArray first = part(joined ? "coords" : "row");
    NpyArray second = part(joined ? "coords" : "col");
    int offset = joined ? data.size() : 0;
    if (first.size() != (long) offset + data.size() || second.size() != first.size()) {
      throw damaged("the lengths of its arrays");
    }
    for (int at = 0; at < data.size(); at++) {
      visitor.entry(index(first, at, rows), index(second, offset + at, columns), data.number(at));
    }
  }

  private void readCompressed(int rows, int columns, EntryVisitor visitor) {
    NpyArray data = part("data");
    NpyArray starts = part("indptr");
    NpyArray indices = part("indices");
    if (starts.size() != rows + 1 || indices.size() != data.size() || starts.number(0) != 0) {
      throw damaged("the lengths of its arrays");
    }
    for (int row = 0, at = 0; row < rows; row++) {
      double end = starts.number(row + 1);
      if (!(end >= at && end <= data.size())) {
        throw damaged("the starts of its rows");
      }
      for (; at < end; at++) {
        visitor.entry(row, index(indices, at, columns), data.number(at));
      }
    }
  }

  private int index(NpyArray indices, int at, int bound) {
    double index = indices.number(indices.stored(at));
    if (!(index >= 0 && index < bound)) {
      throw damaged("an index");
    }
    return (int) index;
  }

  private NpyArray part(String name) {
    NpyArray array = arrays.get(name);
    if (array == null) {
      throw source.error(
          0,
          "this archive is no whole SciPy sparse matrix, as it lacks '" + name + ".npy'",
          "write each matrix with scipy.sparse.save_npz");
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
