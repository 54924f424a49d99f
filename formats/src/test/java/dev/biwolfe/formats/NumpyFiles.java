package dev.biwolfe.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;

/** Writes NumPy's formats from their specification. */
final class NumpyFiles {
  private NumpyFiles() {}

  static byte[] doubles(double... values) {
    return doubles(values.length + ",", values);
  }

  static byte[] matrix(double[][] rows) {
    return doubles(
        rows.length + ", " + rows[0].length,
        Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray());
  }

  private static byte[] doubles(String shape, double[] values) {
    ByteBuffer data = ByteBuffer.allocate(Double.BYTES * values.length);
    data.asDoubleBuffer().put(values);
    return array(">f8", shape, data.array());
  }

  static byte[] ints(int... values) {
    ByteBuffer data =
        ByteBuffer.allocate(Integer.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
    data.asIntBuffer().put(values);
    return array("<i4", values.length + ",", data.array());
  }

  /** Returns the files in the {@code .npz} archive of a matrix in compressed rows. */
  static Map<String, byte[]> csr(double[][] matrix) {
    int n = matrix[0].length;
    int[] stored =
        IntStream.range(0, matrix.length * n).filter(at -> matrix[at / n][at % n] != 0).toArray();
    int[] starts = new int[matrix.length + 1];
    Arrays.stream(stored).forEach(at -> starts[at / n + 1]++);
    Arrays.parallelPrefix(starts, Integer::sum);
    return Map.of(
        "format.npy", array("|S3", "", "csr".getBytes(UTF_8)),
        "shape.npy", ints(matrix.length, n),
        "indptr.npy", ints(starts),
        "indices.npy", ints(Arrays.stream(stored).map(at -> at % n).toArray()),
        "data.npy",
            doubles(Arrays.stream(stored).mapToDouble(at -> matrix[at / n][at % n]).toArray()));
  }

  private static byte[] array(String type, String shape, byte[] data) {
    String header =
        "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + shape + "), }\n";
    return ByteBuffer.allocate(10 + header.length() + data.length)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put("\u0093NUMPY\1\0".getBytes(ISO_8859_1))
        .putShort((short) header.length())
        .put(header.getBytes(ISO_8859_1))
        .put(data)
        .array();
  }
}
