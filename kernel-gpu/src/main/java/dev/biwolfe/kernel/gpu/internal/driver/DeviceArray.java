package dev.biwolfe.kernel.gpu.internal.driver;

import jcuda.Pointer;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.JCudaDriver;

/** One allocation of device memory. An {@link Arena} takes it from the pool and gives it back. */
public final class DeviceArray extends CUdeviceptr {
  public final long bytes;
  private final Context context;

  DeviceArray(Context context, long bytes) {
    this.context = context;
    this.bytes = bytes;
  }

  public long address() {
    return getNativePointer();
  }

  public void upload(int[] values) {
    upload(Pointer.to(values), (long) Integer.BYTES * values.length);
  }

  public void upload(double[] values) {
    upload(Pointer.to(values), (long) Double.BYTES * values.length);
  }

  private void upload(Pointer host, long bytes) {
    context.enter();
    Driver.check(JCudaDriver.cuMemcpyHtoD(this, host, bytes), "copy to the device");
  }

  /** Waits for the device, and fills the values from the start of this array. */
  public void download(int[] values) {
    download(Pointer.to(values), (long) Integer.BYTES * values.length);
  }

  public void download(double[] values) {
    download(Pointer.to(values), (long) Double.BYTES * values.length);
  }

  public void download(Pointer host, long bytes) {
    context.enter();
    Driver.check(JCudaDriver.cuMemcpyDtoH(host, this, bytes), "copy from the device");
  }

  public void copyFrom(DeviceArray source, long bytes) {
    context.enter();
    Driver.check(JCudaDriver.cuMemcpyDtoD(this, source, bytes), "copy on the device");
  }

  public void clear(long bytes) {
    context.enter();
    Driver.check(JCudaDriver.cuMemsetD8(this, (byte) 0, bytes), "clear memory");
  }
}
