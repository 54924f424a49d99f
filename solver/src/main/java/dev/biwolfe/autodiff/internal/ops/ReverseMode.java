package dev.biwolfe.autodiff.internal.ops;

import dev.biwolfe.autodiff.Shape;
import dev.biwolfe.autodiff.internal.graph.Node;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Derives the nodes of a gradient from those of its function. */
public final class ReverseMode {
  private ReverseMode() {}

  /** Returns the gradient of a scalar in each of the parts. */
  public static List<Node> gradient(Node scalar, List<Node> parts) {
    return pullback(List.of(scalar), List.of(Arithmetic.filled(Shape.SCALAR, 1)), parts);
  }

  /** Returns the gradient of {@code Σ seed . output} in each of the parts, for constant seeds. */
  public static List<Node> pullback(List<Node> outputs, List<Node> seeds, List<Node> parts) {
    List<Node> order = Node.inOrder(outputs);
    Set<Node> affected = new HashSet<>(parts);
    for (Node node : order) {
      if (node.inputs().stream().anyMatch(affected::contains)) {
        affected.add(node);
      }
    }
    Map<Node, Node> slopes = new HashMap<>();
    for (int i = 0; i < outputs.size(); i++) {
      slopes.merge(outputs.get(i), seeds.get(i), Arithmetic::plus);
    }
    for (int position = order.size() - 1; position >= 0; position--) {
      Node node = order.get(position);
      Node slope = slopes.get(node);
      for (int input = 0; slope != null && input < node.inputs().size(); input++) {
        Node share =
            affected.contains(node.input(input)) ? node.op().pullback(node, input, slope) : null;
        if (share != null) {
          slopes.merge(node.input(input), share, Arithmetic::plus);
        }
      }
    }
    return parts.stream()
        .map(part -> slopes.getOrDefault(part, Arithmetic.filled(part.shape(), 0)))
        .toList();
  }
}
