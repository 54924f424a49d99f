package dev.biwolfe.formats.internal.binary.arrays;

import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.user.MessageText;
import java.io.EOFException;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/**
 * Loads what {@code save -v7} and SciPy write. The MFL library does not check the sizes that a file
 * gives, so this class does.
 */
final class Matlab5File {
  private static final int HEADER = 128;
  private static final int TAG = 8;

  /** Keeps arrays on the heap, and refuses one that the file is too small to hold. */
  private record BoundedAllocator(long mostBytes) implements BufferAllocator {
    @Override
    public ByteBuffer allocate(int bytes) {
      if (bytes > mostBytes) {
        throw new IllegalArgumentException("an array declares " + bytes + " bytes");
      }
      return ByteBuffer.allocate(bytes);
    }

    @Override
    public void release(ByteBuffer buffer) {}
  }

  private Matlab5File() {}

  static Map<String, Variable> read(SourceFile source) throws IOException {
    byte[] content = source.content();
    checkLengths(content, source);
    Map<String, Variable> variables = new LinkedHashMap<>();
    Mat5.newReader(Sources.wrap(content))
        .setBufferAllocator(new BoundedAllocator((long) SourceFile.MOST_PACKING * content.length))
        .readMat()
        .getEntries()
        .forEach(entry -> add(entry.getName(), entry.getValue(), 1, variables));
    return variables;
  }

  private static void add(String name, Array array, int depth, Map<String, Variable> variables) {
    if (array.getType() == MatlabType.Structure
        && array instanceof Struct struct
        && array.getNumElements() == 1
        && depth < MatlabValues.DEEPEST) {
      struct
          .getFieldNames()
          .forEach(field -> add(name + "." + field, struct.get(field), depth + 1, variables));
    } else {
      variables.put(name, variable(array));
    }
  }

  private static Variable variable(Array array) {
    if (array instanceof Cell cell) {
      return MatlabValues.cells(
          cell.getDimensions(),
          IntStream.range(0, cell.getNumElements()).mapToObj(k -> variable(cell.get(k))).toList());
    }
    if (array instanceof Char text) {
      return MatlabValues.characters(text.getNumRows(), text.getNumElements(), text::getChar);
    }
    if (!(array instanceof Matrix matrix)) {
      return MatlabValues.OBJECT;
    }
    if (matrix.isComplex()) {
      return MatlabValues.COMPLEX;
    }
    if (matrix instanceof Sparse sparse) {
      return new Variable.Sparse(
          sparse.getNumRows(),
          sparse.getNumCols(),
          to -> sparse.forEach((row, column, real, imaginary) -> to.entry(row, column, real)));
    }
    if (matrix.getType() == MatlabType.Int64) {
      return DenseArray.integers(matrix.getDimensions(), matrix::getLong);
    }
    if (matrix.getType() == MatlabType.UInt64) {
      return DenseArray.integers(
          matrix.getDimensions(), at -> new BigInteger(Long.toUnsignedString(matrix.getLong(at))));
    }
    DenseArray.Kind kind =
        matrix.isLogical()
            ? DenseArray.Kind.BOOLEANS
            : matrix.getType() == MatlabType.Single
                ? DenseArray.Kind.FLOATS
                : DenseArray.Kind.DOUBLES;
    return DenseArray.numbers(
        kind, matrix.getDimensions(), /* columnMajor= */ true, matrix::getDouble);
  }

  private static void checkLengths(byte[] content, SourceFile source) throws EOFException {
    if (content.length < HEADER) {
      throw new EOFException();
    }
    ByteBuffer bytes =
        ByteBuffer.wrap(content)
            .order(content[HEADER - 2] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    long end = HEADER;
    while (end + TAG <= content.length) {
      end += TAG + Integer.toUnsignedLong(bytes.getInt((int) end + Integer.BYTES));
    }
    if (end > content.length) {
      throw source.error(
          0,
          "its variables declare "
              + MessageText.count(end, "byte")
              + " and the file holds "
              + MessageText.number(content.length),
          "copy or download it again");
    }
  }
}
