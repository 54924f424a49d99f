package dev.biwolfe.kernel.gpu.internal.matrix;

import dev.biwolfe.kernel.Buffer;
import dev.biwolfe.kernel.gpu.internal.driver.Arena;

/** What every buffer on a GPU has: an owner, its memory, and an end. */
public abstract class CudaBuffer implements Buffer {
  public final Device device;
  public final Arena arena;
  private boolean closed;

  /** Takes what the memory is for, to name it if it runs out. */
  public CudaBuffer(Device device, String purpose) {
    this.device = device;
    arena = new Arena(device.context, purpose);
  }

  public final void requireOpen() {
    device.context.requireOpen();
    if (closed) {
      throw new IllegalStateException("the buffer is closed");
    }
  }

  @Override
  public void close() {
    closed = true;
    arena.close();
  }
}
