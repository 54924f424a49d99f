package dev.biwolfe.autodiff.internal.problem;

import dev.biwolfe.autodiff.internal.graph.Node;
import dev.biwolfe.autodiff.internal.ops.ReverseMode;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The nodes that an inner solve evaluates. Each list has one for each part of the state.
 *
 * @param field the lower gradient, or the map
 * @param direction the parts of u
 * @param stateProduct the gradient in the state of {@code u . field}
 */
record Lower(Optional<Node> loss, List<Node> field, List<Node> direction, List<Node> stateProduct) {
  static Lower ofLoss(Node loss, List<Node> state, List<Node> direction) {
    List<Node> gradient = ReverseMode.gradient(loss, state);
    return new Lower(
        Optional.of(loss), gradient, direction, ReverseMode.pullback(gradient, direction, state));
  }

  static Lower ofMap(List<Node> map, List<Node> state, List<Node> direction) {
    return new Lower(Optional.empty(), map, direction, ReverseMode.pullback(map, direction, state));
  }

  List<Node> roots() {
    return Stream.of(loss.stream().toList(), field, stateProduct).flatMap(List::stream).toList();
  }
}
