package dev.biwolfe.autodiff;

import static dev.biwolfe.internal.arguments.Arguments.require;

import dev.biwolfe.autodiff.internal.graph.Node;
import dev.biwolfe.autodiff.internal.graph.Op;
import dev.biwolfe.autodiff.internal.graph.Step;
import java.util.List;

/** A user's {@link Operation} as a node's. */
record UserOperation(Tape tape, Operation operation) implements Op {
  @Override
  public void evaluate(Step step) {
    operation.evaluate(step.inputs(), step.out());
  }

  @Override
  public Node pullback(Node result, int input, Node slope) {
    List<Expression> inputs = result.inputs().stream().map(tape::wrap).toList();
    Expression gradient = operation.pullback(inputs, tape.wrap(result), tape.wrap(slope), input);
    Shape wanted = result.input(input).shape();
    require(
        gradient.shape().equals(wanted),
        "the pullback of %s to input %d is %s, but that input is %s"
            .formatted(operation, input, gradient.shape(), wanted));
    return tape.nodeOf(gradient);
  }

  @Override
  public boolean mayHaveKink(List<Node> inputs) {
    return true;
  }
}
