package dev.biwolfe.autodiff.internal.problem;

import dev.biwolfe.autodiff.internal.graph.Node;
import dev.biwolfe.autodiff.internal.graph.Source;
import dev.biwolfe.autodiff.internal.ops.Arithmetic;
import dev.biwolfe.autodiff.internal.ops.Sums;
import dev.biwolfe.autodiff.internal.run.Inputs;
import dev.biwolfe.autodiff.internal.run.Program;
import dev.biwolfe.kernel.Buffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Spares the inner solves the rows that have no weight in the lower loss. Frank-Wolfe's points are
 * sparse, so where the point weighs the rows of a table, that is nearly all of them.
 *
 * <p>It finds the dot products of a vector of weights with a vector that depends on the state, and
 * derives the lower level again from a copy of the loss in which both have fewer rows.
 */
final class WeightedRows implements Buffer {
  /** Fewer rows cost less than looking at their weights. */
  private static final int LEAST_ROWS = 64;

  private final Inputs inputs;
  private final Node loss;
  private final List<Node> state;
  private final List<Node> direction;
  private final Map<Node, RowSupport> supports = new LinkedHashMap<>();
  private final Program weights;
  private @Nullable LowerProgram restricted;

  WeightedRows(Inputs inputs, Node loss, List<Node> state, List<Node> direction) {
    this.inputs = inputs;
    this.loss = loss;
    this.state = state;
    this.direction = direction;
    for (Node node : Node.inOrder(List.of(loss))) {
      Node vector = weightsOf(node);
      if (vector != null) {
        supports.computeIfAbsent(vector, key -> new RowSupport(inputs.backend(), key.rows()));
      }
    }
    weights = new Program(inputs, List.copyOf(supports.keySet()));
  }

  private static @Nullable Node weightsOf(Node node) {
    if (!Sums.isDot(node) || !node.dependsOn(Source.STATE)) {
      return null;
    }
    return node.inputs().stream()
        .filter(vector -> vector.columns() == 1 && vector.rows() >= LEAST_ROWS)
        .filter(vector -> !vector.dependsOn(Source.STATE) && !Arithmetic.isFilled(vector))
        .findFirst()
        .orElse(null);
  }

  /** Returns the lower level on the rows that have weight at the loaded point, if those are few. */
  Optional<LowerProgram> atPoint() {
    boolean resized = false;
    for (Map.Entry<Node, RowSupport> entry : supports.entrySet()) {
      resized |= entry.getValue().follow(weights.value(entry.getKey()));
    }
    if (resized) {
      release();
    }
    if (restricted == null && supports.values().stream().anyMatch(RowSupport::isSparse)) {
      Lower lower = Lower.ofLoss(restrictedLoss(), state, direction);
      restricted = new LowerProgram(lower, new Program(inputs, lower.roots()));
    }
    return Optional.ofNullable(restricted);
  }

  private Node restrictedLoss() {
    return Node.rewrite(
        loss,
        (node, operands) -> {
          RowSupport support = supports.get(weightsOf(node));
          return node.on(
              support != null && support.isSparse() ? support.restrict(operands) : operands);
        });
  }

  private void release() {
    if (restricted != null) {
      restricted.program().close();
      restricted = null;
    }
  }

  @Override
  public void close() {
    release();
    weights.close();
    supports.values().forEach(RowSupport::close);
  }
}
