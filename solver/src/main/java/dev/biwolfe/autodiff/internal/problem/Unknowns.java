package dev.biwolfe.autodiff.internal.problem;

import static dev.biwolfe.internal.arguments.Arguments.require;

import dev.biwolfe.autodiff.Shape;
import dev.biwolfe.autodiff.internal.graph.Leaf;
import dev.biwolfe.autodiff.internal.graph.Node;
import dev.biwolfe.autodiff.internal.graph.Source;
import dev.biwolfe.autodiff.internal.run.Inputs;
import dev.biwolfe.autodiff.internal.run.Parts;
import dev.biwolfe.autodiff.internal.run.Program;
import dev.biwolfe.kernel.Backend;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The parts of the point and of the state that a tape has declared. */
public final class Unknowns {
  private final Set<String> names = new HashSet<>();
  private final List<Node> point = new ArrayList<>();
  private final List<Node> state = new ArrayList<>();
  private final List<Node> starts = new ArrayList<>();

  public Node addPoint(String name, Shape shape) {
    return add(point, new Leaf.Part(name, Source.POINT), shape);
  }

  public Node addState(String name, Node start) {
    Node part = add(state, new Leaf.Part(name, Source.STATE), start.shape());
    starts.add(start);
    return part;
  }

  private Node add(List<Node> parts, Leaf.Part part, Shape shape) {
    require(names.add(part.name()), "the tape already has a part named " + part.name());
    Node node = new Node(part, shape);
    parts.add(node);
    return node;
  }

  List<Node> point() {
    require(!point.isEmpty(), "the tape has no point to solve for; declare one with point()");
    return List.copyOf(point);
  }

  List<Node> state() {
    require(!state.isEmpty(), "the tape has no state to solve for; declare one with state()");
    return List.copyOf(state);
  }

  /** Returns new parts in the shapes of the state's, for the vector of a derivative product. */
  List<Node> newDirection() {
    return state.stream()
        .map(part -> new Node(new Leaf.Part(Parts.nameOf(part), Source.DIRECTION), part.shape()))
        .toList();
  }

  /** Returns where each part of the state starts. */
  List<Node> starts() {
    return List.copyOf(starts);
  }

  /** Requires a lower loss to use every part of the state, since it cannot determine any other. */
  public void requireStateIn(Node loss) {
    Set<Node> used = new HashSet<>(Node.inOrder(List.of(loss)));
    for (Node part : state()) {
      require(used.contains(part), "the lower loss does not depend on " + Parts.nameOf(part));
    }
  }

  /** Requires a map to give a value of the right shape for each part of the state. */
  public void requireStateLike(List<Node> map) {
    require(
        map.size() == state().size(),
        "the map needs an expression for each of the state's %d parts, but has %d"
            .formatted(state.size(), map.size()));
    for (int k = 0; k < map.size(); k++) {
      Node part = state.get(k);
      require(
          map.get(k).shape().equals(part.shape()),
          "the map of %s is %s, but that part is %s"
              .formatted(Parts.nameOf(part), map.get(k).shape(), part.shape()));
    }
  }

  /** Returns a node's value, row by row. An array that the node does not need may be empty. */
  public double[] evaluate(Backend backend, Node node, double[] atPoint, double[] atState) {
    try (Inputs inputs = new Inputs(backend);
        Program program = new Program(inputs, List.of(node))) {
      if (node.dependsOn(Source.POINT)) {
        new Parts(inputs, Source.POINT, point).load(atPoint);
      }
      if (node.dependsOn(Source.STATE)) {
        new Parts(inputs, Source.STATE, state).load(atState);
      }
      return program.value(node).toArray();
    }
  }
}
