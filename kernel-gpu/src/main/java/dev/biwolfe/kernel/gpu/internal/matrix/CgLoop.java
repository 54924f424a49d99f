package dev.biwolfe.kernel.gpu.internal.matrix;

import dev.biwolfe.kernel.CgKernels;
import dev.biwolfe.kernel.gpu.internal.driver.DeviceArray;
import dev.biwolfe.kernel.gpu.internal.launch.Kernel;
import dev.biwolfe.kernel.gpu.internal.launch.Launch;
import dev.biwolfe.kernel.gpu.internal.launch.Reductions;
import java.util.function.DoubleConsumer;

/**
 * One run of conjugate gradients. The host queues several steps, and only then waits to see where
 * they have led. See {@code cg.cu}.
 */
public final class CgLoop extends CudaBuffer {
  private static final int LONGEST_QUEUE = 16;

  /** The places in the kernels' state. */
  private static final int SQUARES = 0;

  private static final int PRODUCTS = 1;
  private static final int STOPPED = 2;
  private static final int STATE = 4;

  /** The preconditioner, the solution, the residual, the direction and its product. */
  public record Vectors(
      DeviceArray m, DeviceArray x, DeviceArray r, DeviceArray p, DeviceArray q) {}

  /** The kernels for vectors of one type. */
  public record Steps(Kernel first, Kernel dot, Kernel advance, Kernel turn) {
    static final Steps DOUBLE =
        new Steps(Kernel.CG_FIRST_DIRECTION, Kernel.DOT, Kernel.CG_STEP, Kernel.CG_TURN);
    public static final Steps SINGLE =
        new Steps(
            Kernel.CG_FIRST_DIRECTION_SINGLE,
            Kernel.DOT_SINGLE,
            Kernel.CG_STEP_SINGLE,
            Kernel.CG_TURN_SINGLE);
  }

  private final CudaMatrix shape;
  private final Steps steps;
  private final Vectors v;
  private final int blocks;
  private final DeviceArray curvatures;
  private final DeviceArray curvature;
  private final DeviceArray sums;
  private DeviceArray state;
  private DeviceArray nextState;

  public CgLoop(CudaMatrix shape, Steps steps, Vectors v) {
    super(shape.device, "the scalars of conjugate gradients");
    this.shape = shape;
    this.steps = steps;
    this.v = v;
    blocks = Reductions.blocks(shape.size);
    curvatures = arena.doubles(blocks);
    curvature = arena.doubles(1);
    sums = arena.doubles(2L * blocks);
    state = arena.doubles(STATE);
    nextState = arena.doubles(STATE);
  }

  /** Runs with a product that writes q from p, and is told the latest squared residual. */
  public CgKernels.Progress run(
      DoubleConsumer product, double start, double goal, int maxProducts) {
    over(steps.first()).with(v.m()).with(v.r()).with(v.p()).with(sums).runBlocks(blocks);
    device
        .launch(Kernel.CG_FIRST_STATE)
        .with(blocks)
        .with(start)
        .with(sums)
        .with(state)
        .runBlocks(1);
    double[] seen = new double[STATE];
    seen[SQUARES] = start;
    while (seen[STOPPED] == 0 && seen[SQUARES] > goal && seen[PRODUCTS] < maxProducts) {
      int done = (int) seen[PRODUCTS];
      for (int k = Math.min(maxProducts - done, stepsToQueue(done, start, seen[SQUARES], goal));
          k > 0;
          k--) {
        product.accept(seen[SQUARES]);
        step(goal);
      }
      state.download(seen);
    }
    return new CgKernels.Progress((int) seen[PRODUCTS], seen[SQUARES]);
  }

  /**
   * A step past the goal wastes a product. So this takes half of the steps that are left at the
   * rate so far, and no more than half as many as that rate rests on.
   */
  private static int stepsToQueue(int done, double start, double squares, double goal) {
    double left =
        squares < start ? done * Math.log(goal / squares) / Math.log(squares / start) : done;
    return (int) Math.max(1, Math.min(LONGEST_QUEUE, Math.min(left, done) / 2));
  }

  private void step(double goal) {
    shape.byEntries(steps.dot()).with(v.p()).with(v.q()).with(curvatures).runBlocks(blocks);
    Launch advance = over(steps.advance()).with(state).with(curvatures).with(v.p()).with(v.q());
    advance.with(v.m()).with(v.x()).with(v.r()).with(sums).with(curvature).runBlocks(blocks);
    Launch turn = over(steps.turn()).with(goal).with(state).with(curvature).with(sums);
    turn.with(v.m()).with(v.r()).with(v.p()).with(nextState).runBlocks(blocks);
    DeviceArray spent = state;
    state = nextState;
    nextState = spent;
  }

  private Launch over(Kernel kernel) {
    return shape.byEntries(kernel).with(shape.columns());
  }
}
