package dev.biwolfe.autodiff.internal.run;

import dev.biwolfe.autodiff.Shape;
import dev.biwolfe.autodiff.internal.graph.Leaf;
import dev.biwolfe.autodiff.internal.graph.Node;
import dev.biwolfe.autodiff.internal.graph.Source;
import dev.biwolfe.kernel.Matrix;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * The parts of a point, a state or a direction, which the solver sees end to end and row by row. On
 * the backend, several parts are packed into a vector, and a single one keeps its shape.
 */
public final class Parts {
  private final Inputs inputs;
  private final Source source;
  private final List<Node> nodes;
  private final int[] starts;
  private final double[][] hostValues;

  public Parts(Inputs inputs, Source source, List<Node> nodes) {
    this.inputs = inputs;
    this.source = source;
    this.nodes = List.copyOf(nodes);
    starts = new int[nodes.size() + 1];
    for (int k = 0; k < nodes.size(); k++) {
      starts[k + 1] = Math.toIntExact(starts[k] + nodes.get(k).shape().size());
    }
    hostValues = new double[nodes.size()][0];
  }

  public static String nameOf(Node part) {
    return ((Leaf.Part) part.op()).name();
  }

  public List<Node> nodes() {
    return nodes;
  }

  public int size() {
    return starts[nodes.size()];
  }

  public Shape packedShape() {
    return nodes.size() == 1 ? nodes.get(0).shape() : new Shape(size(), 1);
  }

  /** Gives the parts these values. */
  public void load(double[] packed) {
    if (packed.length != size()) {
      throw new IllegalArgumentException(
          "the %s has %d entries, but its parts (%s) have %d"
              .formatted(source.name().toLowerCase(Locale.ROOT), packed.length, this, size()));
    }
    for (int k = 0; k < nodes.size(); k++) {
      System.arraycopy(packed, starts[k], onHost(k), 0, length(k));
      inputs.of(nodes.get(k)).upload(onHost(k));
    }
    inputs.changed(source);
  }

  /** Gives the parts these values. */
  public void load(Matrix packed) {
    for (int k = 0; k < nodes.size(); k++) {
      copy(packed, starts[k], inputs.of(nodes.get(k)), 0, k);
    }
    inputs.changed(source);
  }

  /** Writes a program's roots, one for each part, end to end. */
  public void pack(Program program, List<Node> roots, Matrix packed) {
    for (int k = 0; k < nodes.size(); k++) {
      copy(program.value(roots.get(k)), 0, packed, starts[k], k);
    }
  }

  /** Adds a program's roots, one for each part, to an array that holds them end to end. */
  public void addTo(double[] packed, Program program, List<Node> roots) {
    for (int k = 0; k < nodes.size(); k++) {
      double[] values = onHost(k);
      program.value(roots.get(k)).download(values);
      for (int i = 0; i < values.length; i++) {
        packed[starts[k] + i] += values[i];
      }
    }
  }

  private void copy(Matrix x, int from, Matrix out, int at, int part) {
    if (nodes.size() == 1) {
      out.set(x);
    } else {
      inputs.backend().dense().copyEntries(x, from, out, at, length(part));
    }
  }

  private int length(int part) {
    return starts[part + 1] - starts[part];
  }

  private double[] onHost(int part) {
    if (hostValues[part].length == 0) {
      hostValues[part] = new double[length(part)];
    }
    return hostValues[part];
  }

  @Override
  public String toString() {
    return nodes.stream()
        .map(part -> nameOf(part) + ": " + part.shape())
        .collect(Collectors.joining(", "));
  }
}
