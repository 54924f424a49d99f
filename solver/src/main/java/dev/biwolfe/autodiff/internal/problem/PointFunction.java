package dev.biwolfe.autodiff.internal.problem;

import dev.biwolfe.autodiff.internal.graph.Leaf;
import dev.biwolfe.autodiff.internal.graph.Node;
import dev.biwolfe.autodiff.internal.graph.Source;
import dev.biwolfe.autodiff.internal.ops.ReverseMode;
import dev.biwolfe.autodiff.internal.run.Inputs;
import dev.biwolfe.autodiff.internal.run.Parts;
import dev.biwolfe.autodiff.internal.run.Program;
import dev.biwolfe.kernel.Buffer;
import dev.biwolfe.kernel.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Nodes that depend on the point alone, as one vector on the host, and their derivative. */
final class PointFunction implements Buffer {
  private final Parts point;
  private final List<Node> nodes;
  private final Parts seeds;
  private final List<Node> slopes;
  private final Program program;

  PointFunction(Inputs inputs, Parts point, List<Node> nodes) {
    this.point = point;
    this.nodes = nodes;
    seeds =
        new Parts(
            inputs,
            Source.DIRECTION,
            IntStream.range(0, nodes.size())
                .mapToObj(
                    k ->
                        new Node(
                            new Leaf.Part("seed " + k, Source.DIRECTION), nodes.get(k).shape()))
                .toList());
    slopes = ReverseMode.pullback(nodes, seeds.nodes(), point.nodes());
    program = new Program(inputs, Stream.concat(nodes.stream(), slopes.stream()).toList());
  }

  /** Writes the nodes end to end, at the loaded point. */
  void evaluate(double[] out) {
    Arrays.fill(out, 0);
    seeds.addTo(out, program, nodes);
  }

  /** Does the same in the packed form of a state. */
  void evaluate(Matrix out) {
    seeds.pack(program, nodes, out);
  }

  /** Adds the gradient of {@code seed . nodes} in the point. */
  void addPullback(double[] seed, double[] gradient) {
    seeds.load(seed);
    point.addTo(gradient, program, slopes);
  }

  @Override
  public void close() {
    program.close();
  }
}
