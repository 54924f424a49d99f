package dev.biwolfe.kernel.gpu.internal.launch;

import dev.biwolfe.kernel.gpu.internal.driver.Context;
import dev.biwolfe.kernel.gpu.internal.driver.DeviceArray;
import dev.biwolfe.kernel.gpu.internal.driver.Driver;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import jcuda.Pointer;
import jcuda.driver.CUfunction;
import jcuda.driver.JCudaDriver;
import org.jspecify.annotations.Nullable;

/**
 * A kernel, and the arguments of its next launch: give them in the order of its parameters, then
 * run it. A launch allocates nothing on the Java heap.
 *
 * <p>Each argument has a slot of eight bytes. The machine is little-endian, so a parameter of type
 * {@code int} finds its value at the start of a long.
 */
public final class Launch {
  private static final int MAX_ARGUMENTS = 20;

  private final Context context;
  private final CUfunction function;
  private final String action;
  private final ByteBuffer slots =
      ByteBuffer.allocateDirect(MAX_ARGUMENTS * Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
  private @Nullable Pointer arguments;

  public Launch(Context context, Program program, String symbol) {
    this.context = context;
    function = program.function(symbol);
    action = "launch " + symbol;
  }

  /** Returns the blocks that hold this many threads. There is one at least. */
  public static int blocks(long threads) {
    return Math.toIntExact(Math.max(1, (threads + KernelSource.BLOCK - 1) / KernelSource.BLOCK));
  }

  /** Returns the size of a team that shares this many entries, so that each lane has a few. */
  public static int lanes(long entries) {
    return (int) Long.highestOneBit(Math.max(1, Math.min(entries / 2, KernelSource.WARP)));
  }

  /** Returns the tiles that cover so many columns. */
  public static int tiles(int width) {
    return (width - 1) / KernelSource.TILE + 1;
  }

  /**
   * Returns the size of a team that shares a tile's terms. Each column's sum costs it shuffles, so
   * a wide tile has fewer lanes.
   */
  public static int tileLanes(long terms, int width) {
    return lanes(terms / Math.min(width, KernelSource.TILE / 2));
  }

  /** Forgets any arguments that an interrupted call has left. */
  public Launch begin() {
    slots.clear();
    return this;
  }

  public Launch with(long integer) {
    slots.putLong(integer);
    return this;
  }

  public Launch with(double real) {
    slots.putDouble(real);
    return this;
  }

  public Launch with(DeviceArray array) {
    return with(array.address());
  }

  public Launch with(Operand operand) {
    return with(operand.data());
  }

  /** Starts at least this many threads, and does not wait for them. */
  public void run(long threads) {
    runBlocks(blocks(threads));
  }

  public void runBlocks(int blocks) {
    if (arguments == null) {
      Pointer[] places = new Pointer[slots.position() / Long.BYTES];
      Arrays.setAll(places, i -> Pointer.to(slots).withByteOffset((long) i * Long.BYTES));
      arguments = Pointer.to(places);
    }
    context.enter();
    Driver.check(
        JCudaDriver.cuLaunchKernel(
            function, blocks, 1, 1, KernelSource.BLOCK, 1, 1, 0, null, arguments, null),
        action);
  }

  /** A buffer that a kernel takes as its array. */
  public interface Operand {
    DeviceArray data();
  }
}
