package dev.biwolfe.kernel.gpu.internal.driver;

import dev.biwolfe.kernel.Buffer;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import jcuda.driver.CUcontext;
import jcuda.driver.CUdevice;
import jcuda.driver.JCudaDriver;

/** A hold on a device's primary context, and on everything that a backend has put there. */
public final class Context implements AutoCloseable {
  public final MemoryPool pool = new MemoryPool(this);
  private final CUdevice device;
  private final CUcontext handle = new CUcontext();
  private final Set<Buffer> resources = new LinkedHashSet<>();
  private boolean closed;

  public Context(CUdevice device) {
    this.device = device;
    Driver.check(JCudaDriver.cuDevicePrimaryCtxRetain(handle, device), "open the device");
  }

  /**
   * Makes this the calling thread's context. It comes before every call to the device, since the
   * thread may be new, or may have used another device since.
   */
  public void enter() {
    Driver.check(JCudaDriver.cuCtxSetCurrent(handle), "select the device");
  }

  public void requireOpen() {
    if (closed) {
      throw new IllegalStateException("the backend is closed");
    }
  }

  /** Closes the resource with this context, unless it is disowned first. */
  public void own(Buffer resource) {
    resources.add(resource);
  }

  /** Returns whether the resource was still owned, and so is now the caller's to release. */
  public boolean disown(Buffer resource) {
    return resources.remove(resource);
  }

  /** Reports a kernel's failure that no operation has seen yet, and lets go of the device. */
  @Override
  public void close() {
    if (closed) {
      return;
    }
    closed = true;
    try {
      enter();
      Driver.check(JCudaDriver.cuCtxSynchronize(), "finish its work");
      List.copyOf(resources).forEach(Buffer::close);
      pool.flush();
    } finally {
      resources.clear();
      Driver.check(JCudaDriver.cuDevicePrimaryCtxRelease(device), "release the device");
    }
  }
}
