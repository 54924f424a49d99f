package dev.biwolfe.autodiff.internal.run;

import static java.util.Objects.requireNonNull;

import dev.biwolfe.autodiff.Shape;
import dev.biwolfe.autodiff.internal.graph.Leaf;
import dev.biwolfe.autodiff.internal.graph.Node;
import dev.biwolfe.autodiff.internal.graph.Op;
import dev.biwolfe.autodiff.internal.graph.Step;
import dev.biwolfe.internal.buffers.OwnedBuffers;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Buffer;
import dev.biwolfe.kernel.Matrix;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates some roots, which share their common nodes. A value stands until a source of its node
 * changes, so a Hessian product repeats nothing that depends only on the state or the point. A
 * buffer is allocated when it is first written, and then reused.
 */
public final class Program implements Buffer {
  private final Inputs inputs;
  private final OwnedBuffers buffers;
  private final Map<Node, Slot[]> schedules = new HashMap<>();
  private final double[] scalar = new double[1];

  private record Computation(Op op, Shape shape, List<Slot> operands) {}

  public Program(Inputs inputs, List<Node> roots) {
    this.inputs = inputs;
    buffers = new OwnedBuffers(inputs.backend());
    Map<Computation, Slot> distinct = new HashMap<>();
    Map<Node, Slot> slots = new HashMap<>();
    for (Node node : Node.inOrder(roots)) {
      List<Slot> operands = node.inputs().stream().map(slots::get).toList();
      Computation computation = new Computation(node.op(), node.shape(), operands);
      slots.put(node, distinct.computeIfAbsent(computation, key -> new Slot(node, operands)));
    }
    for (Node root : roots) {
      requireNonNull(slots.get(root)).readers++;
      schedules.put(
          root,
          Node.inOrder(List.of(root)).stream().map(slots::get).distinct().toArray(Slot[]::new));
    }
  }

  /** Returns the value of a root, which is valid until an input changes. It must not be written. */
  public Matrix value(Node root) {
    Slot[] schedule = requireNonNull(schedules.get(root));
    for (Slot slot : schedule) {
      slot.refresh();
    }
    return schedule[schedule.length - 1].out();
  }

  /** Returns the value of a root with one entry. */
  public double scalar(Node root) {
    return read(value(root));
  }

  private double read(Matrix single) {
    single.download(scalar);
    return scalar[0];
  }

  @Override
  public void close() {
    buffers.close();
  }

  /** The buffer of one computation. */
  private final class Slot implements Step {
    private final Node node;
    private final List<Slot> operands;
    private int readers;
    private long computedAt = -1;
    private List<Matrix> operandValues = List.of();
    private @Nullable Matrix value;
    private final double[][] hostValues;

    Slot(Node node, List<Slot> operands) {
      this.node = node;
      this.operands = operands;
      hostValues = new double[operands.size()][0];
      operands.forEach(operand -> operand.readers++);
    }

    void refresh() {
      long latest = inputs.latestChange(node.sources());
      if (computedAt < latest) {
        if (value == null) {
          operandValues = operands.stream().map(Slot::out).toList();
          value = place();
        }
        node.op().evaluate(this);
        computedAt = latest;
      }
    }

    private Matrix place() {
      if (node.op() instanceof Leaf leaf) {
        return leaf instanceof Leaf.Constant constant ? constant.value().get() : inputs.of(node);
      }
      return node.op().worksInPlace() && operands.get(0).isSpentBy(node)
          ? input(0)
          : buffers.matrix(node.rows(), node.columns());
    }

    /** Returns whether only that node reads this value, and reads it once for each computation. */
    private boolean isSpentBy(Node reader) {
      return readers == 1
          && !(node.op() instanceof Leaf)
          && node.sources() == reader.sources()
          && node.shape().equals(reader.shape());
    }

    @Override
    public Backend backend() {
      return inputs.backend();
    }

    @Override
    public List<Matrix> inputs() {
      return operandValues;
    }

    @Override
    public Matrix out() {
      return requireNonNull(value);
    }

    @Override
    public double[] hostValues(int input) {
      if (hostValues[input].length == 0) {
        hostValues[input] = new double[Math.toIntExact(node.input(input).shape().size())];
      }
      input(input).download(hostValues[input]);
      return hostValues[input];
    }

    @Override
    public double scalar(int input) {
      return read(input(input));
    }
  }
}
