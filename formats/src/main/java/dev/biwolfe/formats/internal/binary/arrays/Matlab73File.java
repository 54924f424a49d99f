package dev.biwolfe.formats.internal.binary.arrays;

import dev.biwolfe.formats.internal.bytes.SizeLimit;
import dev.biwolfe.formats.internal.bytes.SourceFile;
import dev.biwolfe.formats.internal.user.MessageText;
import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Loads what {@code save -v7.3} writes, which is HDF5. Links, which may name other files, are not
 * followed.
 */
final class Matlab73File {
  private static final Set<String> NUMBERS =
      Set.of(
          "double", "single", "logical", "int8", "int16", "int32", "int64", "uint8", "uint16",
          "uint32", "uint64");

  private final SourceFile source;
  private final HdfFile file;
  private final Map<String, Variable> variables = new LinkedHashMap<>();

  private Matlab73File(SourceFile source, HdfFile file) {
    this.source = source;
    this.file = file;
  }

  static Map<String, Variable> read(SourceFile source) {
    try (HdfFile file = HdfFile.fromBytes(source.content())) {
      Matlab73File reader = new Matlab73File(source, file);
      reader.addChildren("", file, 1);
      return reader.variables;
    }
  }

  /** The groups #refs# and #subsystem# hold the content of cells and objects. */
  private void addChildren(String prefix, Group group, int depth) {
    new TreeMap<>(group.getChildren())
        .forEach(
            (name, node) -> {
              if (name.startsWith("#") || node.isLink()) {
                return;
              }
              if (node instanceof Group struct && !isSparse(node) && depth < MatlabValues.DEEPEST) {
                addChildren(prefix + name + ".", struct, depth + 1);
              } else {
                variables.put(prefix + name, variable(node, /* inCell= */ false));
              }
            });
  }

  private Variable variable(Node node, boolean inCell) {
    if (node instanceof Group group && isSparse(node)) {
      return sparse(group);
    }
    if (!(node instanceof Dataset data)) {
      return MatlabValues.OBJECT;
    }
    if (node.getAttribute("MATLAB_empty") != null) {
      return DenseArray.texts(List.of());
    }
    if (data.isCompound()) {
      return MatlabValues.COMPLEX;
    }
    Attribute declared = node.getAttribute("MATLAB_class");
    String type = declared == null ? "double" : String.valueOf(declared.getData());
    int[] lengths = data.getDimensions();
    int[] shape =
        IntStream.range(0, lengths.length)
            .map(axis -> lengths[lengths.length - 1 - axis])
            .toArray();
    if (type.equals("cell") && !inCell) {
      return MatlabValues.cells(
          shape,
          Arrays.stream((long[]) content(data))
              .mapToObj(address -> variable(file.getNodeByAddress(address), /* inCell= */ true))
              .toList());
    }
    if (type.equals("char")) {
      IntToDoubleFunction codes = numbers(data);
      return MatlabValues.characters(
          shape[0], (int) data.getSize(), at -> (int) codes.applyAsDouble(at));
    }
    if (!NUMBERS.contains(type)) {
      return MatlabValues.OBJECT;
    }
    if (type.endsWith("int64")) {
      Object integers = content(data);
      return DenseArray.integers(shape, at -> (Number) Array.get(integers, at));
    }
    DenseArray.Kind kind =
        type.equals("logical")
            ? DenseArray.Kind.BOOLEANS
            : type.equals("single") ? DenseArray.Kind.FLOATS : DenseArray.Kind.DOUBLES;
    return DenseArray.numbers(kind, shape, /* columnMajor= */ true, numbers(data));
  }

  private static boolean isSparse(Node node) {
    return node.getAttribute("MATLAB_sparse") != null;
  }

  /** Compressed columns. A matrix of zeros has only their starts. */
  private Variable sparse(Group group) {
    Object declared = group.getAttribute("MATLAB_sparse").getData();
    long rows =
        ((Number) (declared instanceof Number ? declared : Array.get(declared, 0))).longValue();
    Dataset startsData = (Dataset) group.getChild("jc");
    SizeLimit.NODES.check(rows, source, 0);
    int columns = Math.toIntExact(startsData.getSize() - 1);
    if (!(group.getChildren().get("data") instanceof Dataset data)) {
      return new Variable.Sparse(Math.toIntExact(rows), columns, to -> {});
    }
    if (data.isCompound()) {
      return MatlabValues.COMPLEX;
    }
    IntToDoubleFunction starts = numbers(startsData);
    IntToDoubleFunction indices = numbers((Dataset) group.getChild("ir"));
    IntToDoubleFunction values = numbers(data);
    return new Variable.Sparse(
        Math.toIntExact(rows),
        columns,
        to -> {
          for (int column = 0, at = 0; column < columns; column++) {
            for (; at < starts.applyAsDouble(column + 1); at++) {
              to.entry(
                  Objects.checkIndex((int) indices.applyAsDouble(at), (int) rows),
                  column,
                  values.applyAsDouble(at));
            }
          }
        });
  }

  private IntToDoubleFunction numbers(Dataset data) {
    Object content = content(data);
    if (content instanceof double[] doubles) {
      return at -> doubles[at];
    }
    if (content instanceof Number[] wide) {
      double[] doubles = Arrays.stream(wide).mapToDouble(Number::doubleValue).toArray();
      return at -> doubles[at];
    }
    return at -> Array.getDouble(content, at);
  }

  private Object content(Dataset data) {
    DenseArray.requireFits(
        data.getDataType().getSize(),
        Arrays.stream(data.getDimensions()).asLongStream().toArray(),
        source);
    if (data.getSizeInBytes() > SourceFile.MOST_PACKING * file.size()) {
      throw source.error(
          0,
          "an array declares "
              + MessageText.count(data.getSizeInBytes(), "byte")
              + " and the file holds "
              + MessageText.number(file.size()),
          "copy or download it again");
    }
    return data.getDataFlat();
  }
}
