package dev.biwolfe.autodiff.internal.graph;

import dev.biwolfe.autodiff.Shape;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** An operation applied to earlier nodes. It is immutable, and equal only to itself. */
public final class Node {
  private final Op op;
  private final Shape shape;
  private final List<Node> inputs;
  private final int sources;

  public Node(Op op, Shape shape, Node... inputs) {
    this(op, shape, List.of(inputs));
  }

  public Node(Op op, Shape shape, List<Node> inputs) {
    this.op = op;
    this.shape = shape;
    this.inputs = inputs;
    sources = inputs.stream().mapToInt(Node::sources).reduce(op.sources(), (a, b) -> a | b);
  }

  public Op op() {
    return op;
  }

  public Shape shape() {
    return shape;
  }

  public int rows() {
    return shape.rows();
  }

  public int columns() {
    return shape.columns();
  }

  public List<Node> inputs() {
    return inputs;
  }

  public Node input(int index) {
    return inputs.get(index);
  }

  /** Returns the {@linkplain Source#bit bits} of all that this node's value depends on. */
  public int sources() {
    return sources;
  }

  public boolean dependsOn(Source source) {
    return (sources & source.bit()) != 0;
  }

  /**
   * Returns the roots and all that they are made of, each node after its inputs. It does not
   * recurse, since a user's loop can make a chain of any length.
   */
  public static List<Node> inOrder(List<Node> roots) {
    List<Node> order = new ArrayList<>();
    Set<Node> opened = new HashSet<>();
    Set<Node> listed = new HashSet<>();
    Deque<Node> pending = new ArrayDeque<>(roots);
    while (!pending.isEmpty()) {
      Node node = pending.peek();
      if (opened.add(node)) {
        node.inputs.forEach(pending::push);
      } else if (listed.add(pending.pop())) {
        order.add(node);
      }
    }
    return order;
  }
}
