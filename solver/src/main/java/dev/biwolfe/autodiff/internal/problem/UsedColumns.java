package dev.biwolfe.autodiff.internal.problem;

import dev.biwolfe.autodiff.internal.graph.Node;
import dev.biwolfe.autodiff.internal.ops.Constants;
import dev.biwolfe.autodiff.internal.ops.LinearMap;
import dev.biwolfe.autodiff.internal.run.Inputs;
import dev.biwolfe.autodiff.internal.run.Program;
import dev.biwolfe.internal.buffers.OwnedBuffers;
import dev.biwolfe.kernel.Buffer;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Spares the Hessian products on a face the columns of a dense table that meet only zeros of the
 * state. In a sparse model that is nearly all of them.
 *
 * <p>It finds the products of a table with a part of the state, and derives the lower level again
 * from a copy of the loss in which the table has fewer columns and the part fewer rows.
 */
final class UsedColumns implements Buffer {
  /** A smaller table costs less than a copy of the loss. */
  private static final int LEAST_ENTRIES = 50_000;

  /** With more than this share of the columns, the copies would cost more than they save. */
  private static final double MOST_USED = 0.4;

  private final Inputs inputs;
  private final Node loss;
  private final List<Node> state;
  private final List<Node> direction;
  private final Map<Node, Constants.DenseRows> products = new HashMap<>();
  private final OwnedBuffers copies;

  /** The rows of each part that the restricted loss reads, if those are few. */
  private final Map<Node, BitSet> kept = new HashMap<>();

  private Optional<LowerProgram> restricted = Optional.empty();

  UsedColumns(
      Inputs inputs, Constants constants, Node loss, List<Node> state, List<Node> direction) {
    this.inputs = inputs;
    this.loss = loss;
    this.state = state;
    this.direction = direction;
    copies = new OwnedBuffers(inputs.backend());
    for (Node node : Node.inOrder(List.of(loss))) {
      if (node.op() instanceof LinearMap.ByTable table
          && !table.transposed()
          && state.contains(node.input(0))
          && (long) node.rows() * node.input(0).rows() >= LEAST_ENTRIES) {
        constants.entriesOf(table).ifPresent(entries -> products.put(node, entries));
      }
    }
  }

  /** Returns a lower level for the states that are zero where the marks are, if that pays. */
  Optional<LowerProgram> confinedTo(double[] marks) {
    boolean changed = false;
    int from = 0;
    for (Node part : state) {
      if (products.keySet().stream().anyMatch(product -> product.input(0) == part)) {
        changed |= follow(part, marks, from);
      }
      from += Math.toIntExact(part.shape().size());
    }
    if (changed) {
      copies.close();
      restricted = kept.isEmpty() ? Optional.empty() : Optional.of(restrict());
    }
    return restricted;
  }

  /** Keeps the rows that it has while they cover the marked ones, and are not far too many. */
  private boolean follow(Node part, double[] marks, int from) {
    BitSet used = new BitSet();
    for (int i = 0; i < part.shape().size(); i++) {
      if (marks[from + i] != 0) {
        used.set(i / part.columns());
      }
    }
    if (used.isEmpty() || used.cardinality() > MOST_USED * part.rows()) {
      return kept.remove(part) != null;
    }
    BitSet old = kept.getOrDefault(part, new BitSet());
    if (old.cardinality() <= 2 * used.cardinality()) {
      used.or(old);
    }
    kept.put(part, used);
    return !used.equals(old);
  }

  private LowerProgram restrict() {
    Constants constants = copies.own(new Constants(inputs.backend()));
    Node copy =
        Node.rewrite(
            loss,
            (node, operands) -> {
              Constants.DenseRows table = products.get(node);
              BitSet rows = table == null ? null : kept.get(node.input(0));
              if (table == null || rows == null) {
                return node.on(operands);
              }
              int[] used = rows.stream().toArray();
              return new Node(
                  constants.table(table.columns(used)),
                  node.shape(),
                  constants.rows(node.input(0), used));
            });
    Lower lower = Lower.ofLoss(copy, state, direction);
    return new LowerProgram(lower, copies.own(new Program(inputs, lower.stateProduct())));
  }

  @Override
  public void close() {
    copies.close();
  }
}
