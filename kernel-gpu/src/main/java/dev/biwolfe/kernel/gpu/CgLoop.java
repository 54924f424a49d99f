package dev.biwolfe.kernel.gpu;

import dev.biwolfe.kernel.CgKernels;

/**
 * One run of conjugate gradients. The host queues several steps, and only then waits to see where
 * they have led. See {@code cg.cu}.
 */
final class CgLoop extends CudaBuffer {
  private static final int LONGEST_QUEUE = 16;

  /** The places in the kernels' state. */
  private static final int SQUARES = 0;

  private static final int PRODUCTS = 1;
  private static final int STOPPED = 2;
  private static final int STATE = 4;

  private final CudaMatrix m;
  private final CudaMatrix x;
  private final CudaMatrix r;
  private final CudaMatrix p;
  private final CudaMatrix q;
  private final int blocks;
  private final DeviceArray curvatures;
  private final DeviceArray curvature;
  private final DeviceArray sums;
  private DeviceArray state;
  private DeviceArray nextState;

  CgLoop(CudaMatrix m, CudaMatrix x, CudaMatrix r, CudaMatrix p, CudaMatrix q) {
    super(p.backend, "the scalars of conjugate gradients");
    this.m = m;
    this.x = x;
    this.r = r;
    this.p = p;
    this.q = q;
    blocks = Reductions.blocks(p.size);
    curvatures = arena.doubles(blocks);
    curvature = arena.doubles(1);
    sums = arena.doubles(2L * blocks);
    state = arena.doubles(STATE);
    nextState = arena.doubles(STATE);
  }

  CgKernels.Progress run(CgKernels.Product a, double start, double goal, int maxProducts) {
    over(Kernel.CG_FIRST_DIRECTION).with(m).with(r).with(p).with(sums).runBlocks(blocks);
    backend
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
        a.apply(p, q, seen[SQUARES]);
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
    p.byEntries(Kernel.DOT).with(p).with(q).with(curvatures).runBlocks(blocks);
    Launch advance = over(Kernel.CG_STEP).with(state).with(curvatures).with(p).with(q);
    advance.with(m).with(x).with(r).with(sums).with(curvature).runBlocks(blocks);
    Launch turn = over(Kernel.CG_TURN).with(goal).with(state).with(curvature).with(sums);
    turn.with(m).with(r).with(p).with(nextState).runBlocks(blocks);
    DeviceArray spent = state;
    state = nextState;
    nextState = spent;
  }

  private Launch over(Kernel kernel) {
    return p.byEntries(kernel).with(p.columns());
  }
}
