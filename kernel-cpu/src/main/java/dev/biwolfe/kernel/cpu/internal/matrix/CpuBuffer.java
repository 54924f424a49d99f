package dev.biwolfe.kernel.cpu;

import dev.biwolfe.kernel.Buffer;

/** What every buffer of a CPU backend has: an owner, and an end. */
abstract class CpuBuffer implements Buffer {
  final CpuBackend backend;
  private boolean closed;

  CpuBuffer(CpuBackend backend) {
    backend.requireOpen();
    this.backend = backend;
  }

  final void requireOpen() {
    backend.requireOpen();
    if (closed) {
      throw new IllegalStateException("the buffer is closed");
    }
  }

  @Override
  public void close() {
    closed = true;
  }
}
