package dev.biwolfe.kernel.cpu.internal.matrix;

import dev.biwolfe.kernel.Buffer;

/** What every buffer of a CPU backend has: an owner, and an end. */
public abstract class CpuBuffer implements Buffer {
  protected final CpuContext context;
  private boolean closed;

  protected CpuBuffer(CpuContext context) {
    context.requireOpen();
    this.context = context;
  }

  public final void requireOpen() {
    context.requireOpen();
    if (closed) {
      throw new IllegalStateException("the buffer is closed");
    }
  }

  @Override
  public void close() {
    closed = true;
  }
}
