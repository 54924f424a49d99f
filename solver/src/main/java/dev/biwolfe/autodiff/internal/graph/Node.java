package dev.biwolfe.autodiff.internal.graph;

import static java.util.Objects.requireNonNull;

import dev.biwolfe.autodiff.Shape;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;

/** An operation applied to earlier nodes. It is immutable, and equal only to itself. */
public final class Node {
  private final Op op;
  private final Shape shape;
  private final List<Node> inputs;
  private final int sources;
  private final boolean mayHaveKink;

  public Node(Op op, Shape shape, Node... inputs) {
    this(op, shape, List.of(inputs));
  }

  public Node(Op op, Shape shape, List<Node> inputs) {
    this.op = op;
    this.shape = shape;
    this.inputs = inputs;
    sources = inputs.stream().mapToInt(Node::sources).reduce(op.sources(), (a, b) -> a | b);
    mayHaveKink = sources != 0 && op.mayHaveKink(inputs);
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

  /** Returns whether this node's value may have no derivative somewhere. */
  public boolean mayHaveKink() {
    return mayHaveKink;
  }

  public boolean dependsOn(Source source) {
    return (sources & source.bit()) != 0;
  }

  /** Returns the roots and all that they are made of, each node after its inputs. */
  public static List<Node> inOrder(List<Node> roots) {
    return inOrder(roots, Node::inputs);
  }

  /**
   * Does that in any graph. It does not recurse, since a user's loop can make a chain of any
   * length.
   */
  public static <T> List<T> inOrder(List<T> roots, Function<T, List<T>> inputs) {
    List<T> order = new ArrayList<>();
    Set<T> opened = new HashSet<>();
    Set<T> listed = new HashSet<>();
    Deque<T> pending = new ArrayDeque<>(roots);
    while (!pending.isEmpty()) {
      T node = pending.peek();
      if (opened.add(node)) {
        inputs.apply(node).forEach(pending::push);
      } else if (listed.add(pending.pop())) {
        order.add(node);
      }
    }
    return order;
  }

  /**
   * Returns a copy of a graph, in which a rule makes each node from the original and its new
   * inputs.
   */
  public static Node rewrite(Node root, BiFunction<Node, List<Node>, Node> rule) {
    Map<Node, Node> copies = new HashMap<>();
    for (Node node : inOrder(List.of(root))) {
      copies.put(node, rule.apply(node, node.inputs.stream().map(copies::get).toList()));
    }
    return requireNonNull(copies.get(root));
  }

  /** Returns this operation on other inputs. */
  public Node on(List<Node> operands) {
    return operands.equals(inputs) ? this : new Node(op, shape, operands);
  }
}
