package dev.biwolfe.autodiff.internal.problem;

import dev.biwolfe.autodiff.internal.graph.Node;
import dev.biwolfe.autodiff.internal.graph.Source;
import dev.biwolfe.autodiff.internal.ops.ReverseMode;
import dev.biwolfe.autodiff.internal.run.Inputs;
import dev.biwolfe.autodiff.internal.run.Parts;
import dev.biwolfe.autodiff.internal.run.Program;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Buffer;
import dev.biwolfe.solver.Objective;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A scalar node of the point as a function to minimize. */
public final class RecordedObjective implements Objective, Buffer {
  private final Inputs inputs;
  private final Parts point;
  private final Node loss;
  private final List<Node> slopes;
  private final Program program;
  private double @Nullable [] loaded;

  public RecordedObjective(Backend backend, Unknowns unknowns, Node loss) {
    this.loss = loss;
    inputs = new Inputs(backend);
    point = new Parts(inputs, Source.POINT, unknowns.point());
    slopes = ReverseMode.gradient(loss, point.nodes());
    program = new Program(inputs, Stream.concat(Stream.of(loss), slopes.stream()).toList());
  }

  @Override
  public double value(double[] x) {
    moveTo(x);
    return program.scalar(loss);
  }

  @Override
  public void gradient(double[] x, double[] gradient) {
    moveTo(x);
    Arrays.fill(gradient, 0);
    point.addTo(gradient, program, slopes);
  }

  private void moveTo(double[] x) {
    if (!Arrays.equals(x, loaded)) {
      point.load(x);
      loaded = loaded == null ? new double[x.length] : loaded;
      System.arraycopy(x, 0, loaded, 0, x.length);
    }
  }

  @Override
  public boolean isSmooth() {
    return !loss.mayHaveKink();
  }

  @Override
  public Optional<Backend> backend() {
    return Optional.of(inputs.backend());
  }

  @Override
  public void close() {
    program.close();
    inputs.close();
  }
}
